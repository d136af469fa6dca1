package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.downrange.station.CfsGround.content;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.downrange.cfdp.pdu.PduDecoder;
import org.downrange.link.Address;
import org.downrange.station.Transfer.Action;
import org.downrange.station.Transfer.State;
import org.downrange.station.loan.BorrowedLink;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A whole station against the stand-in for cFS, over UDP, with both running five times as fast. */
@Timeout(90)
class CfsStationTest {
  @TempDir Path folder;
  private Site site;
  private DatagramChannel socket;
  private CfStandIn cfs;
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();

  @BeforeEach
  void start() throws IOException {
    site = new Site(folder, 23);
    socket = CfStandIn.bind();
    cfs = CfStandIn.over(socket, Address.parse(site.address()).port());
    clock.scheduleWithFixedDelay(
        () -> {
          try {
            cfs.turn(socket);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        0,
        20,
        TimeUnit.MILLISECONDS);
  }

  @AfterEach
  void stop() throws IOException {
    clock.shutdownNow();
    socket.close();
    site.close();
  }

  private String peer() {
    return "<remoteEntity id='25' address='" + socket.socket().getLocalPort() + "' ";
  }

  private void useProfile(String attributes, String settings) throws IOException {
    site.knows(
        peer()
            + "profile='cfs' ackTimer='600ms' nakTimer='600ms' checkTimer='600ms' "
            + attributes
            + "><cfs packetRate='60' slotHold='2s' silenceLimit='2s' "
            + settings
            + "/></remoteEntity>");
  }

  private long put(String name, int size, int serviceClass) throws IOException {
    return site.station.send(
        25, site.file(name, size), name, SendOptions.DEFAULT.withClass(serviceClass));
  }

  private long get(String name, SendOptions options) throws IOException {
    return site.station.request(25, RemoteRequest.proxyPut(23, name, "got/"), options);
  }

  private Transfer arriving() throws InterruptedException {
    return site.await(each -> each.state() == State.RECEIVING && each.octets() > 0);
  }

  private Transfer complete(long number) throws InterruptedException {
    Transfer transfer = site.ended(number);
    assertThat(transfer.state()).as(transfer.reason()).isEqualTo(State.COMPLETE);
    return transfer;
  }

  @Test
  void withoutTheProfileNothingIsHeardAndEveryUplinkIsRejected() throws Exception {
    site.apply(
        "<udpLink name='l' rate='200kbit' bind='"
            + site.address()
            + "'><spacePackets sendApid='0x0C8' receiveApid='0x0C2' sendSecondaryHeader='2' receiveSecondaryHeader='10'/></udpLink>",
        "",
        peer() + "entityIdLength='1' maxSegmentLength='480' ackTimer='600ms' ackLimit='2'/>");
    Path file = site.file("a.bin", 900);
    assertThat(site.ended(site.station.send(25, file, "/cf/a.bin", SendOptions.DEFAULT)).reason())
        .contains("nothing at all has come");
    synchronized (cfs) {
      cfs.enabled = true;
    }
    assertThat(site.ended(site.station.send(25, file, "/cf/a.bin", SendOptions.DEFAULT)).reason())
        .contains("Filestore rejection");
    assertThat(cfs.files).isEmpty();
  }

  @Test
  void aReadOnlyCfsTakesAndSendsFilesAndItsOtherTelemetryIsPassedOn() throws Exception {
    try (DatagramChannel display = CfStandIn.bind()) {
      useProfile("readOnly='true'", "passOn='" + display.socket().getLocalPort() + "'");
      assertThat(complete(put("a.bin", 3000, 1)).reason()).contains("CF confirms");
      assertThat(complete(put("b.bin", 3001, 2)).remoteName()).isEqualTo("/cf/b.bin");
      assertThat(complete(get("a.bin", SendOptions.DEFAULT.withClass(1))).octets()).isEqualTo(3000);
      assertThat(complete(get("b.bin", SendOptions.DEFAULT.withSourceDeleted(true))).reason())
          .isEqualTo("Deleted on board");
      RemoteRequest all = RemoteRequest.proxyPutFolder(23, "/cf", "all");
      assertThat(complete(site.station.request(25, all, SendOptions.DEFAULT)).reason())
          .isEqualTo("1 file came");
      assertThat(site.files.resolve("got/a.bin")).hasBinaryContent(content(3000));
      assertThat(site.files.resolve("got/b.bin")).hasBinaryContent(content(3001));
      assertThat(site.files.resolve("all/a.bin")).hasBinaryContent(content(3000));
      assertThat(site.station.events())
          .allMatch(event -> event.severity() == StationEvent.Severity.INFO);
      ByteBuffer first = ByteBuffer.allocate(500);
      assertThat(display.receive(first)).isNotNull();
      assertThat((int) first.getChar(0)).isIn(0x0800, 0x0808);
      assertThat(site.ended(put("no/c.bin", 10, 2)).reason())
          .contains("Filestore rejection", "cannot move file to /cf/no/c.bin");
    }
  }

  @Test
  void transfersGoOnUnderLossAndAcrossReboots() throws Exception {
    useProfile("", "");
    long put = put("a.bin", 30_000, 1);
    site.await(each -> each.number() == put && each.octets() > 10_000);
    cfs.reboot(1);
    assertThat(site.ended(put).reason()).contains("restarted");
    complete(put + 1);
    assertThat(cfs.files.get("/cf/a.bin")).isEqualTo(content(30_000));
    cfs.files.put("/cf/b.bin", content(150_000));
    synchronized (cfs) {
      cfs.lose(0.05, 1);
    }
    long get = get("b.bin", SendOptions.DEFAULT);
    arriving();
    cfs.reboot(1);
    complete(get);
    assertThat(site.files.resolve("got/b.bin")).hasBinaryContent(content(150_000));
  }

  @Test
  void aGetOutlivesTheStationAndItsSuspendAndCancelReachCf() throws Exception {
    useProfile("readOnly='true'", "");
    cfs.files.put("/cf/b.bin", content(5_000_000));
    long get = get("b.bin", SendOptions.DEFAULT);
    long incoming = arriving().number();
    site.station.act(incoming, Action.SUSPEND);
    site.await(each -> cfs.count(transaction -> transaction.suspended) == 1);
    site.station.close();
    site.startLeavingOutgoing();
    assertThat(get("b.bin", SendOptions.DEFAULT)).isEqualTo(get);
    site.station.act(incoming, Action.RESUME);
    site.await(each -> cfs.count(transaction -> transaction.suspended) == 0);
    site.station.act(get, Action.CANCEL);
    assertThat(site.ended(incoming).state()).isEqualTo(State.CANCELLED);
    site.await(each -> cfs.events.contains(122));
    assertThat(cfs.events).containsOnlyOnce(90);
  }

  @Test
  void aMirrorPlaysTheFolderBackAndThenWhatCfMovedAway() throws Exception {
    cfs.folders.addAll(List.of("/cf/pb", "/cf/fail"));
    cfs.files.put("/cf/pb/a", content(100));
    cfs.files.put("/cf/pb/b", content(60_000));
    Path earlier = site.file("pb/a", 101);
    site.knows(
        peer()
            + "profile='cfs' ackTimer='600ms' nakTimer='600ms'><mirroredFolder remoteFolder='/cf/pb' delete='true'/><cfs packetRate='60' slotHold='2s' silenceLimit='2s'/></remoteEntity>");
    site.station.act(
        site.await(each -> each.state() == State.RECEIVING && each.size() == 60_000).number(),
        Action.CANCEL);
    site.await(each -> each.title().equals("Get /cf/fail/") && each.state().hasEnded());
    assertThat(site.files.resolve("pb/b")).hasBinaryContent(content(60_000));
    assertThat(site.files.resolve("pb/a (2)")).hasBinaryContent(content(100));
    assertThat(earlier).hasSize(101);
    assertThat(cfs.files).isEmpty();
  }

  @Test
  void whatCfCannotDoIsRefusedAtOnce() throws Exception {
    useProfile("", "");
    Station station = site.station;
    SendOptions usual = SendOptions.DEFAULT;
    Path file = site.file("a", 1);
    Path large = site.files.resolve("large");
    try (java.io.RandomAccessFile sparse = new java.io.RandomAccessFile(large.toFile(), "rw")) {
      sparse.setLength(1L << 32);
    }
    FileOperation delete = FileOperation.parse("delete-file", List.of("a"));
    Map<String, Callable<Long>> refusals = new LinkedHashMap<>();
    refusals.put("cannot list", () -> station.request(25, RemoteRequest.list("/cf", ""), usual));
    refusals.put(
        "third entity", () -> station.request(25, RemoteRequest.proxyPut(7, "a", ""), usual));
    refusals.put(
        "delete files", () -> station.sendMetadata(25, usual.withRequests(List.of(delete))));
    refusals.put("Finished PDU", () -> station.send(25, file, "a", usual.withClosure(true)));
    refusals.put("4 GiB", () -> station.send(25, large, "a", usual));
    refusals.put("at most 19", () -> station.send(25, file, "é".repeat(10), usual));
    refusals.put("at most 63", () -> station.send(25, file, "folder/".repeat(9) + "a", usual));
    refusals.put("write /cf/a", () -> station.send(25, file, "/a", usual));
    refusals.put("no . or ..", () -> get("../a", usual));
    refusals.put("use class 2", () -> get("a", usual.withClass(1).withSourceDeleted(true)));
    refusals.forEach((words, call) -> assertThatThrownBy(call::call).hasMessageContaining(words));
    assertThat(station.transfersNow()).isEmpty();
  }

  @Test
  void aBorrowerMaySendWhatIsNoPduAndHaveCfsCommandedToSend() throws Exception {
    useProfile("", "");
    cfs.files.put("/cf/b.bin", content(100));
    try (BorrowedLink link = BorrowedLink.cfdp(site.station.services(), 25)) {
      assertThat(link.loan().commanded()).isTrue();
      link.send(Octets.ofHex("20000100170107ff"));
      assertThat(link.take(Long.MAX_VALUE).sent()).isTrue();
      link.commandSend("/cf/b.bin", "b.bin", true);
      assertThat(
              PduDecoder.decode(link.take(Long.MAX_VALUE).octets().buffer()).header().id().source())
          .isEqualTo(25);
      assertThat(site.station.transfers()).isEmpty();
    }
  }
}
