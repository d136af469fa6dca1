package org.downrange.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.downrange.capture.dissect.Packet;
import org.downrange.capture.dissect.Term;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;

/** Every field that tshark and we both name has the same values, in every capture of the corpus. */
class TsharkComparisonTest {
  private final Map<String, String> differences = new TreeMap<>();
  private final Set<String> agreed = new TreeSet<>();

  @Test
  void packetCountsAndFieldsAgree() throws Exception {
    List<Path> files = CorpusTest.captures("");
    Tshark.assumeInstalled();
    // Most of tshark's time goes in starting.
    List<List<Map<String, List<String>>>> all =
        files.parallelStream().map(TsharkComparisonTest::read).toList();
    for (Path file : files) {
      String name = file.getFileName().toString();
      List<Map<String, List<String>>> theirs = all.get(files.indexOf(file));
      try (Opened opened = new Opened(file)) {
        assertThat(opened.capture.last()).as(name).isEqualTo(theirs.size());
        for (Packet packet : opened.packets()) {
          compare(name, packet, theirs.get((int) packet.number() - 1));
        }
      }
    }

    assertThat(differences.values()).isEmpty();
    assertThat(agreed)
        .hasSizeGreaterThan(145)
        .contains(
            "cfdp.offset",
            "ccsds.apid",
            "cattp.eak",
            "tcp.options.snack.offset",
            "tcp.options.scpsflags.bets",
            "ipv6.src",
            "vlan.id");
  }

  private static List<Map<String, List<String>>> read(Path file) {
    String above = file.toString().contains("apid") ? "ccsds" : "cfdp";
    return assertDoesNotThrow(
        () ->
            Tshark.read(
                file,
                "-d",
                "udp.port==47002," + above,
                "-d",
                "udp.port==9000,cattp",
                "-d",
                "udp.port==7168,ip",
                "-d",
                "ip.proto==106,tcp"));
  }

  private void compare(String file, Packet packet, Map<String, List<String>> theirs) {
    theirs.forEach(
        (name, shown) ->
            Opened.ALL
                .vocabulary()
                .find(name)
                .filter(term -> term.type() != Term.Type.FINDING && !isExcused(file, packet, name))
                .ifPresent(
                    term -> {
                      List<String> ours =
                          packet
                              .fields()
                              .filter(node -> node.term().equals(term))
                              .map(node -> spelled(node.value()))
                              .toList();
                      if (ours.equals(shown.stream().map(text -> spelled(text, term)).toList())) {
                        agreed.add(name);
                      } else {
                        differences.putIfAbsent(
                            name,
                            String.format(
                                "%n%s %d %s: %.50s, and tshark has %.50s",
                                file, packet.number(), name, ours, shown));
                      }
                    }));
  }

  private static boolean isExcused(String file, Packet packet, String field) {
    boolean issue5 = Opened.values(packet, "cfdp.version").contains("1");
    int snacks = Opened.values(packet, "tcp.options.snack").size();
    // We do not read the packet that an ICMP error quotes, and tshark does.
    if (Opened.values(packet, "ip.proto").contains("1") && field.matches("(ip|tcp|udp)\\..*")) {
      return true;
    }
    // Nor the start of TCP options that the capture's snap length has cut.
    if (file.startsWith("scps-bets")
        && Opened.values(packet, "tcp.len").isEmpty()
        && field.startsWith("tcp.")) {
      return true;
    }
    return switch (field) {
      // tshark is wrong. It reads issue 5's spare bits by issue 4's layout,
      case "cfdp.end_system_stat", "cfdp.segment_control" -> issue5;
      // stops at the first SNACK,
      case "tcp.option_len" -> snacks > 0;
      // and takes the padding after the end of the options for more of them,
      case "tcp.option_kind" -> snacks > 0 || Opened.values(packet, field).contains("0");
      case "tcp.options.snack.offset", "tcp.options.snack.size" -> snacks > 1;
      // sums protocol 106 as if it were 6,
      case "tcp.checksum.status" -> Opened.values(packet, "ip.proto").contains("106");
      // takes a PDU with octets after its end,
      case "cattp.checksum.status" -> packet.info().startsWith("Malformed");
      // keeps the first section's interfaces, and numbers custom blocks.
      case "frame.interface_name" -> file.matches(".*test20[12].*");
      case "frame.number", "frame.time_relative" -> file.contains("test202");
      // We leave a checksum unverified where a network card or a route is to change it.
      case "ip.checksum.status" -> Opened.values(packet, "ip.checksum").contains("0x0000");
      case "udp.checksum.status" ->
          file.contains("routing-header") || file.contains("quic") || file.matches("cf[37]-.*");

      // The window's scale is among those cut options; and tshark counts afresh from a second
      // SYN/ACK.
      case "tcp.window_size" -> file.startsWith("scps-bets");
      case "tcp.seq" -> file.startsWith("scps-6-answered") && packet.number() >= 5;
      // The rest are spelled differently, or depend on protocols that only one of us knows.
      case "tcp.ack" -> Opened.values(packet, "tcp.flags.ack").contains("0");
      case "ip.version" -> !Opened.values(packet, "ipv6.version").isEmpty();
      case "vlan.id", "vlan.priority", "vlan.etype" -> file.contains("QinQ");
      case "frame.protocols",
          "data",
          "data.data",
          "data.len",
          "tcp.options.scps",
          "tcp.options.snack",
          "tcp.options.scpsrec",
          "tcp.options.scpscor" ->
          true;
      default -> false;
    };
  }

  private static String spelled(Object value) {
    return value instanceof ByteBuffer octets
        ? Octets.copyOf(octets).toString()
        : value instanceof BigDecimal seconds ? seconds.toPlainString() : value.toString();
  }

  private static String spelled(String shown, Term term) {
    return term.type() == Term.Type.OCTETS
        ? shown.replace(":", "")
        : shown.matches("0x\\p{XDigit}+") ? Long.decode(shown).toString() : shown;
  }
}
