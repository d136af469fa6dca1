package org.downrange.station;

import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.downrange.link.Address;
import org.downrange.link.Carrier;
import org.downrange.link.PeerAddresses;
import org.downrange.link.RealTimeDriver;
import org.downrange.link.emulation.EmulatedCarrier;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.SimulatedLink;
import org.downrange.station.history.AuditLog;
import org.downrange.station.internal.connection.EndpointPlan;
import org.downrange.station.internal.connection.EndpointSet;
import org.downrange.station.internal.demo.SimulatedPeers;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.host.Closeables;
import org.downrange.station.internal.link.Draining;
import org.downrange.station.internal.link.LinkSet;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.internal.profile.Profiles;
import org.downrange.station.internal.queue.FolderWatch;
import org.downrange.station.internal.queue.Uploads;
import org.downrange.station.internal.rehearsal.StationLink;
import org.downrange.station.pass.PassBook;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.rehearsal.Conditions;
import org.downrange.station.schedule.SourceWatcher;
import org.downrange.station.service.Caller;
import org.downrange.station.service.SleCredentials;
import org.downrange.wire.Words;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** The parts of a station that runs in this process, and their life together. */
final class RunningStation implements Closeable {
  final Workspace workspace;
  final Path mibFile;
  final Clock clock;
  final Listeners listeners;
  final EventLog log;
  final RealTimeDriver driver;
  final CfdpNode node;
  final EndpointSet endpoints;
  final SimulatedPeers simulated;
  final PassBook passes;
  final Uploads uploads;

  /** Counts the changes of MIB. */
  final AtomicLong edition = new AtomicLong();

  /** Whether the MIB is its file's, so that changes are stored there. */
  volatile boolean mibIsStored;

  final LinkSet links;
  private final DiskPoller poller;
  private final Station.Duty duty;
  private final Object following = new Object();
  private volatile Mib running;
  private volatile List<FolderWatch.Folder> watched;
  private volatile Map<String, StationLink.State> emulated = Map.of();
  private boolean watching;
  private boolean closed;

  RunningStation(
      Workspace workspace,
      Mib mib,
      Path mibFile,
      StationListener listener,
      Clock clock,
      Station.Duty duty)
      throws IOException {
    this.duty = duty;
    this.clock = clock;
    this.workspace = workspace;
    this.mibFile = mibFile;
    passes = new PassBook(workspace.root(), stale -> followSchedule());
    PassSchedule schedule = passes.read();
    uploads = new Uploads(workspace.stateFolder().resolve("uploads"));
    driver = new RealTimeDriver("Downrange station");
    running = EcoreUtil.copy(mib);
    listeners = new Listeners(listener);
    log = new EventLog(listeners);
    links = new LinkSet(listeners);
    endpoints = new EndpointSet(driver, log, links);
    simulated =
        new SimulatedPeers(workspace, mibFile, schedule, BuiltInStation.starter(mibFile, clock));
    try {
      Configuration configuration = prepare(mib);
      endpoints.switchTo(endpoints.prepare(mib.getEndpoints(), mibFile));
      node =
          new CfdpNode(
              workspace, configuration, new NodeDriver.Live(driver), links, log, schedule, clock);
      node.configure(configuration);

      findEmulatedLinks(mib);
    } catch (IOException | RuntimeException e) {
      List.of(simulated, driver, links, endpoints).forEach(Closeables::closeQuietly);
      throw e;
    }
    watched = FolderWatch.Folder.of(mib, mibFile);
    poller = new DiskPoller(log);
    driver.start(log::defect);
    node.filestore().handOn().start(() -> driver.call(node::publishNow));
    poller.every("Passes", passes::catchUp);
  }

  /** Takes the schedule from its file, so that of two changes at once the later one stands. */
  void followSchedule() throws IOException {
    synchronized (following) {
      PassSchedule schedule = passes.read();
      if (!schedule.equals(node.status().schedule())) {
        simulated.follow(schedule);
        run(() -> node.follow(schedule));
      }
    }
  }

  private void findEmulatedLinks(Mib mib) {
    Map<String, Carrier> carriers = links.carriers();
    Map<String, StationLink.State> found = new LinkedHashMap<>();
    StationLink.emulations(mib)
        .forEach(
            (name, emulation) -> {
              if (carriers.get(name) instanceof EmulatedCarrier carrier) {
                found.put(
                    name, new StationLink.State(Conditions.of(emulation), carrier.interference()));
              }
            });
    emulated = found;
  }

  private Configuration prepare(Mib written) throws IOException {
    MibCheck.require(written, mibFile.toString());
    Mib mib = Profiles.inForce(written);
    Map<LinkSettings, PeerAddresses> addresses = new LinkedHashMap<>();
    for (org.downrange.model.mib.Link link : mib.getLinks()) {
      LinkSettings settings =
          LinkSettings.of(mib, link).withWholePackets(Profiles.isCommanded(mib, link));
      addresses.put(settings, open(mib, link, settings));
      if (settings.receiveOver() != null) {
        addresses.put(
            settings.receiveOver(), open(mib, MibValues.receiver(link), settings.receiveOver()));
      }
    }
    return Configuration.of(
        duty == Station.Duty.ALL ? mib : Configuration.denyingAll(mib),
        mibFile,
        workspace,
        addresses);
  }

