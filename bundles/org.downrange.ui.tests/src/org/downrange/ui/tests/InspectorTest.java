package org.downrange.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.capture.frame.LiveRing;
import org.downrange.capture.frame.Route;
import org.downrange.ui.Session;
import org.downrange.wire.Words;
import org.eclipse.core.commands.Command;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class InspectorTest {
  private static final String PREFIX = "org.downrange.ui.inspector.";

  @AfterEach
  void backToOperations() throws Exception {
    run("live", Map.of());
    Operations.show("transfers");
  }

  @Test
  void aLossyTransferIsShownExplainedRecordedAndRebuilt() throws Exception {
    Operations.show("welcome");
    Path root = Session.get().workspace().root();
    run("record", Map.of("path", root.resolve("pass").toString()));
    Operations.show("welcome");
    Path file = Operations.file("inspected.bin", 400_000);
    Workbench.inDialog(
        "Send a File",
        () -> Workbench.click(Operations.shell(), "Send a file"),
        dialog -> {
          Operations.choosePeer(dialog, "(simulated)");
          Workbench.field(dialog, "File:", Text.class).setText(file.toString());
          Workbench.click(dialog, "Send");
        });
    Operations.awaitStates("inspected.bin", "Complete");
    Operations.select(
        Operations.table("Progress"),
        Operations.rows(Operations.table("Progress"), "inspected.bin"));
    run("showTransfer", Map.of());
    assertTrue(
        filter().getText().matches("cfdp.srcid == 1 && cfdp.transeqnum == \\d+"),
        filter().getText());
    awaitLabel("CFDP 1:\\d+ .*inspected.bin");

    Workbench.await("a NAK among the findings", () -> item("NAK ×").isPresent());
    choose(item("NAK ×").orElseThrow());
    Workbench.await("the NAK's fields", () -> item("Directive code: NAK (8)").isPresent());

    run("record", Map.of());
    run("open", Map.of("path", root.resolve("pass.pcapng").toString()));
    awaitLabel("pass.pcapng: \\d{3} packets");
    Workbench.inDialog(
        "Rebuilt Files",
        () -> run("rebuild", Map.of("path", root.resolve("rebuilt").toString())),
        dialog -> {
          assertTrue(
              Operations.rows(
                      Workbench.all(dialog, Table.class).findFirst().orElseThrow(), "inspected.bin")
                  .get(0)
                  .getText(2)
                  .endsWith("checksum verified"));
          Workbench.click(dialog, "Close");
        });
    try (Stream<Path> rebuilt = Files.walk(root.resolve("rebuilt"))) {
      assertEquals(
          -1,
          Files.mismatch(
              file,
              rebuilt.filter(each -> each.endsWith("inspected.bin")).findFirst().orElseThrow()));
    }
  }

  @Test
  void recordingsOpenTogetherAndTheirFramingCanBeOverridden() throws Exception {
    Path root = Session.get().workspace().root();
    String frame = "1acffc1d 02a2 0000 1800 03fdc0000009 28000300012111064001";
    Path north =
        Files.write(
            root.resolve("north.cadu"),
            HexFormat.of()
                .parseHex(
                    (frame + frame.replace("0000 18", "0101 18").replace("c000", "c001"))
                        .replace(" ", "")));
    Path south =
        Files.writeString(
            root.resolve("south.log"), "10:00:00 rx: 28 00 03 00 01 22 11 06 40 01\n");
    run("open", Map.of("path", north.toString()));
    awaitLabel(
        "Framing: north.cadu: TM frames of 22 octets, spacecraft 42, with no CRC, after the marker 1acffc1d.");
    Workbench.inDialog(
        "Framing",
        () -> run("framing", Map.of()),
        dialog -> {
          Text length = Workbench.field(dialog, "Frame length:", Text.class);
          length.setText("many");
          assertFalse(Workbench.button(dialog, "OK").isEnabled());
          length.setText("20");
          Workbench.click(dialog, "OK");
        });
    awaitLabel("Framing, as overridden: north.cadu: TM frames of 20 octets.*2 octets after each.*");
    run("add", Map.of("path", south.toString()));
    awaitLabel("north.cadu, south.log: 3 packets");
    awaitLabel("Framing: north.cadu: TM frames of 22 octets.*south.log: lines of hex: CFDP PDUs.*");
  }

  @Test
  void aFloodIsSampledAndThenReadWhole() {
    run("live", Map.of());
    InetSocketAddress end = new InetSocketAddress(InetAddress.getLoopbackAddress(), 7);
    Route route = new Route("flood", "", false, false, end, end);
    LiveRing ring = Session.get().traffic();
    Workbench.await(
        "the sample",
        () -> {
          IntStream.range(0, 5000).forEach(i -> ring.add(route, ByteBuffer.allocate(1)));
          return hasLabel("Live: only the newest packets are listed.*")
              && hasLabel("Too fast to follow.*");
        });

    Workbench.await(
        "all that is held",
        () -> hasLabel("Live: " + Words.count(ring.count() - ring.dropped(), "packet") + ".*"));
  }

  @Test
  void pastedHexLinksFieldsAndOctetsBothWays() {
    Workbench.inDialog(
        "Decode Hex",
        () -> run("pasteHex", Map.of()),
        dialog -> {
          Text hex = Workbench.all(dialog, Text.class).findFirst().orElseThrow();
          hex.setText("28 0g");
          assertFalse(Workbench.button(dialog, "Decode").isEnabled());
          hex.setText("28 00 03 00 01 21 11 06 40 01");
          Workbench.click(dialog, "Decode");
        });
    Workbench.await("the fields", () -> item("Transaction sequence number: 33").isPresent());
    choose(item("PDU data field length").orElseThrow());
    awaitLabel("Frame, 10 octets: 2 octets at offset 1");

    StyledText dump =
        visible(StyledText.class)
            .filter(text -> text.getText().startsWith("00000"))
            .findFirst()
            .orElseThrow();
    Point octet = dump.getLocationAtOffset(dump.getText().indexOf("21") + 1);
    click(dump, octet.x, octet.y + 2);
    TreeItem field = item("Transaction sequence number").orElseThrow();
    assertEquals(List.of(field), List.of(field.getParent().getSelection()));

    Menu menu = field.getParent().getMenu();
    menu.notifyListeners(SWT.Show, new Event());
    menu.getItem(0).notifyListeners(SWT.Selection, new Event());
    assertEquals("cfdp.transeqnum == 33", filter().getText());

    filter().setText("cfdp and cfdp.ofset");
    assertEquals(9, filter().getStyleRanges()[0].start);
    awaitLabel("Column 10: .*did you mean cfdp.offset\\?");
  }

  @Test
  void aMillionPacketsAreReadFilteredAndGraphedInTheBackground() throws Exception {
    Path root = Session.get().workspace().root();
    Path file = millionSegments(root.resolve("million.pcap"));
    run("open", Map.of("path", file.toString()));
    assertTrue(hasLabel("million.pcap: .*reading, \\d+%"), "the command waited for the whole file");
    filter().setText("cfdp.offset >= 999997");
    Workbench.click(Operations.shell(), "Apply");
    awaitLabel("million.pcap: 1,000,000 packets  ·  3 listed");

    Canvas list =
        visible(Canvas.class)
            .filter(each -> filter().getParent().getParent().equals(each.getParent()))
            .findFirst()
            .orElseThrow();
    press(list, SWT.END, 0);
    Workbench.await("the last packet", () -> item("Offset: 999999").isPresent());
    press(list, SWT.ARROW_UP, SWT.SHIFT);
    run("exportSelected", Map.of("path", root.resolve("two.csv").toString()));
    assertEquals(
        List.of("999999", "1000000"),
        Files.readAllLines(root.resolve("two.csv")).stream()
            .skip(1)
            .map(row -> row.split(",", -1)[0])
            .toList());

    awaitLabel("Wrote 2 packets to .*two.csv.");

    // The offsets rise in a straight line, which crosses the middle of their graph.
    Canvas graph =
        visible(SashForm.class)
            .filter(each -> each.getOrientation() == SWT.VERTICAL)
            .flatMap(each -> Workbench.all(each, Canvas.class))
            .findFirst()
            .orElseThrow();
    Workbench.await(
        "a click on the graph to select a packet in the middle of the file",
        () -> {
          click(graph, graph.getSize().x / 2 + 16, graph.getSize().y / 2);
          return item("Offset: ")
              .filter(item -> item.getText().matches("Offset: [3-6]\\d{5}"))
              .isPresent();
        });
    assertEquals("", filter().getText(), "the filter hid that packet");
    run("live", Map.of());
    Files.delete(file);
  }

  @Test
  void anotherViewCanShowPacketsByTheirFilter() {
    run("showPackets", Map.of("filter", "cattp.stream == 3"));
    assertEquals("cattp.stream == 3", filter().getText());
    run("pause", Map.of());
    awaitLabel("Live, paused: .* 0 listed.*");
  }

  /** File Data PDUs of one octet each, with nothing around them. */
  private static Path millionSegments(Path file) throws IOException {
    ByteBuffer pcap = ByteBuffer.allocate(24 + 28 * 1_000_000);
    pcap.putInt(0xA1B2C3D4).putInt(0x00020004).putLong(0).putInt(0xFFFF).putInt(147);
    byte[] header = HexFormat.of().parseHex("30000500010702");
    for (int i = 0; i < 1_000_000; i++) {
      pcap.putInt(i / 1000)
          .putInt(i % 1000 * 1000)
          .putInt(12)
          .putInt(12)
          .put(header)
          .putInt(i)
          .put((byte) i);
    }
    return Files.write(file, pcap.array());
  }

  private static void run(String command, Map<String, String> parameters) {
    Command found =
        Workbench.window().getService(ICommandService.class).getCommand(PREFIX + command);
    try {
      Workbench.window()
          .getService(IHandlerService.class)
          .executeCommand(ParameterizedCommand.generateCommand(found, parameters), null);
    } catch (CommandException e) {
      throw new AssertionError(command, e);
    }
  }

  private static <T extends Control> Stream<T> visible(Class<T> type) {
    return Workbench.all(Operations.shell(), type).filter(Control::isVisible);
  }

  private static StyledText filter() {
    return visible(StyledText.class).filter(StyledText::getEditable).findFirst().orElseThrow();
  }

  private static boolean hasLabel(String pattern) {
    return visible(Label.class).anyMatch(label -> label.getText().matches(pattern));
  }

  private static void awaitLabel(String pattern) {
    Workbench.await(pattern, () -> hasLabel(pattern));
  }

  /** The first item, on a tree's upper two levels, that begins with the text. */
  private static Optional<TreeItem> item(String text) {
    return visible(Tree.class)
        .flatMap(tree -> Arrays.stream(tree.getItems()))
        .flatMap(item -> Stream.concat(Stream.of(item), Arrays.stream(item.getItems())))
        .filter(item -> item.getText().startsWith(text))
        .findFirst();
  }

  private static void choose(TreeItem item) {
    Event event = new Event();
    event.item = item;
    item.getParent().setSelection(item);
    item.getParent().notifyListeners(SWT.Selection, event);
  }

  private static void click(Control control, int x, int y) {
    for (int type : List.of(SWT.MouseDown, SWT.MouseUp)) {
      Event event = new Event();
      event.button = 1;
      event.count = 1;
      event.x = x;
      event.y = y;
      control.notifyListeners(type, event);
    }
  }

  private static void press(Control control, int key, int modifiers) {
    Event event = new Event();
    event.keyCode = key;
    event.stateMask = modifiers;
    control.notifyListeners(SWT.KeyDown, event);
  }
}
