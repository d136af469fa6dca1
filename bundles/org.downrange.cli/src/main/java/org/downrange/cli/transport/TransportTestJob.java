package org.downrange.cli.transport;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.downrange.cli.conform.ConformOptions;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.cli.job.ShutdownHooks;
import org.downrange.cli.run.AttachOptions;
import org.downrange.cli.run.TemporaryFolder;
import org.downrange.conformance.Suite;
import org.downrange.conformance.transport.TransportSuite;
import org.downrange.model.mib.Filestore;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.remote.StationAddress;
import org.downrange.remote.StationClient;
import org.downrange.station.MibFile;
import org.downrange.station.Station;
import org.downrange.station.StationListener;
import org.downrange.station.Workspace;
import org.downrange.station.service.StationServices;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * A command that tests a transport peer. Network options give it an endpoint of its own; without
 * them it uses one of the workspace's, through the station if that runs.
 */
abstract class TransportTestJob extends Job {
  @Option(
      names = "--port",
      paramLabel = "PORT",
      order = 2,
      description =
          "Where the peer takes one connection after another. If it echoes, it is tested as a sender too. Default: 7 for SCPS-TP, 1 for CAT_TP.")
  String port = "";

  @Option(
      names = "--closed-port",
      paramLabel = "PORT",
      order = 3,
      description = "A port of the peer where nothing listens. Default: 1023.")
  String closedPort = "";

  @Option(
      names = "--listen-port",
      paramLabel = "PORT",
      order = 4,
      description = "Also test the peer as a client, which connects to this port of the tester.")
  String listenPort = "";

  @Option(
      names = "--slots",
      paramLabel = "N",
      order = 5,
      description =
          "How many connections the peer has room for. Default: 4 for SCPS-TP, 2 for CAT_TP.")
  String slots = "";

  @Option(
      names = "--patience",
      paramLabel = "T",
      order = 6,
      description =
          "How long an answer may take. A timer of the peer may take four times as long. Default: 5s.")
  String patience = "";

  @Mixin ConformOptions results = new ConformOptions();
  @Mixin AttachOptions attach = new AttachOptions();

  abstract String suite();

  /** The mixin named {@code path}. */
  abstract EndpointOptions<?> path();

  /** The peer as the endpoint names it. */
  abstract String host(TransportEndpoint endpoint);

  @Override
  protected final boolean run(Report report) throws IOException, InterruptedException {
    Suite suite = Suite.named(suite());
    if (results.listed(suite.tests(), report)) {
      return true;
    }
    CommandLine.ParseResult line = requireNonNull(spec).commandLine().getParseResult();
    Optional<String> own =
        requireNonNull(requireNonNull(spec).mixins().get("path")).options().stream()
            .filter(line::hasMatchedOption)
            .map(option -> option.longestName())
            .filter(name -> !name.equals("--endpoint"))
            .findFirst();
    if (own.isPresent()) {
      if (attach.isGiven()) {
        throw new IllegalArgumentException("--station cannot go with " + own.get());
      }
      return runAlone(suite, path().endpoint(model -> {}), report);
    }
    Optional<StationAddress> address = attach.find(workspaceFolder(), report);
    if (address.isEmpty()) {
      Workspace home = Workspace.visit(workspaceFolder());
      return runAlone(
          suite, path().chosen(MibFile.loadOrCreate(home), home.mibFile().toString()), report);
    }
    try (StationClient client = address.get().attach()) {
      Mib mib = client.services().mib().running().parse();
      return test(suite, mib, client.services(), path().chosen(mib, "the station's MIB"), report);
    }
  }

  /** In a station that has nothing but the endpoint's links, and leaves nothing behind. */
  private boolean runAlone(Suite suite, TransportEndpoint endpoint, Report report)
      throws IOException, InterruptedException {
    MibFactory make = MibFactory.eINSTANCE;
    Mib mib = make.createMib();
    Filestore files = make.createFilestore();
    files.setName("files");
    files.setRoot("files");
    mib.getFilestores().add(files);
    mib.setLocalEntity(make.createLocalEntity());
    mib.getLocalEntity().setId("1");
    endpoint.getServices().clear();
    endpoint.getGateways().clear();
    mib.getEndpoints().add(endpoint);
    // After a signal, the process lives until the run has cleaned up and the folder has gone.
    CompletableFuture<Boolean> gone = new CompletableFuture<>();
    Thread onSignal =
        new Thread(
            () -> {
              if (ShutdownHooks.awaitFirst()) {
                gone.completeOnTimeout(false, 3, TimeUnit.SECONDS).join();
              }
            });
    ShutdownHooks.add(onSignal);
    try (TemporaryFolder folder = new TemporaryFolder("downrange-tester");
        Workspace open = Workspace.open(folder.path());
        Station station = new Station(open, mib, open.mibFile(), new StationListener() {})) {
      return test(suite, mib, station.services(), endpoint, report);
    } finally {
      gone.complete(true);
      ShutdownHooks.remove(onSignal);
    }
  }

  private boolean test(
      Suite suite, Mib mib, StationServices station, TransportEndpoint endpoint, Report report)
      throws IOException, InterruptedException {
    Map<String, String> settings =
        Map.of(
            "port",
            port,
            "closed-port",
            closedPort,
            "listen-port",
            listenPort,
            "slots",
            slots,
            "patience",
            patience);
    String peer = TransportSuite.key(endpoint.getName(), host(endpoint));
    return results.run(
        suite.prepare(
            new Suite.Request(
                mib, station, peer, settings, results.selection(), results.operator(report))),
        report);
  }
}
