package org.downrange.capture.frame;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The latest traffic of a station's links. Adding costs one copy and never waits for a reader: the
 * oldest packets are dropped instead.
 */
public final class LiveRing {
  /** The most that fits an IPv4 packet beside a TCP header. */
  private static final int LONGEST_SEGMENT = 65_495;

  private static final int MOST_ROUTES = 4096;

  private final int capacity;
  private final LongSupplier clock;
  private final List<Chunk> chunks = new ArrayList<>();
  private final Map<Route, Flow> flows = new HashMap<>();
  private @Nullable Flow latest;
  private long next = 1;
  private @Nullable Thinning thinning;
  private long passedOver;
  private final Deque<Chunk> spare = new ArrayDeque<>();

  /** Read without the lock, which a busy link holds most of the time. */
  private volatile long oldestHeld = 1;

  private static final class Flow {
    final Route route;
    final Envelope envelope;
    int sequence = 1;

    Flow(Route route) {
      this.route = route;
      envelope = new Envelope(route);
    }
  }

  /** A ring that grows to so many mebibytes, and stamps packets with the system's time. */
  public LiveRing(int mebibytes) {
    this(mebibytes, LiveRing::now);
  }

  /** A ring whose clock gives nanoseconds since 1970. */
  public LiveRing(int mebibytes, LongSupplier clock) {
    capacity = mebibytes;
    this.clock = clock;
  }

  static long now() {
    Instant now = Instant.now();
    return now.getEpochSecond() * 1_000_000_000 + now.getNano();
  }

  /** Keeps a datagram, or a piece of a stream, leaving the buffer's position alone. */
  public void add(Route route, ByteBuffer payload) {
    add(route, payload, clock.getAsLong());
  }

  /** The same, for one that another ring has stamped. */
  public synchronized void add(Route route, ByteBuffer payload, long time) {
    if (thinning != null && !thinning.keeps(time)) {
      passedOver++;
      return;
    } else if (passedOver > 0) {
      skip(0);
    }
    Flow flow = flow(route);
    int acknowledged = route.tcp() ? flows.computeIfAbsent(route.reverse(), Flow::new).sequence : 0;
    int at = payload.position();
    do {
      int length = Math.min(payload.limit() - at, route.tcp() ? LONGEST_SEGMENT : 0xFFFF);
      room(length)
          .add(
              new Chunk.Stamp(flow.envelope, time, flow.sequence, acknowledged),
              payload,
              at,
              length);
      flow.sequence += length;
      at += length;
      next++;
    } while (route.tcp() && at < payload.limit());
  }

  /** Drops all that it holds, and counts so many more packets as added and dropped. */
  public synchronized void skip(long packets) {
    spare.addAll(chunks);
    chunks.clear();
    next += packets + passedOver;
    passedOver = 0;
    oldestHeld = next;
  }

  /**
   * Whether, of a torrent that has outrun it, it keeps only the latest of short runs, for the eye.
   */
  public synchronized void setThinning(boolean thins) {
    thinning = !thins ? null : thinning == null ? new Thinning() : thinning;
  }

  /**
   * Drops all that it holds and frees its memory, unless a packet has come since it had this count.
   */
  public synchronized void forgetIfAt(long count) {
    if (count == count()) {
      skip(0);
      spare.clear();
    }
  }

  private Flow flow(Route route) {
    // Packets come in runs, and hashing a route costs as much as copying one.
    if (latest == null || !latest.route.equals(route)) {
      if (flows.size() > MOST_ROUTES) {
        flows.clear();
      }
      latest = flows.computeIfAbsent(route, Flow::new);
    }
    return latest;
  }

  private Chunk room(int length) {
    if (chunks.isEmpty() || !chunks.get(chunks.size() - 1).hasRoom(length)) {
      Chunk oldest = chunks.size() < capacity ? spare.poll() : chunks.remove(0);
      chunks.add((oldest == null || oldest.held ? new Chunk() : oldest).restart(next));
      oldestHeld = chunks.get(0).first;
    }
    return chunks.get(chunks.size() - 1);
  }

  /** How many packets have been added. */
  public synchronized long count() {
    return next - 1;
  }

  /** How many of them have been dropped to make room. */
  public long dropped() {
    return oldestHeld - 1;
  }

  /** A view that begins with the oldest packet held. */
  public Watch watch() {
    return new Watch();
  }

  /** What another ring needs, beside the payload, to add the same packet. */
  public record Entry(long number, long time, Route route) {}

  /** One reader's way through the ring. */
  public final class Watch implements FrameSource {
    private final Reader own = reader();
    private List<Chunk> visible = chunks;
    private long end = Long.MAX_VALUE;
    private long cursor = 1;
    private volatile long pausedFirst;

    private Watch() {}

    /** Holds the packets as they are now, however much traffic follows, or lets them go. */
    public void pause(boolean paused) {
      synchronized (LiveRing.this) {
        visible = paused ? List.copyOf(chunks) : chunks;
        end = paused ? next : Long.MAX_VALUE;
        pausedFirst = paused ? oldestHeld : 0;
        chunks.forEach(chunk -> chunk.held |= paused);
      }
    }

    /** Passes over all but so many of the newest packets, as if they had been dropped. */
    public void skipToNewest(int kept) {
      synchronized (LiveRing.this) {
        cursor = Math.max(cursor, Math.min(end, next) - kept);
      }
    }

    /** Goes back to the oldest packet held. */
    public void rewind() {
      synchronized (LiveRing.this) {
        cursor = 1;
      }
    }

    /** How many packets it has been offered. */
    public long offered() {
      synchronized (LiveRing.this) {
        return Math.min(end, next) - 1;
      }
    }

    /** Passes over every packet so far, and returns their count. */
    public long skipAll() {
      cursor = count() + 1;
      return cursor - 1;
    }

    @Override
    public @Nullable Frame next() throws IOException {
      while (true) {
        synchronized (LiveRing.this) {
          cursor = Math.max(cursor, first());
          if (cursor >= Math.min(end, next)) {
            return null;
          }
        }
        Frame frame = own.read(cursor++);
        if (frame != null) {
          return frame;
        }
      }
    }

    @Override
    public Reader reader() {
      ByteBuffer payload = ByteBuffer.allocate(0xFFFF);
      ByteBuffer packet = ByteBuffer.allocate(0xFFFF + Envelope.LONGEST);
      return number -> {
        Chunk.Stamp stamp = copy(number, payload);
        return stamp == null
            ? null
            : stamp
                .envelope()
                .frame(
                    number,
                    stamp.time(),
                    stamp.sequence(),
                    stamp.acknowledgement(),
                    payload,
                    packet);
      };
    }

    /** Copies the first packet held that has at least this number; null if there is none. */
    public @Nullable Entry entry(long number, ByteBuffer payload) {
      synchronized (LiveRing.this) {
        long held = Math.max(number, first());
        Chunk.Stamp stamp = copy(held, payload);
        return stamp == null ? null : new Entry(held, stamp.time(), stamp.envelope().route());
      }
    }

    private Chunk.@Nullable Stamp copy(long number, ByteBuffer into) {
      synchronized (LiveRing.this) {
        for (int i = visible.size() - 1; i >= 0; i--) {
          if (number >= visible.get(i).first) {
            return number < visible.get(i).end() ? visible.get(i).copy(number, into) : null;
          }
        }
        return null;
      }
    }

    @Override
    public long first() {
      long kept = pausedFirst;
      return kept > 0 ? kept : oldestHeld;
    }

    @Override
    public boolean isLive() {
      return true;
    }
  }
}
