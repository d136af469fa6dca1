package org.downrange.station.internal.connection;

import java.io.IOException;
import java.time.Duration;
import org.downrange.station.transport.Channel;
import org.downrange.station.transport.ChannelStatus;

/** Finds the time to close a connection that has no half close: when the peer has had its say. */
final class QuietClose {
  /** How long data that is known to be on its way may fail to come. */
  static final Duration LONGEST_GAP = Duration.ofMinutes(2);

  /** How long after its last acknowledgement a peer may begin an answer that nobody expects. */
  private static final Duration GRACE = Duration.ofMillis(200);

  private final Duration quiet;
  private final boolean expectsAnswer;
  private long progress = -1;
  private long since;
  private boolean probed;

  /** With no answer expected, it waits only for a peer that has begun one. */
  QuietClose(Duration quiet, boolean expectsAnswer) {
    this.quiet = quiet;
    this.expectsAnswer = expectsAnswer;
  }

  /** Call it when everything has been written, and all that has arrived has been read. */
  boolean isDue(Channel channel, long offered, long now) throws IOException {
    if (channel.largestMessage() == Channel.STREAM) {
      return true;
    }
    ChannelStatus status = channel.status();
    if (status.acknowledged() < offered) {
      return false;
    }

    if (status.acknowledged() + status.received() != progress) {
      progress = status.acknowledged() + status.received();
      since = now;
      probed = false;
    }
    if (!expectsAnswer && status.received() == 0 && !channel.isExpecting()) {
      return now - since >= GRACE.toNanos();
    }
    if (now - since < quiet.toNanos() || channel.isProbing()) {
      return false;
    }
    if (channel.isExpecting()) {
      if (now - since > quiet.plus(LONGEST_GAP).toNanos()) {
        throw new IOException("the peer went quiet with some of its data still missing");
      }
      return false;
    }
    if (channel.canProbe() && !probed) {
      // Silence is also what a lost PDU sounds like. The answer's number tells them apart.
      probed = true;
      channel.probe();
      return false;
    }
    return true;
  }
}
