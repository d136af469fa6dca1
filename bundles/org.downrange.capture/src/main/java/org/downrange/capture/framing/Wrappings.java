package org.downrange.capture.framing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.downrange.spacelink.coding.Cltu;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.spacelink.stream.KissDecoder;
import org.downrange.wire.MalformedPacketException;
import org.jspecify.annotations.Nullable;

/** Takes KISS and CLTUs off whole units. */
public final class Wrappings {
  static final byte FEND = (byte) 0xC0;

  private Wrappings() {}

  /** What one KISS frame holds once its escapes are undone; null if they cannot be. */
  public static @Nullable ByteBuffer unescape(ByteBuffer unit) {
    List<ByteBuffer> found = new ArrayList<>();
    KissDecoder decoder = new KissDecoder(new LayerMeter("KISS", "frame", () -> 0));
    // Two frames may share the delimiter between them.
    decoder.accept(ByteBuffer.wrap(new byte[] {FEND}), found::add);
    decoder.accept(unit, frame -> found.add(Layout.copy(frame)));
    return found.isEmpty() ? null : found.get(0);
  }

  static boolean beginsCltu(ByteBuffer octets, int at) {
    return octets.limit() - at >= 2 + Cltu.CODEBLOCK
        && octets.getChar(at) == 0xEB90
        && Cltu.isCodeblock(octets, at + 2);
  }

  /** Whether a CLTU's last block, and no other, is no codeblock. */
  static boolean endsInTail(ByteBuffer cltu) {
    return 2 + (information(cltu).remaining() / Cltu.INFORMATION + 1) * Cltu.CODEBLOCK
        == cltu.remaining();
  }

  /** The information of a CLTU's sound codeblocks; empty if it is no CLTU. */
  static ByteBuffer information(ByteBuffer cltu) {
    ByteBuffer out = ByteBuffer.allocate(cltu.remaining());
    try {
      Cltu.decode(cltu, null, out);
    } catch (MalformedPacketException e) {
      out.clear();
    }
    return out.flip();
  }

  /** Whether the octets from one place up to another are all the same. */
  public static boolean isUniform(ByteBuffer octets, int from, int to) {
    return to - from < 2
        || octets.slice(from, to - from - 1).equals(octets.slice(from + 1, to - from - 1));
  }
}
