package org.downrange.capture.internal.link;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.zip.CRC32C;
import org.downrange.capture.dissect.Rule;
import org.downrange.capture.framing.Layout;
import org.downrange.spacelink.frame.DataField;
import org.downrange.spacelink.frame.TransferFrame;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Follows a channel's frame count, and knows which unfinished packets a frame continues. */
final class Sequence {
  private static final int MOST_WAITING = 8;

  /** What was unfinished before a gap that COP-1 may yet fill, by the count that it waits for. */
  private final Map<Long, Assembly> waiting = new Recent<>(MOST_WAITING);

  private final long[] digests = new long[256];
  private Assembly current = new Assembly();
  private long last = -1;

  /** Goes on with what another reading of the same frames left unfinished. */
  void adopt(@Nullable Sequence other) {
    current = other == null ? new Assembly() : other.current;
    waiting.clear();
  }

  /** What the frame continues; null if it was seen before. */
  @Nullable Assembly follow(
      TransferFrame frame, ByteBuffer octets, boolean resent, BiConsumer<Rule, String> findings) {
    if (frame.countBits() == 0) {
      return current;
    }
    long count = frame.count();
    long step = last < 0 ? 1 : Layout.step(last, frame);
    long modulus = 1L << frame.countBits();
    boolean back = step > modulus / 2;
    CRC32C crc = new CRC32C();
    crc.update(octets.duplicate());
    long digest = crc.getValue() + 1;
    Assembly earlier = resent ? waiting.remove(count) : null;
    boolean recent = step == 0 || (back && (resent || modulus - step <= MOST_WAITING));
    if (recent && earlier == null && digests[(int) (count & 0xFF)] == digest) {
      if (frame.dataField().rule() != DataField.Rule.IDLE) {
        findings.accept(LinkVocabulary.REPEATED, "frame " + count + " was seen before");
      }
      return null;
    }
    digests[(int) (count & 0xFF)] = digest;
    // Some senders' count never moves.
    if (step > 1) {
      if (resent && back) {
        findings.accept(
            LinkVocabulary.REPEATED, "the count goes back from " + last + " to " + count);
      } else {
        findings.accept(
            LinkVocabulary.GAP,
            count
                + " follows "
                + last
                + (back
                    ? ""
                    : ", so "
                        + Words.count(step - 1, "frame")
                        + (step == 2 ? " is" : " are")
                        + " missing"));
      }
      if (resent) {
        waiting.put((last + 1) % modulus, current);
      }
      current = earlier == null ? new Assembly() : earlier;
    }
    last = count;
    return current;
  }
}
