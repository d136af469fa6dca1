package org.downrange.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.downrange.model.mib.Mib;
import org.downrange.remote.StationAddress;
import org.downrange.remote.StationCard;
import org.downrange.remote.StationClient;
import org.downrange.remote.Tokens;
import org.downrange.station.Demo;
import org.downrange.station.MibFile;
import org.downrange.station.SendOptions;
import org.downrange.station.SendQueue;
import org.downrange.station.Transfer;
import org.downrange.station.service.ForbiddenException;
import org.downrange.ui.Session;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The window as the client of a station that is another process. */
class StationTest {
  private static final String COMMANDS = "org.downrange.ui.";

  @BeforeEach
  void showTransfers() throws Exception {
    Operations.show("transfers");
  }

  private static Path root() {
    return Session.get().workspace().root();
  }

  private static StationCard card() throws IOException {
    return StationCard.find(root()).orElseThrow();
  }

  private static void awaitBanner(String words) {
    Workbench.await(
        "the banner " + words,
        () ->
            Workbench.all(Operations.shell(), CLabel.class)
                .anyMatch(
                    label -> label.isVisible() && String.valueOf(label.getText()).contains(words)));
  }

  /** Queued by another client. */
  private static long hold(String name) throws IOException {
    try (StationClient other = StationAddress.of(card()).attach()) {
      return other
          .services()
          .queue()
          .add(
              Demo.SPACECRAFT,
              Map.of(Operations.file(name, 20_000), name),
              SendOptions.DEFAULT,
              new SendQueue.When(true, null))
          .get(0);
    }
  }

  private static void release(long number, String name) throws IOException {
    Session.get().requireServices().transfers().act(number, Transfer.Action.RELEASE);
    Operations.awaitStates(name, "Complete");
  }

  @Test
  void aStationThatDiesIsShownAsStaleAndStartedAgain() throws Exception {
    long number = hold("outlives.bin");
    Operations.awaitStates("outlives.bin", "Held");
    long pid = card().pid();
    assertNotEquals(ProcessHandle.current().pid(), pid);
    ProcessHandle.of(pid).orElseThrow().destroyForcibly();
    awaitBanner("What you see is stale");
    Operations.awaitStates("outlives.bin", "Held");
    awaitBanner("and is back");
    assertNotEquals(pid, card().pid());
    Workbench.click(Operations.shell(), "Dismiss");
    release(number, "outlives.bin");
  }

  @Test
  void aStationThatIsStoppedStaysSoUntilItIsStarted() throws Exception {
    Workbench.inDialog(
        "Stop the Station",
        () -> Workbench.execute(COMMANDS + "stopStation"),
        dialog -> Workbench.click(dialog, "Stop It"));
    awaitBanner("The station has stopped. What you see is stale");
    assertTrue(StationCard.find(root()).isEmpty());
    assertThrows(IOException.class, Session.get()::requireServices);
    Workbench.click(Operations.shell(), "Start the Station");
    assertFalse(Session.get().isStale());
  }

  @Test
  void quitAsksWhatIsToBecomeOfAStationThatHasWork() throws Exception {
    long number = hold("waits.bin");
    Workbench.inDialog(
        "Quit Downrange",
        () -> Workbench.execute(COMMANDS + "quit"),
        dialog -> {
          assertTrue(
              Workbench.all(dialog, Label.class)
                  .anyMatch(label -> label.getText().contains("in the queue")));
          assertEquals(Workbench.button(dialog, "Leave It Running"), dialog.getDefaultButton());
          Workbench.click(dialog, "Cancel");
        });
    release(number, "waits.bin");
  }

  @Test
  void byATokenFilesAreUploadedAndTheMibIsACopy() throws Exception {
    StationCard card = card();
    String token = new Tokens(root()).add("afar", Tokens.Role.OPERATOR);
    Workbench.inDialog(
        "Attach to Another Station",
        () -> Workbench.execute(COMMANDS + "attach"),
        dialog -> {
          Workbench.field(dialog, "URL:", Text.class).setText(card.url());
          Workbench.field(dialog, "Token:", Text.class).setText(token);
          Workbench.click(dialog, "Attach");
        });
    try {
      awaitBanner("as afar (operator)");
      Path file = Operations.file("afar.bin", 200_000);
      Workbench.inDialog(
          "Send a File",
          () -> Workbench.execute(Operations.COMMANDS + "send"),
          dialog -> {
            Workbench.field(dialog, "File:", Text.class).setText(file.toString());
            Workbench.field(dialog, "Remote name:", Text.class).setText("");
            Operations.choosePeer(dialog, "Demo");
            Workbench.click(dialog, "Send");
          });
      Operations.awaitStates("afar.bin", "Complete");
      assertEquals(-1, Files.mismatch(file, Operations.onSpacecraft("afar.bin")));
      assertEquals(
          List.of("Queue"),
          Session.get().requireServices().events().audit().stream()
              .filter(each -> each.user().equals("afar"))
              .map(each -> each.action())
              .toList());

      assertNotEquals(Session.get().workspace().mibFile(), Session.get().mibFile());
      Mib mib = MibFile.load(Session.get().mibFile());
      mib.getFilestores().get(0).setRoot("elsewhere");
      assertThrows(ForbiddenException.class, () -> Session.get().apply(mib));
    } finally {
      Workbench.execute(COMMANDS + "ownStation");
    }
    assertEquals(card, card());
    assertTrue(Session.get().requireServices().sharesPaths());
  }
}
