package org.downrange.cli.conform;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.downrange.cli.job.Report;
import org.downrange.conformance.Operator;
import org.downrange.remote.JsonLines;
import org.downrange.wire.Words;

/**
 * Prints each instruction, and takes a line of input as the answer to the oldest one that is open.
 */
final class TerminalOperator implements Operator {
  private final Report report;
  private final InputStream input;
  private final Queue<CompletableFuture<Boolean>> open = new ConcurrentLinkedQueue<>();
  private boolean reading;

  TerminalOperator(Report report, InputStream input) {
    this.report = report;
    this.input = input;
  }

  @Override
  public synchronized CompletableFuture<Boolean> ask(String instruction) {
    CompletableFuture<Boolean> answer = new CompletableFuture<>();
    open.add(answer);
    JsonObject event = JsonLines.event("ask");
    event.addProperty("text", instruction);
    report.print(event, ">>> " + instruction + " (Type s and Enter to skip the test.)");
    if (!reading) {
      reading = true;
      Thread reader = new Thread(this::read, "Downrange operator");
      reader.setDaemon(true);
      reader.start();
    }
    return answer;
  }

  /** The end of the input declines nothing, since a script may act on the events alone. */
  private void read() {
    try {
      BufferedReader lines = new BufferedReader(new InputStreamReader(input, UTF_8));
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        open.removeIf(CompletableFuture::isDone);
        CompletableFuture<Boolean> oldest = open.poll();
        if (oldest != null) {
          oldest.complete(!line.strip().matches("(?i)s|skip|n|no"));
        }
      }
    } catch (IOException e) {
      report.warn("The operator's answers cannot be read: " + Words.cause(e));
    }
  }
}
