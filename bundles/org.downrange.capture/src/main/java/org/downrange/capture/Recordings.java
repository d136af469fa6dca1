package org.downrange.capture;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.downrange.capture.dissect.Dissectors;
import org.downrange.capture.frame.FrameSource;
import org.downrange.capture.frame.RecordedFile;
import org.downrange.capture.internal.merge.Merged;

/** Opens captures and recordings, alone or together. */
public final class Recordings {
  private Recordings() {}

  /** The files' packets, framed as the dissectors say or else as is found. */
  public static FrameSource open(List<Path> files, Dissectors dissectors) throws IOException {
    if (files.size() == 1) {
      return RecordedFile.open(files.get(0), dissectors.framing());
    }
    List<Merged.Part> parts = new ArrayList<>();
    try {
      for (Path file : files) {
        parts.add(
            new Merged.Part(
                String.valueOf(file.getFileName()), RecordedFile.open(file, dissectors.framing())));
      }
      return Merged.of(parts, dissectors);
    } catch (IOException e) {
      for (Merged.Part part : parts) {
        part.source().close();
      }
      throw e;
    }
  }
}
