<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.downrange.ui.analysis" name="Analysis" icon="icons/analysis.svg" class="org.downrange.ui.inspector.AnalysisPerspective"/>
  </extension>
  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <stylesheet uri="css/light.css"><themeid refid="org.downrange.ui.theme.light"/></stylesheet>
    <stylesheet uri="css/dark.css"><themeid refid="org.downrange.ui.theme.dark"/></stylesheet>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.downrange.ui.inspector.packets" name="Packets" class="org.downrange.ui.inspector.views.PacketsView"
        icon="icons/packets.svg"/>
    <view id="org.downrange.ui.inspector.fields" name="Selected Packet" class="org.downrange.ui.inspector.views.FieldsView"
        icon="icons/fields.svg"/>
    <view id="org.downrange.ui.inspector.conversations" name="Conversations" class="org.downrange.ui.inspector.views.ConversationsView"
        icon="platform:/plugin/org.downrange.ui/icons/link.svg"/>
    <view id="org.downrange.ui.inspector.findings" name="Findings" class="org.downrange.ui.inspector.views.FindingsView"
        icon="platform:/plugin/org.downrange.ui/icons/warning.svg"/>
    <view id="org.downrange.ui.inspector.graphs" name="Graphs" class="org.downrange.ui.inspector.views.GraphsView"
        icon="icons/graphs.svg"/>
    <view id="org.downrange.ui.inspector.ladder" name="Ladder" class="org.downrange.ui.inspector.views.LadderView"
        icon="icons/ladder.svg"/>
  </extension>
  <!-- A command that is given its path does not ask for one. -->
  <extension point="org.eclipse.ui.commands">
    <command id="org.downrange.ui.inspector.showPackets" name="Show Packets"
        defaultHandler="org.downrange.ui.inspector.commands.CaptureHandler">
      <commandParameter id="filter" name="Filter" optional="true"/>
    </command>
    <command id="org.downrange.ui.inspector.showTransfer" name="Show Packets"
        defaultHandler="org.downrange.ui.inspector.commands.ShowTransferHandler"/>
    <command id="org.downrange.ui.inspector.open" name="Open a Capture..."
        defaultHandler="org.downrange.ui.inspector.commands.CaptureHandler">
      <commandParameter id="path" name="Path" optional="true"/>
      <commandParameter id="packet" name="Packet" optional="true"/>
      <commandParameter id="filter" name="Filter" optional="true"/>
    </command>
    <command id="org.downrange.ui.inspector.live" name="Watch the Links"
        defaultHandler="org.downrange.ui.inspector.commands.CaptureHandler"/>
    <command id="org.downrange.ui.inspector.pasteHex" name="Decode Hex..."
        defaultHandler="org.downrange.ui.inspector.commands.CaptureHandler"/>
    <command id="org.downrange.ui.inspector.decodeAs" name="Decode As..."
        defaultHandler="org.downrange.ui.inspector.commands.CaptureHandler"/>
    <command id="org.downrange.ui.inspector.framing" name="Framing..."
        defaultHandler="org.downrange.ui.inspector.commands.CaptureHandler"/>
    <command id="org.downrange.ui.inspector.add" name="Add a Recording..."
        defaultHandler="org.downrange.ui.inspector.commands.CaptureHandler">
      <commandParameter id="path" name="Path" optional="true"/>
    </command>
    <command id="org.downrange.ui.inspector.pause" name="Pause or Resume"
        defaultHandler="org.downrange.ui.inspector.commands.CaptureHandler"/>
    <command id="org.downrange.ui.inspector.follow" name="Follow the Newest Packet"
        defaultHandler="org.downrange.ui.inspector.commands.CaptureHandler"/>
    <command id="org.downrange.ui.inspector.record" name="Start or Stop Recording..."
        defaultHandler="org.downrange.ui.inspector.commands.CaptureHandler">
      <commandParameter id="path" name="Path" optional="true"/>
    </command>
    <command id="org.downrange.ui.inspector.editFilter" name="Edit the Filter"
        defaultHandler="org.downrange.ui.inspector.commands.CaptureHandler"/>
    <command id="org.downrange.ui.inspector.goTo" name="Go to Packet..."
        defaultHandler="org.downrange.ui.inspector.commands.CaptureHandler"/>
    <command id="org.downrange.ui.inspector.exportListed" name="Export the Listed Packets..."
        defaultHandler="org.downrange.ui.inspector.commands.CaptureHandler">
      <commandParameter id="path" name="Path" optional="true"/>
    </command>
    <command id="org.downrange.ui.inspector.exportSelected" name="Export the Selected Packets..."
        defaultHandler="org.downrange.ui.inspector.commands.CaptureHandler">
      <commandParameter id="path" name="Path" optional="true"/>
    </command>
    <command id="org.downrange.ui.inspector.rebuild" name="Rebuild Files..."
        defaultHandler="org.downrange.ui.inspector.commands.CaptureHandler">
      <commandParameter id="path" name="Path" optional="true"/>
    </command>
  </extension>
  <extension point="org.eclipse.ui.actionSets">
    <actionSet id="org.downrange.ui.inspector.keys" label="Analysis" visible="false"/>
  </extension>
  <extension point="org.eclipse.ui.contexts">
    <context id="org.downrange.ui.inspector.keys" name="Analysis" parentId="org.eclipse.ui.contexts.window"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.inspector.keys" sequence="M1+O" commandId="org.downrange.ui.inspector.open"/>
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.inspector.keys" sequence="M1+L" commandId="org.downrange.ui.inspector.live"/>
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.inspector.keys" sequence="M1+M2+V" commandId="org.downrange.ui.inspector.pasteHex"/>
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.inspector.keys" sequence="M1+E" commandId="org.downrange.ui.inspector.pause"/>
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.inspector.keys" sequence="M1+F" commandId="org.downrange.ui.inspector.editFilter"/>
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.inspector.keys" sequence="M1+G" commandId="org.downrange.ui.inspector.goTo"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="toolbar:org.downrange.ui.perspectives?before=org.downrange.ui.perspectives.conformance">
      <command id="org.downrange.ui.perspectives.analysis" commandId="org.eclipse.ui.perspectives.showPerspective"
          label="Analysis" tooltip="Read packets, live or from a file" icon="icons/analysis.svg" mode="FORCE_TEXT">
        <parameter name="org.eclipse.ui.perspectives.showPerspective.perspectiveId" value="org.downrange.ui.analysis"/>
      </command>
    </menuContribution>
    <menuContribution locationURI="menu:window?after=org.downrange.ui.window.operations">
      <command id="org.downrange.ui.window.analysis" commandId="org.eclipse.ui.perspectives.showPerspective"
          label="Analysis" tooltip="Read packets, live or from a file" icon="icons/analysis.svg">
        <parameter name="org.eclipse.ui.perspectives.showPerspective.perspectiveId" value="org.downrange.ui.analysis"/>
      </command>
    </menuContribution>
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?before=window">
      <menu id="capture" label="Capture" mnemonic="C">
        <command commandId="org.downrange.ui.inspector.open" icon="platform:/plugin/org.downrange.ui/icons/folder.svg"/>
        <command commandId="org.downrange.ui.inspector.add"/>
        <command commandId="org.downrange.ui.inspector.live" icon="icons/live.svg"/>
        <command commandId="org.downrange.ui.inspector.pasteHex"/>
        <separator name="live" visible="true"/>
        <command commandId="org.downrange.ui.inspector.pause" icon="platform:/plugin/org.downrange.ui/icons/suspend.svg"/>
        <command commandId="org.downrange.ui.inspector.follow" icon="icons/follow.svg"/>
        <command commandId="org.downrange.ui.inspector.record" icon="icons/record.svg"/>
        <separator name="find" visible="true"/>
        <command commandId="org.downrange.ui.inspector.editFilter"/>
        <command commandId="org.downrange.ui.inspector.goTo"/>
        <command commandId="org.downrange.ui.inspector.decodeAs"/>
        <command commandId="org.downrange.ui.inspector.framing"/>
        <separator name="out" visible="true"/>
        <command commandId="org.downrange.ui.inspector.exportListed"/>
        <command commandId="org.downrange.ui.inspector.exportSelected"/>
        <command commandId="org.downrange.ui.inspector.rebuild"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="menu:transfer?before=history">
      <command commandId="org.downrange.ui.inspector.showTransfer" icon="icons/analysis.svg"/>
    </menuContribution>
    <menuContribution locationURI="popup:org.downrange.ui.transfers.transfers?before=history">
      <command commandId="org.downrange.ui.inspector.showTransfer" icon="icons/analysis.svg"/>
    </menuContribution>
  </extension>
</plugin>
