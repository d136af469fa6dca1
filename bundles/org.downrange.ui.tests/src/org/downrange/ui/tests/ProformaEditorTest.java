package org.downrange.ui.tests;

import static org.downrange.ui.tests.Conformance.COMMANDS;
import static org.downrange.ui.tests.Conformance.assertSays;
import static org.downrange.ui.tests.Conformance.problems;
import static org.downrange.ui.tests.Conformance.undo;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.downrange.pics.StatementFile;
import org.downrange.pics.proforma.Proformas;
import org.downrange.pics.proforma.RequirementsList;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ProformaEditorTest {
  private Path folder;
  private Path file;

  @BeforeEach
  void show() throws Exception {
    Conformance.show();
    folder = Conformance.folder();
    file = folder.resolve("ours.proforma");
  }

  @AfterEach
  void leave() throws Exception {
    Conformance.leave();
  }

  private static void enter(String label, String text) {
    Conformance.settle();
    Workbench.field(Conformance.shell(), label, Text.class).setText(text);
  }

  private RequirementsList saved() throws Exception {
    if (Conformance.isDirty()) {
      Conformance.save();
    }
    return Proformas.load(file.toString(), folder);
  }

  @Test
  void theWizardAsksWhereAConditionIsProse() throws Exception {
    Path table =
        Files.writeString(
            folder.resolve("list.csv"),
            "Item,Description,Status\nsec,Security,O\nkey,Keys,C1\nC1: M if security is used else N/A");
    Workbench.inDialog(
        "New Proforma",
        () -> Workbench.execute(COMMANDS + "newProforma"),
        dialog -> {
          Workbench.field(dialog, "Table", Text.class).setText(table.toString());
          Workbench.field(dialog, "Save as", Text.class).setText(file.toString());
          Workbench.click(dialog, "Next >");
          assertFalse(Workbench.button(dialog, "Finish").isEnabled());
          Workbench.field(dialog, "C1", Combo.class).setText("sec");
          Workbench.click(dialog, "Finish");
        });
    assertSays("ours \u00B7 2 items");
    assertEquals(
        "sec:M", saved().item("T1/key").orElseThrow().namedCondition().orElseThrow().reading());

    Path statement = folder.resolve("new.pics");
    Conformance.fillIn(
        COMMANDS + "newStatement", "New Statement", "Create", Map.of("Save as", statement));
    assertEquals("ours.proforma", StatementFile.read(statement).statement().getProforma());
  }

  @Test
  void finishesTableC26WithUndoAndAStatementFollows() throws Exception {
    Files.write(file, Proformas.shipped("scps-tp"));
    Path statement =
        Files.writeString(
            folder.resolve("old.pics"),
            "<statement version='1' proforma='ours.proforma'><answer item='C1.6/tcp' support='Y'/></statement>");
    Conformance.open(file);
    Conformance.choose(SWT.Selection, Conformance.row("cf1"));
    Workbench.click(Conformance.shell(), "Add Item");
    enter("Protocol feature", "Close on R2");
    enter("Status", "bet:O");
    assertSays("no item is called bet");
    enter("Status", "^bets:M");
    assertEquals(List.of(), problems("mistake"));
    Workbench.click(Conformance.shell(), "Up");
    RequirementsList list = saved();
    assertEquals(list.position("C2.6/cf1") - 1, list.position("C2.6/cf2"));

    for (int step = 0; step < 4; step++) {
      undo();
    }
    assertTrue(saved().item("C2.6/cf2").isEmpty());
    for (int step = 0; step < 3; step++) {
      Workbench.execute(IWorkbenchCommandConstants.EDIT_REDO);
    }
    Conformance.choose(SWT.Selection, Conformance.row("C2.6"));
    enter("Notice", "");
    assertEquals(List.of(), saved().notices());

    Conformance.open(statement);
    assertTrue(problems("unanswered").contains("C2.6/cf2 unanswered"));
  }
}
