package org.downrange.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.capture.dissect.Packet;
import org.downrange.capture.filter.Filter;
import org.downrange.capture.framing.Framing;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.FrameType;
import org.downrange.wire.Crc16;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Recordings open with no options, and say what was found. */
class FramingTest {
  @TempDir Path folder;

  private static Arguments row(String words, List<byte[]> units) {
    return Arguments.of(words, Pass.join(units));
  }

  private static List<byte[]> frames(FrameSettings.Builder settings) {
    return Pass.frames(settings.build(), Pass.packets(), 0);
  }

  static Stream<Arguments> recordings() {
    List<byte[]> tm = Pass.frames(FrameType.TM, 223);
    List<byte[]> others =
        IntStream.range(0, 90).mapToObj(i -> Pass.packet(5, i, true, Pass.noise(i, 70))).toList();
    List<byte[]> second =
        Pass.frames(
            FrameSettings.of(FrameType.TM, Pass.SPACECRAFT, 4, 223).secondaryHeader(9).build(),
            others,
            77);
    return Stream.of(
        row("CFDP PDUs, end to end", Pass.pdus(300)),
        row("Packets, end to end", Pass.packets()),
        row(
            "Packets, end to end",
            Pass.each(
                Pass.pdus(300),
                pdu -> Traffic.join(Traffic.hex(String.format("ee00%04x", pdu.length + 4)), pdu))),
        row("TM frames of 223 octets, spacecraft 171, with a CRC", tm),
        row(
            "TM frames of 223 octets, spacecraft 171, with a CRC",
            IntStream.range(0, 2 * tm.size())
                .mapToObj(i -> (i % 2 == 0 ? tm : second).get(i / 2))
                .toList()),
        row(
            "TM frames of 223 octets, spacecraft 171, with a CRC, 2 octets before each",
            Pass.each(tm, frame -> Traffic.join(Traffic.hex("00df"), frame))),
        row(
            "TM frames of 223 octets, spacecraft 171, with a CRC, in KISS",
            Pass.each(tm, Pass::kiss)),
        row(
            "TM frames of 1,115 octets, spacecraft 171, with no CRC",
            frames(Pass.settings(FrameType.TM, 1115).errorControl(false))),
        row(
            "AOS frames of 892 octets, spacecraft 171, with no CRC, randomized, after the marker 1acffc1d, 128 octets after each",
            Pass.each(frames(Pass.settings(FrameType.AOS, 892).errorControl(false)), Pass::coded)),
        row(
            "USLP frames, spacecraft 171, with a CRC, randomized, after the marker 1acffc1d, 128 octets after each",
            Pass.each(Pass.frames(FrameType.USLP, 500), Pass::coded)),
        row(
            "AOS frames of 400 octets, spacecraft 171, with a CRC | AOS virtual channel 1: header error control, an insert zone of 5 octets, an OCF",
            frames(
                Pass.settings(FrameType.AOS, 400)
                    .headerErrorControl(true)
                    .insertZone(5)
                    .operationalControl(true))),
        row(
            "TM frames of 400 octets, spacecraft 171, with a CRC | TM virtual channel 1: a security header of 6 octets, a security trailer of 16 octets",
            frames(Pass.settings(FrameType.TM, 400).securityHeader(6).securityTrailer(16))),
        row(
            "TC frames, spacecraft 171, with a CRC | TC virtual channel 1: a segment header, bare PDUs",
            Pass.commands(Pass.pdus(300))),
        row(
            "TC frames, spacecraft 171, with a CRC, randomized, in CLTUs | TC virtual channel 1: a segment header",
            Pass.each(
                Pass.commands(Pass.packets()),
                frame -> Traffic.join(Traffic.hex("555555"), Pass.cltu(frame)))),
        row(
            "Packets, 16 octets before each, in KISS",
            Pass.each(
                Pass.packets(),
                packet ->
                    Pass.kiss(
                        Traffic.join(Traffic.hex("86a240404040608c9e9e4040406103f0"), packet)))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("recordings")
  void aRecordingIsReadWithNoOptions(String words, byte[] recording) throws IOException {
    try (Opened opened = Pass.open(folder, "", recording)) {
      assertThat(String.join(" | ", opened.capture.framings())).isEqualTo("r1: " + words);
      assertThat(opened.findings()).isEmpty();
      Pass.assertRebuilt(opened, folder);
      opened.packets().stream()
          .flatMap(Packet::fields)
          .forEach(node -> Filter.parse(Filter.matching(node), Opened.ALL.vocabulary()));
      Path export = folder.resolve("out.pcapng");
      PacketExport.PCAPNG.write(opened.capture, opened.passing(""), export, Progress.NONE);
      try (Opened again = new Opened(export)) {
        Pass.assertRebuilt(again, folder);
      }
    }
  }

  static Stream<List<byte[]>> units() {
    return Stream.of(
        Pass.pdus(300),
        Pass.packets(),
        Pass.frames(FrameType.AOS, 256),
        Pass.each(Pass.frames(FrameType.TM, 256), Pass::coded),
        Pass.each(Pass.commands(Pass.packets()), Pass::cltu));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("units")
  void stepIsFoundAfterACutUnitAndAfterRubbish(List<byte[]> whole) throws IOException {
    List<byte[]> units = new ArrayList<>(whole);
    units.add(9, "console: reset\r\n".getBytes(UTF_8));
    units.add(0, Arrays.copyOfRange(whole.get(5), 40, whole.get(5).length));
    try (Opened opened = Pass.open(folder, "", Pass.join(units))) {
      assertThat(opened.findings())
          .containsExactly("1 Octets out of step", "11 Octets out of step");
      Pass.assertRebuilt(opened, folder);
    }
  }

  @Test
  void aCutOffRecordingSaysSo() throws IOException {
    byte[] whole = Pass.join(Pass.frames(FrameType.TM, 256));
    try (Opened opened = Pass.open(folder, "", Arrays.copyOf(whole, whole.length - 56))) {
      assertThat(opened.overview().notices())
          .containsExactly("the file ends with 200 octets of no whole unit");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      value = {
        "2027-01-05 10:00:00.120 DEBUG rx pdu: %s # ~ ~ # UTF-8 # 1799143200120",
        "2027-005T11:00:00+01:00|%s # ~~ # UTF-16 # 1799143200000",
        "10:00:00 %s # ~ ~ # UTF-16LE # 36000000",
        "1799143200.5,%s,ok # : # UTF-8 # 1799143200500",
        "{\"station\": \"Orléans\", \"data\": \"%s\"} # ~~ # ISO-8859-1 # 0",
        "got len=%2$d %1$s # ~ ~ # UTF-8 # 0",
        "%s %d bytes # ~ ~ # UTF-8 # 0",
        "uint8_t pdu[] = {0x%s}; # ~, 0x~ # UTF-8 # 0"
      })
  void aLogOfHexIsReadInAnyLayout(String form, String separator, String charset, long milliseconds)
      throws IOException {
    String log =
        Pass.pdus(300).stream()
            .map(
                pdu ->
                    String.format(
                        form, HexFormat.ofDelimiter(separator).formatHex(pdu), pdu.length))
            .collect(Collectors.joining("\r\n", "started\r\n", ""));
    try (Opened opened = Pass.open(folder, "", log.getBytes(charset))) {
      assertThat(opened.capture.framings())
          .containsExactly(
              "r1: lines of hex: CFDP PDUs", "r1: 1 line with no unit in hex left out");
      assertThat(opened.packet(1).frame().time()).isEqualTo(milliseconds * 1_000_000);
      assertThat(opened.findings()).isEmpty();
      Pass.assertRebuilt(opened, folder);
    }
  }

  private static String dump(byte[] octets) {
    return IntStream.iterate(0, at -> at < octets.length, at -> at + 16)
        .mapToObj(
            at ->
                String.format(
                    "%04x: %s%n",
                    at,
                    HexFormat.ofDelimiter(" ")
                        .formatHex(octets, at, Math.min(octets.length, at + 16))))
        .collect(Collectors.joining());
  }

  @Test
  void dumpsAreReadAsOneUnitEachOrAsAWholeRecording() throws IOException {
    List<byte[]> frames = Pass.frames(FrameType.TM, 256);
    for (String log :
        List.of(
            frames.stream().map(FramingTest::dump).collect(Collectors.joining("next frame\n")),
            dump(Pass.join(frames)),
            HexFormat.of().formatHex(Pass.join(frames)).replaceAll(".{60}", "$0\n"))) {
      try (Opened opened = Pass.open(folder, "", log.getBytes(UTF_8))) {
        assertThat(opened.passing("tm")).hasSameSizeAs(frames);
        Pass.assertRebuilt(opened, folder);
      }
    }
  }

  @Test
  void aLogOfOneLineKeepsItsTime() throws IOException {
    try (Opened opened =
        Pass.open(folder, "", "10:00:00 rx: 28 00 03 00 01 22 11 06 40 01\n".getBytes(UTF_8))) {
      assertThat(opened.capture.framings()).containsExactly("r1: lines of hex: CFDP PDUs");
      assertThat(opened.packet(1).frame().time()).isEqualTo(36_000_000_000_000L);
    }
  }

  @Test
  void framesWithOddFlagsAreFoundByTheirCrc() throws IOException {
    List<byte[]> frames = Pass.frames(FrameType.TM, 300);
    for (byte[] frame : frames) {
      frame[4] &= 7;
      ByteBuffer.wrap(frame).putShort(298, (short) Crc16.of(ByteBuffer.wrap(frame), 0, 298));
    }
    try (Opened opened = Pass.open(folder, "", Pass.join(frames))) {
      Pass.assertRebuilt(opened, folder);
    }
  }

  @Test
  void aKissTimeStampDatesTheNextFrame() throws IOException {
    try (Opened opened =
        Pass.open(
            folder,
            "",
            Traffic.join(
                Traffic.hex("c009 000001a2e4f5a100 c0"),
                Pass.join(Pass.each(Pass.packets(), Pass::kiss))))) {
      assertThat(opened.packet(1).frame().time()).isEqualTo(0x1a2e4f5a100L * 1_000_000);
      assertThat(opened.values(1, "ax25_kiss.cmd")).containsExactly("0");
    }
  }

  @Test
  void whatIsNoRecordingIsRefused() {
    String table =
        IntStream.range(0, 3000)
            .mapToObj(i -> i + ",10,20,30,40,50,60,70\n")
            .collect(Collectors.joining());
    ByteBuffer counters = ByteBuffer.allocate(64_000);
    IntStream.range(0, 2000)
        .forEach(i -> counters.putShort(32 * i, (short) 0x4001).putInt(32 * i + 2, i << 8));
    for (byte[] file :
        List.of(
            Pass.noise(1, 100_000),
            new byte[50_000],
            new byte[] {1},
            counters.array(),
            table.getBytes(UTF_8))) {
      assertThatThrownBy(() -> Pass.open(folder, "", file))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("r1: not a pcap or pcapng file, and its ");
    }
  }

  @Test
  void theUsersWordOverridesWhatIsFound() throws IOException {
    List<byte[]> frames = Pass.frames(FrameType.TM, 256);
    try (Opened opened =
        Pass.open(
            folder,
            "tm, length=254, crc=no, marker=034776c7",
            Pass.join(Pass.each(frames, frame -> Traffic.join(Traffic.hex("034776c7"), frame))))) {
      assertThat(opened.capture.framings())
          .containsExactly(
              "r1: TM frames of 254 octets, spacecraft 171, with no CRC, after the marker 034776c7, 2 octets after each");
      Pass.assertRebuilt(opened, folder);
    }
    assertThatThrownBy(() -> Pass.open(folder, "kiss,uslp", Pass.join(frames)))
        .hasMessageEndingWith("holds no units framed as uslp,kiss");
    assertThatThrownBy(() -> Pass.open(folder, "aos", Pass.join(frames)))
        .hasMessageEndingWith("holds no units framed as aos");
    assertThatThrownBy(() -> Framing.parse("tm,length=4000"))
        .hasMessageContaining("to 2048, not 4000");
    assertThatThrownBy(() -> Framing.parse("crc=maybe")).hasMessageContaining("yes or no");
    assertThatThrownBy(() -> Framing.parse("cadu"))
        .hasMessageContaining("\"cadu\" is not one of tm, aos");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "space-packets.bin",
        "pdus.bin",
        "packets-with-crc.pcap",
        "padded-packets.pcap",
        "frames-over-udp.pcap",
        "frames.cadu",
        "hex-lines.log"
      })
  void theSamplesAreRebuilt(String name) throws IOException {
    String corpus = System.getenv("DOWNRANGE_CORPUS");
    org.junit.jupiter.api.Assumptions.assumeTrue(corpus != null, "DOWNRANGE_CORPUS is not set");
    Path sample = Path.of(corpus, "samples", "captures", name);
    try (Opened opened = new Opened(Recordings.open(List.of(sample), Opened.ALL))) {
      assertThat(opened.findings()).isEmpty();
      FileRebuilder.rebuild(opened.matches(""), folder, Progress.NONE);
      assertThat(folder.resolve("log.txt"))
          .hasSameBinaryContentAs(sample.resolveSibling("carried-file.txt"));
    }
  }

  @ParameterizedTest
  @CsvSource({"2027-01-05 10:00:%02d, true", "10:00:%02d, true", "2027-01-05 10:00:%02d, false"})
  void aLogIsReadFromItsOldestLine(String time, boolean newestFirst) throws IOException {
    List<byte[]> frames = Pass.frames(FrameType.TM, 256);
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < frames.size(); i++) {
      lines.add(
          newestFirst ? 0 : i,
          time.formatted(i / 3) + "|" + HexFormat.of().formatHex(frames.get(i)));
    }
    try (Opened opened =
        Pass.open(folder, "", String.join("\n", lines).getBytes(StandardCharsets.UTF_8))) {
      assertThat(opened.capture.framings().get(0))
          .startsWith(newestFirst ? "r1: lines of hex, newest first: TM" : "r1: lines of hex: TM");
      assertThat(opened.packet(1).frame().data()).isEqualTo(ByteBuffer.wrap(frames.get(0)));
      assertThat(opened.findings()).isEmpty();
      Pass.assertRebuilt(opened, folder);
    }
  }

  @Test
  void midnightDoesNotTurnALogAround() throws IOException {
    List<byte[]> frames = Pass.frames(FrameType.TM, 256);
    String log =
        IntStream.range(0, frames.size())
            .mapToObj(
                i -> (i < 9 ? "23:59:59 " : "00:00:00 ") + HexFormat.of().formatHex(frames.get(i)))
            .collect(Collectors.joining("\n"));
    try (Opened opened = Pass.open(folder, "", log.getBytes(StandardCharsets.UTF_8))) {
      assertThat(opened.findings()).isEmpty();
      Pass.assertRebuilt(opened, folder);
    }
  }
}
