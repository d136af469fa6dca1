package org.downrange.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.downrange.cli.job.Job;
import org.downrange.wire.Words;

/** Ends a command when one of its threads has died, and says why. */
final class LastWords implements Thread.UncaughtExceptionHandler {
  /** Made beforehand, since there may be no memory to make it in. */
  private final byte[] outOfMemory =
      ("downrange: " + Job.outOfMemory() + System.lineSeparator()).getBytes(UTF_8);

  @Override
  public synchronized void uncaughtException(Thread thread, Throwable cause) {
    try {
      if (cause instanceof OutOfMemoryError) {
        System.err.write(outOfMemory, 0, outOfMemory.length);
      } else {
        System.err.println(
            "downrange: internal error in "
                + thread.getName()
                + ": "
                + Words.printable(cause.toString()));
      }
    } finally {
      Runtime.getRuntime().halt(Job.FAILED);
    }
  }
}
