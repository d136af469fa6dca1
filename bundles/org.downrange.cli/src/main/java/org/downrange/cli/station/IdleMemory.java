package org.downrange.cli.station;

import java.util.Timer;
import java.util.TimerTask;
import org.downrange.station.service.StationServices;

/** Gives the system back the memory that a pass took. Java keeps it until its heap is collected. */
final class IdleMemory extends TimerTask {
  private static final long PERIOD_MILLIS = 5000;

  private final StationServices station;
  private int quiet;

  private IdleMemory(StationServices station) {
    this.station = station;
  }

  static void watch(StationServices station) {
    new Timer("Downrange memory", true)
        .schedule(new IdleMemory(station), PERIOD_MILLIS, PERIOD_MILLIS);
  }

  /**
   * A collection stops every link for some tens of milliseconds, so it waits for them to be still.
   */
  @Override
  public void run() {
    boolean still =
        station.links().status().allLinks().stream()
            .allMatch(link -> link.sendRate() + link.receiveRate() < 10_000);
    quiet = still ? quiet + 1 : 0;
    // The second time is after the packets that were held for clients have been let go.
    if (quiet == 2 || quiet == 6) {
      System.gc();
    }
  }
}