  /** Opens one means of a link, and finds its peers. */
  private PeerAddresses open(Mib mib, org.downrange.model.mib.Link link, LinkSettings settings)
      throws IOException {
    Address local =
        links
            .socket(settings, endpoints::carrier, new SleCredentials(workspace.root()))
            .localAddress();
    Map<Long, InetSocketAddress> peers = new HashMap<>();
    for (Map.Entry<Long, Optional<Address>> peer : settings.peers().entrySet()) {
      Address address =
          link instanceof SimulatedLink emulated
              ? simulated.run(mib, emulated, local)
              : peer.getValue().orElse(null);
      if (settings.radio() != null) {
        peers.put(peer.getKey(), new InetSocketAddress(0));
      } else if (address != null) {
        peers.put(peer.getKey(), settings.resolve(address));
      }
    }
    return new PeerAddresses(peers);
  }

  /** Changes to another MIB, and says whether it differs. If that fails, the old one still runs. */
  synchronized boolean apply(Mib mib) throws IOException {
    Mib before = running;
    change(before, mib);
    boolean differs = !EcoreUtil.equals(before, running);
    edition.addAndGet(differs ? 1 : 0);
    return differs;
  }

  /** A copy of the running MIB. */
  Mib mib() {
    return EcoreUtil.copy(running);
  }

  private void change(Mib before, Mib mib) throws IOException {
    try {
      switchTo(mib);
    } catch (IOException e) {
      if (!(e.getCause() instanceof BindException)) {
        throw e;
      }
      // The port may be our own, on another address: step aside and try again.
      Mib aside = EcoreUtil.copy(before);
      aside.eAllContents().forEachRemaining(MibValues::takeAnyPort);
      try {
        switchTo(aside);
        switchTo(mib);
      } catch (IOException | RuntimeException again) {
        switchTo(before);
        throw again;
      }
    }
  }

  private void switchTo(Mib mib) throws IOException {
    try {
      Configuration next = prepare(mib);
      List<EndpointPlan> plans = endpoints.prepare(mib.getEndpoints(), mibFile);
      run(
          () -> {
            endpoints.switchTo(plans);
            node.configure(next);

            findEmulatedLinks(mib);
          });
      running = EcoreUtil.copy(mib);
      watched = FolderWatch.Folder.of(mib, mibFile);
    } finally {
      run(
          () -> {
            links.closeUnused();
            driver.releaseClosedSockets();
          });
      simulated.keepOnly(node.status().peers());
    }
  }

  /** Its emulated links, by name. */
  Map<String, StationLink.State> emulated() {
    return emulated;
  }

  synchronized void takeUpOutgoing() throws IOException {
    if (!watching) {
      SourceWatcher sources =
          new SourceWatcher(
              workspace.root(),
              passes,
              () -> node.status().passPeers(),
              (severity, text) -> log.add(severity, "", "Pass", text));
      // Passes that ran out while no station ran are predicted before the queue looks for one.
      sources.look(clock.instant());
      poller.every("Passes", () -> sources.look(clock.instant()));
    }
    run(node::takeUpOutgoing);
    if (!watching) {
      watching = true;
      FolderWatch watch =
          new FolderWatch(
              workspace.stateFolder().resolve("watched.json"),
              new LocalQueue(this, Caller.self()).forWatchedFolders(),
              log);
      DeadlineWatch deadlines = new DeadlineWatch(this);
      poller.every("Deadline", () -> deadlines.look(poller::isClosed));
      poller.every("Watched folder", () -> watch.look(watched, clock.millis()));
      poller.every(
          "Uploads",
          () ->
              uploads.sweep(
                  node.published(),
                  this::awaitRecorded,
                  (file, sent) ->
                      node.filestore()
                          .kept()
                          .keepUpload(node.filestore().root().folder(), file, sent)));
    }
  }

  /** Returns once all that has happened would outlast a crash. */
  void awaitRecorded() throws IOException {
    if (!call(node::recorded).completeOnTimeout(false, 10, TimeUnit.SECONDS).join()) {
      throw new IOException("the journal cannot be written");
    }
  }

  /** Enters an action in the audit log. A log that cannot be written stops nothing. */
  void record(Caller caller, String action, String details) {
    try {
      new AuditLog(workspace.root(), caller.name()).record(action, details);
    } catch (IOException e) {
      log.add(
          StationEvent.Severity.WARNING,
          "",
          "Audit log",
          "An action is not recorded: " + Words.cause(e));
    }
  }

  /** Waits, up to a limit, until the last answers have been recorded and have left. */
  void settle(Duration limit) throws IOException {
    Draining.await(driver, node::isSettled, limit);
    // A class 1 file is only as safe as its last frames. COP-1 gives up by itself long before this.
    Draining.await(driver, () -> !links.cfdp().isDelivering(), Duration.ofHours(1));
    node.filestore().drain();
  }

  void run(RealTimeDriver.Task task) throws IOException {
    call(
        () -> {
          task.run();
          return true;
        });
  }

  <T> T call(Callable<T> task) throws IOException {
    return driver.call(
        () -> {
          node.publishSoon();
          return task.call();
        });
  }

  @Override
  public synchronized void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try {
      poller.close();
      node.filestore().handOn().close();
      driver.call(node::stop).completeOnTimeout(false, 10, TimeUnit.SECONDS).join();
      endpoints.abortAll();
    } finally {
      List.of(driver, links, endpoints, simulated).forEach(Closeables::closeQuietly);
      node.close();
    }
  }
}
