package org.downrange.scps.tcp;

import java.util.List;
import org.downrange.scps.segment.PseudoHeader;
import org.downrange.scps.segment.TcpOption;

/**
 * The protocol number of one connection, and whether its peer is built from MITRE's reference
 * implementation. The two are independent: that code has the same habits on 6 as on 106.
 */
final class PeerHabits {
  private final Tcb tcb;
  private int protocol;
  private boolean recognised;

  PeerHabits(Tcb tcb) {
    this.tcb = tcb;
    protocol = tcb.route().settings().openingProtocol();
  }

  /** The number of uncompressed segments. */
  int protocol() {
    return protocol;
  }

  boolean isReference() {
    return recognised || tcb.route().settings().referenceImplementation();
  }

  /** Takes the number that the peer's SYN or SYN-ACK used, and looks for MITRE's hand in it. */
  void hear(Arrival syn) {
    protocol = syn.protocol;
    recognised =
        protocol == PseudoHeader.REFERENCE_IMPLEMENTATION
            || hasReferenceLayout(syn.segment.options());
  }

  void recognise() {
    recognised = true;
  }

  /**
   * Its SYN starts with the SCPS capabilities, has the MSS next, and then aligns the window scale
   * or timestamps with leading NOPs. A wrong guess costs retransmissions, but never data.
   */
  private static boolean hasReferenceLayout(List<TcpOption> options) {
    List<TcpOption> rest =
        options.stream()
            .skip(1)
            .dropWhile(
                option ->
                    option instanceof TcpOption.ExtendedCapabilities
                        || option instanceof TcpOption.NoOperation)
            .toList();
    return rest.size() > 2
        && options.get(0) instanceof TcpOption.Capabilities scps
        && !scps.longSnack()
        && rest.get(0) instanceof TcpOption.MaximumSegmentSize
        && rest.get(1) instanceof TcpOption.NoOperation
        && rest.stream().noneMatch(TcpOption.SackPermitted.class::isInstance);
  }
}
