package org.downrange.ui.inspector;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.downrange.capture.Recordings;
import org.downrange.capture.dissect.Dissectors;
import org.downrange.capture.frame.FrameSource;
import org.downrange.capture.frame.SinglePdu;
import org.downrange.ui.Session;
import org.downrange.wire.Octets;

/** Where packets come from. It is opened again whenever they are to be decoded another way. */
public record Source(String title, List<Path> files, Opener opener) {
  /** Opens the frames from their beginning. */
  public interface Opener {
    FrameSource open(Dissectors dissectors) throws IOException;
  }

  public static Source links() {
    return new Source("Live", List.of(), dissectors -> Session.get().traffic().watch());
  }

  /** Captures or recordings, which fill each other's holes. */
  public static Source of(List<Path> files) {
    return new Source(
        files.stream()
            .map(file -> String.valueOf(file.getFileName()))
            .collect(Collectors.joining(", ")),
        List.copyOf(files),
        dissectors -> Recordings.open(files, dissectors));
  }

  /** One PDU, of the protocol with this filter name or else of the one that is recognised. */
  public static Source of(Octets pdu, String protocol) {
    return new Source("Pasted hex", List.of(), dissectors -> new SinglePdu(pdu, protocol));
  }
}
