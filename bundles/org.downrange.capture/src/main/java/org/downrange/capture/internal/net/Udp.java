package org.downrange.capture.internal.net;

import java.nio.ByteBuffer;
import java.util.List;
import org.downrange.capture.dissect.ChecksumStatus;
import org.downrange.capture.dissect.Dissection;
import org.downrange.capture.dissect.Dissector;
import org.downrange.capture.dissect.Flow;
import org.downrange.capture.dissect.Rule;
import org.downrange.capture.dissect.Selector;
import org.downrange.capture.dissect.Severity;
import org.downrange.capture.dissect.Term;
import org.downrange.capture.dissect.Vocabulary;
import org.downrange.capture.internal.link.Links;
import org.downrange.wire.Field;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.WireReader;
import org.downrange.wire.Words;

/** UDP (RFC 768). */
final class Udp implements Dissector {
  private static final Field PROTOCOL = new Field("udp", "User Datagram Protocol");
  private static final Field SOURCE = new Field("udp.srcport", "Source port");
  private static final Field DESTINATION = new Field("udp.dstport", "Destination port");
  private static final Field PORT = new Field("udp.port", "Source or destination port");
  private static final Field LENGTH = new Field("udp.length", "Length");
  private static final Field CHECKSUM = new Field("udp.checksum", "Checksum");
  private static final Field STATUS = new Field("udp.checksum.status", "Checksum status");
  private static final Field PAYLOAD = new Field("udp.payload", "Payload");
  private static final Rule BAD_CHECKSUM =
      Rule.of("udp.checksum.bad", "Bad UDP checksum", Severity.ERROR, "RFC 768");

  @Override
  public Field protocol() {
    return PROTOCOL;
  }

  @Override
  public void describe(Vocabulary words) {
    words
        .constants(Udp.class)
        .aliases(PORT, PAYLOAD)
        .typed(Term.Type.OCTETS, PAYLOAD)
        .typed(Term.Type.HEX, CHECKSUM)
        .meaning(STATUS, ChecksumStatus::words);
  }

  @Override
  public List<Selector> selectors() {
    return List.of(new Selector(Selector.IP_PROTOCOL, 17));
  }

  @Override
  public void dissect(ByteBuffer datagram, Dissection packet) throws MalformedPacketException {
    WireReader in = new WireReader(datagram, packet.sink());
    long source = in.unsigned(SOURCE, 2);
    long destination = in.unsigned(DESTINATION, 2);
    packet.derived(PORT, source);
    packet.derived(PORT, destination);
    packet.ports((int) source, (int) destination);
    int length = (int) in.unsigned(LENGTH, 2);
    long checksum = in.unsigned(CHECKSUM, 2);
    if (length < 8 || length > datagram.remaining() + packet.missing()) {
      throw new MalformedPacketException(
          "the length is "
              + length
              + ", and the datagram has "
              + Words.count(datagram.remaining() + packet.missing(), "octet"));
    }
    ByteBuffer payload =
        datagram.duplicate().limit(Math.min(datagram.limit(), datagram.position() + length));
    (checksum == 0 ? ChecksumStatus.ABSENT : ChecksumStatus.ofTransport(payload, 6, packet))
        .report(STATUS, BAD_CHECKSUM, packet);
    packet.summarise(
        "UDP", () -> source + " → " + destination + ", " + Words.count(length - 8, "octet"));
    if (payload.position(in.position()).hasRemaining()) {
      packet.derived(PAYLOAD, payload);
      Dissector next =
          packet.carried(
              Selector.UDP_PORT, Flow.between("udp", packet.from(), packet.to()), payload, false);
      if (!Links.takeDatagram(packet, next, payload)) {
        packet.handOver(next, payload);
      }
    }
  }
}
