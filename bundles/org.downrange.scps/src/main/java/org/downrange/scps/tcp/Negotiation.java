package org.downrange.scps.tcp;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.downrange.scps.ip.Ipv4Header;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.TcpOption;
import org.downrange.scps.segment.TcpOption.Binding;
import org.downrange.scps.segment.TcpOption.Capabilities;

/** The options of the SYN exchange, and what they settle (3.2.3 to 3.2.5, RFC 7323, RFC 2018). */
final class Negotiation {
  private static final int DEFAULT_MSS = 536;

  /** A smaller offer would leave no room for data beside the options. */
  private static final int LEAST_MSS = 88;

  private static final int MOST_SHIFT = 14;

  private final Tcb tcb;
  private final Set<Capability> agreed = EnumSet.noneOf(Capability.class);
  private List<Binding> peerBindings = List.of();
  private boolean heard;
  private boolean scpsPeer;
  private int ownMss;
  private int peerMss = DEFAULT_MSS;
  private int sendShift;

  Negotiation(Tcb tcb) {
    this.tcb = tcb;
    ownMss = tcb.route().settings().mtu() - 2 * Ipv4Header.FIXED;
  }

  Set<Capability> agreed() {
    return agreed;
  }

  List<Binding> peerBindings() {
    return peerBindings;
  }

  /** Whether both SYNs had the SCPS capabilities option. */
  boolean hasScpsPeer() {
    return scpsPeer;
  }

  /** A SYN offers all that we want; a SYN-ACK, what the peer offered too (3.2.4.2). */
  private boolean offers(Capability capability) {
    return (heard ? agreed : tcb.options.capabilities()).contains(capability);
  }

  private boolean wantsScps() {
    Set<Capability> wanted = tcb.options.capabilities();
    return wanted.contains(Capability.SNACK)
        || wanted.contains(Capability.BETS)
        || wanted.contains(Capability.COMPRESSION)
        || !tcb.options.extendedCapabilities().isEmpty();
  }

  List<TcpOption> synOptions() {
    List<TcpOption> options = new ArrayList<>();
    if (heard ? scpsPeer : wantsScps()) {
      options.add(
          new Capabilities(
              offers(Capability.BETS),
              offers(Capability.SNACK),
              offers(Capability.LONG_SNACK),
              tcb.compression.accepts(),
              false,
              tcb.compression.ownId()));
      List<Binding> bindings = bindings();
      if (!bindings.isEmpty()) {
        options.add(new TcpOption.ExtendedCapabilities(bindings));
      }
    }
    options.add(new TcpOption.MaximumSegmentSize(ownMss));
    if (offers(Capability.SACK)) {
      options.add(new TcpOption.SackPermitted());
    }
    if (offers(Capability.TIMESTAMPS)) {
      options.add(tcb.timestamps.option());
    }
    if (offers(Capability.WINDOW_SCALE)) {
      options.add(new TcpOption.WindowScale(wantedShift()));
    }
    if (offers(Capability.TRANSACTIONS)) {
      tcb.transactions.addSynOptions(options, heard);
    }
    return options;
  }

  private List<Binding> bindings() {
    List<Binding> own = tcb.options.extendedCapabilities();
    List<Binding> shared =
        own.stream()
            .filter(
                binding ->
                    !heard
                        || peerBindings.stream()
                            .anyMatch(other -> other.space() == binding.space()))
            .toList();
    // Alone, one without data would give the option the forbidden length of 4 (3.2.5.1).
    boolean lone =
        shared.size() == 1 && shared.get(0).data().length() == 0 && shared.get(0).space() < 255;
    return lone ? List.of(shared.get(0), shared.get(0)) : shared;
  }

