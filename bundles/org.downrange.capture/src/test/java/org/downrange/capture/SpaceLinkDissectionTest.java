package org.downrange.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.capture.dissect.Finding;
import org.downrange.capture.dissect.Packet;
import org.downrange.capture.frame.LiveRing;
import org.downrange.capture.frame.Route;
import org.downrange.spacelink.cop1.ControlCommand;
import org.downrange.spacelink.frame.DataField;
import org.downrange.spacelink.frame.FrameCodec;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.FrameType;
import org.downrange.spacelink.frame.TransferFrame;
import org.downrange.wire.Crc16;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SpaceLinkDissectionTest {
  @TempDir Path folder;

  static Stream<List<byte[]>> links() {
    List<byte[]> unchecked =
        Pass.frames(
            Pass.settings(FrameType.AOS, 200).errorControl(false).build(), Pass.packets(), 0);
    return Stream.of(
        Pass.frames(FrameType.TM, 1115),
        unchecked,
        Pass.each(Pass.frames(FrameType.USLP, 300), Pass::coded),
        Pass.each(unchecked, Pass::kiss),
        Pass.commands(Pass.pdus(300)),
        Pass.each(Pass.commands(Pass.packets()), Pass::cltu));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("links")
  void framingIsFoundInDatagramsAndInStreamsCutAnywhere(List<byte[]> units) throws IOException {
    List<byte[]> reads =
        Pass.stream(units, 61).frames.stream()
            .map(frame -> Arrays.copyOfRange(frame.data().array(), 40, frame.data().limit()))
            .toList();
    for (Traffic traffic :
        List.of(
            Pass.datagrams(units),
            Pass.stream(units, 97),
            Pass.stream(units, 1460),
            Pass.datagrams(reads))) {
      Opened opened = traffic.open();
      assertThat(opened.findings()).as(opened.capture.framings().toString()).isEmpty();
      Pass.assertRebuilt(opened, folder);
    }
  }

  @Test
  void eachDirectionOfALiveLinkHasItsOwnFraming() throws IOException {
    LiveRing ring = new LiveRing(1, () -> 1);
    InetSocketAddress near = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5001);
    InetSocketAddress far = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5002);
    List<byte[]> frames = Pass.frames(FrameType.TM, 1115);
    for (int i = 0; i < frames.size(); i++) {
      ring.add(
          new Route("radio", "ccsds", false, true, near, far),
          ByteBuffer.wrap(Pass.packet(9, i, false, new byte[8])));
      ring.add(
          new Route("radio", "ccsds", false, false, near, far), ByteBuffer.wrap(frames.get(i)));
    }
    Opened opened = new Opened(ring.watch());
    assertThat(opened.capture.framings())
        .containsExactly(
            "UDP 127.0.0.1:5002 → 127.0.0.1:5001: TM frames of 1,115 octets, spacecraft 171, with a CRC");
    assertThat(opened.passing("ccsds.apid == 9 && !tf")).hasSameSizeAs(frames);
    Pass.assertRebuilt(opened, folder);
  }

  @Test
  void theMarkerIsNotTakenForASpacePacketsHeader() throws IOException {
    Opened opened =
        Pass.stream(Pass.each(Pass.frames(FrameType.TM, 1115), Pass::marked), 9000).open();
    assertThat(opened.findings()).isEmpty();
    Pass.assertRebuilt(opened, folder);
  }

  @Test
  void everyLayerHasItsFields() throws IOException {
    Opened opened =
        Pass.datagrams(
                Pass.each(Pass.commands(Pass.packets()), frame -> Pass.kiss(Pass.cltu(frame))))
            .open();
    assertThat(opened.values(1, "frame.protocols"))
        .containsExactly("ip:udp:ax25_kiss:cltu:tc:ccsds:cfdp");
    assertThat(
            opened.passing(
                "tc.scid == 171 && tc.map == 3 && tc.seqnum == 251 && tc.seqflag == 1 && cltu.start == 0xeb90 && tf.fecf.status == 1"))
        .containsExactly(2);
    assertThat(opened.passing("cfdp.offset == 0")).containsExactly(4);
    Packet.Node apid =
        opened
            .packet(1)
            .fields()
            .filter(node -> node.term().field().name().equals("ccsds.apid"))
            .findFirst()
            .orElseThrow();
    assertThat(apid.source().octets().buffer().getChar(apid.offset())).isEqualTo((char) 1021);
  }

  @Test
  void aLostFrameAndABadCrcAreFound() throws IOException {
    List<byte[]> frames =
        new ArrayList<>(Pass.without(Pass.frames(FrameType.TM, 1115), i -> i == 2));
    frames.get(3)[500] ^= 1;
    Opened opened = Pass.datagrams(frames).open();
    assertThat(opened.passing("tf.analysis.gap")).containsExactly(3, 5);
    assertThat(opened.packet(3).findings().get(0).text())
        .isEqualTo("virtual channel 1: 253 follows 251, so 1 frame is missing");
    assertThat(opened.passing("tf.fecf.bad && tm.vc_count == 254 && !cfdp")).containsExactly(4);
    assertThat(opened.passing("ccsds.analysis.gap")).containsExactly(3, 5);
    assertThat(opened.passing("_ws.malformed")).isEmpty();
  }

  @Test
  void aLockoutIsReportedWhenItBegins() throws IOException {
    for (FrameType type : List.of(FrameType.TM, FrameType.AOS)) {
      FrameSettings settings = Pass.settings(type, 64).operationalControl(true).build();
      DataField idle =
          new DataField(
              DataField.Rule.IDLE,
              0,
              0,
              DataField.NO_POINTER,
              ByteBuffer.allocate(64 - FrameCodec.of(settings).overhead()));
      Opened opened =
          Pass.datagrams(
                  IntStream.range(0, 8)
                      .mapToObj(
                          i ->
                              Pass.frame(
                                  settings,
                                  TransferFrame.Service.AD,
                                  i,
                                  idle,
                                  Pass.clcw(i == 2 || i == 3 || i == 6)))
                      .toList())
              .open();
      assertThat(opened.findings()).containsExactly("3 Lockout", "7 Lockout");
      assertThat(opened.passing("clcw.lockout == 1 && clcw.vcid == 2")).containsExactly(3, 4, 7);
      assertThat(opened.packet(3).info())
          .isEqualTo("Spacecraft 171, channel 1, count 2, idle, CLCW N(R)=9 lockout");
    }
  }

  @Test
  void framesThatCop1SendsAgainCompleteTheirPacket() throws IOException {
    List<byte[]> frames = new ArrayList<>(Pass.commands(Pass.packets()));
    frames.addAll(5, List.of(frames.get(6), frames.get(7)));
    frames.addAll(14, List.of(frames.get(12), frames.get(13)));
    DataField command =
        new DataField(
            DataField.Rule.UNSEGMENTED,
            0,
            0,
            DataField.NO_POINTER,
            new ControlCommand.SetVr(250).encode().buffer());
    frames.add(
        Pass.frame(
            Pass.settings(FrameType.TC, 1024).build(), TransferFrame.Service.BC, 0, command, null));
    Opened opened = Pass.datagrams(frames).open();
    assertThat(opened.findings())
        .containsExactly(
            "6 Gap in the frame count",
            "8 Frame sent again",
            "15 Frame sent again",
            "16 Frame sent again");
    assertThat(opened.packet(frames.size()).info()).endsWith("BC, Set V(R) to 250");
    Pass.assertRebuilt(opened, folder);
  }

  @Test
  void aBadCodeblockIsFound() throws IOException {
    List<byte[]> cltus = Pass.each(Pass.commands(Pass.packets()), Pass::cltu);
    cltus.get(3)[20] ^= 4;
    try (Opened opened = Pass.open(folder, "", Pass.join(cltus))) {
      assertThat(opened.passing("cltu")).hasSameSizeAs(cltus);
      assertThat(opened.packet(4).findings())
          .extracting(Finding::text)
          .containsExactly("codeblock 3 has bad parity, so the spacecraft would stop there");
    }
  }

  @ParameterizedTest
  @CsvSource({"7, 0, true", "10, 400, false", "0, 400, true", "2, 0, false"})
  void aPduIsFoundBeforePaddingOrAPacketCrc(int prefix, int padded, boolean crc)
      throws IOException {
    List<byte[]> packets = new ArrayList<>();
    for (byte[] pdu : Pass.pdus(300)) {
      byte[] packet =
          Pass.packet(
              1021,
              packets.size(),
              prefix > 2,
              Traffic.join(
                  Pass.noise(1, prefix),
                  Arrays.copyOf(pdu, Math.max(padded, pdu.length) + (crc ? 2 : 0))));
      ByteBuffer view = ByteBuffer.wrap(packet);
      packets.add(
          crc
              ? view.putShort(packet.length - 2, (short) Crc16.of(view, 0, packet.length - 2))
                  .array()
              : packet);
    }
    Opened opened = Pass.datagrams(packets).open();
    assertThat(opened.findings()).isEmpty();
    Pass.assertRebuilt(opened, folder);
    assertThat(Pass.datagrams(packets.subList(3, 9)).open().passing("cfdp"))
        .as("with no Metadata")
        .hasSize(6);
    packets.get(4)[100] ^= 1;
    assertThat(
            Pass.datagrams(packets)
                .open()
                .passing("ccsds.analysis.crc_bad && ccsds.checkword_bad == 1"))
        .hasSize(crc ? 1 : 0);
  }

  @Test
  void segmentedPacketsAreJoined() throws IOException {
    List<byte[]> packets = new ArrayList<>();
    for (byte[] pdu : Pass.pdus(300)) {
      for (int at = 0; at < pdu.length; at += 120) {
        byte[] packet =
            Pass.packet(
                1021,
                packets.size(),
                false,
                Arrays.copyOfRange(pdu, at, Math.min(pdu.length, at + 120)));
        packet[2] = (byte) ((at == 0 ? 0x40 : 0) | (at + 120 >= pdu.length ? 0x80 : 0));
        packets.add(packet);
      }
    }
    Pass.assertRebuilt(Pass.datagrams(packets).open(), folder);
  }

  @Test
  void onePacketOfOtherDataThatPassesForAPduOpensNoTransaction() throws IOException {
    List<byte[]> packets =
        IntStream.range(0, 20)
            .mapToObj(
                i -> Pass.packet(5, i, false, i == 10 ? Pass.pdus(300).get(3) : Pass.noise(i, 312)))
            .toList();
    assertThat(Pass.datagrams(packets).open().passing("cfdp or finding")).isEmpty();
  }

  @Test
  void aLayerCanBeNamedWhereNothingShowsIt() throws IOException {
    Traffic traffic =
        Pass.datagrams(List.of(Traffic.join(Traffic.hex("0ab2 0505 1fff"), Pass.noise(1, 90))));
    assertThat(traffic.open().passing("tm")).isEmpty();
    assertThat(traffic.open("udp.port==5002,tm").passing("tm.scid == 171")).containsExactly(1);
  }
}
