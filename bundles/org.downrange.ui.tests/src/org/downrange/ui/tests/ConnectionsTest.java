package org.downrange.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;

class ConnectionsTest {
  private static final String COMMANDS = "org.downrange.ui.connections.";

  private static void open(int endpoint, Consumer<Shell> fill) {
    Operations.station();
    Workbench.inDialog(
        "Open a Connection",
        () -> Workbench.execute(COMMANDS + "open"),
        dialog -> {
          choose(dialog, "Endpoint:", endpoint);
          fill.accept(dialog);
          Workbench.click(dialog, "Open");
        });
  }

  private static void choose(Shell dialog, String label, int index) {
    Combo combo = Workbench.field(dialog, label, Combo.class);
    combo.select(index);
    combo.notifyListeners(SWT.Selection, new Event());
  }

  private static void awaitRow(String peer, int column, String words) {
    Workbench.await(
        peer + " to show " + words,
        () ->
            Operations.rows(Operations.table("Round trip"), peer).stream()
                .anyMatch(item -> item.getText(column).contains(words)));
  }

  private static void awaitCell(String words) {
    Workbench.await(
        words,
        () ->
            Workbench.all(Operations.shell(), Table.class)
                .filter(Table::isVisible)
                .anyMatch(
                    table ->
                        Stream.of(table.getItems())
                            .anyMatch(
                                item ->
                                    IntStream.range(0, table.getColumnCount())
                                        .anyMatch(i -> item.getText(i).equals(words)))));
  }

  @Test
  void anSduGoesToTheCardAndItsAnswerShows() {
    open(1, dialog -> {});
    awaitRow("demo-card:1", 1, "OPEN, PDU 256, SDU 2048");
    awaitCell("98000000000000000099");
    Workbench.inDialog(
        "Send Hex",
        () -> Workbench.execute(COMMANDS + "sendHex"),
        dialog -> {
          Workbench.field(dialog, "Hex:", Text.class).setText("80 CA 9G");
          Workbench.click(dialog, "Send");
          assertTrue(dialog.isVisible());
          Workbench.field(dialog, "Hex:", Text.class).setText("80 CA 9F 7F 00");
          Workbench.click(dialog, "Send");
        });
    awaitCell("80 ca 9f 7f 00");
    Workbench.execute(COMMANDS + "probe");
    awaitRow("demo-card:1", 1, "The probe was answered");
    Workbench.execute(COMMANDS + "close");
    awaitRow("demo-card:1", 1, "Closed");
  }

  @Test
  void aFileGoesToTheSpacecraftWithTheChosenOptions() throws Exception {
    Path file = Operations.file("over-scps.bin", 300 * 1024);
    open(
        0,
        dialog -> {
          choose(dialog, "Known places:", 1);
          choose(dialog, "Use:", 1);
          Workbench.click(dialog, "Open");
          assertTrue(
              Workbench.all(dialog, Text.class)
                  .anyMatch(text -> text.getText().contains("name the file to send")));
          Workbench.all(Workbench.button(dialog, "Browse...").getParent(), Text.class)
              .forEach(text -> text.setText(file.toString()));
          Workbench.button(dialog, "Offer header compression").setSelection(true);
        });
    awaitRow("10.99.0.99:9", 1, "compression");
    awaitRow("10.99.0.99:9", 1, "Closed");
    awaitRow("10.99.0.99:9", 2, "300 KiB");
  }

  @Test
  void aPortListensUntilItIsClosedAndADownlinkIsAborted() {
    Operations.station();
    Workbench.inDialog(
        "Listen on a Port",
        () -> Workbench.execute(COMMANDS + "listen"),
        dialog -> {
          Workbench.field(dialog, "Port:", Text.class).setText("4242");
          Workbench.click(dialog, "Listen");
        });
    awaitRow("Port 4242", 1, "LISTEN");
    Workbench.execute(COMMANDS + "close");
    Workbench.await(
        "the port to go",
        () -> Operations.rows(Operations.table("Round trip"), "Port 4242").isEmpty());

    open(0, dialog -> {});
    awaitRow("10.99.0.99:5001", 3, "KiB");
    Workbench.inDialog(
        "Abort Connections",
        () -> Workbench.execute(COMMANDS + "abort"),
        dialog -> Workbench.click(dialog, "Abort 1 connection"));
    awaitRow("10.99.0.99:5001", 1, "Failed, aborted here");
  }

  @Test
  void aScriptShowsEachAnswerAndLeavesTheConnectionOpen() {
    open(1, dialog -> Workbench.field(dialog, "Own port:", Text.class).setText("2345"));
    awaitRow("demo-card:1", 1, "OPEN, PDU 256, SDU 2048");
    awaitCell("2345");
    Workbench.inDialog(
        "Run a Script",
        () -> Workbench.execute(COMMANDS + "script"),
        dialog -> {
          Workbench.field(dialog, "Script:", Text.class).setText("00 A4 04 00\n9G");
          Workbench.click(dialog, "Run");
          assertTrue(
              Workbench.all(dialog, Text.class)
                  .anyMatch(text -> text.getText().contains("Line 2")));
          Workbench.field(dialog, "Script:", Text.class)
              .setText("00 A4 04 00  # SELECT\n80 F2 40 00");
          Workbench.click(dialog, "Run");
        });
    Workbench.await(
        "the second answer",
        () ->
            Stream.of(Operations.table("Took").getItems())
                .anyMatch(
                    item -> item.getText(0).equals("2") && item.getText(2).equals("80 f2 40 00")));
    Workbench.execute(COMMANDS + "close");
    Workbench.await(
        "the close",
        () ->
            Operations.rows(Operations.table("Round trip"), "demo-card:1").stream()
                .allMatch(item -> item.getText(1).contains("Closed")));
    Workbench.execute(COMMANDS + "clear");
  }
}
