package org.downrange.station;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.downrange.station.CfsGround.content;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.downrange.station.Transfer.State;
import org.downrange.station.internal.profile.SessionHost.Ending;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Gets from a cFS whose downlink fades, and which restarts while it is not heard. */
class CfsFadeTest {
  private static final SendOptions DELETING = SendOptions.DEFAULT.withSourceDeleted(true);
  private static final Predicate<byte[]> NOTHING = packet -> false;
  private static final Predicate<byte[]> DOWNLINK = packet -> packet[0] == 0x08;
  private static final Predicate<byte[]> PDUS = DOWNLINK.and(packet -> packet[1] == (byte) 0xC2);
  private static final Predicate<byte[]> COMMANDS =
      packet -> packet[0] == 0x18 && packet[1] == (byte) 0xB3;

  private CfsGround ground;
  private CfStandIn cfs;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    ground = new CfsGround(folder, "");
    cfs = ground.cfs;
    cfs.folders.add("/cf/fail");
    cfs.folders.add("/cf/v");
    for (int i = 0; i < 7; i++) {
      cfs.files.put("/cf/v/f" + i, content(3000));
    }
  }

  @AfterEach
  void stop() {
    ground.close();
  }

  private long commanded(String name) {
    long get = ground.get(name, "", SendOptions.DEFAULT);
    ground.runUntil(() -> ground.getsCommanded() == 1);
    return get;
  }

  private void lose(Predicate<byte[]> which, double seconds) {
    cfs.lost = which;
    ground.run(seconds);
    cfs.lost = NOTHING;
  }

  private String failure(long get) {
    Ending ending = ground.await(get, 150);
    assertThat(ending.state()).as(ending.reason()).isEqualTo(State.FAILED);
    return ending.reason();
  }

  @ParameterizedTest
  @CsvSource({
    "0, '2 files came, but there may be more'",
    "1.1, '2 files came, and at least 5 did not'"
  })
  void whatWasGivenUpBeforeARebootIsNotForgotten(double heard, String account) {
    long get = commanded("v/");
    lose(PDUS, heard);
    lose(DOWNLINK, 22);
    cfs.reboot(2);
    assertThat(failure(get))
        .startsWith(account)
        .contains("entity 25 restarted during the playback", "/cf/fail");
    assertThat(cfs.files.keySet()).filteredOn(name -> name.startsWith("/cf/fail/")).hasSize(5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRebootThatTelemetryDoesNotShowIsNoProofEither(boolean answerHeard) {
    cfs.lost = packet -> packet[1] == 0x08 && !new String(packet, ISO_8859_1).contains("playback");
    cfs.lost = cfs.lost.or(packet -> packet[1] == 0x00);
    long get = commanded("v/");
    lose(answerHeard ? cfs.lost.or(PDUS) : DOWNLINK, 1);
    lose(DOWNLINK, 18);
    cfs.reboot(0);
    lose(DOWNLINK, 11);
    cfs.lost = packet -> packet[1] == 0x08;
    assertThat(failure(get)).contains("there may be more", "restart");
    assertThat(ground.warnings).noneMatch(each -> each.contains("has restarted"));
  }

  @Test
  void whatWasGivenUpWhileTheStationWasStoppedIsNotForgotten() {
    long get = commanded("v/");
    lose(DOWNLINK, 22);
    cfs.reboot(1);
    ground.beginNewRun();
    ground.askAgain(get, "v/");
    assertThat(failure(get)).startsWith("2 files came, but there may be more: an earlier run");
  }

  @Test
  void anEarlierRunsPlaybackEndsBeforeTheNextIsCommanded() {
    cfs.files.replaceAll((name, data) -> content(60_000));
    long get = commanded("v/");
    lose(DOWNLINK, 1);
    ground.beginNewRun();
    ground.askAgain(get, "v/");
    assertThat(failure(get)).startsWith("7 files came");
    assertThat(cfs.events).doesNotContain(94);
  }

  @ParameterizedTest
  @CsvSource({"v/, 4", "v/, 8", "v/, 11", "v/f0, 4", "v/f0, 8", "v/f0, 11"})
  void aFadeAtTheCommandDoesNotRepeatIt(String name, int seconds) {
    long get = commanded(name);
    lose(DOWNLINK, seconds);
    Ending ending = ground.await(get, 40);
    assertThat(ending.state()).as(ending.reason()).isEqualTo(State.COMPLETE);
    assertThat(ending.files()).hasSize(name.endsWith("/") ? 7 : 1);
    assertThat(ground.getsCommanded()).isEqualTo(1);
  }

  @Test
  void aCommandThatIsNeverAnsweredGoesOnceAndMayHaveBeenTaken() {
    long get = commanded("v/");
    cfs.lost = DOWNLINK;
    assertThat(failure(get)).contains("may have taken it", "nothing has come", "/cf/fail");
    assertThat(ground.getsCommanded()).isEqualTo(1);
  }

  @Test
  void aCommandIsRepeatedWhenTheCounterShowsThatItWasLost() {
    AtomicInteger commands = new AtomicInteger();
    cfs.lost = COMMANDS.and(packet -> commands.incrementAndGet() < 3);
    assertThat(ground.await(commanded("v/"), 40).reason()).isEqualTo("7 files came");
    assertThat(ground.getsCommanded()).isEqualTo(3);
  }

  @Test
  void anotherCommandThatMovesTheCounterDoesNotMakeAFolderEmpty() {
    cfs.lost = COMMANDS;
    long get = commanded("v/");
    cfs.lost = NOTHING;
    ground.ask(RemoteRequest.about(RemoteRequest.Kind.SUSPEND, "25:9"), SendOptions.DEFAULT);
    assertThat(failure(get))
        .startsWith("0 files came, but there may be more: CF's answer to the command was not");
  }

  @Test
  void aFolderIsFollowedForAsLongAsCfSendsIt() {
    cfs.files.replaceAll((name, data) -> content(300_000));
    cfs.lost = PDUS;
    failure(commanded("v/"));
    assertThat(cfs.count(each -> !each.held)).isZero();
  }

  @Test
  void aFileOfWhichOnlyTheEndIsHeardSaysSo() {
    cfs.lost = PDUS;
    assertThat(failure(ground.get("v/f0", "", SendOptions.DEFAULT.withClass(1))))
        .isEqualTo(
            "No file came, though CF says that it sent it all;"
                + " telemetry comes from entity 25, but no PDU of this file");
  }

  /** Ends a run in which 25:1 was delivered, and CF never heard its Finished PDU. */
  private void leaveFinishedOwed() {
    cfs.lost = packet -> packet[1] == (byte) 0xC8 && packet[packet.length - 2] == 5;
    ground.get("v/f0", "", DELETING);
    ground.runUntil(() -> !ground.outcomes.isEmpty());
    ground.run(1);
    cfs.lost = NOTHING;
    ground.beginNewRun();
    ground.sent.clear();
  }

  @Test
  void anEarlierRunsFinishedWaitsUntilCfIsHeard() {
    leaveFinishedOwed();
    lose(DOWNLINK, 10);
    assertThat(ground.sent).noneMatch(packet -> packet.startsWith("18c8"));
    assertThat(ground.warnings).filteredOn(text -> text.contains("held back")).hasSize(1);
    Ending next = ground.await(ground.get("v/f1", "", DELETING), 25);
    assertThat(next.reason()).isEqualTo("Deleted on board");
    assertThat(cfs.files).doesNotContainKeys("/cf/v/f0", "/cf/v/f1");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1, 1.5, 2, 2.5, 3, 6, 9})
  void anEarlierRunsFinishedNeverFollowsACommand(double deaf) {
    leaveFinishedOwed();
    cfs.reboot(0);
    long get = ground.get("v/f1", "", DELETING);
    lose(DOWNLINK, deaf);
    ground.runUntil(() -> ground.getsCommanded() == 1);
    long commandedAt = ground.now;
    lose(DOWNLINK, 8);
    int first = ground.sentAt.size() - ground.sent.size();
    for (int i = 0; i < ground.sent.size(); i++) {
      if (ground.sent.get(i).startsWith("18c8")) {
        assertThat(commandedAt - ground.sentAt.get(first + i)).isGreaterThan(2_000_000_000L);
      }
    }
    assertThat(ground.await(get, 25).reason()).isEqualTo("Deleted on board");
    assertThat(ground.files.resolve("f1")).hasBinaryContent(content(3000));
  }
}
