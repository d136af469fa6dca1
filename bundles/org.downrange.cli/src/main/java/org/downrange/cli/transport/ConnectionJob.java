package org.downrange.cli.transport;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.cli.options.CaptureOption;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.connection.Use;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * A command that runs one transport endpoint. It keeps nothing, so it takes no workspace for
 * itself.
 */
abstract class ConnectionJob extends Job {
  @Option(
      names = "--port",
      paramLabel = "PORT",
      required = true,
      order = 2,
      description = "The port of the end that listens.")
  int port;

  @Mixin CaptureOption capture = new CaptureOption();

  final <T extends TransportEndpoint> ConnectionRun start(
      EndpointOptions<T> options, Consumer<T> additions, Report report) throws IOException {
    if (port < 1 || port > 0xFFFF) {
      throw new IllegalArgumentException("--port: " + port + " is not from 1 to 65535");
    }
    return new ConnectionRun(options.endpoint(additions), options.base(), capture.file, report);
  }

  /** Takes one connection, and writes what it brings to the file. */
  final boolean listen(EndpointOptions<?> options, Path out, Report report)
      throws IOException, InterruptedException {
    try (ConnectionRun run = start(options, endpoint -> {}, report)) {
      run.connections.listen(run.endpoint, port, options.connectionOptions(), new Use.SaveAs(out));
      run.ready("Listening on port " + port);
      return run.finish(each -> each.channel().localPort() == port);
    }
  }

  final boolean send(EndpointOptions<?> options, String host, Path file, Report report)
      throws IOException, InterruptedException {
    try (ConnectionRun run = start(options, endpoint -> {}, report)) {
      long number =
          run.connections.open(
              run.endpoint, host, port, options.connectionOptions(), new Use.SendFile(file));
      return run.finish(each -> each.number() == number);
    }
  }
}
