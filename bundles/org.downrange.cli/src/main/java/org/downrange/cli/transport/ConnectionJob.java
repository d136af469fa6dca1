package org.downrange.cli.transport;

import java.io.IOException;
import java.util.function.Consumer;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.cli.options.CaptureOption;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.connection.Use;
import org.eclipse.emf.ecore.EObject;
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

  /** Takes one connection. */
  final boolean listen(EndpointOptions<?> endpoint, EObject options, Use use, Report report)
      throws IOException, InterruptedException {
    EObject checked = endpoint.checked(options);
    try (ConnectionRun run = start(endpoint, model -> {}, report)) {
      run.connections.listen(run.endpoint, port, checked, use);
      run.ready("Listening on port " + port);
      return run.finish(
          each -> each.channel().localPort() == port, new ConnectionLines(report, use, true));
    }
  }

  final boolean send(
      EndpointOptions<?> endpoint, EObject options, String host, Use use, Report report)
      throws IOException, InterruptedException {
    EObject checked = endpoint.checked(options);
    try (ConnectionRun run = start(endpoint, model -> {}, report)) {
      long number = run.connections.open(run.endpoint, host, port, checked, use);
      return run.finish(each -> each.number() == number, new ConnectionLines(report, use, false));
    }
  }
}
