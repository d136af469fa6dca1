package org.downrange.spacelink.coding;

import org.downrange.spacelink.layer.Checks;
import org.downrange.wire.Octets;

/**
 * What goes around each frame of one direction.
 *
 * @param syncMarker what goes before the frame, not randomized; may be empty
 * @param randomized the TC randomizer for TC frames and in CLTUs, and otherwise the TM randomizer
 * @param cltuTail with eight octets here, each frame goes in a CLTU; otherwise empty
 * @param trailer how many octets follow the frame, such as check symbols that a modem left, or
 *     padding. They are skipped, and sent as zeros.
 */
public record Coding(Octets syncMarker, boolean randomized, Octets cltuTail, int trailer) {
  public static final Octets SYNC_MARKER = Octets.ofHex("1acffc1d");
  public static final Coding NONE = new Coding(Octets.EMPTY, false, Octets.EMPTY, 0);

  public Coding {
    Checks.range("the sync marker's length", syncMarker.length(), 0, 32);
    Checks.range("the length after the frame", trailer, 0, 4096);
    if (cltuTail.length() > 0) {
      Checks.that(
          cltuTail.length() == Cltu.CODEBLOCK && !Cltu.isCodeblock(cltuTail.buffer(), 0),
          "a CLTU's tail must be 8 octets that are not a codeblock, not " + cltuTail);
      Checks.that(
          syncMarker.length() == 0 && trailer == 0,
          "a CLTU has no sync marker, and nothing after its frame");
    }
  }

  /** The standard sync marker before each frame. */
  public static Coding marker(boolean randomized) {
    return new Coding(SYNC_MARKER, randomized, Octets.EMPTY, 0);
  }

  /** Each frame in a standard CLTU. */
  public static Coding cltu(boolean randomized) {
    return new Coding(Octets.EMPTY, randomized, Cltu.TAIL, 0);
  }

  public boolean isCltu() {
    return cltuTail.length() > 0;
  }

  /** The length of a frame with all that goes around it. */
  public int codedLength(int frame) {
    return isCltu() ? Cltu.lengthFor(frame) : syncMarker.length() + frame + trailer;
  }
}
