package org.downrange.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.downrange.capture.dissect.Dissectors;
import org.downrange.capture.dissect.Finding;
import org.downrange.capture.dissect.Packet;
import org.downrange.capture.filter.Filter;
import org.downrange.capture.frame.CaptureFile;
import org.downrange.capture.frame.FrameSource;
import org.downrange.capture.frame.SinglePdu;
import org.downrange.capture.internal.cattp.CatTpDissector;
import org.downrange.capture.internal.cfdp.CfdpDissector;
import org.downrange.capture.internal.cfdp.SpacePacketDissector;
import org.downrange.capture.internal.tcp.CompressedDissector;
import org.downrange.capture.internal.tcp.TcpDissector;
import org.downrange.wire.Octets;

/** A capture that has been read to its end. */
final class Opened implements AutoCloseable {
  static final Dissectors ALL =
      Dissectors.of(
          List.of(
              new CfdpDissector(),
              new SpacePacketDissector(),
              new TcpDissector(),
              new CompressedDissector(),
              new CatTpDissector()));

  final Capture capture;

  Opened(FrameSource source, String... choices) throws IOException {
    this(new Capture(source, ALL.decodeAs(List.of(choices))));
  }

  Opened(Capture capture) throws IOException {
    this.capture = capture;
    matches("");
  }

  Opened(Path file, String... choices) throws IOException {
    this(CaptureFile.open(file), choices);
  }

  static Packet pdu(String hex, String protocol) throws IOException {
    try (Opened opened = new Opened(new SinglePdu(Octets.of(Traffic.hex(hex)), protocol))) {
      return opened.packet(1);
    }
  }

  Packet packet(long number) throws IOException {
    return capture.packet(number).orElseThrow();
  }

  List<Packet> packets() throws IOException {
    List<Packet> all = new ArrayList<>();
    for (long number = capture.first(); number <= capture.last(); number++) {
      all.add(packet(number));
    }
    return all;
  }

  Matches matches(String filter) throws IOException {
    return finish(new Matches(capture, Filter.parse(filter, ALL.vocabulary())));
  }

  static Matches finish(Matches matches) throws IOException {
    boolean more = true;
    while (more) {
      more = matches.advance();
    }
    return matches;
  }

  long[] passing(String filter) throws IOException {
    return matches(filter).numbers().between(1, Long.MAX_VALUE);
  }

  Overview overview() {
    return capture.overview(100, 100);
  }

  /** Each finding as its packet and its title, in the packets' order. */
  List<String> findings() {
    return overview().findings().stream()
        .sorted(Comparator.comparingLong(Finding::packet))
        .map(each -> each.packet() + " " + each.rule().field().label())
        .toList();
  }

  List<String> values(long number, String field) throws IOException {
    return values(packet(number), field);
  }

  static List<String> values(Packet packet, String field) {
    return packet
        .fields()
        .filter(node -> node.term().field().name().equals(field))
        .map(Packet.Node::text)
        .toList();
  }

  @Override
  public void close() throws IOException {
    capture.close();
  }
}
