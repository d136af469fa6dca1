package org.downrange.station.transport;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.downrange.station.Fact;

/** One connection of any protocol. No call blocks. */
public interface Channel {
  /** What {@link #largestMessage} is for a stream. */
  int STREAM = Integer.MAX_VALUE;

  /** Sets what runs when there is more to read, more room to write, or a new state. */
  void onChange(Runnable callback);

  Phase phase();

  /** Why it ended, in words; empty until it has. */
  String reason();

  int largestMessage();

  /** Whether {@link Mark#END} reaches the peer. */
  default boolean marksEnds() {
    return largestMessage() != STREAM;
  }

  /** What the peer has marked in a stream. */
  default Boundaries boundaries() {
    return Boundaries.NONE;
  }

  /** Whether {@link #write} and {@link #close} may be called. */
  default boolean takesData() {
    return phase() == Phase.OPEN;
  }

  /** Takes what fits of a stream, or one message of at most {@link #largestMessage}, or nothing. */
  void write(ByteBuffer data, Mark mark) throws IOException;

  /** The octets that it has taken and not yet sent once. */
  long backlog();

  /**
   * Reads into a buffer that has room for 64 KiB. What has arrived stays readable after the end.
   */
  Arrival read(ByteBuffer into);

  /** Sends what it has taken, and then closes. */
  void close();

  void abort();

  default boolean canProbe() {
    return false;
  }

  /** Asks whether the peer is still there. The answer shows in the status. */
  default void probe() {
    throw new IllegalArgumentException("this protocol has no status probe");
  }

  /** Whether a probe waits for its answer. */
  default boolean isProbing() {
    return false;
  }

  /** Whether the peer is known to have sent more than has arrived. */
  default boolean isExpecting() {
    return false;
  }

  /** How long a process should stay after the end, in case its last packet is lost. */
  Duration linger();

  ChannelStatus status();

  List<Fact> facts();

  /** Where a connection stands, whatever its protocol calls that. */
  enum Phase {
    LISTENING,
    OPENING,
    OPEN,
    /** It takes no more data. */
    CLOSING,
    CLOSED,
    FAILED;

    public boolean hasEnded() {
      return this == CLOSED || this == FAILED;
    }
  }

  /** What is to be said of the last octet of a write. */
  enum Mark {
    NONE,
    END,
    URGENT
  }

  /** What a read found. */
  sealed interface Arrival {
    Arrival NOTHING = new Nothing();
    Arrival END = new End();

    /** Octets went into the buffer. */
    record Data(Mark mark) implements Arrival {}

    /** So many octets of the stream were given up. */
    record Hole(long length) implements Arrival {}

    /** Nothing waits, for now or because the connection has failed. */
    record Nothing() implements Arrival {}

    /** The peer has closed in good order, and all that it sent has been read. */
    record End() implements Arrival {}
  }
}
