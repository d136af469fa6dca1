package org.downrange.cli.transport;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.downrange.cli.job.Report;
import org.downrange.model.mib.Gateway;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.ScpsEndpoint;
import org.downrange.model.mib.ScpsOptions;
import org.downrange.model.mib.Service;
import org.downrange.model.mib.ServiceKind;
import org.downrange.station.connection.Use;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The SCPS-TP commands. */
@Command(
    name = "scps",
    description = "Carries files and TCP connections over SCPS-TP.",
    footer =
        "  downrange scps send --address 10.77.0.1 --tun tun0 --to 10.77.0.2 --port 5001 image.raw",
    subcommands = {ScpsCommand.Listen.class, ScpsCommand.Send.class, ScpsCommand.Relay.class})
public final class ScpsCommand {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;

  /** {@code scps listen}. */
  @Command(
      name = "listen",
      description = "Takes one connection, and writes what it brings to a file.",
      footer = {
        "  downrange scps listen --address 10.77.0.2 --bind 127.0.0.1:7169 --via 127.0.0.1:7168 \\",
        "      --port 5001 --out image.raw"
      })
  static final class Listen extends ConnectionJob {
    @Option(
        names = "--send",
        paramLabel = "FILE",
        order = 4,
        description = "Send this file once the connection opens.")
    @Nullable Path file;

    @Option(
        names = "--from",
        paramLabel = "ADDRESS[:PORT]",
        order = 8,
        description = "Take only this peer.")
    @Nullable String from;

    @Option(
        names = "--group",
        paramLabel = "ADDRESS",
        order = 9,
        description = "With --udp, also take what is sent to this multicast group. It repeats.")
    List<String> groups = new ArrayList<>();

    @Mixin ExchangeOptions exchange = new ExchangeOptions();
    @Mixin ScpsData data = new ScpsData();

    @Mixin ScpsNetwork network = new ScpsNetwork();

    @Override
    protected boolean run(Report report) throws IOException, InterruptedException {
      ScpsOptions options = data.over(network, exchange);
      if (!groups.isEmpty() && !data.udp) {
        throw new IllegalArgumentException("--group needs --udp");
      }
      network.values.set(options, MODEL.getScpsOptions_Peer(), "--from", from);
      network.values.set(
          options,
          MODEL.getScpsOptions_Groups(),
          "--group",
          groups.isEmpty() ? null : String.join(" ", groups));
      // No UDP peer ever closes. A TCP receiver closes last, to say that its file is safe.
      Duration quiet =
          data.udp ? Use.Exchange.USUAL_QUIET : exchange.out == null ? Duration.ZERO : null;
      return listen(network, options, exchange.listening(file, quiet), report);
    }
  }

  /** {@code scps send}. */
  @Command(
      name = "send",
      description = "Connects, sends a file, and closes.",
      footer = {
        "  downrange scps send --address 10.77.0.1 --bind 127.0.0.1:7168 --via 127.0.0.1:7169 \\",
        "      --to 10.77.0.2 --port 5001 --control rate --rate 10Mbit --rtt 520ms image.raw"
      })
  static final class Send extends ConnectionJob {
    @Option(
        names = "--to",
        paramLabel = "ADDRESS",
        required = true,
        order = 1,
        description = "The peer's IPv4 address, or with --udp a multicast group's.")
    String to = "";

    @Option(
        names = "--local-port",
        paramLabel = "PORT",
        order = 8,
        description = "This end's port. Default: any free one.")
    @Nullable String localPort;

    @Option(
        names = "--open-timeout",
        paramLabel = "T",
        order = 9,
        description = "Fail if the peer has not answered in this time.")
    @Nullable String openTimeout;

    @Parameters(
        paramLabel = "FILE",
        arity = "0..1",
        description = "The file, unless there is a --script.")
    @Nullable Path file;

    @Mixin ExchangeOptions exchange = new ExchangeOptions();
    @Mixin ScpsData data = new ScpsData();

    @Mixin ScpsNetwork network = new ScpsNetwork();

    @Override
    protected boolean run(Report report) throws IOException, InterruptedException {
      ScpsOptions options = data.over(network, exchange);
      network.values.set(options, MODEL.getScpsOptions_LocalPort(), "--local-port", localPort);
      network.values.set(
          options, MODEL.getScpsOptions_OpenTimeout(), "--open-timeout", openTimeout);
      return send(network, options, to, exchange.connecting(file), report);
    }
  }

  /** {@code scps gateway}. */
  @Command(
      name = "gateway",
      description =
          "Runs one end of a gateway, which carries ordinary TCP connections over SCPS-TP.",
      footer = {
        "  downrange scps gateway NETWORK --listen 127.0.0.1:8080 --to 10.77.0.2 --port 5001",
        "  downrange scps gateway NETWORK --port 5001 --forward 127.0.0.1:80"
      })
  static final class Relay extends ConnectionJob {

    @Option(
        names = "--listen",
        paramLabel = "HOST:PORT",
        order = 0,
        description = "At the near end: where ordinary TCP is accepted.")
    @Nullable String listen;

    @Option(
        names = "--to",
        paramLabel = "ADDRESS",
        order = 1,
        description = "At the near end: the far end's IPv4 address.")
    @Nullable String to;

    @Option(
        names = "--forward",
        paramLabel = "HOST:PORT",
        order = 3,
        description = "At the far end: the TCP server that gets each connection.")
    @Nullable String forward;

    @Option(
        names = "--count",
        paramLabel = "N",
        order = 4,
        description = "Stop after this many connections have ended.")
    long count = Long.MAX_VALUE;

    @Mixin ScpsNetwork network = new ScpsNetwork();

    @Override
    protected boolean run(Report report) throws IOException, InterruptedException {
      if ((listen == null) != (to == null) || (listen == null && forward == null)) {
        throw new IllegalArgumentException(
            "give --listen and --to at the near end, or --forward at the far end");
      }
      if (count < 1) {
        throw new IllegalArgumentException("--count: " + count + " is less than 1");
      }
      if (network.bets) {
        throw new IllegalArgumentException(
            "--bets: ordinary TCP has no way to report data that was given up");
      }
      try (ConnectionRun run = start(network, this::addEnds, report)) {
        run.ready(forward == null ? "Ready" : "Port " + port + " leads to " + forward);
        boolean allSucceeded = true;
        for (long ended = 0; ended < count; ended++) {
          allSucceeded &=
              run.finish(each -> true, new ConnectionLines(report, new Use.Show(), false));
        }
        return allSucceeded;
      }
    }

    private void addEnds(ScpsEndpoint endpoint) {
      if (listen != null) {
        Gateway near = MibFactory.eINSTANCE.createGateway();
        network.values.set(near, MODEL.getGateway_Listen(), "--listen", listen);
        network.values.set(near, MODEL.getGateway_To(), "--to", to + ":" + port);
        near.setScpsOptions(network.connectionOptions());
        endpoint.getGateways().add(near);
      }
      if (forward != null) {
        Service far = MibFactory.eINSTANCE.createService();
        network.values.set(far, MODEL.getService_Port(), "--port", Integer.toString(port));
        far.setKind(ServiceKind.FORWARD);
        network.values.set(far, MODEL.getService_To(), "--forward", forward);
        far.setScpsOptions(network.connectionOptions());
        endpoint.getServices().add(far);
      }
    }
  }
}
