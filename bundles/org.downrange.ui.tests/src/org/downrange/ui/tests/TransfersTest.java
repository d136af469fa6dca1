package org.downrange.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.downrange.station.SendOptions;
import org.downrange.station.service.LinkStack;
import org.downrange.ui.Session;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTarget;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.junit.jupiter.api.Test;

class TransfersTest {
  private static final String SEND = "Send a File";

  @Test
  void aFileSentThroughTheDialogCompletesAndArrives() throws Exception {
    Operations.show("welcome");
    Path file = Operations.file("plan & more.bin", 400_000);
    Workbench.inDialog(
        SEND,
        () -> Workbench.click(Operations.shell(), "Send a file"),
        dialog -> {
          Operations.choosePeer(dialog, "(simulated)");
          Workbench.field(dialog, "File:", Text.class).setText(file + ".absent");
          Workbench.click(dialog, "Send");
          assertTrue(
              Workbench.all(dialog, Text.class)
                  .anyMatch(text -> text.getText().contains("no such file")));
          Workbench.field(dialog, "File:", Text.class).setText(file.toString());
          Workbench.field(dialog, "Remote name:", Text.class).setText("plans/first.bin");
          Workbench.click(dialog, "Send");
        });
    Operations.awaitStates("plan & more.bin", "Complete");
    assertEquals(-1, Files.mismatch(file, Operations.onSpacecraft("plans/first.bin")));
    Workbench.await(
        "the details",
        () ->
            Workbench.all(Operations.shell(), Table.class)
                .flatMap(table -> Operations.rows(table, "Delivery").stream())
                .anyMatch(item -> item.getText(1).equals("Data complete")));
    Operations.show("events");
    Workbench.await(
        "the event",
        () ->
            Arrays.stream(Operations.table("Time (UTC)").getItems())
                .anyMatch(item -> item.getText(1).equals("Transaction-Finished")));
  }

  @Test
  void droppedFilesAreSuspendedResumedCancelledAndRetriedTogether() throws Exception {
    Operations.show("transfers");
    String[] names = {
      Operations.file("dropped-1.bin", 60_000_000).toString(),
      Operations.file("dropped-2.bin", 60_000_001).toString()
    };
    Table table = Operations.table("Progress");
    Workbench.inDialog(
        SEND,
        () -> drop((DropTarget) table.getData(DND.DROP_TARGET_KEY), names),
        dialog -> {
          Operations.choosePeer(dialog, "(simulated)");
          Workbench.click(dialog, "Send");
        });
    Operations.awaitStates("dropped-", "Sending", "Sending");
    Operations.select(table, Operations.rows(table, "dropped-"));
    Workbench.execute(Operations.COMMANDS + "suspend");
    Operations.awaitStates("dropped-", "Suspended", "Suspended");
    Operations.select(table, Operations.rows(table, "dropped-"));
    Workbench.execute(Operations.COMMANDS + "resume");
    Operations.awaitStates("dropped-", "Sending", "Sending");
    Operations.select(table, Operations.rows(table, "dropped-"));
    Workbench.inDialog(
        "Cancel Transfers",
        () -> Workbench.execute(Operations.COMMANDS + "cancel"),
        dialog -> Workbench.click(dialog, "Cancel 2 transfers"));
    Operations.awaitStates("dropped-", "Cancelled", "Cancelled");
    Operations.file("dropped-1.bin", 1000);
    Operations.file("dropped-2.bin", 2000);
    Operations.select(table, Operations.rows(table, "dropped-"));
    Workbench.execute(Operations.COMMANDS + "retry");
    Operations.awaitStates("dropped-", "Complete", "Complete", "Cancelled", "Cancelled");
    assertEquals(2000, Files.size(Operations.onSpacecraft("dropped-2.bin")));
  }

