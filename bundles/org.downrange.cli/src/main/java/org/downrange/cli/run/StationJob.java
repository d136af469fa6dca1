package org.downrange.cli.run;

import java.nio.file.Path;
import org.downrange.cli.options.CaptureOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** A command whose station's traffic {@code --capture} records. */
public abstract class StationJob extends AttachingJob {
  @Mixin CaptureOption capture = new CaptureOption();

  @Override
  protected final @Nullable Path recording() {
    return capture.file;
  }
}
