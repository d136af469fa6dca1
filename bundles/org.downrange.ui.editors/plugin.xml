<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.downrange.ui.conformance" name="Conformance" icon="icons/statement.svg"
        class="org.downrange.ui.editors.ConformancePerspective"/>
  </extension>
  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <stylesheet uri="css/light.css"><themeid refid="org.downrange.ui.theme.light"/></stylesheet>
    <stylesheet uri="css/dark.css"><themeid refid="org.downrange.ui.theme.dark"/></stylesheet>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.downrange.ui.editors.documents" name="Documents" icon="icons/documents.svg"
        class="org.downrange.ui.editors.views.DocumentsView"/>
    <view id="org.downrange.ui.editors.problems" name="Problems" icon="icons/problems.svg"
        class="org.downrange.ui.editors.views.ProblemsView"/>
    <view id="org.downrange.ui.editors.details" name="Selected Item" icon="icons/details.svg"
        class="org.downrange.ui.editors.views.DetailsView"/>
  </extension>
  <extension point="org.eclipse.ui.editors">
    <editor id="org.downrange.ui.editors.pics" name="PICS Editor" icon="icons/statement.svg"
        class="org.downrange.ui.editors.pics.PicsEditor"/>
    <editor id="org.downrange.ui.editors.proforma" name="Proforma Editor" icon="icons/proforma.svg"
        class="org.downrange.ui.editors.proforma.ProformaEditor"/>
    <editor id="org.downrange.ui.editors.mib" name="MIB Editor" icon="icons/mib.svg"
        class="org.downrange.ui.editors.mib.MibEditor"/>
    <editor id="org.downrange.ui.editors.comparison" name="Comparison" icon="icons/compare.svg"
        class="org.downrange.ui.editors.exchange.ComparisonEditor"/>
    <editor id="org.downrange.ui.editors.testRun" name="Test Run" icon="icons/test.svg"
        class="org.downrange.ui.editors.tester.TestRunEditor"/>
  </extension>
  <extension point="org.eclipse.ui.elementFactories">
    <factory id="org.downrange.ui.editors.file" class="org.downrange.ui.editors.document.FileInput$Factory"/>
  </extension>

  <extension point="org.eclipse.ui.commands">
    <command id="org.downrange.ui.editors.newStatement" name="New Statement"
        defaultHandler="org.downrange.ui.editors.exchange.NewStatementDialog$Handler"/>
    <command id="org.downrange.ui.editors.newProforma" name="New Proforma"
        defaultHandler="org.downrange.ui.editors.proforma.ProformaWizard$Handler"/>
    <command id="org.downrange.ui.editors.open" name="Open Statement, Proforma or MIB"
        defaultHandler="org.downrange.ui.editors.document.OpenHandler">
      <commandParameter id="path" name="Path" optional="true"/>
    </command>
    <command id="org.downrange.ui.editors.ownStatement" name="Open Downrange's Statement"
        defaultHandler="org.downrange.ui.editors.exchange.OwnStatementHandler">
      <commandParameter id="proforma" name="Proforma" optional="false"/>
    </command>
    <command id="org.downrange.ui.editors.compareOwn" name="Compare with Downrange"
        defaultHandler="org.downrange.ui.editors.exchange.OwnComparisonDialog$Handler"/>
    <command id="org.downrange.ui.editors.checkTraffic" name="Check Against a Capture"
        defaultHandler="org.downrange.ui.editors.document.EditorCommand:org.downrange.ui.editors.checkTraffic"/>
    <command id="org.downrange.ui.editors.import" name="Import Answers"
        defaultHandler="org.downrange.ui.editors.exchange.ImportDialog$Handler"/>
    <command id="org.downrange.ui.editors.compare" name="Compare Statements"
        defaultHandler="org.downrange.ui.editors.exchange.CompareDialog$Handler"/>
    <command id="org.downrange.ui.editors.testPeer" name="Test a Peer"
        defaultHandler="org.downrange.ui.editors.tester.TestPeerDialog$Handler"/>
    <command id="org.downrange.ui.editors.editMib" name="Edit the MIB"
        defaultHandler="org.downrange.ui.editors.mib.MibEditor$Handler"/>
    <command id="org.downrange.ui.editors.apply" name="Apply the MIB"
        defaultHandler="org.downrange.ui.editors.document.EditorCommand:org.downrange.ui.editors.apply"/>
    <command id="org.downrange.ui.editors.export" name="Export Statement"
        defaultHandler="org.downrange.ui.editors.document.EditorCommand:org.downrange.ui.editors.export"/>
    <command id="org.downrange.ui.editors.answerMandatory" name="Answer All Mandatory Y"
        defaultHandler="org.downrange.ui.editors.document.EditorCommand:org.downrange.ui.editors.answerMandatory"/>
  </extension>
  <extension point="org.eclipse.core.expressions.definitions">
    <definition id="org.downrange.ui.editors.showing">
      <with variable="activeWorkbenchWindow.activePerspective"><equals value="org.downrange.ui.conformance"/></with>
    </definition>
    <definition id="org.downrange.ui.editors.picsOnTop">
      <and>
        <reference definitionId="org.downrange.ui.editors.showing"/>
        <with variable="activeEditorId"><equals value="org.downrange.ui.editors.pics"/></with>
      </and>
    </definition>
    <definition id="org.downrange.ui.editors.mibOnTop">
      <and>
        <reference definitionId="org.downrange.ui.editors.showing"/>
        <with variable="activeEditorId"><equals value="org.downrange.ui.editors.mib"/></with>
      </and>
    </definition>
  </extension>
  <extension point="org.eclipse.ui.handlers">
    <handler commandId="org.eclipse.ui.edit.undo" class="org.downrange.ui.editors.document.EditorCommand:org.eclipse.ui.edit.undo">
      <activeWhen><reference definitionId="org.downrange.ui.editors.showing"/></activeWhen>
    </handler>
    <handler commandId="org.eclipse.ui.edit.redo" class="org.downrange.ui.editors.document.EditorCommand:org.eclipse.ui.edit.redo">
      <activeWhen><reference definitionId="org.downrange.ui.editors.showing"/></activeWhen>
    </handler>
    <handler commandId="org.eclipse.ui.edit.findReplace" class="org.downrange.ui.editors.document.EditorCommand:org.eclipse.ui.edit.findReplace">
      <activeWhen><reference definitionId="org.downrange.ui.editors.showing"/></activeWhen>
    </handler>
  </extension>
  <!-- An action set is a key context that the workbench turns on with its perspective. -->
  <extension point="org.eclipse.ui.actionSets">
    <actionSet id="org.downrange.ui.editors.keys" label="Conformance" visible="false"/>
  </extension>
  <extension point="org.eclipse.ui.contexts">
    <context id="org.downrange.ui.editors.keys" name="Conformance" parentId="org.eclipse.ui.contexts.window"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.editors.keys" sequence="M1+CR" commandId="org.downrange.ui.editors.apply"/>
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.editors.keys" sequence="M1+N" commandId="org.downrange.ui.editors.newStatement"/>
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.editors.keys" sequence="M1+O" commandId="org.downrange.ui.editors.open"/>
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.editors.keys" sequence="M1+S" commandId="org.eclipse.ui.file.save"/>
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.editors.keys" sequence="M1+M2+S" commandId="org.eclipse.ui.file.saveAs"/>
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.editors.keys" sequence="M1+W" commandId="org.eclipse.ui.file.close"/>
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.editors.keys" sequence="M1+E" commandId="org.downrange.ui.editors.export"/>
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.editors.keys" sequence="M1+M" commandId="org.downrange.ui.editors.answerMandatory"/>
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.editors.keys" sequence="M1+Z" commandId="org.eclipse.ui.edit.undo"/>
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.editors.keys" sequence="M1+Y" commandId="org.eclipse.ui.edit.redo"/>
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.editors.keys" sequence="M1+M2+Z" commandId="org.eclipse.ui.edit.redo"/>
    <key schemeId="org.downrange.ui.keys" contextId="org.downrange.ui.editors.keys" sequence="M1+F" commandId="org.eclipse.ui.edit.findReplace"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="toolbar:org.downrange.ui.perspectives?after=org.downrange.ui.perspectives.operations">
      <command id="org.downrange.ui.perspectives.conformance" commandId="org.eclipse.ui.perspectives.showPerspective"
          label="Conformance" tooltip="Fill in conformance statements, and edit the MIB" icon="icons/statement.svg" mode="FORCE_TEXT">
        <parameter name="org.eclipse.ui.perspectives.showPerspective.perspectiveId" value="org.downrange.ui.conformance"/>
      </command>
    </menuContribution>
    <menuContribution locationURI="menu:window?before=layout">
      <command id="org.downrange.ui.window.conformance" commandId="org.eclipse.ui.perspectives.showPerspective"
          label="Conformance" tooltip="Fill in conformance statements, and edit the MIB" icon="icons/statement.svg">
        <parameter name="org.eclipse.ui.perspectives.showPerspective.perspectiveId" value="org.downrange.ui.conformance"/>
      </command>
    </menuContribution>
    <menuContribution locationURI="menu:file?after=documents">
      <command commandId="org.downrange.ui.editors.newStatement" label="New Statement..." mnemonic="N" icon="icons/statement.svg"/>
      <command commandId="org.downrange.ui.editors.newProforma" label="New Proforma..." mnemonic="f" icon="icons/proforma.svg"/>
      <command commandId="org.downrange.ui.editors.open" label="Open Statement, Proforma or MIB..." mnemonic="O"/>
      <menu id="recent" label="Open Recent" mnemonic="R">
        <dynamic id="org.downrange.ui.editors.recent" class="org.downrange.ui.editors.document.RecentMenu"/>
      </menu>
      <command commandId="org.downrange.ui.editors.import" label="Import Answers..." mnemonic="I" icon="icons/import.svg"/>
      <command commandId="org.downrange.ui.editors.compare" label="Compare Statements..." mnemonic="p" icon="icons/compare.svg"/>
      <command commandId="org.downrange.ui.editors.testPeer" label="Test a Peer..." mnemonic="T" icon="icons/test.svg"/>
      <separator name="document" visible="true"/>
      <command commandId="org.eclipse.ui.file.save" label="Save" mnemonic="S" icon="icons/save.svg">
        <visibleWhen checkEnabled="false"><reference definitionId="org.downrange.ui.editors.showing"/></visibleWhen>
      </command>
      <command commandId="org.eclipse.ui.file.saveAs" label="Save As..." mnemonic="A">
        <visibleWhen checkEnabled="false"><reference definitionId="org.downrange.ui.editors.showing"/></visibleWhen>
      </command>
      <command commandId="org.downrange.ui.editors.export" label="Export Statement..." mnemonic="E" icon="icons/export.svg">
        <visibleWhen checkEnabled="false"><reference definitionId="org.downrange.ui.editors.picsOnTop"/></visibleWhen>
      </command>
      <command commandId="org.downrange.ui.editors.checkTraffic" mnemonic="k">
        <visibleWhen checkEnabled="false"><reference definitionId="org.downrange.ui.editors.picsOnTop"/></visibleWhen>
      </command>
      <command commandId="org.eclipse.ui.file.close" label="Close" mnemonic="C">
        <visibleWhen checkEnabled="false"><reference definitionId="org.downrange.ui.editors.showing"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="menu:file?after=station">
      <command commandId="org.downrange.ui.editors.editMib" mnemonic="M" icon="icons/mib.svg"/>
      <command commandId="org.downrange.ui.editors.apply" mnemonic="y">
        <visibleWhen checkEnabled="false"><reference definitionId="org.downrange.ui.editors.mibOnTop"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="menu:help?after=topics">
      <menu id="conformance" label="Conformance" mnemonic="C">
        <command commandId="org.downrange.ui.editors.ownStatement" label="Downrange's CFDP Statement" mnemonic="F" icon="icons/statement.svg">
          <parameter name="proforma" value="cfdp"/>
        </command>
        <command commandId="org.downrange.ui.editors.ownStatement" label="Downrange's SCPS-TP Statement" mnemonic="S" icon="icons/statement.svg">
          <parameter name="proforma" value="scps-tp"/>
        </command>
        <command commandId="org.downrange.ui.editors.ownStatement" label="Downrange's CAT_TP Statement" mnemonic="A" icon="icons/statement.svg">
          <parameter name="proforma" value="cat-tp"/>
        </command>
        <separator name="compare" visible="true"/>
        <command commandId="org.downrange.ui.editors.compareOwn" label="Compare with Downrange..." mnemonic="C" icon="icons/compare.svg"/>
      </menu>
    </menuContribution>
    <menuContribution locationURI="menu:edit?after=undo">
      <command commandId="org.eclipse.ui.edit.undo" label="Undo" mnemonic="U" icon="icons/undo.svg">
        <visibleWhen checkEnabled="false"><reference definitionId="org.downrange.ui.editors.showing"/></visibleWhen>
      </command>
      <command commandId="org.eclipse.ui.edit.redo" label="Redo" mnemonic="R" icon="icons/redo.svg">
        <visibleWhen checkEnabled="false"><reference definitionId="org.downrange.ui.editors.showing"/></visibleWhen>
      </command>
    </menuContribution>
    <menuContribution locationURI="menu:edit?after=find">
      <command commandId="org.eclipse.ui.edit.findReplace" label="Find Item" mnemonic="F">
        <visibleWhen checkEnabled="false"><reference definitionId="org.downrange.ui.editors.picsOnTop"/></visibleWhen>
      </command>
      <command commandId="org.downrange.ui.editors.answerMandatory" label="Answer All Mandatory Y" mnemonic="M">
        <visibleWhen checkEnabled="false"><reference definitionId="org.downrange.ui.editors.picsOnTop"/></visibleWhen>
      </command>
    </menuContribution>
  </extension>
</plugin>
