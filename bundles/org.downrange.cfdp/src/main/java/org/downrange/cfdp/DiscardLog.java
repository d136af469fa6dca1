package org.downrange.cfdp;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.downrange.cfdp.service.Discard;
import org.downrange.cfdp.service.Indication;
import org.downrange.wire.Drops;

/** Counts every dropped PDU, and logs each reason when it is new and when its count has grown. */
final class DiscardLog {
  private final Context context;
  private final Map<Discard, Long> counts = new EnumMap<>(Discard.class);
  private final Drops drops = new Drops();

  DiscardLog(Context context) {
    this.context = context;
  }

  void drop(Discard kind, String reason, String example) {
    count(kind);
    Drops.Drop drop = drops.add(context.timers.now(), reason, example);
    if (drop.isNewsAfter(drop.count() - 1)) {
      context.indicate(new Indication.Logged(null, false, "Dropped: " + drop.sentence()));
    }
  }

  /** Counts a PDU whose dropping is part of the protocol, and needs no warning. */
  void count(Discard kind) {
    counts.merge(kind, 1L, Long::sum);
  }

  Map<Discard, Long> counts() {
    return Collections.unmodifiableMap(new EnumMap<>(counts));
  }

  List<Drops.Drop> drops() {
    return drops.all();
  }
}
