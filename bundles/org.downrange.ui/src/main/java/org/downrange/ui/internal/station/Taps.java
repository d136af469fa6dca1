package org.downrange.ui.internal.station;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.downrange.capture.frame.LiveRing;
import org.downrange.capture.frame.Recording;
import org.downrange.station.service.CaptureService;
import org.jspecify.annotations.Nullable;

/** Feeds the inspector's ring, and a recording's, from whichever station is attached. */
public final class Taps {
  private static final int RING_MEBIBYTES = 64;

  private final LiveRing traffic = new LiveRing(RING_MEBIBYTES);
  private @Nullable CaptureService station;
  private @Nullable Closeable sampling;
  private @Nullable Recording recording;
  private @Nullable Supply supply;

  /** A recording has a ring of its own, which gets every packet of a flood too. */
  private static final class Supply implements Closeable {
    private final LiveRing ring = new LiveRing(RING_MEBIBYTES);
    private Closeable tap = () -> {};
    private boolean closed;

    synchronized void follow(CaptureService station) throws IOException {
      tap.close();
      if (!closed) {
        tap = station.tap(ring);
      }
    }

    @Override
    public synchronized void close() throws IOException {
      closed = true;
      tap.close();
      tap = () -> {};
    }
  }

  public LiveRing traffic() {
    return traffic;
  }

  synchronized void follow(CaptureService next) throws IOException {
    if (sampling != null) {
      sampling.close();
    }
    station = next;
    sampling = next.sample(traffic);
    if (supply != null) {
      supply.follow(next);
    }
  }

  /** Does something at a moment when the ring has all that the station holds of a flood. */
  public synchronized void whileFilled(Runnable action) throws IOException {
    CaptureService from = station;
    if (from == null || sampling == null) {
      action.run();
      return;
    }
    // The station holds packets only while some tap is open.
    Closeable keeper = from.sample(new LiveRing(1));
    try (keeper) {
      sampling.close();
      try {
        from.fill(traffic);
        action.run();
      } finally {
        sampling = from.sample(traffic);
      }
    }
  }

  /** Begins a recording, and ends the one before. */
  public synchronized Recording record(Path file) throws IOException {
    if (recording == null || !recording.hasFailed()) {
      endRecording();
    }
    Supply next = new Supply();
    Recording started = Recording.start(next.ring, file, next);
    supply = next;
    recording = started;
    try {
      if (station != null) {
        next.follow(station);
      }
    } catch (IOException e) {
      endRecording();
      throw e;
    }
    return started;
  }

  public synchronized void endRecording() throws IOException {
    Recording open = recording;
    recording = null;
    supply = null;
    if (open != null) {
      open.close();
    }
  }
}
