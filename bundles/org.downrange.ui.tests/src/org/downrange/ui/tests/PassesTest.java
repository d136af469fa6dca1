package org.downrange.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.downrange.station.pass.PassSchedule;
import org.downrange.ui.Session;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PassesTest {
  private static void command(String name, String title, Consumer<Shell> fill) {
    Workbench.inDialog(title, () -> Workbench.execute(Operations.COMMANDS + name), fill);
  }

  private static void type(Shell dialog, String label, Object text) {
    Workbench.field(dialog, label, Text.class).setText(text.toString());
  }

  private static void awaitLabel(String text) {
    Workbench.await(
        text,
        () ->
            Workbench.all(Operations.shell(), Label.class)
                .anyMatch(label -> label.getText().contains(text)));
  }

  private static void awaitRows(Table table, int column, String... starts) {
    Workbench.await(
        List.of(starts).toString(),
        () ->
            table.getItemCount() == starts.length
                && IntStream.range(0, starts.length)
                    .allMatch(i -> table.getItem(i).getText(column).startsWith(starts[i])));
  }

  private static Text search() {
    return Workbench.all(Operations.shell(), Text.class)
        .filter(text -> text.getMessage().startsWith("Search names"))
        .findFirst()
        .orElseThrow();
  }

  @AfterEach
  void forgetThePasses() throws Exception {
    Operations.station().passes().edit(schedule -> PassSchedule.EMPTY);
    Operations.show("transfers");
    search().setText("");
  }

  @Test
  void aFolderWaitsForItsPassIsForecastAndReorderedAndGoesWhenTheLinkIsPutUp() throws Exception {
    Operations.show("transfers");
    Path folder = Files.createDirectory(Session.get().workspace().root().resolve("batch"));
    for (String name : List.of("a", "b", "c")) {
      Operations.file("batch/" + name + ".queued", 100_000);
    }
    command(
        "addPass",
        "Add a Pass",
        dialog -> {
          Operations.choosePeer(dialog, "(99)");
          type(dialog, "Start:", "soon");
          Workbench.click(dialog, "Add");
          assertTrue(
              Workbench.all(dialog, Text.class)
                  .anyMatch(text -> text.getText().contains("is not a date")));
          type(dialog, "Start:", "+2h");
          type(dialog, "End:", "+15s");
          type(dialog, "Rate:", "80kbit");
          Workbench.click(dialog, "Add");
        });
    awaitLabel("Out of contact, rises in 1:5");
    command(
        "send",
        "Send a File",
        dialog -> {
          Operations.choosePeer(dialog, "(simulated)");
          type(dialog, "File:", folder);
          Workbench.click(dialog, "Send");
        });
    search().setText(".queued");
    Table table = Operations.table("Progress");
    awaitRows(table, 0, "a.", "b.", "c.");
    // The pass has room for one and a half, and the first has it to itself.
    awaitLabel("2 files will not fit");

    Operations.select(table, Operations.rows(table, "c.queued"));
    command(
        "schedule",
        "Priority and Time",
        dialog -> {
          Workbench.field(dialog, "Priority:", Spinner.class).setSelection(9);
          Workbench.click(dialog, "Set");
        });
    awaitRows(table, 0, "c.", "a.", "b.");
    awaitLabel("1 file should be done by");
    awaitRows(table, 3, "", "Will not fit", "Will not fit");
    Operations.select(table, Operations.rows(table, "b.queued"));
    Workbench.execute(Operations.COMMANDS + "earlier");
    awaitRows(table, 0, "c.", "b.", "a.");
    Workbench.execute(Operations.COMMANDS + "hold");
    Operations.awaitStates(".queued", "Queued", "Held", "Queued");

    Workbench.inDialog(
        "Quit Downrange",
        () -> Workbench.execute("org.downrange.ui.quit"),
        dialog -> {
          boolean told =
              Workbench.all(dialog, Label.class)
                  .anyMatch(label -> label.getText().contains("3 files in the queue"));
          Workbench.click(dialog, "Cancel");
          assertTrue(told);
        });
    command(
        "link",
        "Link Up or Down",
        dialog -> {
          Operations.choosePeer(dialog, "(99)");
          Workbench.field(dialog, "Link:", Combo.class).select(1);
          Workbench.click(dialog, "Set");
        });
    Operations.awaitStates(".queued", "Held", "Complete", "Complete");
    Workbench.execute(Operations.COMMANDS + "release");
    Operations.awaitStates(".queued", "Complete", "Complete", "Complete");
    assertEquals(
        -1, Files.mismatch(folder.resolve("b.queued"), Operations.onSpacecraft("batch/b.queued")));

    Path csv = folder.resolve("history.csv");
    command(
        "exportHistory",
        "Export the History",
        dialog -> {
          type(dialog, "Save as:", csv);
          Workbench.click(dialog, "Export");
        });
    assertEquals(4, Files.readAllLines(csv).size());
  }

  @Test
  void theRehearsalViewSetsARuleAndTheDialogSimulates() throws Exception {
    Operations.show("rehearsal");
    awaitLabel("Simulated link: rate 8Mbit");
    Workbench.click(Operations.shell(), "Drop It");
    awaitLabel("drops the next EOF");
    Workbench.click(Operations.shell(), "Clear the Rules");
    assertEquals(List.of(), Operations.station().services().links().emulated().get(0).rules());
    command(
        "simulate",
        "Simulate a Transfer",
        dialog -> {
          type(dialog, "Size:", "1MiB");
          Workbench.click(dialog, "Simulate");
          Workbench.await(
              "the result",
              () ->
                  Workbench.all(dialog, Label.class)
                      .anyMatch(label -> label.getText().startsWith("1.0 MiB arrived in 4.")));
          Workbench.click(dialog, "Close");
        });
  }
}
