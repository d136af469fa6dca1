package org.downrange.capture.framing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.downrange.spacelink.packet.Packets;

/** Cuts a stream into units, and finds step again after rubbish. */
public abstract class Cutter {
  /** The longest unit of any kind. */
  static final int LONGEST = 1 << 18;

  static final int MORE = Packets.INCOMPLETE;
  static final int NONE = Packets.NO_PACKET;

  private boolean inStep = true;

  Cutter() {}

  public static Cutter of(Framing framing) {
    return framing.is(Setting.KISS)
        ? new KissCutter()
        : framing.is(Setting.CLTU)
            ? new CltuCutter(framing.get(Setting.LEADING))
            : framing.isFrames()
                ? new FrameCutter(new Layout(framing))
                : new PacketCutter(framing.kind() == Kind.PDUS, framing.get(Setting.LEADING));
  }

  /**
   * Moves the position past rubbish, and returns the length of the unit there. Zero means that more
   * octets must come, or, if the stream has ended, that none is left.
   */
  public final int next(ByteBuffer octets, boolean ended) {
    for (int at = octets.position(); at < octets.limit(); at++) {
      int length = unitAt(octets, at, ended);
      if (length > 0 || (length == MORE && !ended)) {
        octets.position(at);
        inStep |= length > 0;
        return length;
      }
      inStep = false;
    }
    octets.position(octets.limit());
    return 0;
  }

  /** Whether octets between units are only what keeps the line busy. */
  public boolean isFill(ByteBuffer skipped) {
    return false;
  }

  /** Whether the last unit ended where the search now stands. */
  final boolean isInStep() {
    return inStep;
  }

  /** The length of a whole unit that can be trusted to begin here, or MORE, or NONE. */
  abstract int unitAt(ByteBuffer octets, int at, boolean ended);

  /** The first units of a sample, up to so many. */
  final List<ByteBuffer> cut(ByteBuffer sample, int most) {
    List<ByteBuffer> units = new ArrayList<>();
    ByteBuffer rest = sample.duplicate();
    for (int length = next(rest, true);
        length > 0 && units.size() < most;
        length = next(rest, true)) {
      units.add(rest.slice(rest.position(), length));
      rest.position(rest.position() + length);
    }
    return units;
  }
}
