package org.downrange.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassSchedule;
import org.downrange.ui.Session;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  private static void command(String name, String title, Consumer<Shell> fill) {
    Workbench.inDialog(title, () -> Workbench.execute(Operations.COMMANDS + name), fill);
  }

  private static void type(Shell dialog, String label, Object text) {
    Workbench.field(dialog, label, Text.class).setText(text.toString());
  }

  private static List<Pass> passes() {
    try {
      return Operations.station().passes().read().passes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Previews the form, looks for the words, and presses the preview's button. */
  private static void preview(Shell form, String words, String button) {
    Workbench.inDialog(
        "What Will Change",
        () -> Workbench.click(form, "Preview..."),
        preview -> {
          boolean shown =
              Workbench.all(preview, Label.class)
                  .anyMatch(label -> label.getText().contains(words));
          List<Pass> before = passes();
          Workbench.click(preview, button);
          assertTrue(shown, words);
          assertEquals(List.of(), before);
        });
  }

  @AfterEach
  void forgetThePasses() throws IOException {
    Operations.station().passes().edit(schedule -> PassSchedule.EMPTY);
  }

  @Test
  void anImportChangesNothingUntilItsPreviewIsApplied() throws Exception {
    Operations.show("transfers");
    Path file =
        Files.writeString(
            Session.get().workspace().root().resolve("week.csv"),
            "All times are UTC+01:00\nAOS,LOS,Status\n2027-01-05 11:00,11:09,\n2027-01-05 13:00,13:09,Cancelled\n");
    command(
        "importPasses",
        "Import Passes",
        form -> {
          type(form, "File:", file);
          Operations.choosePeer(form, "(99)");
          preview(form, "1 cancelled", "Back");
          preview(form, "UTC+01:00", "Apply");
        });
    assertEquals(
        List.of(Instant.parse("2027-01-05T10:00:00Z")),
        passes().stream().map(Pass::start).toList());
  }

  @Test
  void passesArePredictedForASiteThatIsNamedInTheWindow() throws Exception {
    Operations.show("transfers");
    Path file =
        Files.writeString(
            Session.get().workspace().root().resolve("orbit.tle"),
            "1 99001U 26900A   27004.50000000  .00001200  00000-0  60000-4 0  9997\n"
                + "2 99001  97.5000  75.0000 0012000  90.0000 270.0000 15.10000000 12005\n");
    command(
        "sites",
        "Sites",
        form -> {
          type(form, "Name:", "Northfield");
          type(form, "Latitude:", 52.1);
          type(form, "Longitude:", 4.3);
          type(form, "Height:", 10);
          Workbench.click(form, "Save");
          Workbench.click(form, "Close");
        });
    command(
        "predictPasses",
        "Predict Passes",
        form -> {
          Workbench.await(
              "the site",
              () -> Workbench.all(form, Table.class).anyMatch(table -> table.getItemCount() == 1));
          type(form, "Orbit:", file);
          type(form, "From:", "2027-01-05 00:00");
          type(form, "To:", "+1d");
          Operations.choosePeer(form, "(99)");
          preview(form, "5 passes", "Apply");
        });
    assertEquals("Northfield", passes().get(0).site());
    assertTrue(
        Duration.between(passes().get(0).start(), Instant.parse("2027-01-05T09:10:43Z"))
                .abs()
                .toMillis()
            < 2000);
  }
}
