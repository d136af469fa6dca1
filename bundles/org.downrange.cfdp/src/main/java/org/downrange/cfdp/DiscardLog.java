package org.downrange.cfdp;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Discard;
import org.downrange.cfdp.service.Indication;
import org.downrange.wire.Drops;

/** Counts every dropped PDU, and logs each reason when it is new and when its count has grown. */
final class DiscardLog {
  private static final int MANY = 10;

  private final Context context;
  private final Map<Discard, Long> counts = new EnumMap<>(Discard.class);
  private final Drops drops = new Drops();

  DiscardLog(Context context) {
    this.context = context;
  }

  void drop(Discard kind, String reason, String example) {
    drop(kind, reason, example, 1);
  }

  /**
   * Counts a PDU that no open transaction takes. A few of an unknown one bring no warning, since
   * they may be repeats for one that ended in the run before.
   */
  void unclaimed(Peer peer, TransactionId id, boolean ended) {
    if (ended) {
      count(Discard.NO_TRANSACTION);
    } else {
      drop(
          Discard.UNKNOWN_TRANSACTION,
          "came from " + peer.name() + " for a transaction that is not known here",
          id.toString(),
          MANY);
    }
  }

  private void drop(Discard kind, String reason, String example, int warnsFrom) {
    count(kind);
    Drops.Drop drop = drops.add(context.timers.now(), reason, example);
    if (drop.count() >= warnsFrom && drop.isNewsAfter(drop.count() - 1)) {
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