  private static void drop(DropTarget target, String[] names) {
    try {
      Class<?> raw =
          Class.forName("org.eclipse.swt.dnd.DNDEvent", true, DropTarget.class.getClassLoader());
      java.lang.reflect.Constructor<?> constructor = raw.getDeclaredConstructor();
      constructor.setAccessible(true);
      Event event = (Event) constructor.newInstance();
      event.widget = target;
      event.data = names;
      target.notifyListeners(DND.Drop, event);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void theDownlinkArrives() throws Exception {
    Operations.show("welcome");
    Workbench.click(Operations.shell(), "Try a downlink");
    Operations.awaitStates("downlink/housekeeping", "Complete");
    assertEquals(
        -1,
        Files.mismatch(
            Operations.station().status().filestore().resolve("downlink/housekeeping-12000k.csv"),
            Operations.onSpacecraft("housekeeping-12000k.csv")));
  }

  @Test
  void aFolderIsMirroredAndEmptiedOnBoard() throws Exception {
    Path there = Files.createDirectories(Operations.onSpacecraft("mirrored")).resolve("m.txt");
    Files.writeString(there, "made on board");
    Workbench.inDialog(
        "Mirror a Folder",
        () -> Workbench.execute(Operations.COMMANDS + "mirror"),
        dialog -> {
          Operations.choosePeer(dialog, "(simulated)");
          Workbench.field(dialog, "Folder on board:", Text.class).setText("/mirrored");
          Workbench.button(dialog, "Delete each file on board once it is verified and synced here")
              .setSelection(true);
          Workbench.click(dialog, "Mirror");
        });
    Table table = Operations.table("Folder on board");
    Workbench.await(
        "the deletion",
        () ->
            table.getItemCount() == 1
                && table.getItem(0).getText(4).contains("1 fetched, 1 deleted on board"));
    assertEquals(
        "made on board",
        Files.readString(Operations.station().status().filestore().resolve("mirrored/m.txt")));
    assertEquals(0, there.getParent().toFile().list().length);
    Operations.select(table, Operations.rows(table, "/mirrored"));
    Workbench.execute(Operations.COMMANDS + "mirrors.stop");
    Workbench.await("its end", () -> Operations.rows(table, "/mirrored").isEmpty());
  }

  @Test
  void aFileThatIsFetchedByNameReplacesOneThatCanBeRestored() throws Exception {
    Files.writeString(Operations.onSpacecraft("by-name.txt"), "from the spacecraft");
    Path here =
        Files.writeString(
            Operations.station().status().filestore().resolve("by-name.txt"), "earlier");
    Workbench.inDialog(
        "Get a File",
        () -> Workbench.execute(Operations.COMMANDS + "get"),
        dialog -> {
          Operations.choosePeer(dialog, "(simulated)");
          Workbench.field(dialog, "Remote name:", Text.class).setText("by-name.txt");
          Workbench.click(dialog, "Get");
        });
    Workbench.await("the file", () -> here.toFile().length() == "from the spacecraft".length());

    Operations.show("kept");
    Table table = Operations.table("Kept (UTC)");
    Workbench.await("the kept file", () -> Operations.rows(table, "by-name.txt").size() == 1);
    Operations.select(table, Operations.rows(table, "by-name.txt"));
    Workbench.inDialog(
        "Restore",
        () -> Workbench.execute(Operations.COMMANDS + "kept.restore"),
        dialog -> Workbench.click(dialog, "Restore"));
    assertEquals("earlier", Files.readString(here));
  }

  @Test
  void theWizardAddsAPeerThatIsSentToInItsIssue() throws Exception {
    Operations.show("welcome");
    try (DatagramChannel peer =
        DatagramChannel.open().bind(new InetSocketAddress("127.0.0.1", 0))) {
      peer.configureBlocking(false);
      String address = "127.0.0.1:" + peer.socket().getLocalPort();
      Workbench.inDialog(
          "Add a Real Peer",
          () -> Workbench.click(Operations.shell(), "Add a real peer"),
          dialog -> {
            Workbench.field(dialog, "Listen here on:", Text.class).setText("127.0.0.1:0");
            Workbench.field(dialog, "Address:", Text.class).setText(address);
            Workbench.field(dialog, "Entity ID:", Text.class).setText("99");
            assertFalse(Workbench.button(dialog, "Finish").isEnabled());
            Workbench.field(dialog, "Entity ID:", Text.class).setText("7");
            Workbench.field(dialog, "CFDP issue:", Combo.class).select(1);
            Workbench.click(dialog, "Finish");
          });
      String saved = Files.readString(Session.get().workspace().mibFile());
      assertTrue(saved.contains(address) && saved.contains("<!-- Downrange's"), saved);
      assertTrue(saved.contains("deny=\"filestore-request proxy-put directory-listing"), saved);
      Operations.station()
          .send(7, Operations.file("probe.bin", 10), "probe.bin", SendOptions.DEFAULT.withClass(1));
      ByteBuffer pdu = ByteBuffer.allocate(2000);
      Workbench.await("a PDU", () -> receive(peer, pdu));
      assertEquals(0, pdu.get(0) >> 5);
    }
  }

  @Test
  void theWizardAddsARadioWhoseCop1IsDirectedFromTheLinksDetails() throws Exception {
    Operations.show("welcome");
    try (DatagramChannel modem =
        DatagramChannel.open().bind(new InetSocketAddress("127.0.0.1", 0))) {
      modem.configureBlocking(false);
      Workbench.inDialog(
          "Add a Real Peer",
          () -> Workbench.click(Operations.shell(), "Add a real peer"),
          dialog -> {
            Combo stack = Workbench.field(dialog, "Link:", Combo.class);
            stack.select(LinkStack.TC_TM_COP1.ordinal());
            stack.notifyListeners(SWT.Selection, new Event());
            Workbench.field(dialog, "Listen here on:", Text.class).setText("127.0.0.1:0");
            Workbench.field(dialog, "Address:", Text.class)
                .setText("127.0.0.1:" + modem.socket().getLocalPort());
            Workbench.field(dialog, "Entity ID:", Text.class).setText("8");
            assertFalse(Workbench.button(dialog, "Finish").isEnabled());
            Workbench.click(dialog, "Next >");
            Workbench.field(dialog, "Spacecraft ID:", Text.class).setText("42");
            Workbench.field(dialog, "Virtual channel up:", Text.class).setText("3");
            Workbench.click(dialog, "Finish");
          });
      Operations.show("details");
      Operations.show("stations");
      Supplier<Optional<TreeItem>> row =
          () ->
              Workbench.all(Operations.shell(), Tree.class)
                  .flatMap(tree -> Stream.of(tree.getItems()))
                  .filter(item -> item.getText().equals("Radio"))
                  .findFirst();
      Workbench.await("the link's row", () -> row.get().isPresent());
      Tree tree = row.get().orElseThrow().getParent();
      tree.setSelection(row.get().orElseThrow());
      tree.notifyListeners(SWT.Selection, new Event());
      Workbench.await(
          "COP-1's state",
          () ->
              Workbench.all(Operations.shell(), StyledText.class)
                  .anyMatch(text -> text.getText().contains("State: Waiting for a CLCW (S4)")));

      Workbench.click(Operations.shell(), "Unlock");
      ByteBuffer frame = ByteBuffer.allocate(2000);
      Workbench.await("a frame", () -> receive(modem, frame));
      // Type BC, spacecraft 42, channel 3, 8 octets, number 0, Unlock.
      assertEquals(0x302A0C070000L, frame.getLong(0) >>> 16);
      tree.deselectAll();
      tree.notifyListeners(SWT.Selection, new Event());
    } finally {
      Session.get()
          .edit(
              mib -> {
                mib.getRemoteEntities().removeIf(peer -> peer.getId().equals("8"));
                mib.getLinks().removeIf(link -> link.getName().equals("Radio"));
              });
    }
  }

  private static boolean receive(DatagramChannel peer, ByteBuffer pdu) {
    try {
      return peer.receive(pdu) != null;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
