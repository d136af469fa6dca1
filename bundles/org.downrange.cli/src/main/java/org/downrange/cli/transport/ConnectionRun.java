package org.downrange.cli.transport;

import com.google.gson.JsonObject;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.downrange.cli.job.ProgressBar;
import org.downrange.cli.job.Report;
import org.downrange.cli.job.ShutdownHooks;
import org.downrange.cli.job.TransferLines;
import org.downrange.cli.run.StationRecording;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.remote.JsonLines;
import org.downrange.station.StationEvent;
import org.downrange.station.connection.ConnectionDetails;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.connection.Connections;
import org.downrange.station.transport.Channel;
import org.downrange.station.transport.ChannelStatus;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** A transport endpoint running for one command. Output is printed here, off its thread. */
final class ConnectionRun implements Closeable {
  private static final int PENDING = 10_000;

  final Connections connections;
  final String endpoint;
  private final Report report;
  private final @Nullable StationRecording recording;
  private final BlockingQueue<ConnectionStatus> ended = new LinkedBlockingQueue<>(PENDING);
  private final Queue<StationEvent> events = new LinkedBlockingQueue<>(PENDING);
  private final CompletableFuture<Boolean> over = new CompletableFuture<>();
  private volatile boolean signalled;
  private Duration linger = Duration.ZERO;
  private final Thread onSignal = new Thread(this::stop);

  ConnectionRun(TransportEndpoint model, Path mibFile, @Nullable Path capture, Report report)
      throws IOException {
    this.report = report;
    endpoint = model.getName();
    recording = capture == null ? null : new StationRecording(capture, report);
    connections =
        Connections.run(
            model,
            mibFile,
            new StationRecording.Listener(recording) {

              @Override
              public void event(StationEvent event) {
                // How a connection ended is told by its result.
                if (!event.kind().equals("Connection")) {
                  events.offer(event);
                }
              }

              @Override
              public void ended(ConnectionStatus connection) {
                ended.offer(connection);
              }
            });
    ShutdownHooks.add(onSignal);
  }

  /** Says that it can receive, and where. */
  void ready(String words) {
    JsonObject ready = JsonLines.event("ready");
    report.print(
        ready,
        words
            + connections.endpoints().get(0).sockets().stream()
                .map(socket -> "; " + socket.name() + " at " + socket.address())
                .collect(Collectors.joining()));
  }

  /** Waits for a connection to end, prints its result, and says whether it succeeded. */
  boolean finish(Predicate<ConnectionStatus> which, ConnectionLines lines)
      throws IOException, InterruptedException {
    while (true) {
      ConnectionStatus next = ended.poll(100, TimeUnit.MILLISECONDS);
      for (StationEvent event = events.poll(); event != null; event = events.poll()) {
        TransferLines.print(report, event);
      }
      if (next != null && which.test(next)) {
        printSteps(lines, next);
        // Once a signal has stopped the endpoint, the result is all that there is to tell.
        lines.printResult(
            next,
            connections
                .details(next.number())
                .exceptionally(stopped -> ConnectionDetails.NONE)
                .join()
                .boundaries(),
            problems());
        linger = next.linger();
        return next.phase() == Channel.Phase.CLOSED;
      }
      Optional<ConnectionStatus> running =
          connections.connections().stream()
              .filter(which)
              .filter(each -> each.phase() != Channel.Phase.LISTENING && !each.phase().hasEnded())
              .findFirst();
      if (running.isPresent()) {
        printSteps(lines, running.get());
        if (report.showsProgress()) {
          progress(running.get());
        }
      }
    }
  }

  private void printSteps(ConnectionLines lines, ConnectionStatus status) throws IOException {
    try {
      lines.printSteps(connections, status.number());
    } catch (IOException e) {
      if (!signalled) {
        throw e;
      }
    }
  }

  private void progress(ConnectionStatus status) {
    ChannelStatus channel = status.channel();
    report.progress(
        status.offered() > 0
            ? ProgressBar.line(
                channel.acknowledged(), status.offered(), status.sendRate(), channel.state())
            : Words.size(channel.received()) + " received  " + Words.rate(status.receiveRate()));
  }

  private String problems() {
    return connections.endpoints().get(0).sockets().stream()
        .filter(socket -> socket.problem() != null)
        .map(socket -> "; " + socket.problem())
        .collect(Collectors.joining());
  }

  /** The process ends when this returns, so it leaves a moment for the result to be printed. */
  private void stop() {
    signalled = true;
    try (recording) {
      connections.close();
      over.completeOnTimeout(false, 1, TimeUnit.SECONDS).join();
    } catch (IOException e) {
      report.error(Words.cause(e));
    }
  }

  @Override
  public void close() throws IOException {
    over.complete(true);
    try (recording;
        connections) {
      Thread.sleep(linger.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      ShutdownHooks.remove(onSignal);
    }
  }
}
