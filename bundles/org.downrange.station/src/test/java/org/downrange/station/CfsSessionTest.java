package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.downrange.station.CfsGround.content;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.downrange.station.Transfer.State;
import org.downrange.station.internal.profile.SessionHost.Ending;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cFS profile against a stand-in with CF 7's limits, in virtual time. */
class CfsSessionTest {
  private static final SendOptions CLASS_1 = SendOptions.DEFAULT.withClass(1);
  private static final SendOptions CLASS_2 = SendOptions.DEFAULT;
  private static final SendOptions DELETING = CLASS_2.withSourceDeleted(true);

  @TempDir Path folder;
  private CfsGround ground;
  private CfStandIn cfs;

  @BeforeEach
  void start() throws IOException {
    start("");
  }

  @AfterEach
  void stop() {
    if (ground != null) {
      ground.close();
    }
  }

  private void start(String settings) throws IOException {
    stop();
    ground = new CfsGround(Files.createTempDirectory(folder, "run"), settings);
    cfs = ground.cfs;
  }

  private void assertComplete(long transfer, int seconds) {
    Ending ending = ground.await(transfer, seconds);
    assertThat(ending.state()).as("%s after %s", ending, ground.said).isEqualTo(State.COMPLETE);
  }

  private String failure(long transfer, int seconds) {
    Ending ending = ground.await(transfer, seconds);
    assertThat(ending.state()).isEqualTo(State.FAILED);
    return ending.reason();
  }

  private void fillFolder(int files) {
    cfs.folders.add("/cf/pb");
    for (int i = 0; i < files; i++) {
      cfs.files.put("/cf/pb/f" + i, content(3000 + i));
    }
  }

  private void assertFolderCame(int files) {
    for (int i = 0; i < files; i++) {
      assertThat(ground.files.resolve("pb/f" + i)).hasBinaryContent(content(3000 + i));
    }
  }

  /** A folder's command waits for housekeeping. */
  private void awaitPlayback() {
    for (int i = 0; i < 100 && downlinksBegun() == 0; i++) {
      ground.run(0.1);
    }
    assertThat(downlinksBegun()).isPositive();
  }

