package org.downrange.remote.internal.server;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.locks.LockSupport;
import org.downrange.capture.frame.Flood;
import org.downrange.capture.frame.Frame;
import org.downrange.capture.frame.LiveRing;
import org.downrange.capture.frame.PcapngWriter;
import org.downrange.remote.internal.api.PacketFeed;
import org.downrange.remote.internal.api.Route;
import org.downrange.station.service.CaptureService;
import org.jspecify.annotations.Nullable;

/**
 * The streams of packets. They share one ring, which is fed only while any is open, so a link pays
 * one copy however many there are and however slowly they are read.
 */
final class PacketStreams {
  private static final int RING_MEBIBYTES = 64;
  private static final long LOOK = 20_000_000;
  private static final long CAUGHT_UP = 100_000_000;
  private static final long HEARTBEAT = 2_000_000_000;

  /** How many of a flood's packets a sample has, and how often one is taken. */
  private static final int SAMPLE = 200;

  private static final long SAMPLE_PERIOD = 150_000_000;

  /** How many packets are sent between looks at the lease. */
  private static final int BATCH = 2000;

  /** After so long with no packet, the ring gives its memory back. */
  private static final long REST = 20_000_000_000L;

  private final CaptureService capture;
  private final LiveRing ring = new LiveRing(RING_MEBIBYTES);
  private @Nullable Closeable tap;
  private int readers;
  private int wantingAll;
  private long counted;
  private long countedAt;

  PacketStreams(CaptureService capture) {
    this.capture = capture;
  }

  private synchronized Closeable join(boolean all) throws IOException {
    wantingAll += all ? 1 : 0;
    ring.setThinning(wantingAll == 0);
    if (readers++ == 0) {
      tap = capture.tap(ring);
    }
    return () -> leave(all);
  }

  private synchronized void leave(boolean all) throws IOException {
    wantingAll -= all ? 1 : 0;
    ring.setThinning(wantingAll == 0);
    if (--readers == 0 && tap != null) {
      tap.close();
      ring.forgetIfAt(ring.count());
    }
  }

  synchronized void rest(long now) {
    if (ring.count() != counted) {
      counted = ring.count();
      countedAt = now;
    } else if (now - countedAt > REST) {
      ring.forgetIfAt(counted);
    }
  }

  void pcapng(Exchange exchange, Lease lease) throws IOException {
    LiveRing.Watch watch = ring.watch();
    long last = watch.skipAll();
    Closeable joined = join(true);
    try (joined) {
      PcapngWriter out = new PcapngWriter(exchange.answer(200, Route.Feed.CAPTURE.mediaType(), -1));
      long dropped = 0;
      long idleAt = System.nanoTime() - HEARTBEAT;
      for (boolean more = true; more; ) {
        more = lease.holds();
        int sent = 0;
        for (Frame frame; (sent < BATCH || !more) && (frame = watch.next()) != null; sent++) {
          dropped += frame.number() - last - 1;
          last = frame.number();
          out.write(frame);
        }
        if (System.nanoTime() - idleAt >= HEARTBEAT || !more) {
          out.writeIdle(dropped);
          idleAt = System.nanoTime();
        }
        out.flush();
        LockSupport.parkNanos(sent < BATCH ? LOOK : 0);
      }
    }
  }

  /**
   * With {@code sampled}, a flood is sent in samples, and then again as far as the ring holds it.
   */
  void feed(Exchange exchange, Lease lease, boolean sampled) throws IOException {
    long first = ring.count() + 1;
    Closeable joined = join(!sampled);
    try (joined) {
      Reader reader =
          new Reader(
              new PacketFeed.Sender(exchange.answer(200, Route.Feed.PACKETS.mediaType(), -1)),
              first);
      Flood flood = new Flood();
      boolean flooded = false;
      while (lease.holds()) {
        long count = ring.count();
        boolean before = flooded;
        flooded = sampled && flood.isOn(System.nanoTime(), count);
        if (flooded) {
          reader.skipTo(Math.max(reader.next, count + 1 - SAMPLE));
        } else if (before) {
          reader.skipTo(Math.max(first, ring.dropped() + 1));
        }
        boolean done = reader.send(flooded ? SAMPLE : BATCH, flooded);
        LockSupport.parkNanos(flooded ? SAMPLE_PERIOD : done ? LOOK : 0);
      }
      reader.send(Integer.MAX_VALUE, true);
    }
  }

  /** What the ring holds at this moment, however fast it is written over. */
  void held(Exchange exchange) throws IOException {
    Reader reader =
        new Reader(new PacketFeed.Sender(exchange.answer(200, Route.Feed.HELD.mediaType(), -1)), 0);
    reader.watch.pause(true);
    reader.next = reader.watch.first();
    reader.out.gap(0);
    reader.send(Integer.MAX_VALUE, true);
  }

  /** One client's way through the ring. */
  private final class Reader {
    private final PacketFeed.Sender out;
    private final LiveRing.Watch watch = ring.watch();
    private final ByteBuffer payload = ByteBuffer.allocate(0xFFFF);
    private long next;
    private long flushedAt = System.nanoTime() - CAUGHT_UP;

    Reader(PacketFeed.Sender out, long first) {
      this.out = out;
      next = first;
    }

    void skipTo(long number) throws IOException {
      if (number != next) {
        out.gap(Math.max(0, number - next));
        next = number;
      }
    }

    /** Sends up to so many, and says whether that was all. */
    boolean send(int most, boolean flush) throws IOException {
      int sent = 0;
      for (LiveRing.Entry entry;
          sent < most && (entry = watch.entry(next, payload)) != null;
          sent++) {
        skipTo(entry.number());
        out.packet(entry, payload);
        next++;
      }
      if (flush || (sent < most && (sent > 0 || System.nanoTime() - flushedAt >= CAUGHT_UP))) {
        out.caughtUp();
        flushedAt = System.nanoTime();
      }
      return sent < most;
    }
  }
}
