<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="org.downrange.ui.connections.view" name="Connections" class="org.downrange.ui.connections.ConnectionsView"
        icon="platform:/plugin/org.downrange.ui/icons/connection.svg"/>
    <view id="org.downrange.ui.connections.details" name="Connection" class="org.downrange.ui.connections.SelectedConnectionView"
        icon="platform:/plugin/org.downrange.ui/icons/connection.svg"/>
    <view id="org.downrange.ui.connections.monitor" name="Connection Monitor" class="org.downrange.ui.connections.MonitorView"
        icon="platform:/plugin/org.downrange.ui/icons/graph.svg"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <command id="org.downrange.ui.connections.open" name="Open a Connection..."
        defaultHandler="org.downrange.ui.connections.Handlers$Open"/>
    <command id="org.downrange.ui.connections.listen" name="Listen on a Port..."
        defaultHandler="org.downrange.ui.connections.Handlers$Listen"/>
    <command id="org.downrange.ui.connections.sendFile" name="Send a File over It..."/>
    <command id="org.downrange.ui.connections.sendHex" name="Send Hex..."/>
    <command id="org.downrange.ui.connections.script" name="Run a Script..."/>
    <command id="org.downrange.ui.connections.probe" name="Probe"/>
    <command id="org.downrange.ui.connections.close" name="Close"/>
    <command id="org.downrange.ui.connections.abort" name="Abort"/>
    <command id="org.downrange.ui.connections.packets" name="Show Packets"/>
    <command id="org.downrange.ui.connections.clear" name="Clear Ended Connections"
        defaultHandler="org.downrange.ui.connections.Handlers$Clear"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?before=window">
      <menu id="connection" label="Connection" mnemonic="n">
        <command commandId="org.downrange.ui.connections.open"
            icon="platform:/plugin/org.downrange.ui/icons/connection.svg"/>
        <command commandId="org.downrange.ui.connections.listen"
            icon="platform:/plugin/org.downrange.ui/icons/listen.svg"/>
        <separator name="data" visible="true"/>
        <command commandId="org.downrange.ui.connections.sendFile"
            icon="platform:/plugin/org.downrange.ui/icons/send.svg"/>
        <command commandId="org.downrange.ui.connections.sendHex"/>
        <command commandId="org.downrange.ui.connections.script"/>
        <command commandId="org.downrange.ui.connections.probe"/>
        <command commandId="org.downrange.ui.connections.packets"/>
        <separator name="end" visible="true"/>
        <command commandId="org.downrange.ui.connections.close"
            icon="platform:/plugin/org.downrange.ui/icons/ok.svg"/>
        <command commandId="org.downrange.ui.connections.abort"
            icon="platform:/plugin/org.downrange.ui/icons/cancel.svg"/>
        <separator name="history" visible="true"/>
        <command commandId="org.downrange.ui.connections.clear"
            icon="platform:/plugin/org.downrange.ui/icons/clear.svg"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.downrange.ui.connections.view">
      <command commandId="org.downrange.ui.connections.open" label="Open..." tooltip="Open a Connection" mode="FORCE_TEXT"
          icon="platform:/plugin/org.downrange.ui/icons/connection.svg"/>
      <command commandId="org.downrange.ui.connections.listen" label="Listen..." tooltip="Listen on a Port" mode="FORCE_TEXT"
          icon="platform:/plugin/org.downrange.ui/icons/listen.svg"/>
      <command commandId="org.downrange.ui.connections.sendFile" label="Send File..." tooltip="Send a File over It" mode="FORCE_TEXT"
          icon="platform:/plugin/org.downrange.ui/icons/send.svg"/>
      <command commandId="org.downrange.ui.connections.sendHex" label="Send Hex..." tooltip="Send Hex" mode="FORCE_TEXT"/>
      <command commandId="org.downrange.ui.connections.close" label="Close" tooltip="Close" mode="FORCE_TEXT"
          icon="platform:/plugin/org.downrange.ui/icons/ok.svg"/>
      <command commandId="org.downrange.ui.connections.clear"
          icon="platform:/plugin/org.downrange.ui/icons/clear.svg"/>
    </menuContribution>
    <menuContribution locationURI="popup:org.downrange.ui.connections.view">
      <command commandId="org.downrange.ui.connections.sendFile"
          icon="platform:/plugin/org.downrange.ui/icons/send.svg"/>
      <command commandId="org.downrange.ui.connections.sendHex"/>
      <command commandId="org.downrange.ui.connections.script"/>
      <command commandId="org.downrange.ui.connections.probe"/>
      <command commandId="org.downrange.ui.connections.packets"/>
      <separator name="end" visible="true"/>
      <command commandId="org.downrange.ui.connections.close"
          icon="platform:/plugin/org.downrange.ui/icons/ok.svg"/>
      <command commandId="org.downrange.ui.connections.abort"
          icon="platform:/plugin/org.downrange.ui/icons/cancel.svg"/>
      <separator name="history" visible="true"/>
      <command commandId="org.downrange.ui.connections.clear"
          icon="platform:/plugin/org.downrange.ui/icons/clear.svg"/>
    </menuContribution>
  </extension>
</plugin>