  private long downlinksBegun() {
    return cfs.events.stream().filter(id -> id == 90).count();
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 0", "1, 1, 20000", "2, 0, 20000", "2, 1, 0"})
  void filesGoBothWaysWithNoWarningAndAtMost15PacketsASecond(
      int serviceClass, int channel, int size) throws IOException {
    start("channel='" + channel + "'");
    assertComplete(ground.put("a.bin", size, serviceClass), 10);
    assertThat(cfs.files.get("/cf/a.bin")).isEqualTo(content(size));
    assertComplete(ground.get("a.bin", "b.bin", CLASS_2.withClass(serviceClass)), 5);
    ground.run(60);
    assertThat(ground.files.resolve("b.bin")).hasBinaryContent(content(size));
    assertThat(cfs.files).containsKey("/cf/a.bin");
    assertThat(ground.warnings).isEmpty();
    assertThat(ground.passedOn).containsOnly(0x0800, 0x0808, 0x08B0, 0x08B3);
    assertThat(ground.sent).noneMatch(packet -> packet.startsWith("18c" + (9 - channel)));
    for (int i = 15; i < ground.sentAt.size(); i++) {
      assertThat(ground.sentAt.get(i) - ground.sentAt.get(i - 15)).isGreaterThan(1_000_000_000);
    }
  }

  @Test
  void aBigEndianProcessorNeedsItsByteOrder() throws IOException {
    start("byteOrder='big-endian'");
    cfs.order = ByteOrder.BIG_ENDIAN;
    assertComplete(ground.put("a.bin", 900, 1), 5);
    assertComplete(ground.get("a.bin", "", DELETING), 5);
    assertThat(cfs.files).isEmpty();
  }

  @Test
  void aTransactionIsAnsweredOnItsOwnChannel() throws IOException {
    cfs.files.put("/cf/a.bin", content(5000));
    CfsGround other = new CfsGround(folder.resolve("other"), "channel='1'");
    other.get("a.bin", "", DELETING);
    other.run(2);
    other.close();
    ground.run(1);
    other.sent.stream()
        .filter(packet -> packet.startsWith("18b3"))
        .forEach(packet -> cfs.uplink(java.util.HexFormat.of().parseHex(packet)));
    ground.run(5);
    assertThat(ground.files.resolve("a.bin")).hasBinaryContent(content(5000));
    assertThat(cfs.files).isEmpty();
  }

  @Test
  void class2GetsThroughFivePercentLossAndNoDownlinkStartsTwice() throws IOException {
    for (int seed = 0; seed < 25; seed++) {
      start();
      cfs.lose(0.05, seed);
      assertComplete(ground.put("a.bin", 60_000, 2), 60);
      assertComplete(ground.get("a.bin", "", CLASS_2), 60);
      assertThat(ground.files.resolve("a.bin")).hasBinaryContent(content(60_000));
      assertThat(downlinksBegun()).isEqualTo(1);
      fillFolder(7);
      assertComplete(ground.get("pb/", "", CLASS_2), 90);
      assertFolderCame(7);
    }
  }

  @Test
  void class1UnderLossSaysCompleteOnlyOfWhatArrived() throws IOException {
    Set<State> seen = new HashSet<>();
    for (int seed = 0; seed < 30; seed++) {
      start();
      cfs.lose(0.05, seed);
      State up = ground.await(ground.put("a.bin", 3000, 1), 50).state();
      assertThat(up == State.COMPLETE).isEqualTo(cfs.files.containsKey("/cf/a.bin"));
      cfs.files.put("/cf/b.bin", content(3000));
      State down = ground.await(ground.get("b.bin", "", CLASS_1), 60).state();
      assertThat(down == State.COMPLETE).isEqualTo(Files.exists(ground.files.resolve("b.bin")));
      fillFolder(2);
      if (ground.await(ground.get("pb/", "", CLASS_1), 60).state() == State.COMPLETE) {
        assertFolderCame(2);
      }
      seen.addAll(List.of(up, down));
    }
    assertThat(seen).containsOnly(State.COMPLETE, State.FAILED).hasSize(2);
  }

  @Test
  void oneLostAckOfEofDoesNotMakeCfTakeADeliveryForAFailure() {
    AtomicInteger pdus = new AtomicInteger();
    cfs.lost = packet -> packet[1] == (byte) 0xC8 && pdus.incrementAndGet() == 1;
    cfs.files.put("/cf/a.bin", content(900));
    assertComplete(ground.get("a.bin", "", DELETING), 15);
    assertThat(cfs.files).isEmpty();
  }

  @Test
  void lostCommandsAreRepeated() {
    AtomicInteger enables = new AtomicInteger();
    AtomicInteger commands = new AtomicInteger();
    cfs.lost =
        packet ->
            packet[0] == 0x18
                && (packet[1] == (byte) 0x80 ? enables : commands).incrementAndGet() < 3;
    cfs.files.put("/cf/a.bin", content(900));
    assertComplete(ground.get("a.bin", "", CLASS_1), 15);
    assertThat(downlinksBegun()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aDozenSmallFilesWaitForSlots(int serviceClass) throws IOException {
    List<Long> transfers = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      transfers.add(ground.put("s" + i, 10 + i, serviceClass));
    }
    transfers.forEach(transfer -> assertComplete(transfer, 30));
    assertThat(cfs.files).hasSize(12);
    assertThat(cfs.events).doesNotContain(60);
  }

  @Test
  void aClass1FileThatFindsNoSlotIsSentAgain() throws IOException {
    start("receiveSlots='6'");
    List<Long> transfers = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      transfers.add(ground.put("s" + i, 10 + i, 1));
    }
    transfers.forEach(transfer -> assertComplete(transfer, 30));
    assertThat(cfs.events).contains(60);
    assertThat(cfs.files).hasSize(6);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void transfersGoOnAfterARebootAtAnyMoment(int serviceClass) throws IOException {
    for (int tenths = 1; tenths < 50; tenths += 2) {
      start();
      ground.run(tenths % 3 * 5);
      long put = ground.put("a.bin", 20_000, serviceClass);
      ground.run(tenths / 10.0);
      cfs.reboot(1 + tenths % 7);
      assertComplete(put, 40);
      assertThat(cfs.files.get("/cf/a.bin")).isEqualTo(content(20_000));
      cfs.files.put("/cf/b.bin", content(70_000));
      long get = ground.get("b.bin", "", CLASS_2.withClass(serviceClass));
      ground.run(tenths / 10.0);
      cfs.reboot(1 + tenths % 7);
      assertComplete(get, 25);
      assertThat(ground.files.resolve("b.bin")).hasBinaryContent(content(70_000));
    }
  }

  @Test
  void aFolderComesAcrossARebootButIsNotCalledWhole() {
    fillFolder(20);
    long get = ground.get("pb/", "", CLASS_2);
    awaitPlayback();
    ground.run(2);
    cfs.reboot(2);
    assertThat(failure(get, 40))
        .startsWith("20 files came, but there may be more: entity 25 restarted");
    assertFolderCame(20);
  }

  @Test
  void aSuspendedGetIsNotBegunAgainAfterAReboot() {
    cfs.files.put("/cf/b.bin", content(90_000));
    long get = ground.get("b.bin", "", CLASS_2);
    ground.run(2.5);
    ground.act(Transfer.Action.SUSPEND);
    ground.run(5);
    cfs.reboot(1);
    failure(get, 20);
    assertThat(ground.outcomes.get(0).outcome().detail())
        .matches("entity 25 restarted; kept as .*1-b.bin");
    assertThat(downlinksBegun()).isEqualTo(1);
  }

  @Test
  void nothingIsDeletedOnBoardThatIsNotHereThoughEachBootUsesTheSameNumber() {
    for (int boot = 0; boot < 4; boot++) {
      byte[] log = content(900);
      log[0] = (byte) boot;
      cfs.files.put("/cf/log.bin", log);
      // The ACK of Finished never comes, so the old transaction is still open at the next boot.
      cfs.lost = packet -> packet[1] == (byte) 0xC2 && packet[28] == 6 && packet.length == 31;
      assertComplete(ground.get("log.bin", "", DELETING), 15);
      assertThat(ground.files.resolve("log.bin")).hasBinaryContent(log);
      assertThat(cfs.files).isEmpty();
      cfs.reboot(1);
      ground.run(1.5);
    }
    assertThat(ground.outcomes).extracting(each -> each.id().toString()).containsOnly("25:1");
  }

  @Test
  void outputIsEnabledAgainWhenIdleAndWhenAPassBegins() {
    ground.run(60);
    assertThat(ground.sent).hasSize(1);
    cfs.reboot(20);
    ground.run(30);
    assertThat(cfs.enabled).isTrue();
    assertThat(ground.warnings).singleElement().asString().contains("has restarted");
    ground.inContact = false;
    int before = ground.sent.size();
    cfs.reboot(1);
    ground.run(600);
    assertThat(ground.sent).hasSize(before);
    ground.inContact = true;
    ground.run(1.5);
    assertThat(cfs.enabled).isTrue();
  }

  @Test
  void reorderedAndRepeatedTelemetryIsNoRestart() {
    List<byte[]> late = new ArrayList<>();
    Random random = new Random(1);
    cfs.lost = packet -> packet[0] == 0x08 && random.nextInt(4) == 0 && late.add(packet);
    fillFolder(20);
    long get = ground.get("pb/", "", CLASS_2);
    for (int i = 0; i < 600; i++) {
      ground.run(0.1);
      late.forEach(ground::receive);
      late.forEach(ground::receive);
      late.clear();
    }
    assertComplete(get, 1);
    assertThat(ground.warnings).noneMatch(each -> each.contains("restarted"));
  }

  @Test
  void aGetWaitsForItsPass() {
    ground.inContact = false;
    cfs.files.put("/cf/a.bin", content(900));
    long get = ground.get("a.bin", "", CLASS_2);
    ground.run(600);
    ground.inContact = true;
    assertComplete(get, 5);
  }

  @Test
  void failuresHaveCfsOwnWords() throws IOException {
    assertThat(failure(ground.get("none.bin", "", CLASS_2), 3))
        .contains("failed to open file /cf/none.bin");
    assertThat(failure(ground.get("none/", "", CLASS_2), 9))
        .contains("failed to open playback directory /cf/none");
    for (int serviceClass : List.of(1, 2)) {
      assertThat(failure(ground.put("none/a.bin", 900, serviceClass), 5))
          .contains("cannot move file to /cf/none/a.bin");
    }
  }

  @Test
  void aSilentPeerIsNeverTakenToHaveAFile() throws IOException {
    cfs.lost = packet -> packet[0] == 0x08;
    assertThat(failure(ground.put("a.bin", 900, 1), 50))
        .contains("not confirmed", "nothing at all has come from entity 25");
    assertThat(failure(ground.get("a.bin", "", CLASS_1), 50)).contains("nothing at all has come");
    assertThat(ground.getsCommanded()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"true, 1", "true, 2", "false, 2"})
  void aSuspensionOutlastsCfsInactivityLimit(boolean up, int serviceClass) throws IOException {
    cfs.files.put("/cf/b.bin", content(90_000));
    long transfer =
        up ? ground.put("a.bin", 30_000, serviceClass) : ground.get("b.bin", "", CLASS_2);
    ground.run(2.5);
    ground.act(Transfer.Action.SUSPEND);
    ground.run(120);
    assertThat(cfs.count(each -> each.suspended)).isEqualTo(1);
    assertThat(ground.endings).isEmpty();
    ground.act(Transfer.Action.RESUME);
    assertComplete(transfer, 15);
  }

  @ParameterizedTest
  @CsvSource({"true, 1, false", "true, 2, true", "false, 1, false", "false, 2, true"})
  void aCancelReachesCf(boolean up, int serviceClass, boolean suspended) throws IOException {
    cfs.files.put("/cf/b.bin", content(900_000));
    long transfer =
        up
            ? ground.put("a.bin", 90_000, serviceClass)
            : ground.get("b.bin", "", CLASS_2.withClass(serviceClass));
    ground.run(2.5);
    if (suspended) {
      ground.act(Transfer.Action.SUSPEND);
      ground.run(2);
    }
    ground.act(Transfer.Action.CANCEL);
    assertThat(ground.await(transfer, 5).state()).isEqualTo(State.CANCELLED);
    ground.run(5);
    assertThat(cfs.events).contains(122);
    assertThat(cfs.count(each -> !each.held)).isZero();
    assertThat(cfs.files).containsOnlyKeys("/cf/b.bin");
  }

  @Test
  void aDownlinkThatIsCancelledOnBoardEndsHereThoughNoPduSaysSo() {
    cfs.files.put("/cf/b.bin", content(900_000));
    long get = ground.get("b.bin", "", CLASS_2);
    ground.run(3);
    assertComplete(
        ground.ask(RemoteRequest.about(RemoteRequest.Kind.PROXY_CANCEL, "25:1"), CLASS_2), 3);
    assertThat(ground.await(get, 2).state()).isEqualTo(State.CANCELLED);
    assertThat(
            failure(
                ground.ask(RemoteRequest.about(RemoteRequest.Kind.SUSPEND, "25:9"), CLASS_2), 5))
        .contains("no transaction found");
  }

  @Test
  void aFolderThatIsGivenUpHasEachOfItsFilesCancelled() {
    cfs.folders.add("/cf/pb");
    for (int i = 0; i < 8; i++) {
      cfs.files.put("/cf/pb/f" + i, content(200_000));
    }
    long get = ground.get("pb/", "", DELETING);
    awaitPlayback();
    ground.run(1);
    ground.session.withdraw(get);
    ground.run(40);
    assertThat(cfs.count(each -> true)).isZero();
    assertThat(cfs.files).hasSize(8);
    assertThat(ground.session.expectsFiles()).isFalse();
  }
}
