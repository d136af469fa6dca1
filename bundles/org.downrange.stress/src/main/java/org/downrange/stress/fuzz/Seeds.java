package org.downrange.stress.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.capture.frame.Frame;
import org.downrange.capture.frame.Interface;
import org.downrange.capture.frame.PcapngWriter;
import org.downrange.pics.Pics;
import org.downrange.pics.exchange.Export;
import org.downrange.station.Demo;
import org.downrange.station.MibFile;
import org.downrange.wire.InternetChecksum;
import org.downrange.wire.Octets;

/** Sound inputs for the fuzzer to start from. */
final class Seeds {
  static final List<Octets> CFDP =
      hex(
          "20001500010702070000000004016101620209636664701001610162",
          "300008000107020000000061626364",
          "20000a0001070204006162636400000004",
          "280011000107020800000000000000040000000000000004",
          "08000800010702050a010410016100",
          "28000300010702064001");

  private static final List<Octets> TCP =
      hex(
          "9c401389000003e80000000070028000ce140000020404001404f007",
          "13899c4000001388000003e970128000ba790000020404001404f009",
          "13899c4000001389000007e970108000b5400000150800000003f640",
          "9c401389000003e80000000080028000a13700001404480014060a10abcd0101");

  private static final List<Octets> COMPRESSED =
      hex(
          "0716000003e908206869",
          "0762000003eb0000000100000002abcc616263",
          "0981808000000003ee08150800000003f640f824");

  private static final List<Octets> CAT_TP =
      hex(
          "8000002104000001000000640000000534cc020008000a98000000000000001032",
          "44000012040000010004006700c800052a2645464748",
          "6000001600010400000200c9006500082a76006700686f6b",
          "10000013040000010000006a00000000eb8100");

  static final Octets CFDP_IN_IP = udp(CFDP.get(0));

  private Seeds() {}

  static List<Octets> of(Target target, Path scratch) throws IOException {
    return switch (target) {
      case CFDP -> CFDP;
      case SCPS -> Stream.concat(TCP.stream(), COMPRESSED.stream()).toList();
      case CATTP -> CAT_TP;
      case CAPTURE -> captures();
      case SPACELINK -> SpaceLinks.seeds();
      case RECORDING -> recordings();
      case FILTER ->
          text(
              "cfdp.fdtype == NAK or not (ip.src == 10.77.0.0/24 && frame.time_relative > 0.5)",
              "cfdp.transeqnum in {4, 10..19} xor udp.payload[0:2] == 28:00",
              "cfdp.dst_file_name contains \"a\\x41\" and tcp.flags & 0x04 and ipv6.src != ::1/64");
      case HEX ->
          text(
              "char a[] = { 0x28, /* ( */ 0x0, // b\n 0xff };",
              "0000  28 00 0a  (..\n0003  61 62 63 64  abcd\n00000007",
              "b'\\x28\\x00' 0Ah %41");
      case PREDICATE -> text("^a & (b | C2.3/c):M; d:e:O.1; X", "a | b::");
      case TABLE -> tables(scratch);
      case MIB ->
          text(
              MibFile.FORMAT.toText(Demo.mib()),
              "<mib version='1'><!-- a --><localEntity id='1'/><filestore name='f' root='f'/>"
                  + "<udpLink name='l'/><remoteEntity id='2' link='l' address='127.0.0.1:9'/></mib>");
    };
  }

  private static List<Octets> recordings() {
    List<Octets> files = new ArrayList<>(SpaceLinks.recordings());
    String pdus = CFDP.stream().map(Octets::toString).collect(Collectors.joining());
    files.add(Octets.ofHex(pdus));
    files.addAll(
        text(
            CFDP.stream()
                .map(pdu -> "2027-01-05T10:00:00.5Z rx: " + pdu)
                .collect(Collectors.joining("\n")),
            "0000: 28 00 03 00 01 07\n0006: 02 06 40 01\n*\n0000000e\n"));
    return files;
  }

  private static List<Octets> tables(Path scratch) throws IOException {
    Path workbook = scratch.resolve("seed.xlsx");
    Pics pics = Documents.blank();
    Export.write(pics, workbook);
    String item = pics.list().items().get(0).id();
    return List.of(
        Octets.of(Files.readAllBytes(workbook)),
        Octets.ofText(
            "Section,Item,Support,Value,Note,Exception,Rationale\r\n,"
                + item
                + ",N,,\"a\nb\",X1,why\r\n"),
        Octets.ofText("\uFEFFItem;Support\n" + item + ";Yes\n"));
  }

  private static List<Octets> captures() throws IOException {
    List<Octets> spacePackets =
        CFDP.stream()
            .map(pdu -> Octets.ofHex(String.format("07fdc000%04x%s", pdu.length() - 1, pdu)))
            .toList();
    List<Octets> files = new ArrayList<>();
    for (List<Octets> payloads : List.of(CFDP, spacePackets, CAT_TP)) {
      files.add(pcapng(payloads.stream().map(Seeds::udp).toList()));
    }
    files.add(
        pcapng(
            Stream.concat(
                    TCP.stream().map(each -> ip(6, each)),
                    COMPRESSED.stream().map(each -> ip(105, each)))
                .toList()));
    // Frames in datagrams, and KISS cut across them.
    for (Octets sent : SpaceLinks.recordings().subList(0, 10)) {
      files.add(
          pcapng(
              IntStream.range(0, sent.length() / 48)
                  .mapToObj(i -> udp(Octets.copyOf(sent.buffer().slice(48 * i, 48))))
                  .toList()));
    }
    // Ethernet in the classic format, with IPv4 and with IPv6.
    for (String packet :
        List.of("0800" + CFDP_IN_IP, "86dd60000000001c0640" + "01".repeat(32) + TCP.get(0))) {
      files.add(
          Octets.ofHex(
              String.format(
                  "a1b2c3d40002000400000000000000000000ffff000000010000000100000000%08x%<08x%s%s",
                  12 + packet.length() / 2, "02".repeat(12), packet)));
    }
    return files;
  }

  private static Octets pcapng(List<Octets> packets) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    Interface raw = new Interface(Interface.RAW_IP, "link", "");
    try (PcapngWriter writer = new PcapngWriter(file)) {
      for (Octets packet : packets) {
        writer.write(
            new Frame(1, 0, raw, Frame.Direction.INBOUND, packet.length(), packet.buffer()));
      }
    }
    return Octets.of(file.toByteArray());
  }

  private static Octets udp(Octets payload) {
    return ip(17, Octets.ofHex(String.format("1389138a%04x0000%s", 8 + payload.length(), payload)));
  }

  private static Octets ip(int protocol, Octets payload) {
    String form = "4500%04x0007000040%02x%04xc0000201c0000202%s";
    int length = 20 + payload.length();
    ByteBuffer unsummed = Octets.ofHex(String.format(form, length, protocol, 0, "")).buffer();
    int checksum = InternetChecksum.finish(InternetChecksum.sum(unsummed, 0, 20));
    return Octets.ofHex(String.format(form, length, protocol, checksum, payload));
  }

  private static List<Octets> hex(String... packets) {
    return Stream.of(packets).map(Octets::ofHex).toList();
  }

  private static List<Octets> text(String... texts) {
    return Stream.of(texts).map(Octets::ofText).toList();
  }
}
