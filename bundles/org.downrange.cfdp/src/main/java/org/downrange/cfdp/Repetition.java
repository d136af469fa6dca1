package org.downrange.cfdp;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.wire.Range;
import org.downrange.wire.RangeSet;
import org.jspecify.annotations.Nullable;

/**
 * What has come under a transaction ID since its Metadata came again. It is either a copy of what
 * came before, or the start of another file that begins the same way, so it is held until that
 * shows.
 */
final class Repetition {
  private static final int REPLAYED_SEGMENT = 1 << 15;

  final Pdu metadata;
  final long beganAt;
  long heardAt;
  private final HeldPdus held;

  /** The data that equals the delivered copy, from which it can be had again. */
  private final RangeSet matched = new RangeSet();

  Repetition(Peer peer, Pdu metadata, long now) {
    beganAt = now;
    this.metadata = metadata;
    held = new HeldPdus(peer);
    held.add(metadata);
  }

  /** Says whether there was room for it. */
  boolean hold(Pdu pdu) {
    return held.add(pdu);
  }

  void matched(Body.FileData data) {
    if (matched.rangeCount() < Limits.RESENT_EXTENTS) {
      matched.add(data.offset(), data.end());
    }
  }

  boolean hasData() {
    return held.count() > 1 || !matched.isEmpty();
  }

  boolean matchesUpTo(long size) {
    return matched.covers(0, size);
  }

  /** Gives it all to the transaction that it has turned out to be of. */
  void replay(@Nullable DeliveredCopy copy, Consumer<Pdu> successor) {
    held.take().forEach(successor);
    for (Range range : matched.ranges()) {
      for (long at = range.start(); copy != null && at < range.end(); at += REPLAYED_SEGMENT) {
        ByteBuffer data = copy.read(at, (int) Math.min(REPLAYED_SEGMENT, range.end() - at));
        if (data != null) {
          successor.accept(new Pdu(metadata.header(), new Body.FileData(at, data)));
        }
      }
    }
  }

  void drop() {
    held.take();
  }
}
