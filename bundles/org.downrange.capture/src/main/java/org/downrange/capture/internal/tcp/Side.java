package org.downrange.capture.internal.tcp;

import org.downrange.capture.dissect.Coverage;
import org.downrange.capture.dissect.Endpoint;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.TcpOption;
import org.jspecify.annotations.Nullable;

/** One end of a connection, as a sender. */
final class Side {
  private static final long MASK = 0xFFFFFFFFL;

  /** What the timestamps option takes from each segment's data. */
  private static final int TIMESTAMPS = 12;

  private static final int RUN = 8;

  final TcpConnection connection;
  final Endpoint end;
  final Coverage coverage;
  final ByteStream stream;

  /** Whether its data has been seen to be PDUs or packets with no framing. */
  boolean plain;

  private @Nullable ByteStream framed;

  TcpOption.@Nullable Capabilities capabilities;
  boolean synchronised;
  boolean finished;
  int shift = -1;

  /** The last acknowledgement number that it sent, or -1. */
  long acknowledgement = -1;

  private long base = -1;
  private int mss;
  private boolean timestamps;
  private int largest;
  private int summedWith;
  private int doubts;

  Side(TcpConnection connection, Endpoint end) {
    this.connection = connection;
    this.end = end;
    coverage = new Coverage(connection);
    stream = new ByteStream(connection);
  }

  Side peer() {
    return isForward() ? connection.right : connection.left;
  }

  boolean isForward() {
    return connection.left.equals(this);
  }

  /** Takes what a segment of this side says about both. */
  void learn(Heard segment) {
    boolean syn = segment.control().has(Control.SYN);
    if (base < 0 && segment.sequence() >= 0) {
      base = (segment.sequence() - (syn ? 0 : 1)) & MASK;
    }
    if (segment.acknowledgement() >= 0) {
      acknowledgement = segment.acknowledgement();
      peer().base = peer().base < 0 ? (acknowledgement - 1) & MASK : peer().base;
    }
    if (syn && !synchronised) {
      synchronised = true;
      capabilities = segment.option(TcpOption.Capabilities.class).orElse(null);
      shift =
          segment
              .option(TcpOption.WindowScale.class)
              .map(scale -> Math.min(14, scale.shift()))
              .orElse(-1);
      mss =
          segment
              .option(TcpOption.MaximumSegmentSize.class)
              .map(TcpOption.MaximumSegmentSize::octets)
              .orElse(0);
      timestamps = segment.option(TcpOption.Timestamps.class).isPresent();
    }
    finished |= segment.control().has(Control.FIN);
    largest = Math.max(largest, segment.length());
  }

  /**
   * Whether it sums compressed headers with this protocol number. Sums with 105 and 106 are one bit
   * apart, so taking either would pass damage: the first segment settles which, and only a run of
   * others changes it.
   */
  boolean sumsWith(int number) {
    if (number != summedWith && --doubts > 0) {
      return false;
    }
    summedWith = number;
    doubts = RUN;
    return true;
  }

  boolean beganAt(long sequence) {
    return base < 0 || base == sequence;
  }

  /** Counted from the SYN, in 32 bits, as Wireshark does. */
  long relative(long sequence) {
    return (sequence - base) & MASK;
  }

  /** Counted from the SYN, past any wrap. */
  long unwrapped(long sequence) {
    return coverage.end() + (int) (relative(sequence) - coverage.end());
  }

  /**
   * The data in one of its full segments, which is the unit of a SNACK (3.5.2); zero if unknown.
   */
  int fullSegment() {
    int agreed = peer().mss == 0 ? mss : Math.min(mss, peer().mss);
    // MITRE's code spends what compression saves on data, so its segments can exceed the MSS.
    boolean seen =
        largest >= agreed - TIMESTAMPS && (agreed == 0 || largest <= agreed + TIMESTAMPS);
    return seen ? largest : agreed - (timestamps && peer().timestamps ? TIMESTAMPS : 0);
  }

  /** The stream as a framed link reads it, which cuts its own units. */
  ByteStream framed() {
    if (framed == null) {
      framed = new ByteStream(connection);
    }
    return framed;
  }
}
