package org.downrange.cfdp;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.wire.Timers;
import org.jspecify.annotations.Nullable;

/** The transactions that have ended, kept while late PDUs for them may still come (4.1.7.2). */
final class History {
  /** How long a delivery is remembered when its Finished PDU was never acknowledged. */
  static final Duration UNCONFIRMED = Duration.ofDays(7);

  private record Kept(Precedent ended, long until) {}

  private final Timers timers;
  private final Map<TransactionId, Kept> kept = new LinkedHashMap<>();
  private int options;

  History(Timers timers) {
    this.timers = timers;
  }

  void add(TransactionId id, Precedent ended, Duration period) {
    forget(id);
    options += ended.options();
    kept.put(id, new Kept(ended, timers.now() + period.toNanos()));
    Iterator<Kept> all = kept.values().iterator();
    for (Kept oldest = all.next();
        oldest.until() < timers.now() || kept.size() > Limits.HISTORY || options > Limits.OPTIONS;
        oldest = all.next()) {
      options -= oldest.ended().options();
      all.remove();
    }
  }

  void forget(TransactionId id) {
    Kept gone = kept.remove(id);
    options -= gone == null ? 0 : gone.ended().options();
  }

  void forgetAllOf(long source) {
    kept.keySet().stream().filter(id -> id.source() == source).toList().forEach(this::forget);
  }

  @Nullable Precedent find(TransactionId id) {
    Kept entry = kept.get(id);
    return entry == null || entry.until() < timers.now() ? null : entry.ended();
  }
}
