package org.downrange.cattp;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.Consumer;
import org.downrange.wire.Timers;

/** A SYN, NUL or data PDU, kept until it is acknowledged (5.1). */
final class SentPdu {
  final long sequence;
  final int flags;
  final ByteBuffer data;
  final Timers.Timer timer;
  int retries;

  /** The place of its latest transmission among all the connection's. */
  long order;

  long sentAt;
  Duration timeout = Duration.ZERO;

  /** Whether a PDU that left after its latest transmission has been acknowledged. */
  boolean overtaken;

  /** Whether its latest transmission was made because the one before had been overtaken. */
  boolean replacesLoss;

  SentPdu(
      long sequence, int flags, ByteBuffer data, Timers.Group timers, Consumer<SentPdu> expiry) {
    this.sequence = sequence;
    this.flags = flags;
    this.data = data;
    this.timer = timers.create(() -> expiry.accept(this));
  }
}
