package org.downrange.wire;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The timers of one engine, in order of deadline. */
public final class Timers {
  private final TreeSet<Timer> queue =
      new TreeSet<>(
          Comparator.<Timer>comparingLong(timer -> timer.queuedFor)
              .thenComparingLong(timer -> timer.serial));
  private final Group ungrouped = new Group();
  private long now;
  private long serials;

  public long now() {
    return now;
  }

  /** Makes a stopped timer that runs {@code expiry} when it expires. */
  public Timer create(Runnable expiry) {
    return ungrouped.create(expiry);
  }

  /** Makes a group of timers that can stand while the others run. */
  public Group group() {
    return new Group();
  }

  /** Moves the clock on, and fires what is due. */
  public void advance(long time) {
    now = time;
    while (!queue.isEmpty() && queue.first().queuedFor <= now) {
      Timer timer = queue.first();
      if (timer.group.isStanding()) {
        timer.hold();
      } else if (timer.due() > now) {
        timer.enqueue();
      } else {
        timer.stop();
        timer.expiry.run();
      }
    }
  }

  /** No timer expires before this time. */
  public long nextDeadline() {
    return queue.isEmpty() ? Engine.NEVER : queue.first().queuedFor;
  }

  /** Timers on a clock of their own, which falls behind by as long as it stands. */
  public final class Group {
    /** Those that came up in the queue while the clock stood. */
    private final Set<Timer> held = new HashSet<>();

    private long behind;
    private long standingSince = Engine.NEVER;

    private Group() {}

    public long now() {
      return Math.min(now, standingSince) - behind;
    }

    /** As {@link Timers#create}. */
    public Timer create(Runnable expiry) {
      return new Timer(this, expiry, serials++);
    }

    public boolean isStanding() {
      return standingSince != Engine.NEVER;
    }

    public void setStanding(boolean standing) {
      if (standing) {
        standingSince = Math.min(standingSince, now);
      } else if (isStanding()) {
        behind += now - standingSince;
        standingSince = Engine.NEVER;
        held.stream().filter(Timer::isRunning).forEach(Timer::enqueue);
        held.clear();
      }
    }
  }

  /** One timer. Putting off its deadline costs nothing, so each packet may restart it. */
  public final class Timer {
    private final Group group;
    private final Runnable expiry;
    private final long serial;
    private long deadline = Engine.NEVER;
    private long queuedFor = Engine.NEVER;

    private Timer(Group group, Runnable expiry, long serial) {
      this.group = group;
      this.expiry = expiry;
      this.serial = serial;
    }

    /** Starts the timer afresh, whether or not it is running. */
    public void start(Duration period) {
      deadline = group.now() + period.toNanos();
      if (due() < queuedFor) {
        enqueue();
      }
    }

    public void stop() {
      if (isRunning()) {
        queue.remove(this);
        deadline = Engine.NEVER;
        queuedFor = Engine.NEVER;
      }
    }

    public boolean isRunning() {
      return deadline != Engine.NEVER;
    }

    /** The time left, or null when the timer is stopped. */
    public @Nullable Duration left() {
      return isRunning() ? Duration.ofNanos(deadline - group.now()) : null;
    }

    /** The deadline, which is by the group's clock, in the engine's time. */
    private long due() {
      return deadline + group.behind;
    }

    private void hold() {
      queue.remove(this);
      queuedFor = Engine.NEVER;
      group.held.add(this);
    }

    private void enqueue() {
      queue.remove(this);
      queuedFor = due();
      queue.add(this);
    }
  }
}
