package org.downrange.ui.widgets;

import org.eclipse.swt.widgets.Control;

/** Has a view read its snapshots, for as long as its control lives. */
public final class Ticker {
  private static final int PERIOD_MILLIS = 200;

  /** Views take turns within the period, so that input never waits for all of them at once. */
  private static final int STAGGER_MILLIS = 77;

  private static int started;

  private Ticker() {}

  /** Ticks now, and five times a second. */
  public static void start(Control owner, Runnable tick) {
    schedule(owner, tick, started++ * STAGGER_MILLIS);
    tick.run();
  }

  /** Ticks now, and whenever the control can be seen: for a view that no command reads. */
  public static void whileVisible(Control owner, Runnable tick) {
    schedule(
        owner,
        () -> {
          if (owner.isVisible()) {
            tick.run();
          }
        },
        started++ * STAGGER_MILLIS);
    tick.run();
  }

  private static void schedule(Control owner, Runnable tick, int phase) {
    int wait = PERIOD_MILLIS - Math.floorMod(System.nanoTime() / 1_000_000 + phase, PERIOD_MILLIS);
    owner
        .getDisplay()
        .timerExec(
            wait < PERIOD_MILLIS / 4 ? wait + PERIOD_MILLIS : wait,
            () -> {
              if (!owner.isDisposed()) {
                schedule(owner, tick, phase);
                tick.run();
              }
            });
  }
}
