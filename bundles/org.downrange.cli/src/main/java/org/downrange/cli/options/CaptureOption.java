package org.downrange.cli.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --capture}, for commands that run a station. */
public final class CaptureOption {
  @Option(
      names = "--capture",
      paramLabel = "FILE.pcapng",
      order = 99,
      description =
          "Record the command's traffic, for \"downrange inspect\" or Wireshark."
              + " An earlier recording is kept, with a number in its name.")
  public @Nullable Path file;
}
