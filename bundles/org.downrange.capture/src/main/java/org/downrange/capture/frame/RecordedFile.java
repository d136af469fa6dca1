package org.downrange.capture.frame;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.downrange.capture.framing.Framing;
import org.downrange.capture.framing.Setting;
import org.downrange.capture.framing.StreamGuess;
import org.jspecify.annotations.Nullable;

/** Opens a file of any kind that the inspector reads, and works out which it is. */
public final class RecordedFile {
  private static final int SAMPLE = 256 << 10;

  /** A receiver may write noise until it has lock, so this much is searched. */
  private static final int SEARCHED = 4 * SAMPLE;

  private RecordedFile() {}

  /** Reads no more than the file's beginning, unless it is one long dump in hex. */
  public static FrameSource open(Path path, Framing given) throws IOException {
    return Input.open(path, input -> open(input, given));
  }

  private static FrameSource open(Input input, Framing given) throws IOException {
    if (CaptureFile.begins(input) || input.available(0) == 0) {
      return new CaptureFile(input);
    }
    ByteBuffer sample = input.read(0, input.buffer(SAMPLE));
    boolean text =
        given.is(Setting.HEX) || (given.allows(Setting.HEX, 1) && HexLines.isText(sample));
    FrameSource source = text ? null : StreamFile.of(input, search(input, given), "");
    if (source == null
        && (text || (given.allows(Setting.HEX, 1) && HexLines.isMostlyText(sample)))) {
      source = HexLog.of(input, HexLines.charset(sample), given);
    }
    if (source == null) {
      throw new IOException(
          input.path
              + ": "
              + (input.damage().isEmpty() ? "" : input.damage() + ", and it is ")
              + "not a pcap or pcapng file, and "
              + (text ? "its text has no lines of hex that hold " : "its start holds no ")
              + (given.equals(Framing.OPEN)
                  ? "transfer frames, CLTUs, KISS frames, Space Packets or CFDP PDUs"
                  : "units framed as " + given));
    }
    return source;
  }

  /** The framing of the first part of the input that shows one. */
  static @Nullable Framing search(Input input, Framing given) throws IOException {
    for (long at = 0; at < Math.min(SEARCHED, input.available(0)); at += SAMPLE) {
      Framing found = StreamGuess.ofRecording(input.read(at, input.buffer(SAMPLE)), given);
      if (found != null) {
        return found;
      }
    }
    return null;
  }
}
