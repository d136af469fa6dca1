package org.downrange.ui.inspector;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.downrange.capture.dissect.Dissectors;
import org.downrange.capture.filter.Filter;
import org.downrange.capture.frame.LiveRing;
import org.downrange.capture.frame.Route;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Control;
import org.jspecify.annotations.Nullable;

/**
 * A few packets for the views to paint once, off the screen, while the links are quiet. Otherwise
 * their code would load as a transfer begins, and stall the window when it is most needed.
 */
final class WarmUp {
  /** Metadata, two segments with a gap, its NAK, and the segment that fills it. */
  private static final List<String> PDUS =
      List.of(
          "20 000a 00 010102 07 00 00000003 0161 0161",
          "30 0005 00 010102 00000000 00",
          "30 0005 00 010102 00000002 00",
          "28 0011 00 010102 08 00000000 00000003 00000001 00000002",
          "30 0005 00 010102 00000001 00");

  /** Enough for Java to compile what reads them. The last PDU is repeated. */
  private static final int PACKETS = 500;

  private volatile @Nullable Inspection specimen;

  WarmUp(Dissectors dissectors) {
    Job.createSystem("Load the inspector", (IProgressMonitor monitor) -> read(dissectors, monitor))
        .schedule();
  }

  private void read(Dissectors dissectors, IProgressMonitor monitor) {
    LiveRing ring = new LiveRing(1);
    InetSocketAddress end = new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);
    for (int i = 0; i < PACKETS; i++) {
      String pdu = PDUS.get(Math.min(i, PDUS.size() - 1));
      ring.add(
          new Route("", "cfdp", false, false, end, end),
          ByteBuffer.wrap(HexFormat.of().parseHex(pdu.replace(" ", ""))));
    }
    Inspection read = new Inspection(Source.links(), ring.watch(), dissectors, Filter.ALL);
    read.work(monitor);
    read.follow(0);
    read.work(monitor);
    read.packets(read.matches().numbers().inRows(0, PACKETS));
    specimen = read;
  }

  /** The packets, once they have been read. */
  Optional<Inspection> specimen() {
    return Optional.ofNullable(specimen);
  }

  static void paintUnseen(Control control) {
    Image image =
        new Image(
            control.getDisplay(),
            Math.max(1, control.getSize().x),
            Math.max(1, control.getSize().y));
    GC gc = new GC(image);
    try {
      control.print(gc);
    } finally {
      gc.dispose();
      image.dispose();
    }
  }
}
