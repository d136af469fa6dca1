package org.downrange.cli.job;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.function.Consumer;
import org.downrange.remote.JsonLines;
import org.downrange.wire.Words;

/** A command's output: plain words for people, or JSON Lines for scripts. */
public final class Report {
  private static final String ERASE_LINE = "\r\033[K";

  private static final int LONGEST_ERROR = 2000;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean json;
  private boolean progressShown;
  private volatile Consumer<String> log = words -> {};
  private volatile boolean muted;

  public Report(PrintWriter out, PrintWriter err, boolean json) {
    this.out = out;
    this.err = err;
    this.json = json;
  }

  /** From now on, hands the words of each line to a log, and if {@code only} prints none. */
  public void logTo(Consumer<String> next, boolean only) {
    log = next;
    muted = only;
  }

  /** Prints the event with {@code --json}, and the words without. */
  public void print(JsonObject event, String words) {
    log.accept(words);
    line(out, Words.printable(json ? event.toString() : words));
  }

  /** Prints the event with {@code --json}, and the cause as an error either way. */
  public void printFailure(JsonObject event, String cause) {
    if (json) {
      line(out, Words.printable(event.toString()));
    }
    error(cause);
  }

  /** Prints words that scripts have no use for. */
  public void say(String words) {
    if (!json) {
      line(out, Words.printable(words));
    }
  }

  /** Prints an event that people have been told in other words. */
  public void event(JsonObject event) {
    if (json) {
      line(out, Words.printable(event.toString()));
    }
  }

  /** Words for the log alone. */
  public void note(String words) {
    log.accept(words);
  }

  public void warn(String text) {
    print(JsonLines.warning(text), "Warning: " + text);
  }

  public void error(String cause) {
    // A cause may quote a value of megabytes; its two ends say where and what.
    String shown =
        cause.length() <= LONGEST_ERROR
            ? cause
            : cause.substring(0, LONGEST_ERROR / 2)
                + "…"
                + cause.substring(cause.length() - LONGEST_ERROR / 2);
    log.accept(shown);
    line(err, "downrange: " + Words.printable(shown));
  }

  /** Whether {@link #progress} has a terminal to draw on. */
  public boolean showsProgress() {
    // Java can ask only about stdin and stdout together, so the launcher asks about stderr.
    return !json && Boolean.getBoolean("downrange.terminal");
  }

  /** Rewrites the terminal's last line. */
  public synchronized void progress(String text) {
    err.print(ERASE_LINE + Words.printable(text));
    err.flush();
    progressShown = true;
  }

  private synchronized void line(PrintWriter stream, String text) {
    if (muted) {
      return;
    }
    if (progressShown) {
      err.print(ERASE_LINE);
      err.flush();
      progressShown = false;
    }
    stream.println(text);
    stream.flush();
  }
}
