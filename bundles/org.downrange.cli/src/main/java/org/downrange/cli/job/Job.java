package org.downrange.cli.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.downrange.station.Workspace;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command shares: its options, its exit status and its way of failing. */
public abstract class Job implements Callable<Integer> {
  static final int SUCCEEDED = 0;
  public static final int FAILED = 1;
  public static final int WRONG_INPUT = 2;

  @Option(
      names = "--workspace",
      paramLabel = "DIR",
      order = 100,
      description = "Where the MIB, journal and history live.")
  public @Nullable Path workspace;

  @Option(names = "--json", order = 101, description = "Print only JSON Lines on stdout.")
  public boolean json;

  @Option(names = "--debug", order = 102, description = "Print a stack trace with an error.")
  boolean debug;

  public @Spec @Nullable CommandSpec spec;

  /**
   * Does the job, and says whether it succeeded.
   *
   * @throws IOException for input that cannot be read or used
   * @throws IllegalArgumentException for wrong usage
   */
  protected abstract boolean run(Report report) throws IOException, InterruptedException;

  public Path workspaceFolder() {
    return workspace == null ? Workspace.defaultLocation() : workspace;
  }

  @Override
  public final Integer call() {
    CommandLine command = requireNonNull(spec).commandLine();
    Report report = new Report(command.getOut(), command.getErr(), json);
    try {
      return run(report) ? SUCCEEDED : FAILED;
    } catch (IOException | IllegalArgumentException e) {
      return fail(report, e, Words.cause(e), WRONG_INPUT);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return fail(report, e, "interrupted", FAILED);
    } catch (RuntimeException e) {
      return fail(report, e, "internal error: " + e + " (--debug shows where)", FAILED);
    } catch (OutOfMemoryError e) {
      return fail(report, e, outOfMemory(), WRONG_INPUT);
    }
  }

  public static String outOfMemory() {
    return "the input needs more than the "
        + Words.size(Runtime.getRuntime().maxMemory())
        + " of memory that Java may use; allow more, as with JAVA_OPTS=-Xmx2g";
  }

  private int fail(Report report, Throwable cause, String message, int status) {
    report.error(message);
    if (debug) {
      cause.printStackTrace(requireNonNull(spec).commandLine().getErr());
    }
    return status;
  }
}
