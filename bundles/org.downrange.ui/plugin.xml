<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application><run class="org.downrange.ui.internal.Application"/></application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product application="org.downrange.ui.application" name="Downrange">
      <property name="appName" value="Downrange"/>
      <property name="windowImages" value="icons/downrange.svg"/>
      <property name="cssTheme" value="org.downrange.ui.theme.light"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
    </product>
  </extension>
  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <theme id="org.downrange.ui.theme.light" label="Downrange Light" basestylesheeturi="css/light.css"/>
    <theme id="org.downrange.ui.theme.dark" label="Downrange Dark" basestylesheeturi="css/dark.css"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <command id="org.downrange.ui.toggleTheme" name="Switch Light and Dark Theme"
        defaultHandler="org.downrange.ui.internal.ToggleThemeHandler"/>
    <command id="org.downrange.ui.quit" name="Quit" defaultHandler="org.downrange.ui.internal.station.QuitHandler"/>
    <command id="org.downrange.ui.startStation" name="Start the Station"
        defaultHandler="org.downrange.ui.internal.station.StationHandler"/>
    <command id="org.downrange.ui.stopStation" name="Stop the Station..."
        defaultHandler="org.downrange.ui.internal.station.StationHandler"/>
    <command id="org.downrange.ui.attach" name="Attach to Another Station..."
        defaultHandler="org.downrange.ui.internal.station.StationHandler"/>
    <command id="org.downrange.ui.ownStation" name="Use This Workspace's Station"
        defaultHandler="org.downrange.ui.internal.station.StationHandler"/>
    <command id="org.downrange.ui.about" name="About Downrange"
        defaultHandler="org.downrange.ui.internal.AboutHandler"/>
  </extension>
  <!-- A scheme of our own, so that the platform's keys for IDE commands stay unbound. -->
  <extension point="org.eclipse.ui.bindings">
    <scheme id="org.downrange.ui.keys" name="Downrange"/>
    <key schemeId="org.downrange.ui.keys" sequence="M1+Q" commandId="org.downrange.ui.quit"/>
    <key schemeId="org.downrange.ui.keys" sequence="M1+A" commandId="org.eclipse.ui.edit.selectAll"/>
    <key schemeId="org.downrange.ui.keys" sequence="M1+C" commandId="org.eclipse.ui.edit.copy"/>
    <key schemeId="org.downrange.ui.keys" sequence="M1+F7" commandId="org.eclipse.ui.window.nextView"/>
  </extension>
  <!-- The other bundles add to these menus and tool bars, after the named separators. -->
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu">
      <menu id="file" label="File" mnemonic="F">
        <separator name="transfers" visible="true"/>
        <separator name="documents" visible="true"/>
        <separator name="station" visible="true"/>
        <separator name="process" visible="true"/>
        <command commandId="org.downrange.ui.startStation"/>
        <command commandId="org.downrange.ui.stopStation"/>
        <command commandId="org.downrange.ui.attach"/>
        <command commandId="org.downrange.ui.ownStation"/>
        <separator name="quit" visible="true"/>
        <command commandId="org.downrange.ui.quit" label="Quit" mnemonic="Q"/>
      </menu>
      <menu id="edit" label="Edit" mnemonic="E">
        <separator name="undo" visible="true"/>
        <separator name="clipboard" visible="true"/>
        <command commandId="org.eclipse.ui.edit.copy" mnemonic="C"/>
        <command commandId="org.eclipse.ui.edit.selectAll" mnemonic="A"/>
        <separator name="find" visible="true"/>
      </menu>
      <separator name="areas"/>
      <menu id="window" label="Window" mnemonic="W">
        <separator name="perspectives" visible="true"/>
        <separator name="layout" visible="true"/>
        <command commandId="org.eclipse.ui.window.resetPerspective" label="Reset Layout..." mnemonic="R"/>
        <command commandId="org.downrange.ui.toggleTheme" mnemonic="T"/>
      </menu>
      <menu id="help" label="Help" mnemonic="H">
        <separator name="topics" visible="true"/>
        <separator name="about" visible="true"/>
        <command commandId="org.downrange.ui.about" mnemonic="A"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="toolbar:org.eclipse.ui.main.toolbar">
      <toolbar id="org.downrange.ui.perspectives">
        <command id="org.downrange.ui.perspectives.operations" commandId="org.eclipse.ui.perspectives.showPerspective"
            label="Operations" tooltip="Launch and watch transfers" icon="icons/operations.svg" mode="FORCE_TEXT">
          <parameter name="org.eclipse.ui.perspectives.showPerspective.perspectiveId" value="org.downrange.ui.operations"/>
        </command>
      </toolbar>
    </menuContribution>
    <menuContribution locationURI="menu:window?after=perspectives">
      <command id="org.downrange.ui.window.operations" commandId="org.eclipse.ui.perspectives.showPerspective"
          label="Operations" tooltip="Launch and watch transfers" icon="icons/operations.svg">
        <parameter name="org.eclipse.ui.perspectives.showPerspective.perspectiveId" value="org.downrange.ui.operations"/>
      </command>
    </menuContribution>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.downrange.ui.operations" name="Operations" icon="icons/operations.svg"
        class="org.downrange.ui.internal.OperationsPerspective"/>
  </extension>
</plugin>
