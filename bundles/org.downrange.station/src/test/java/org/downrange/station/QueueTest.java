package org.downrange.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.downrange.station.Transfer.Action;
import org.downrange.station.Transfer.State;
import org.downrange.station.history.AuditLog;
import org.downrange.station.history.HistoryTable;
import org.downrange.station.history.TransferFilter;
import org.junit.jupiter.api.Test;

class QueueTest extends Mission {
  private final List<String> ended = new CopyOnWriteArrayList<>();

  @Override
  public void ended(Transfer transfer) {
    ended.add(transfer.remoteName());
  }

  private String order() throws IOException {
    return station.transfersNow().stream()
        .filter(each -> each.place() != null)
        .sorted(SendQueue.ORDER)
        .map(Transfer::remoteName)
        .collect(Collectors.joining());
  }

  @Test
  void filesGoOneAtATimeInTheOrderThatTheOperatorLeftOverARestart() throws Exception {
    start("maxOpenTransfers='1'", "");
    forceLink(false);
    for (String name : List.of("a", "b", "c", "d", "e")) {
      queue(name, 3000);
    }
    queue("f", 10, SendOptions.DEFAULT.withPriority(5), SendQueue.When.IN_TURN);
    assertThat(order()).isEqualTo("fabcde");
    station.queue().move(List.of(5L, 4L), 1, false);
    station.queue().moveToEnd(List.of(3L), true);
    station.queue().setPriority(List.of(2L), 1);
    station.act(4, Action.HOLD);
    station.queue().setNotBefore(List.of(1L), at(60));
    start("maxOpenTransfers='1'", "");
    assertThat(order()).isEqualTo("cfbade");

    forceLink(null);
    await(() -> count(State.COMPLETE) == 4);
    assertThat(order()).isEqualTo("ad");
    assertThat(transfer(1).reason()).isEqualTo("In fixed order, not before 12:01:00");
    clock.set(at(60));
    await(() -> count(State.COMPLETE) == 5);
    station.act(4, Action.RELEASE);
    await(() -> count(State.COMPLETE) == 6);
    assertThat(String.join("", ended)).isEqualTo("cfbead");
    assertThat(new AuditLog(workspace.root()).read())
        .extracting(each -> each.action() + " " + each.details())
        .containsSubsequence(
            "Link down Craft (99)",
            "Move transfers 4-5 after 1",
            "Set priority transfer 2 to 1",
            "Follow the passes Craft (99)");
  }

  @Test
  void thereIsAlwaysRoomBetweenTwoFiles() throws Exception {
    start("", "");
    forceLink(false);
    for (String name : List.of("a", "b", "c", "d")) {
      queue(name, 1);
    }
    for (int i = 0; i < 50; i++) {
      station.queue().move(List.of(2L + i % 2), 1, false);
      assertThat(order()).isEqualTo(i % 2 == 0 ? "abcd" : "acbd");
    }
    station.queue().moveToEnd(List.of(1L), false);
    queue("e", 1);
    assertThat(order()).isEqualTo("cbdae");
  }

  @Test
  void anUrgentFileStartsBesideLowerOnesAndASuspendedOneMakesRoom() throws Exception {
    startWith(
        "<emulation><outbound rate='100kbit'/></emulation>", "maxSendingTransfers='1'", "", "");
    long first = queue("a", 1_000_000);
    long second = queue("b", 1_000_000);
    long urgent =
        queue("c", 1_000_000, SendOptions.DEFAULT.withPriority(1), SendQueue.When.IN_TURN);
    assertThat(order()).isEqualTo("b");
    station.act(first, Action.SUSPEND);
    assertThat(order()).isEqualTo("b");
    station.act(urgent, Action.CANCEL);
    await(() -> transfer(second).state() == State.SENDING);
  }

