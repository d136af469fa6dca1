package org.downrange.spacelink.frame;

import org.downrange.spacelink.cop1.Clcw;
import org.jspecify.annotations.Nullable;

/**
 * A frame of any format, as far as the layers above need it. A decoder's sink hears of the rest.
 *
 * @param count the virtual channel's frame count or sequence number; in AOS, with its cycle on top
 * @param countBits the width of that count, or 0 where the frame has none that means anything
 * @param replay whether it is a recording, whose CLCW is out of date
 * @param clcw what its OCF holds, if it has one and that is a CLCW
 */
public record TransferFrame(
    int spacecraftId,
    int virtualChannel,
    Service service,
    long count,
    int countBits,
    boolean replay,
    DataField dataField,
    @Nullable Clcw clcw) {
  /** The channel of idle AOS and USLP frames. */
  public static final int IDLE_CHANNEL = 63;

  /** What the bypass and control flags say. TM and AOS frames, which have none, are AD. */
  public enum Service {
    AD,
    BD,
    BC
  }
}
