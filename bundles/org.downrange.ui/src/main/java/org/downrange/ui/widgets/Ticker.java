package org.downrange.ui.widgets;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.downrange.ui.Session;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;

/** Has a view read its snapshots, for as long as its control lives. */
public final class Ticker {
  private static final int PERIOD_MILLIS = 200;

  /** Views take turns within the period, so that input never waits for all of them at once. */
  private static final int STAGGER_MILLIS = 77;

  /** By then the station has published what an action has changed. */
  private static final int SOON_MILLIS = 70;

  private static final List<Runnable> ALL = new CopyOnWriteArrayList<>();
  private static final Runnable TICK_ALL = Ticker::tickAll;

  /**
   * Past this, in bits a second, a station on this machine needs the processor that painting takes.
   */
  private static final double TORRENT = 200e6;

  /** In a torrent, views skip all but one of so many ticks. */
  private static final int SLOWER = 5;

  private static int started;

  private Ticker() {}

  /** Ticks now, and five times a second. */
  public static void start(Control owner, Runnable tick) {
    enter(owner, tick);
    tick.run();
  }

  /** Ticks now, and whenever the control can be seen: for a view that no command reads. */
  public static void whileVisible(Control owner, Runnable tick) {
    enter(
        owner,
        () -> {
          if (owner.isVisible()) {
            tick.run();
          }
        });
    tick.run();
  }

  /** Has every view tick ahead of its turn, since something has changed. Any thread may call it. */
  public static void soon() {
    Display display =
        PlatformUI.isWorkbenchRunning() ? PlatformUI.getWorkbench().getDisplay() : null;
    if (display != null && !display.isDisposed()) {
      display.asyncExec(() -> display.timerExec(SOON_MILLIS, TICK_ALL));
    }
  }

  private static boolean isTorrent() {
    return Session.get()
        .services()
        .filter(
            station ->
                station.sharesPaths()
                    && !Session.get().isStale()
                    && station.links().status().allLinks().stream()
                            .mapToDouble(link -> link.sendRate() + link.receiveRate())
                            .sum()
                        > TORRENT)
        .isPresent();
  }

  private static void tickAll() {
    ALL.forEach(Runnable::run);
  }

  private static void enter(Control owner, Runnable tick) {
    Runnable early =
        () -> {
          if (!owner.isDisposed()) {
            tick.run();
          }
        };
    ALL.add(early);
    owner.addDisposeListener(event -> ALL.remove(early));
    AtomicInteger ticks = new AtomicInteger();
    schedule(
        owner,
        () -> {
          if (!isTorrent()) {
            ticks.set(0);
            tick.run();
          } else if (ticks.incrementAndGet() % SLOWER == 0) {
            tick.run();
          }
        },
        started++ * STAGGER_MILLIS);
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
