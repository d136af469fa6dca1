package org.downrange.station.internal.transfer;

import java.time.Instant;
import org.downrange.station.SendOptions;

/** A file to be sent, as the queue orders it. */
public interface QueueCandidate {
  long number();

  SendOptions options();

  default int priority() {
    return options().priority();
  }

  long position();

  /** In milliseconds since 1970. */
  long notBefore();

  /** -1 for a get whose size is not known. */
  long size();

  /** How much has yet to cross, as far as is known. */
  long left();

  /** In milliseconds since 1970; {@link Long#MAX_VALUE} if it has none. */
  default long deadline() {
    Instant time = options().deadline();
    return time == null ? Long.MAX_VALUE : time.toEpochMilli();
  }
}
