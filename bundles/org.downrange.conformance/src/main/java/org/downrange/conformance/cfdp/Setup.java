package org.downrange.conformance.cfdp;

import java.time.Duration;
import java.util.Objects;
import org.downrange.cfdp.mib.PduSettings;
import org.downrange.cfdp.mib.TimerSettings;
import org.downrange.cfdp.pdu.Version;
import org.downrange.station.loan.PeerTerms;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the peer before a run, and the waits that follow from it.
 *
 * @param folder the one in which the tester works, ending in a slash; empty for the root
 * @param source a file that the peer has already, or empty to have it send one of the tester's
 * @param slots how many transactions may be open at once
 * @param ackLimit as the supplier declares it, and likewise the next two; null if not known
 */
record Setup(
    PeerTerms terms,
    String folder,
    Way way,
    String command,
    String source,
    int slots,
    @Nullable Integer ackLimit,
    @Nullable Integer nakLimit,
    @Nullable Duration inactivity,
    Lag lag) {
  /** Enough to run every slow test at once, and the others beside them. */
  private static final int WIDEST = 24;

  private static final int LONGEST_SEGMENT = 200;

  /** A higher limit is waited for only if the supplier declares it. */
  private static final int USUAL_LIMIT = 20;

  /** What a busy peer may take, beyond its timers. */
  private static final Duration SLACK = Duration.ofSeconds(2);

  long localId() {
    return terms.localId();
  }

  long peerId() {
    return terms.peer().id();
  }

  PduSettings pdu() {
    return terms.peer().pdu();
  }

  TimerSettings timers() {
    return terms.peer().timers();
  }

  boolean isIssue5() {
    return pdu().version() == Version.ISSUE_5;
  }

  /** The working folder, as a listing request names it. */
  String folderName() {
    return folder.isEmpty() ? "." : folder.replaceFirst("(?<=.)/$", "");
  }

  /** The file data in one of the tester's PDUs. */
  int segment() {
    return Math.max(4, Math.min(LONGEST_SEGMENT, longestSegment()));
  }

  /** What the MIB allows, with room for the longest header, an offset and a CRC. */
  int longestSegment() {
    return Math.min(pdu().maxSegment(), pdu().maxPdu() - 28 - 8 - 2);
  }

  /** The size of the file that the peer sends back: several of its segments, and an odd rest. */
  int sourceSize() {
    return 4 * Math.min(1500, Math.max(100, pdu().maxSegment())) + 3;
  }

  /** How many tests run at once. On a slow link, more would hold up one another's answers. */
  int width() {
    double files = terms.rate() / 8.0 * timer().toMillis() / 1000 / sourceSize();
    return (int) Math.max(1, Math.min(Math.min(slots, WIDEST), terms.rate() == 0 ? WIDEST : files));
  }

  /** The longer of the ACK and NAK timers. */
  Duration timer() {
    return longest(timers().ack(), timers().nak());
  }

  /** How long the peer is watched for a PDU that must not come. */
  Duration watch() {
    return timer().multipliedBy(3).dividedBy(2).plus(lag.get());
  }

  /** How long a PDU that is due at once is waited for. */
  Duration answer() {
    return timer().multipliedBy(3).plus(SLACK).plus(lag.get().multipliedBy(2));
  }

  /** How long a timer of the peer's, or its limit, is waited for. */
  Duration patience() {
    Duration acks =
        timers()
            .ack()
            .multipliedBy(
                Objects.requireNonNullElse(ackLimit, Math.min(USUAL_LIMIT, timers().ackLimit()))
                    + 1L);
    Duration naks =
        timers()
            .nak()
            .multipliedBy(
                Objects.requireNonNullElse(nakLimit, Math.min(USUAL_LIMIT, timers().nakLimit()))
                    + 1L);
    return longest(acks, naks).multipliedBy(5).dividedBy(4).plus(answer());
  }

  /** How long the peer's inactivity limit is waited for. */
  Duration inactivityPatience() {
    // The MIB's own limit is a fair guess, unless it is one for outages between passes.
    boolean guess =
        terms.statesInactivity()
            && timers().inactivity().compareTo(patience().multipliedBy(2)) <= 0;
    Duration known =
        inactivity != null ? inactivity : guess ? timers().inactivity() : Duration.ZERO;
    return longest(patience(), known.multipliedBy(5).dividedBy(4).plus(answer()));
  }

  static Duration longest(Duration one, Duration other) {
    return one.compareTo(other) > 0 ? one : other;
  }
}
