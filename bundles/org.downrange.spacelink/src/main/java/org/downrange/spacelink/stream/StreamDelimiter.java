package org.downrange.spacelink.stream;

import java.nio.ByteBuffer;
import java.util.function.Predicate;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.layer.LayerMeter;

/**
 * Cuts a stream at its {@link Boundaries}. After rubbish or a damaged unit it looks for a start at
 * every octet, so a unit that was cut short does not cost the next.
 */
public final class StreamDelimiter implements Delimiter {
  /** How much is taken at a time. The buffer holds this and one unit, at most. */
  private static final int PIECE = 1 << 16;

  private final Boundaries boundaries;
  private final LayerMeter meter;
  private final String skipped;
  private final GrowingBuffer held = new GrowingBuffer();

  /** How many of the first octets held were in a damaged unit, and so are counted already. */
  private int counted;

  public StreamDelimiter(Boundaries boundaries, LayerMeter meter) {
    this.boundaries = boundaries;
    this.meter = meter;
    skipped = boundaries.skipped();
  }

  @Override
  public void accept(ByteBuffer octets, Predicate<ByteBuffer> sink) {
    for (int at = octets.position(); at < octets.limit(); at += PIECE) {
      held.append(octets.slice(at, Math.min(PIECE, octets.limit() - at)));
      cut(false, sink);
    }
  }

  @Override
  public void end(Predicate<ByteBuffer> sink) {
    cut(true, sink);
  }

  private void cut(boolean ended, Predicate<ByteBuffer> sink) {
    ByteBuffer stream = held.view();
    int at = 0;
    int rubbish = 0;
    try {
      while (at < stream.limit()) {
        int length = boundaries.length(stream, at);
        boolean unfinished = length == Boundaries.INCOMPLETE || length > stream.limit() - at;
        if (unfinished && !ended) {
          break;
        }
        int start = at++;
        if (unfinished || length == Boundaries.NO_UNIT || !isWhole(stream, start, length)) {
          rubbish += start < counted ? 0 : 1;
        } else if (sink.test(stream.slice(start, length))) {
          meter.pass(length);
          at = start + length;
        } else {
          counted = Math.max(counted, start + length);
        }
      }
    } finally {
      // Also when the sink throws, or the same units would be handed over for ever.
      meter.skip(rubbish, skipped);
      counted = Math.max(0, counted - at);
      if (at > 0) {
        held.clear();
        held.append(stream.position(at));
      }
    }
  }

  private boolean isWhole(ByteBuffer stream, int start, int length) {
    int end = start + length;
    if (!boundaries.endsWell(stream.slice(start, length))) {
      return false;
    } else if (boundaries.isCheckedByNextStart()
        && end < stream.limit()
        && boundaries.length(stream, end) == Boundaries.NO_UNIT) {
      for (int at = start + 1; at < end; at++) {
        if (boundaries.length(stream, at) > 0) {
          return false;
        }
      }
    }
    return true;
  }
}