  @Test
  void aFileThatFailsIsTriedAgainAfterTheDelayAndOnlySoOften() throws Exception {
    start("retries='2' retryDelay='30s'", "");
    station.send(CRAFT, file("a", 10), "../outside", SendOptions.DEFAULT);
    for (int attempt = 2; attempt <= 3; attempt++) {
      long failures = attempt - 1;
      await(() -> count(State.FAILED) == failures);
      assertThat(transfer(attempt).reason()).startsWith("Attempt " + attempt + ", not before");
      clock.advance(Duration.ofSeconds(30));
    }
    await(() -> count(State.FAILED) == 3);
    assertThat(station.transfersNow()).hasSize(3);
  }

  @Test
  void whatIsSentIsTheFileAsItIsWhenItsTurnComes() throws Exception {
    start("", "");
    forceLink(false);
    long grown = queue("grown", 10);
    long gone = queue("=gone", 10);
    long cancelled = queue("cancelled", 10);
    file("grown", 5000);
    Files.delete(folder.resolve("=gone"));
    station.act(cancelled, Action.CANCEL);
    forceLink(null);
    await(() -> transfer(grown).state() == State.COMPLETE);
    start("", "");
    assertThat(onCraft("grown")).hasSize(5000);
    assertThat(transfer(gone).reason())
        .startsWith("Could not start")
        .endsWith("no such file or folder");
    assertThat(onCraft("cancelled")).doesNotExist();
    long again = station.act(cancelled, Action.RETRY);
    await(() -> transfer(again).state() == State.COMPLETE);
    assertThat(
            new String(
                    HistoryTable.csv(
                        station.transfersNow().stream()
                            .filter(TransferFilter.FAILED.searching("SUCH gone"))
                            .toList()),
                    UTF_8)
                .lines())
        .hasSize(2)
        .last()
        .asString()
        .contains(",'=gone,10,0,0,0,Failed,4,");
  }

  @Test
  void aFolderIsQueuedWholeOrNotAtAll() throws Exception {
    start("", "");
    file("set/a", 1);
    file("set/inner/b", 1);
    Files.createSymbolicLink(folder.resolve("set/loop"), folder.resolve("set"));
    assertThat(RemoteNames.of(List.of(folder.resolve("set")), "up/").values())
        .containsExactly("up/set/a", "up/set/inner/b");
    Map<Path, String> tooLong = RemoteNames.of(List.of(folder.resolve("set")), "x".repeat(250));
    assertThatThrownBy(
            () -> station.queue().add(CRAFT, tooLong, SendOptions.DEFAULT, SendQueue.When.IN_TURN))
        .hasMessageContaining("255");
    assertThat(station.transfersNow()).isEmpty();
  }

  @Test
  void theStationWarnsOfADeadlineBeforeItIsMissed() throws Exception {
    start("", "");
    station.passes().add(List.of(pass(3600, 4000, 800_000)));
    queue("easy", 1000, SendOptions.DEFAULT.withDeadline(at(3900)), SendQueue.When.IN_TURN);
    station
        .services()
        .queue()
        .addGets(
            CRAFT,
            List.of("hard"),
            "",
            SendOptions.DEFAULT.withDeadline(at(3610)).withExpectedSize(2_000_000),
            SendQueue.When.IN_TURN);
    await(() -> station.events().stream().anyMatch(each -> each.kind().equals("Deadline")));
    assertThat(station.events())
        .filteredOn(each -> each.kind().equals("Deadline"))
        .singleElement()
        .extracting(StationEvent::text)
        .isEqualTo("Transfer 2, Get hard: It misses its deadline of 2027-01-31 13:00:10 by 10 s");
  }

  @Test
  void aWatchedFolderIsSentFrom() throws Exception {
    file("out/deep/a.raw", 100);
    start("", "<watchedFolder folder='../out' remoteFolder='in' quietTime='0s'/>");
    await(() -> count(State.COMPLETE) == 1);
    assertThat(onCraft("in/deep/a.raw")).hasSize(100);
  }
}
