package org.downrange.station.internal.profile.cfs;

import java.util.HashMap;
import java.util.Map;

/** Tells from telemetry that cFS has restarted: its clock and its packet counts begin again. */
final class RestartWatch {
  /** In 1/65536 s: more than a link reorders by. */
  private static final long REORDERING = 2 << 16;

  /** A count above this may have come round since it was last seen. */
  private static final int YOUNG = 256;

  private static final int COUNTS = 0x3FFF;

  private final SessionState board;
  private final Map<Integer, Seen> seen = new HashMap<>();
  private long latest = Long.MIN_VALUE;

  private record Seen(int count, long at) {}

  RestartWatch(SessionState board) {
    this.board = board;
  }

  /**
   * Takes a packet that has just come, and says whether it is the first of a new boot.
   *
   * @param stamp its time, in 1/65536 s
   */
  boolean isFirstOfBoot(int apid, int count, long stamp) {
    // A restart takes a while, and packets that have changed places come close together.
    long pause = board.settings.moment() / 2;
    boolean afterSilence = board.now - board.heardAt >= pause;
    Seen last = seen.get(apid);
    // A clock may be set back by command, and then the count goes on.
    boolean goesOn = last != null && ((count - last.count()) & COUNTS) == 1 && !afterSilence;
    boolean clockBack = !goesOn && stamp + (afterSilence ? REORDERING / 4 : REORDERING) < latest;
    boolean restarted =
        clockBack || (last != null && board.now - last.at() >= pause && isBack(apid, count, last));
    if (restarted) {
      seen.clear();
    }
    seen.put(apid, new Seen(count, board.now));
    latest = restarted || goesOn ? stamp : Math.max(latest, stamp);
    return restarted;
  }

  /** The clock does not show a restart that follows a short boot. Some senders never count. */
  private boolean isBack(int apid, int count, Seen last) {
    CfsSettings.Apids apids = board.settings.apids();
    return last.count() < YOUNG
        && !apids.pdusDown().contains(apid)
        && (count < last.count() || (count == last.count() && count > 0 && apid == apids.event()));
  }
}