  /** Reads the peer's SYN or SYN-ACK. */
  void hear(Arrival syn) {
    heard = true;
    TcpOption.MaximumSegmentSize mss = syn.option(TcpOption.MaximumSegmentSize.class);
    peerMss = mss == null ? DEFAULT_MSS : Math.max(LEAST_MSS, mss.octets());
    if (tcb.listener != null && tcb.hasReferencePeer()) {
      // Its SNACK unit follows one MSS, so let them be equal.
      ownMss = Math.min(ownMss, peerMss);
    }
    TcpOption.WindowScale scale = syn.option(TcpOption.WindowScale.class);
    agree(Capability.WINDOW_SCALE, scale != null);
    sendShift =
        scale != null && tcb.uses(Capability.WINDOW_SCALE)
            ? Math.min(scale.shift(), MOST_SHIFT)
            : 0;
    agree(Capability.TIMESTAMPS, syn.option(TcpOption.Timestamps.class) != null);
    agree(Capability.SACK, syn.option(TcpOption.SackPermitted.class) != null);
    agree(
        Capability.ECN,
        syn.has(Control.ECE) && syn.has(Control.CWR) != syn.has(Control.ACK)); // RFC 3168 6.1.1
    agree(Capability.TRANSACTIONS, Transactions.isOffered(syn));
    Capabilities scps = wantsScps() ? syn.option(Capabilities.class) : null;
    if (scps != null) {
      scpsPeer = true;
      agree(Capability.BETS, scps.bets());
      agree(Capability.SNACK, scps.shortSnack());

      agree(Capability.LONG_SNACK, scps.shortSnack() && scps.longSnack());
      peerBindings =
          syn.segment.options(TcpOption.ExtendedCapabilities.class).stream()
              .flatMap(option -> option.bindings().stream())
              .toList();
    }
    agree(Capability.COMPRESSION, tcb.compression.negotiate(scps));
  }

  private void agree(Capability capability, boolean peerOffers) {
    if (peerOffers && tcb.options.capabilities().contains(capability)) {
      agreed.add(capability);
    }
  }

  private int wantedShift() {
    return Math.min(
        MOST_SHIFT,
        32 - Integer.numberOfLeadingZeros(BufferSize.largest(tcb.options.receiveBuffer()) >> 16));
  }

  int sendShift() {
    return sendShift;
  }

  int receiveShift() {
    return tcb.uses(Capability.WINDOW_SCALE) ? wantedShift() : 0;
  }

  /** The octets of options that every segment has. */
  int standingOptions() {
    return (tcb.uses(Capability.TIMESTAMPS) ? 12 : 0) + (tcb.uses(Capability.TRANSACTIONS) ? 8 : 0);
  }

  /** The user data in a full segment (RFC 1122 4.2.2.6). */
  int segmentSize() {
    int mss =
        Math.min(Math.min(ownMss, peerMss), tcb.route().settings().mtu() - 2 * Ipv4Header.FIXED);
    return mss
        - standingOptions()
        - (Ipv4Header.length(tcb.options.networkOptions()) - Ipv4Header.FIXED);
  }

  /** The unit of SNACKs about our data, or about the peer's (3.5.2.3.2). */
  int snackUnit(boolean ourData) {
    if (!tcb.hasReferencePeer()) {
      return Math.min(ownMss, peerMss) - standingOptions();
    }
    // MITRE's code goes by the data sender's own MSS.
    return referenceData(ourData ? ownMss : peerMss);
  }

  /**
   * Whether SNACKs are in MITRE's manner: the offset is rounded down, and the size counts from the
   * next segment boundary, without the remainder that 3.5.2.3.2 b adds. It has no long form.
   */
  boolean hasReferenceSnacks() {
    return tcb.hasReferencePeer() && !tcb.uses(Capability.LONG_SNACK);
  }

  /** The user data in a full segment from MITRE's code, which keeps its MSS even. */
  int referenceSegmentSize() {
    return referenceData(Math.min(ownMss, peerMss) & ~1);
  }

  /** It counts what compression saves as data. */
  private int referenceData(int mss) {
    boolean stamped = tcb.uses(Capability.TIMESTAMPS);
    return mss + (tcb.uses(Capability.COMPRESSION) ? (stamped ? 4 : 12) : (stamped ? -12 : 0));
  }
}
