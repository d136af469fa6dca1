<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.downrange.feature" label="Downrange" version="0.1.0.qualifier">
  <plugin id="org.downrange.wire" version="0.0.0"/>
  <plugin id="org.downrange.cfdp" version="0.0.0"/>
  <plugin id="org.downrange.scps" version="0.0.0"/>
  <plugin id="org.downrange.cattp" version="0.0.0"/>
  <plugin id="org.downrange.spacelink" version="0.0.0"/>
  <plugin id="org.downrange.link" version="0.0.0"/>
  <plugin id="org.downrange.capture" version="0.0.0"/>
  <plugin id="org.downrange.model" version="0.0.0"/>
  <plugin id="org.downrange.model.edit" version="0.0.0"/>
  <plugin id="org.downrange.schedule" version="0.0.0"/>
  <plugin id="org.downrange.pics" version="0.0.0"/>
  <plugin id="org.downrange.station" version="0.0.0"/>
  <plugin id="org.downrange.conformance" version="0.0.0"/>
  <plugin id="org.downrange.remote" version="0.0.0"/>
  <plugin id="org.downrange.cli" version="0.0.0"/>
  <plugin id="org.downrange.ui" version="0.0.0"/>
  <plugin id="org.downrange.ui.transfers" version="0.0.0"/>
  <plugin id="org.downrange.ui.connections" version="0.0.0"/>
  <plugin id="org.downrange.ui.inspector" version="0.0.0"/>
  <plugin id="org.downrange.ui.editors" version="0.0.0"/>
  <!-- Needed at run time, but no manifest requires them. -->
  <plugin id="org.eclipse.equinox.launcher" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.simpleconfigurator" version="0.0.0"/>
  <plugin id="org.eclipse.equinox.event" version="0.0.0"/>
  <plugin id="org.apache.felix.scr" version="0.0.0"/>
  <plugin id="org.eclipse.ui.themes" version="0.0.0"/>
  <plugin id="org.eclipse.swt.svg" version="0.0.0"/>
  <plugin id="org.apache.batik.util" version="0.0.0"/>
  <plugin id="org.apache.batik.constants" version="0.0.0"/>
  <plugin id="org.apache.batik.i18n" version="0.0.0"/>
  <plugin id="org.apache.xmlgraphics.commons" version="0.0.0"/>
  <plugin id="org.apache.commons.lang3" version="0.0.0"/>
  <plugin id="org.eclipse.swt.gtk.linux.x86_64" os="linux" ws="gtk" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.win32.win32.x86_64" os="win32" ws="win32" arch="x86_64" version="0.0.0"/>
  <plugin id="org.eclipse.swt.cocoa.macosx.aarch64" os="macosx" ws="cocoa" arch="aarch64" version="0.0.0"/>
</feature>
