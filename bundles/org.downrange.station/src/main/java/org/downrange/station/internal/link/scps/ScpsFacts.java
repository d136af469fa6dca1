package org.downrange.station.internal.link.scps;

import java.util.List;
import java.util.stream.Collectors;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.service.ConnectionStatus;
import org.downrange.station.Fact;
import org.downrange.station.internal.events.FactList;
import org.downrange.wire.Range;
import org.downrange.wire.Words;

/** A connection's status (D3.2.9.1), in words. */
final class ScpsFacts {
  private ScpsFacts() {}

  static String capabilities(ConnectionStatus status) {
    return status.capabilities().stream()
        .filter(
            each ->
                each != Capability.SNACK || !status.capabilities().contains(Capability.LONG_SNACK))
        .map(ScpsFacts::words)
        .collect(Collectors.joining(", "));
  }

  private static String words(Capability capability) {
    return switch (capability) {
      case SACK, ECN, SNACK, BETS -> capability.name();
      case WINDOW_SCALE -> "window scaling";
      case TIMESTAMPS -> "timestamps";
      case LONG_SNACK -> "long SNACK";
      case COMPRESSION -> "compression";
      case TRANSACTIONS -> "transactions";
    };
  }

  static List<Fact> of(ConnectionStatus status) {
    ConnectionStatus.Sending out = status.sending();
    ConnectionStatus.Receiving in = status.receiving();
    FactList facts = new FactList();
    facts
        .under("Connection")
        .add("Local", status.local())
        .add("Remote", status.remote())
        .add(
            "Control",
            switch (status.control()) {
              case VAN_JACOBSON -> "Van Jacobson";
              case AUTO -> "Finding the rate";
              case VEGAS -> "Vegas";
              case RATE -> "Open-loop rate";
            })
        .add("Precedence", status.precedence())
        .add("Round trip", Words.duration(status.rtt()) + " ± " + Words.duration(status.rttVar()))
        .add("Timeout", Words.duration(status.rto()));
    status
        .extendedCapabilities()
        .forEach(each -> facts.add("Binding space " + each.space(), each.data()));
    facts
        .under("Sending")
        .size("Segment", out.segmentSize())
        .size("Peer's window", out.window())
        .add("cwnd", out.congestionWindow() == 0 ? "none" : Words.size(out.congestionWindow()))
        .size("Queued", out.queued())
        .size("Acknowledged", out.acknowledged())
        .add("Sent again", Words.count(out.retransmittedSegments(), "segment"))
        .add("Timeouts", out.timeouts())
        .add("Holes", out.holes());
    lost(facts, out.lostOctets(), out.lost());
    facts
        .under("Receiving")
        .size("Our window", in.window())
        .size("Received", in.received())
        .size("Out of sequence", in.outOfSequence())
        .add("Holes", in.holes());
    lost(facts, in.lostOctets(), in.lost());
    return facts.all();
  }

  private static void lost(FactList facts, long octets, List<Range> latest) {
    if (octets > 0) {
      facts.size("Given up", octets);
      latest.forEach(
          range -> facts.add("Lost at " + range.start(), Words.count(range.length(), "octet")));
    }
  }
}
