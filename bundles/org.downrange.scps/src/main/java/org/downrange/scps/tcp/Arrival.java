package org.downrange.scps.tcp;

import java.util.List;
import org.downrange.scps.ip.Ipv4Header;
import org.downrange.scps.segment.PseudoHeader;
import org.downrange.scps.segment.Segment;
import org.downrange.scps.segment.TcpOption;
import org.jspecify.annotations.Nullable;

/** A segment that has arrived with a good checksum. */
final class Arrival {
  final Ipv4Header header;
  final Segment segment;
  final boolean compressed;

  /** The number of the sender's uncompressed segments, in which it is answered. */
  final int protocol;

  /** False if the header left the number out, and RCV.NXT stands in for it. */
  final boolean hasSequence;

  Arrival(Ipv4Header header, Segment segment, int protocol, boolean hasSequence) {
    this.header = header;
    this.segment = segment;
    this.protocol = protocol;
    compressed = header.protocol() == PseudoHeader.COMPRESSED;
    this.hasSequence = hasSequence;
  }

  boolean has(int control) {
    return segment.control().has(control);
  }

  /** The first option of a type, or null. */
  <T extends TcpOption> @Nullable T option(Class<T> type) {
    List<TcpOption> options = segment.options();
    for (int i = 0; i < options.size(); i++) {
      if (type.isInstance(options.get(i))) {
        return type.cast(options.get(i));
      }
    }
    return null;
  }
}
