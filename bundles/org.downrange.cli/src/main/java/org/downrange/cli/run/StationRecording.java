package org.downrange.cli.run;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.downrange.capture.frame.CaptureFile;
import org.downrange.capture.frame.LiveRing;
import org.downrange.capture.frame.Recording;
import org.downrange.capture.frame.Route;
import org.downrange.cli.job.Report;
import org.downrange.station.StationListener;
import org.downrange.station.service.CaptureService;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** A command's traffic on its way to the file of {@code --capture}. */
public final class StationRecording implements Closeable {
  private static final int RING_MEBIBYTES = 48;

  private final LiveRing ring = new LiveRing(RING_MEBIBYTES);
  private final Recording recording;
  private final Report report;
  private boolean closed;
  private volatile Closeable supply = () -> {};

  public StationRecording(Path file, Report report) throws IOException {
    this.report = report;
    try {
      if (Files.isRegularFile(file) && Files.size(file) > 0) {
        requireCapture(file);
      }
      recording = Recording.start(ring, file, () -> supply.close());
    } catch (IOException e) {
      throw new IOException("--capture: " + Words.cause(e), e);
    }
    // On stderr, since stdout may be the recording.
    recording.earlier().ifPresent(kept -> report.error("the earlier recording is kept as " + kept));
  }

  // A forgotten name makes the option take the next word, which may be the file to send.
  private static void requireCapture(Path file) throws IOException {
    try {
      CaptureFile.open(file).close();
    } catch (IOException e) {
      throw new IOException(file + " exists and is not a capture, so it is not replaced", e);
    }
  }

  /** Takes the packets of another process's station. */
  void tap(CaptureService station) throws IOException {
    supply = station.tap(ring);
  }

  /** Hands packets to the recording, if there is one. */
  public static class Listener implements StationListener {
    private final @Nullable StationRecording recording;

    public Listener(@Nullable StationRecording recording) {
      this.recording = recording;
    }

    @Override
    public void packet(
        Wire wire,
        boolean outbound,
        InetSocketAddress local,
        InetSocketAddress remote,
        ByteBuffer payload) {
      if (recording != null) {
        recording.ring.add(
            new Route(wire.link(), wire.carries(), wire.tcp(), outbound, local, remote), payload);
      }
    }
  }

  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      closed = true;
      recording.close();
      if (recording.dropped() > 0) {
        report.error(
            recording.path()
                + " lacks "
                + Words.count(recording.dropped(), "packet")
                + " that came faster than they could be written");
      }
    }
  }
}
