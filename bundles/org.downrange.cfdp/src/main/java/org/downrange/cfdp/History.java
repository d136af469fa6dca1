package org.downrange.cfdp;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.wire.Timers;
import org.jspecify.annotations.Nullable;

/** The transactions that have ended, kept while late PDUs for them may still come (4.1.7.2). */
final class History {
  /** How long a delivery is remembered when its Finished PDU was never acknowledged. */
  static final Duration UNCONFIRMED = Duration.ofDays(7);

  /** What a receiver heard and said last. A sender keeps none of the three. */
  record Ended(
      Body.@Nullable Metadata metadata, Body.@Nullable Eof eof, Body.@Nullable Finished finished) {
    static final Ended NOTHING = new Ended(null, null, null);

    /** A late sender is told of a delivery, not that its own acknowledgement went missing. */
    static Ended of(Checkpoint last) {
      Body.Finished said = last.finished();
      if (said != null && said.complete() && said.endSystem()) {
        said =
            new Body.Finished(
                Condition.NO_ERROR,
                said.endSystem(),
                true,
                said.fileStatus(),
                said.responses(),
                null);
      }
      return last.sending() ? NOTHING : new Ended(last.metadata(), last.eof(), said);
    }

    int options() {
      return metadata == null ? 0 : metadata.options().size();
    }

    /** Whether the PDU is of another file: peers that restart reuse sequence numbers. */
    boolean isContradictedBy(Body body) {
      if (body instanceof Body.Eof other && other.condition() == Condition.NO_ERROR) {
        return eof != null && !eof.equals(other);
      }
      return body instanceof Body.Metadata && metadata != null && !metadata.equals(body);
    }
  }

  private record Kept(Ended ended, long since, long until) {}

  private final Timers timers;
  private final Map<TransactionId, Kept> kept = new LinkedHashMap<>();
  private int options;

  History(Timers timers) {
    this.timers = timers;
  }

  void add(TransactionId id, Ended ended, Duration period) {
    Kept replaced = kept.remove(id);
    options += ended.options() - (replaced == null ? 0 : replaced.ended().options());
    kept.put(id, new Kept(ended, timers.now(), timers.now() + period.toNanos()));
    Iterator<Kept> all = kept.values().iterator();
    for (Kept oldest = all.next();
        oldest.until() < timers.now() || kept.size() > Limits.HISTORY || options > Limits.OPTIONS;
        oldest = all.next()) {
      options -= oldest.ended().options();
      all.remove();
    }
  }

  /** Whether this Metadata is too late to be a duplicate, and has no checksum to prove it one. */
  boolean isUnverifiable(TransactionId id, Body body, Duration lateness) {
    Kept entry = kept.get(id);
    return body instanceof Body.Metadata metadata
        && metadata.checksumType() == ChecksumType.NULL.code()
        && entry != null
        && timers.now() - entry.since() > lateness.toNanos();
  }

  @Nullable Ended find(TransactionId id) {
    Kept entry = kept.get(id);
    return entry == null || entry.until() < timers.now() ? null : entry.ended();
  }
}
