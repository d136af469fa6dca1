package org.downrange.conformance.scps;

import java.util.List;
import java.util.Optional;
import org.downrange.conformance.Packet;
import org.downrange.conformance.transport.Conversation;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.TcpOption;

/**
 * A segment of the peer, compressed or not. Its numbers count from each end's first octet of data,
 * so that a SYN is at -1.
 *
 * @param service the type of service of its IP packet
 */
record Heard(
    Packet packet,
    Control control,
    int sequence,
    int acknowledgement,
    int length,
    List<TcpOption> options,
    int service,
    boolean compressed)
    implements Conversation.Arrival {
  boolean has(int bits) {
    return control.has(bits);
  }

  @Override
  public boolean isReset() {
    return has(Control.RST);
  }

  /** Whether it acknowledges at least so much, on a connection that goes on. */
  boolean acknowledges(int offset) {
    return has(Control.ACK) && !isReset() && !has(Control.SYN) && acknowledgement >= offset;
  }

  int end() {
    return sequence + length;
  }

  boolean carries(int offset) {
    return sequence <= offset && offset < end();
  }

  <T extends TcpOption> List<T> options(Class<T> type) {
    return options.stream().filter(type::isInstance).map(type::cast).toList();
  }

  <T extends TcpOption> Optional<T> option(Class<T> type) {
    return options(type).stream().findFirst();
  }
}
