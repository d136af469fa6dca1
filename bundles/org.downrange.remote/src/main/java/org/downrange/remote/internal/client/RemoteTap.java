package org.downrange.remote.internal.client;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import org.downrange.capture.frame.LiveRing;
import org.downrange.remote.internal.api.PacketFeed;
import org.downrange.remote.internal.api.Route;
import org.jspecify.annotations.Nullable;

/** Fills a ring with another process's packets, on a thread of its own. */
final class RemoteTap implements Closeable {
  private static final long LAST_PACKETS_MILLIS = 3000;
  private static final long IN_FLIGHT = 100_000_000;

  private final Thread thread;
  private volatile @Nullable Long closedAt;

  RemoteTap(Http http, Route.Feed feed, LiveRing ring) throws IOException {
    InputStream stream = http.stream(feed);
    thread = new Thread(() -> receive(stream, ring), "Downrange packets");
    thread.setDaemon(true);
    thread.start();
  }

  private void receive(InputStream stream, LiveRing ring) {
    try (stream) {
      PacketFeed.receive(stream, ring, this::goesOn);
    } catch (IOException e) {
      // The station has gone, which the mirror tells.
      System.getLogger(RemoteTap.class.getName()).log(System.Logger.Level.DEBUG, "packets", e);
    }
  }

  /** A mark that comes right after the close may have been sent before it. */
  private boolean goesOn() {
    Long closed = closedAt;
    return closed == null || System.nanoTime() - closed < IN_FLIGHT;
  }

  @Override
  public void close() throws IOException {
    closedAt = System.nanoTime();
    try {
      thread.join(LAST_PACKETS_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }
}
