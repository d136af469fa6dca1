package org.downrange.conformance.report;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.downrange.capture.frame.FrameSource;
import org.downrange.capture.frame.LiveRing;
import org.downrange.capture.frame.PcapngWriter;
import org.downrange.capture.frame.Route;
import org.downrange.conformance.Packet;
import org.downrange.conformance.Plan;
import org.downrange.model.io.AtomicFile;

/** Writes a run's packets as pcapng, each under the number that the notes give it. */
public final class RunCapture {
  private RunCapture() {}

  public static void write(Plan plan, Instant started, List<Packet> packets, Path file)
      throws IOException {
    Route way = plan.route();
    long origin = started.getEpochSecond() * 1_000_000_000 + started.getNano();
    LiveRing ring = new LiveRing(1);
    FrameSource frames = ring.watch();
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    try (PcapngWriter writer = new PcapngWriter(content)) {
      for (Packet packet : packets) {
        // Never as a stream, which the ring may cut into more frames than there are packets.
        ring.add(
            new Route(
                way.link(), way.carries(), false, packet.outbound(), way.local(), way.remote()),
            packet.octets().buffer(),
            origin + packet.time().toNanos());
        writer.write(requireNonNull(frames.next()));
      }
    }
    AtomicFile.write(file, content.toByteArray());
  }
}
