package org.downrange.capture.internal.link;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.downrange.capture.framing.Framing;
import org.downrange.capture.framing.Layout;
import org.downrange.capture.framing.Setting;
import org.downrange.capture.framing.StreamGuess;
import org.downrange.capture.framing.UnitGuess;
import org.downrange.spacelink.frame.FrameCodec;
import org.jspecify.annotations.Nullable;

/** The first payloads of one direction, kept until they show its framing. */
final class Sampler {
  private static final int MOST_OCTETS = 32 << 10;
  private static final int MOST_DATAGRAMS = 32;
  private static final int FIRST_TRIES = 4;

  private final List<ByteBuffer> payloads = new ArrayList<>();
  private int octets;
  private int tried;
  private int likelyTries;
  private long expected = -1;
  private long rest;
  private long nextRest = 64;

  /** Whether a payload has one of the signs of a link that cost little to look for. */
  static boolean looksFramed(ByteBuffer payload) {
    int at = payload.position();
    return payload.remaining() > FrameCodec.PREFIX
        && (payload.getInt(at) == 0x1ACFFC1D
            || payload.getChar(at) == 0xEB90
            || (payload.getChar(at) == 0xC000 && payload.get(payload.limit() - 1) == (byte) 0xC0)
            || (payload.get(at) >> 4 == -4 && payload.getChar(at + 4) + 1 == payload.remaining())
            || UnitGuess.isPlainFrame(payload));
  }

  /** Whether this payload is one of those that are passed over after a sample showed nothing. */
  boolean rests() {
    return rest-- > 0;
  }

  int size() {
    return payloads.size();
  }

  /**
   * Keeps a payload, and says whether there is now enough more for another guess.
   *
   * @param start its place in a stream, or -1 for a datagram
   */
  boolean add(ByteBuffer payload, long start, boolean likely) {
    if (start >= 0 && start < expected) {
      return false;
    }
    if (octets >= MOST_OCTETS && payloads.size() >= FIRST_TRIES) {
      clear();
      rest = nextRest;
      nextRest *= 4;
      return false;
    } else if (start > expected) {
      clear();
    }
    expected = start < 0 ? -1 : start + payload.remaining();
    payloads.add(Layout.copy(payload));
    octets += payload.remaining();
    boolean due =
        payloads.size() <= FIRST_TRIES
            || 2 * octets >= 3 * tried
            || octets >= MOST_OCTETS
            || (likely && likelyTries++ < FIRST_TRIES);
    tried = due ? octets : tried;
    return due;
  }

  private void clear() {
    payloads.clear();
    octets = 0;
    tried = 0;
    likelyTries = 0;
  }

  /** The link, which will first read the payloads before the latest; null if they show none. */
  @Nullable Link guess(Framing given, Object scope, boolean stream) {
    List<ByteBuffer> earlier = List.copyOf(payloads.subList(0, payloads.size() - 1));
    Framing found =
        stream || given.is(Setting.KISS)
            ? null
            : UnitGuess.frames(
                payloads.subList(Math.max(0, payloads.size() - MOST_DATAGRAMS), payloads.size()),
                given);
    if (found != null && found.is(Setting.CRC) && !found.is(Setting.TRAILING) && !looksLikeKiss()) {
      return new Link(found, scope, false, earlier);
    }
    // A serial line's reads are cut anywhere, and a datagram may hold several frames.
    ByteBuffer joined = ByteBuffer.allocate(octets);
    payloads.forEach(each -> joined.put(each.duplicate()));
    Framing streamed = StreamGuess.ofFlow(joined.flip(), given);
    boolean better =
        streamed != null
            && (found == null
                ? streamed.isFrames() || streamed.is(Setting.KISS) || streamed.is(Setting.LEADING)
                : streamed.is(Setting.KISS)
                    || (streamed.isFrames()
                        && streamed.is(Setting.CRC)
                        && (!found.is(Setting.CRC) || around(streamed) < around(found)))
                    || (streamed.get(Setting.LENGTH) > 0
                        && 2 * streamed.get(Setting.LENGTH) <= found.get(Setting.LENGTH)
                        && around(streamed) == 0));
    if (streamed != null && better) {
      return new Link(streamed, scope, true, earlier);
    }
    // What follows one frame may be the start of the next.
    boolean doubtful =
        found != null
            && given.kind() == null
            && payloads.size() < 3
            && found.get(Setting.TRAILING) % 32 != 0;
    return found == null || doubtful ? null : new Link(found, scope, false, earlier);
  }

  private static int around(Framing framing) {
    return framing.get(Setting.LEADING) + framing.get(Setting.TRAILING);
  }

  /** A KISS frame that needs no escape is also a frame with two octets before it and one after. */
  private boolean looksLikeKiss() {
    return payloads.stream()
        .allMatch(each -> each.get(0) == (byte) 0xC0 && each.get(each.limit() - 1) == (byte) 0xC0);
  }
}
