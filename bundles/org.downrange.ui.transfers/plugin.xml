<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.downrange.ui.transfers.transfers" name="Transfers" class="org.downrange.ui.transfers.TransfersView"
        icon="platform:/plugin/org.downrange.ui/icons/transfers.svg"/>
    <view id="org.downrange.ui.transfers.welcome" name="Welcome" class="org.downrange.ui.transfers.WelcomeView"
        icon="platform:/plugin/org.downrange.ui/icons/home.svg"/>
    <view id="org.downrange.ui.transfers.stations" name="Stations" class="org.downrange.ui.transfers.StationsView"
        icon="platform:/plugin/org.downrange.ui/icons/station.svg"/>
    <view id="org.downrange.ui.transfers.details" name="Transfer" class="org.downrange.ui.transfers.DetailsView"
        icon="platform:/plugin/org.downrange.ui/icons/details.svg"/>
    <view id="org.downrange.ui.transfers.events" name="Events" class="org.downrange.ui.transfers.EventsView"
        icon="platform:/plugin/org.downrange.ui/icons/events.svg"/>
    <view id="org.downrange.ui.transfers.passes" name="Passes" class="org.downrange.ui.transfers.passes.PassesView"
        icon="platform:/plugin/org.downrange.ui/icons/pass.svg"/>
    <view id="org.downrange.ui.transfers.timeline" name="Timeline" class="org.downrange.ui.transfers.passes.TimelineView"
        icon="platform:/plugin/org.downrange.ui/icons/timeline.svg"/>
    <view id="org.downrange.ui.transfers.throughput" name="Throughput" class="org.downrange.ui.transfers.ThroughputView"
        icon="platform:/plugin/org.downrange.ui/icons/graph.svg"/>
    <view id="org.downrange.ui.transfers.rehearsal" name="Rehearsal" class="org.downrange.ui.transfers.rehearsal.RehearsalView"
        icon="platform:/plugin/org.downrange.ui/icons/rehearsal.svg"/>
    <view id="org.downrange.ui.transfers.kept" name="Kept Files" class="org.downrange.ui.transfers.KeptView"
        icon="platform:/plugin/org.downrange.ui/icons/hold.svg"/>
    <view id="org.downrange.ui.transfers.mirrors" name="Mirrored Folders" class="org.downrange.ui.transfers.MirrorsView"
        icon="platform:/plugin/org.downrange.ui/icons/folder.svg"/>
    <view id="org.downrange.ui.transfers.audit" name="Audit Log" class="org.downrange.ui.transfers.AuditView"
        icon="platform:/plugin/org.downrange.ui/icons/report.svg"/>
    <view id="org.downrange.ui.transfers.files" name="Files" class="org.downrange.ui.transfers.FilesView"
        icon="platform:/plugin/org.downrange.ui/icons/folder.svg"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="org.downrange.ui.operations">
      <view id="org.downrange.ui.transfers.stations" relationship="left" relative="org.eclipse.ui.editorss" ratio="0.18" closeable="false"/>
      <view id="org.downrange.ui.transfers.details" relationship="right" relative="org.eclipse.ui.editorss" ratio="0.76" closeable="false"/>
      <view id="org.downrange.ui.transfers.events" relationship="bottom" relative="org.eclipse.ui.editorss" ratio="0.62" closeable="false"/>
      <view id="org.downrange.ui.transfers.welcome" relationship="top" relative="org.eclipse.ui.editorss" ratio="0.95"/>
      <view id="org.downrange.ui.transfers.transfers" relationship="stack" relative="org.downrange.ui.transfers.welcome" closeable="false"/>
      <view id="org.downrange.ui.transfers.files" relationship="stack" relative="org.downrange.ui.transfers.events" closeable="false"/>
      <!-- Placed here, since extensions are read in order of name and theirs would come too soon. -->
      <view id="org.downrange.ui.connections.view" relationship="stack" relative="org.downrange.ui.transfers.transfers" closeable="false"/>
      <view id="org.downrange.ui.connections.details" relationship="stack" relative="org.downrange.ui.transfers.details" closeable="false"/>
      <view id="org.downrange.ui.connections.monitor" relationship="stack" relative="org.downrange.ui.transfers.events" closeable="false"/>
      <view id="org.downrange.ui.transfers.passes" relationship="bottom" relative="org.downrange.ui.transfers.stations" ratio="0.62" closeable="false"/>
      <view id="org.downrange.ui.transfers.kept" relationship="stack" relative="org.downrange.ui.transfers.transfers" visible="false"/>
      <view id="org.downrange.ui.transfers.mirrors" relationship="stack" relative="org.downrange.ui.transfers.events" visible="false"/>
      <view id="org.downrange.ui.transfers.audit" relationship="stack" relative="org.downrange.ui.transfers.transfers" visible="false"/>
      <view id="org.downrange.ui.transfers.timeline" relationship="stack" relative="org.downrange.ui.transfers.events" closeable="false"/>
      <view id="org.downrange.ui.transfers.throughput" relationship="stack" relative="org.downrange.ui.transfers.events" closeable="false"/>
      <view id="org.downrange.ui.transfers.rehearsal" relationship="stack" relative="org.downrange.ui.transfers.events" closeable="false"/>
    </perspectiveExtension>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <command id="org.downrange.ui.transfers.send" name="Send a File..."
        defaultHandler="org.downrange.ui.transfers.SendHandler"/>
    <command id="org.downrange.ui.transfers.get" name="Get a File..."
        defaultHandler="org.downrange.ui.transfers.GetHandler"/>
    <command id="org.downrange.ui.transfers.downlink" name="Try a Downlink"
        defaultHandler="org.downrange.ui.transfers.DownlinkHandler"/>
    <command id="org.downrange.ui.transfers.addPeer" name="Add a Real Peer..."
        defaultHandler="org.downrange.ui.transfers.AddPeerHandler"/>
    <command id="org.downrange.ui.transfers.sleCredentials" name="SLE Credentials..."
        defaultHandler="org.downrange.ui.transfers.SleCredentialsHandler"/>
    <command id="org.downrange.ui.transfers.kept.restore" name="Restore..." description="Put the kept files back in the filestore"/>
    <command id="org.downrange.ui.transfers.kept.remove" name="Remove..." description="Delete the kept files for good"/>
    <command id="org.downrange.ui.transfers.reload" name="Reload the MIB"
        defaultHandler="org.downrange.ui.transfers.ReloadHandler"/>
    <command id="org.downrange.ui.transfers.clear" name="Clear Ended Transfers"
        defaultHandler="org.downrange.ui.transfers.ClearHandler"/>
    <command id="org.downrange.ui.transfers.remote" name="Ask a Peer About a Transaction..."
        defaultHandler="org.downrange.ui.transfers.RemoteTransactionHandler"/>
    <command id="org.downrange.ui.transfers.addPass" name="Add a Pass..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.importPasses" name="Import Passes..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.predictPasses" name="Predict Passes..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.sites" name="Sites..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.watchedFiles" name="Watched Files..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.exportPasses" name="Export Passes..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.link" name="Link Up or Down..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.passReport" name="Pass Report..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.simulate" name="Simulate a Transfer..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.relay" name="Start a UDP Relay..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.queueSettings" name="Limits and Retries..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.watch" name="Watch a Folder..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.unwatch" name="Stop Watching a Folder..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.handOn" name="Hand On Received Files..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.stopHandOn" name="Stop Handing On..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.kept.join" name="Join..." description="Complete files with another station's copies"
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.mirror" name="Mirror a Folder..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.refreshMirrors" name="List Now" description="List each mirrored folder as soon as there is contact"
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.mirrors.edit" name="Change..." description="Change how the folder is mirrored"/>
    <command id="org.downrange.ui.transfers.mirrors.stop" name="Stop Mirroring" description="The files that have come stay"/>
    <command id="org.downrange.ui.transfers.search" name="Search the Transfers"
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.exportHistory" name="Export the History..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.exportAudit" name="Export the Audit Log..."
        defaultHandler="org.downrange.ui.transfers.DialogHandler"/>
    <command id="org.downrange.ui.transfers.editPass" name="Edit the Pass..."/>
    <command id="org.downrange.ui.transfers.removePasses" name="Remove Passes..."/>
    <command id="org.downrange.ui.transfers.hold" name="Hold"/>
    <command id="org.downrange.ui.transfers.release" name="Release"/>
    <command id="org.downrange.ui.transfers.top" name="Move to the Top"/>
    <command id="org.downrange.ui.transfers.earlier" name="Move Up"/>
    <command id="org.downrange.ui.transfers.later" name="Move Down"/>
    <command id="org.downrange.ui.transfers.bottom" name="Move to the Bottom"/>
    <command id="org.downrange.ui.transfers.schedule" name="Priority and Time..."/>
    <command id="org.downrange.ui.transfers.suspend" name="Suspend"/>
    <command id="org.downrange.ui.transfers.resume" name="Resume"/>
    <command id="org.downrange.ui.transfers.cancel" name="Cancel"/>
    <command id="org.downrange.ui.transfers.retry" name="Retry"/>
    <command id="org.downrange.ui.transfers.report" name="Report Status"/>
    <command id="org.downrange.ui.transfers.promptNak" name="Prompt a NAK"/>
    <command id="org.downrange.ui.transfers.promptKeepAlive" name="Prompt a Keep Alive"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key schemeId="org.downrange.ui.keys" sequence="M1+U" commandId="org.downrange.ui.transfers.send"/>
    <key schemeId="org.downrange.ui.keys" sequence="M1+P" commandId="org.downrange.ui.transfers.suspend"/>
    <key schemeId="org.downrange.ui.keys" sequence="M1+R" commandId="org.downrange.ui.transfers.resume"/>
    <key schemeId="org.downrange.ui.keys" sequence="M1+K" commandId="org.downrange.ui.transfers.cancel"/>
    <key schemeId="org.downrange.ui.keys" sequence="M1+M2+H" commandId="org.downrange.ui.transfers.hold"/>
    <key schemeId="org.downrange.ui.keys" sequence="M1+M2+R" commandId="org.downrange.ui.transfers.release"/>
    <key schemeId="org.downrange.ui.keys" sequence="M3+ARROW_UP" commandId="org.downrange.ui.transfers.earlier"/>
    <key schemeId="org.downrange.ui.keys" sequence="M3+ARROW_DOWN" commandId="org.downrange.ui.transfers.later"/>
    <key schemeId="org.downrange.ui.keys" sequence="M3+HOME" commandId="org.downrange.ui.transfers.top"/>
    <key schemeId="org.downrange.ui.keys" sequence="M3+END" commandId="org.downrange.ui.transfers.bottom"/>
    <key schemeId="org.downrange.ui.keys" sequence="M1+M2+P" commandId="org.downrange.ui.transfers.addPass"/>
    <key schemeId="org.downrange.ui.keys" sequence="M1+M2+L" commandId="org.downrange.ui.transfers.link"/>
    <key schemeId="org.downrange.ui.keys" sequence="M1+M2+F" commandId="org.downrange.ui.transfers.search"/>
    <key schemeId="org.downrange.ui.keys" sequence="M1+T" commandId="org.downrange.ui.transfers.retry"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:file?after=transfers">
      <command commandId="org.downrange.ui.transfers.send" icon="platform:/plugin/org.downrange.ui/icons/send.svg"/>
      <command commandId="org.downrange.ui.transfers.get" icon="platform:/plugin/org.downrange.ui/icons/receive.svg"/>
      <command commandId="org.downrange.ui.transfers.downlink" icon="platform:/plugin/org.downrange.ui/icons/receive.svg"/>
      <command commandId="org.eclipse.ui.views.showView" label="Kept Files" mnemonic="K" icon="platform:/plugin/org.downrange.ui/icons/hold.svg">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.downrange.ui.transfers.kept"/>
      </command>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.downrange.ui.transfers.kept">
      <command commandId="org.downrange.ui.transfers.kept.restore" icon="platform:/plugin/org.downrange.ui/icons/retry.svg" mode="FORCE_TEXT"/>
      <command commandId="org.downrange.ui.transfers.kept.join" icon="platform:/plugin/org.downrange.ui/icons/add.svg" mode="FORCE_TEXT"/>
      <command commandId="org.downrange.ui.transfers.kept.remove" icon="platform:/plugin/org.downrange.ui/icons/clear.svg" mode="FORCE_TEXT"/>
    </menuContribution>
    <menuContribution locationURI="popup:org.downrange.ui.transfers.kept">
      <command commandId="org.downrange.ui.transfers.kept.restore" icon="platform:/plugin/org.downrange.ui/icons/retry.svg"/>
      <command commandId="org.downrange.ui.transfers.kept.remove" icon="platform:/plugin/org.downrange.ui/icons/clear.svg"/>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.downrange.ui.transfers.mirrors">
      <command commandId="org.downrange.ui.transfers.mirror" icon="platform:/plugin/org.downrange.ui/icons/add.svg"/>
      <command commandId="org.downrange.ui.transfers.refreshMirrors" icon="platform:/plugin/org.downrange.ui/icons/retry.svg"/>
      <command commandId="org.downrange.ui.transfers.mirrors.stop" icon="platform:/plugin/org.downrange.ui/icons/clear.svg"/>
    </menuContribution>
    <menuContribution locationURI="popup:org.downrange.ui.transfers.mirrors">
      <command commandId="org.downrange.ui.transfers.mirror" icon="platform:/plugin/org.downrange.ui/icons/add.svg"/>
      <command commandId="org.downrange.ui.transfers.refreshMirrors" icon="platform:/plugin/org.downrange.ui/icons/retry.svg"/>
      <command commandId="org.downrange.ui.transfers.mirrors.edit"/>
      <command commandId="org.downrange.ui.transfers.mirrors.stop" icon="platform:/plugin/org.downrange.ui/icons/clear.svg"/>
    </menuContribution>
    <menuContribution locationURI="menu:file?after=station">
      <command commandId="org.downrange.ui.transfers.addPeer" icon="platform:/plugin/org.downrange.ui/icons/add.svg"/>
      <command commandId="org.downrange.ui.transfers.sleCredentials"/>
      <command commandId="org.downrange.ui.transfers.reload"/>
    </menuContribution>
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=areas">
      <menu id="transfer" label="Transfer" mnemonic="T">
        <command commandId="org.downrange.ui.transfers.suspend" icon="platform:/plugin/org.downrange.ui/icons/suspend.svg"/>
        <command commandId="org.downrange.ui.transfers.resume" icon="platform:/plugin/org.downrange.ui/icons/resume.svg"/>
        <command commandId="org.downrange.ui.transfers.cancel" icon="platform:/plugin/org.downrange.ui/icons/cancel.svg"/>
        <command commandId="org.downrange.ui.transfers.retry" icon="platform:/plugin/org.downrange.ui/icons/retry.svg"/>
        <separator name="protocol" visible="true"/>
        <command commandId="org.downrange.ui.transfers.report"/>
        <command commandId="org.downrange.ui.transfers.promptNak"/>
        <command commandId="org.downrange.ui.transfers.promptKeepAlive"/>
        <command commandId="org.downrange.ui.transfers.remote"/>
        <separator name="history" visible="true"/>
        <command commandId="org.downrange.ui.transfers.search" mnemonic="e"/>
        <command commandId="org.downrange.ui.transfers.exportHistory" mnemonic="x"/>
        <command commandId="org.eclipse.ui.views.showView" label="Audit Log" mnemonic="A" icon="platform:/plugin/org.downrange.ui/icons/report.svg">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.downrange.ui.transfers.audit"/>
        </command>
        <command commandId="org.downrange.ui.transfers.exportAudit"/>
        <command commandId="org.downrange.ui.transfers.clear" icon="platform:/plugin/org.downrange.ui/icons/clear.svg"/>
      </menu>
      <menu id="queue" label="Queue" mnemonic="Q">
        <command commandId="org.downrange.ui.transfers.hold" icon="platform:/plugin/org.downrange.ui/icons/hold.svg" mnemonic="H"/>
        <command commandId="org.downrange.ui.transfers.release" mnemonic="R"/>
        <command commandId="org.downrange.ui.transfers.schedule" mnemonic="P"/>
        <separator name="order" visible="true"/>
        <command commandId="org.downrange.ui.transfers.top" mnemonic="T"/>
        <command commandId="org.downrange.ui.transfers.earlier" icon="platform:/plugin/org.downrange.ui/icons/up.svg" mnemonic="U"/>
        <command commandId="org.downrange.ui.transfers.later" mnemonic="D"/>
        <command commandId="org.downrange.ui.transfers.bottom" mnemonic="B"/>
        <separator name="settings" visible="true"/>
        <command commandId="org.downrange.ui.transfers.queueSettings" mnemonic="L"/>
        <command commandId="org.downrange.ui.transfers.watch" icon="platform:/plugin/org.downrange.ui/icons/folder.svg" mnemonic="W"/>
        <command commandId="org.downrange.ui.transfers.unwatch" mnemonic="S"/>
        <command commandId="org.downrange.ui.transfers.handOn" mnemonic="c"/>
        <command commandId="org.downrange.ui.transfers.stopHandOn"/>
        <command commandId="org.downrange.ui.transfers.mirror" icon="platform:/plugin/org.downrange.ui/icons/receive.svg" mnemonic="M"/>
        <command commandId="org.eclipse.ui.views.showView" label="Mirrored Folders" mnemonic="F">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.downrange.ui.transfers.mirrors"/>
        </command>
      </menu>
      <menu id="passes" label="Passes" mnemonic="P">
        <command commandId="org.downrange.ui.transfers.addPass" icon="platform:/plugin/org.downrange.ui/icons/add.svg" mnemonic="A"/>
        <command commandId="org.downrange.ui.transfers.editPass" mnemonic="E"/>
        <command commandId="org.downrange.ui.transfers.removePasses" icon="platform:/plugin/org.downrange.ui/icons/clear.svg" mnemonic="m"/>
        <command commandId="org.downrange.ui.transfers.importPasses" icon="platform:/plugin/org.downrange.ui/icons/import.svg" mnemonic="I"/>
        <command commandId="org.downrange.ui.transfers.predictPasses" mnemonic="d"/>
        <command commandId="org.downrange.ui.transfers.sites" mnemonic="S"/>
        <command commandId="org.downrange.ui.transfers.watchedFiles" mnemonic="W"/>
        <command commandId="org.downrange.ui.transfers.exportPasses" mnemonic="x"/>
        <separator name="operate" visible="true"/>
        <command commandId="org.downrange.ui.transfers.link" icon="platform:/plugin/org.downrange.ui/icons/link.svg" mnemonic="L"/>
        <command commandId="org.eclipse.ui.views.showView" label="Timeline and Forecast" mnemonic="T" icon="platform:/plugin/org.downrange.ui/icons/timeline.svg">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.downrange.ui.transfers.timeline"/>
        </command>
        <command commandId="org.eclipse.ui.views.showView" label="Throughput" mnemonic="h" icon="platform:/plugin/org.downrange.ui/icons/graph.svg">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.downrange.ui.transfers.throughput"/>
        </command>
        <command commandId="org.downrange.ui.transfers.passReport" icon="platform:/plugin/org.downrange.ui/icons/report.svg" mnemonic="P"/>
        <separator name="rehearse" visible="true"/>
        <command commandId="org.eclipse.ui.views.showView" label="Rehearsal" mnemonic="R" icon="platform:/plugin/org.downrange.ui/icons/rehearsal.svg">
          <parameter name="org.eclipse.ui.views.showView.viewId" value="org.downrange.ui.transfers.rehearsal"/>
        </command>
        <command commandId="org.downrange.ui.transfers.simulate" mnemonic="S"/>
        <command commandId="org.downrange.ui.transfers.relay" mnemonic="U"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="menu:help?after=topics">
      <command commandId="org.eclipse.ui.views.showView" label="Welcome" icon="platform:/plugin/org.downrange.ui/icons/home.svg">
        <parameter name="org.eclipse.ui.views.showView.viewId" value="org.downrange.ui.transfers.welcome"/>
      </command>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar?after=org.downrange.ui.perspectives">
      <toolbar id="org.downrange.ui.transfers.toolbar">
        <separator name="start" visible="true"/>
        <command commandId="org.downrange.ui.transfers.send" icon="platform:/plugin/org.downrange.ui/icons/send.svg" mode="FORCE_TEXT"/>
        <command commandId="org.downrange.ui.transfers.addPeer" icon="platform:/plugin/org.downrange.ui/icons/add.svg" mode="FORCE_TEXT"/>
      </toolbar>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.downrange.ui.transfers.transfers">
      <command commandId="org.downrange.ui.transfers.suspend" icon="platform:/plugin/org.downrange.ui/icons/suspend.svg" mode="FORCE_TEXT"/>
      <command commandId="org.downrange.ui.transfers.resume" icon="platform:/plugin/org.downrange.ui/icons/resume.svg" mode="FORCE_TEXT"/>
      <command commandId="org.downrange.ui.transfers.cancel" icon="platform:/plugin/org.downrange.ui/icons/cancel.svg" mode="FORCE_TEXT"/>
      <command commandId="org.downrange.ui.transfers.retry" icon="platform:/plugin/org.downrange.ui/icons/retry.svg" mode="FORCE_TEXT"/>
      <command commandId="org.downrange.ui.transfers.clear" icon="platform:/plugin/org.downrange.ui/icons/clear.svg"/>
    </menuContribution>
    <menuContribution locationURI="popup:org.downrange.ui.transfers.transfers">
      <command commandId="org.downrange.ui.transfers.suspend" icon="platform:/plugin/org.downrange.ui/icons/suspend.svg"/>
      <command commandId="org.downrange.ui.transfers.resume" icon="platform:/plugin/org.downrange.ui/icons/resume.svg"/>
      <command commandId="org.downrange.ui.transfers.cancel" icon="platform:/plugin/org.downrange.ui/icons/cancel.svg"/>
      <command commandId="org.downrange.ui.transfers.retry" icon="platform:/plugin/org.downrange.ui/icons/retry.svg"/>
      <separator name="queue" visible="true"/>
      <command commandId="org.downrange.ui.transfers.hold" icon="platform:/plugin/org.downrange.ui/icons/hold.svg" mnemonic="H"/>
      <command commandId="org.downrange.ui.transfers.release" mnemonic="R"/>
      <command commandId="org.downrange.ui.transfers.schedule" mnemonic="P"/>
      <separator name="order" visible="true"/>
      <command commandId="org.downrange.ui.transfers.top" mnemonic="T"/>
      <command commandId="org.downrange.ui.transfers.earlier" icon="platform:/plugin/org.downrange.ui/icons/up.svg" mnemonic="U"/>
      <command commandId="org.downrange.ui.transfers.later" mnemonic="D"/>
      <command commandId="org.downrange.ui.transfers.bottom" mnemonic="B"/>
      <separator name="protocol" visible="true"/>
      <command commandId="org.downrange.ui.transfers.report"/>
      <command commandId="org.downrange.ui.transfers.promptNak"/>
      <command commandId="org.downrange.ui.transfers.promptKeepAlive"/>
      <command commandId="org.downrange.ui.transfers.remote"/>
      <separator name="history" visible="true"/>
      <command commandId="org.downrange.ui.transfers.clear" icon="platform:/plugin/org.downrange.ui/icons/clear.svg"/>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.downrange.ui.transfers.passes">
      <command commandId="org.downrange.ui.transfers.addPass" icon="platform:/plugin/org.downrange.ui/icons/add.svg"/>
      <command commandId="org.downrange.ui.transfers.importPasses" icon="platform:/plugin/org.downrange.ui/icons/import.svg"/>
      <command commandId="org.downrange.ui.transfers.passReport" icon="platform:/plugin/org.downrange.ui/icons/report.svg"/>
    </menuContribution>
    <menuContribution locationURI="popup:org.downrange.ui.transfers.passes">
      <command commandId="org.downrange.ui.transfers.addPass" icon="platform:/plugin/org.downrange.ui/icons/add.svg"/>
      <command commandId="org.downrange.ui.transfers.editPass"/>
      <command commandId="org.downrange.ui.transfers.removePasses" icon="platform:/plugin/org.downrange.ui/icons/clear.svg"/>
      <command commandId="org.downrange.ui.transfers.passReport" icon="platform:/plugin/org.downrange.ui/icons/report.svg"/>
    </menuContribution>
    <menuContribution locationURI="popup:org.downrange.ui.transfers.stations">
      <command commandId="org.downrange.ui.transfers.send" icon="platform:/plugin/org.downrange.ui/icons/send.svg"/>
      <command commandId="org.downrange.ui.transfers.get" icon="platform:/plugin/org.downrange.ui/icons/receive.svg"/>
      <command commandId="org.downrange.ui.transfers.addPeer" icon="platform:/plugin/org.downrange.ui/icons/add.svg"/>
      <command commandId="org.downrange.ui.transfers.addPass" icon="platform:/plugin/org.downrange.ui/icons/pass.svg"/>
      <command commandId="org.downrange.ui.transfers.link" icon="platform:/plugin/org.downrange.ui/icons/link.svg"/>
      <command commandId="org.downrange.ui.transfers.queueSettings"/>
      <command commandId="org.downrange.ui.transfers.watch" icon="platform:/plugin/org.downrange.ui/icons/folder.svg"/>
      <command commandId="org.downrange.ui.transfers.mirror" icon="platform:/plugin/org.downrange.ui/icons/receive.svg"/>
      <command commandId="org.downrange.ui.transfers.reload"/>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.trim.status">
      <toolbar id="org.downrange.ui.transfers.status">
        <control id="org.downrange.ui.transfers.status.line" class="org.downrange.ui.transfers.StatusLine"/>
      </toolbar>
    </menuContribution>
  </extension>
</plugin>
