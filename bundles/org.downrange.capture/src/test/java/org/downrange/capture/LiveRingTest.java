package org.downrange.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.downrange.capture.dissect.Packet;
import org.downrange.capture.dissect.Severity;
import org.downrange.capture.frame.LiveRing;
import org.downrange.capture.frame.Recording;
import org.downrange.capture.frame.Route;
import org.downrange.cfdp.pdu.Body;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveRingTest {
  private static final Route UPLINK = route("127.0.0.1", false, true);

  private long now;
  private int offset;
  private final LiveRing ring = new LiveRing(2, () -> now += 1000);

  private static Route route(String host, boolean tcp, boolean outbound) {
    return new Route(
        "uplink",
        "cfdp",
        tcp,
        outbound,
        new InetSocketAddress(host, 5001),
        new InetSocketAddress(host, 5002));
  }

  private void send(int segments) {
    for (int i = 0; i < segments; i++, offset += 1000) {
      ring.add(
          UPLINK,
          ByteBuffer.wrap(
              Pdus.encode(Pdus.HEADER, new Body.FileData(offset, ByteBuffer.allocate(1000)))));
    }
  }

  @Test
  void theOldestAreDroppedAndCountedAndAreNotTakenForLoss() throws IOException {
    send(10);
    Opened opened = new Opened(ring.watch());
    Matches all = opened.matches("cfdp");
    send(5000);
    Opened.finish(all);
    assertThat(ring.dropped()).isBetween(2900L, 4000L);
    assertThat(all.numbers().get(0)).isEqualTo(ring.dropped() + 1);
    assertThat(all.numbers().size() + ring.dropped()).isEqualTo(5010);
    assertThat(opened.capture.packet(1)).isEmpty();
    assertThat(opened.values(5010, "cfdp.offset")).containsExactly("5009000");
    assertThat(opened.findings()).isEmpty();
  }

  @Test
  void whatIsSkippedIsNotTakenForLoss() throws IOException {
    send(10);
    LiveRing.Watch watch = ring.watch();
    Opened opened = new Opened(watch);
    assertThat(opened.passing("")).hasSize(10);
    send(500);
    watch.skipToNewest(3);
    assertThat(watch.offered()).isEqualTo(510);
    assertThat(opened.passing("")).endsWith(508, 509, 510).doesNotContain(11, 507);
    assertThat(opened.findings()).isEmpty();

    watch.rewind();
    opened.capture.advance();
    assertThat(opened.passing("")).hasSize(510);
    assertThat(opened.findings()).isEmpty();
    assertThat(opened.capture.packets(2, 509, 511))
        .extracting(Packet::number)
        .containsExactly(2L, 509L);
  }

  @Test
  void aPausedViewKeepsItsPacketsWhileTheRingGoesOn() throws IOException {
    send(10);
    LiveRing.Watch watch = ring.watch();
    watch.pause(true);
    send(5000);
    Opened opened = new Opened(watch);
    assertThat(opened.passing("cfdp.offset < 10000")).hasSize(10);
    assertThat(opened.capture.last()).isEqualTo(10);
    watch.pause(false);
    assertThat(opened.passing("")).endsWith(5010);
  }

  @Test
  void anEofIsUnansweredOnlyAfterAWaitAndUntilItsAnswerComes() throws IOException {
    ring.add(UPLINK, ByteBuffer.wrap(Pdus.encode(Pdus.HEADER, Pdus.eof())));
    Opened opened = new Opened(ring.watch());
    opened.capture.conclude(now + 1_000_000_000L);
    assertThat(opened.findings()).isEmpty();
    opened.capture.conclude(now += 20_000_000_000L);
    assertThat(opened.findings()).containsExactly("1 Unanswered EOF");
    ring.add(
        route("127.0.0.1", false, false), ByteBuffer.wrap(Pdus.encode(Pdus.HEADER, Pdus.EOF_ACK)));
    opened.matches("");
    opened.capture.conclude(now + 20_000_000_000L);
    assertThat(opened.findings()).isEmpty();
  }

  @Test
  void tsharkReadsARecordingOfEachKindOfLink(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("pass.pcapng");
    send(1);
    try (Recording recording = Recording.start(ring, file)) {
      int transaction = 0;
      for (String host : List.of("127.0.0.1", "::1")) {
        for (boolean tcp : List.of(false, true)) {
          transaction++;
          for (Body body : Pdus.lossy("a.bin")) {
            ring.add(
                route(host, tcp, !body.towardSender()),
                ByteBuffer.wrap(Pdus.encode(Pdus.header(transaction), body)));
          }
        }
      }
      assertThat(recording.hasFailed()).isFalse();
    }
    try (Opened opened = new Opened(file)) {
      assertThat(opened.passing("cfdp && frame.interface_name == \"uplink\"")).hasSize(40);
      assertThat(opened.overview().count(Severity.ERROR)).isZero();
    }
    List<Map<String, List<String>>> theirs = Tshark.read(file, "-d", "udp.port==5002,cfdp");
    assertThat(theirs)
        .hasSize(40)
        .noneMatch(packet -> packet.containsKey("tcp.analysis.flags"))
        .allMatch(
            packet ->
                List.of("1")
                    .equals(
                        packet.getOrDefault(
                            "udp.checksum.status", packet.get("tcp.checksum.status"))));
    assertThat(theirs.get(2).get("cfdp.offset")).containsExactly("200");
  }
}
