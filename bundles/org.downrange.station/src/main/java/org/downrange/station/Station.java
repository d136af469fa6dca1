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
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.downrange.link.Address;
import org.downrange.link.Carrier;
import org.downrange.link.PeerAddresses;
import org.downrange.link.RealTimeDriver;
import org.downrange.link.emulation.EmulatedCarrier;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.SimulatedLink;
import org.downrange.station.connection.Connections;
import org.downrange.station.history.AuditLog;
import org.downrange.station.internal.connection.EndpointPlan;
import org.downrange.station.internal.connection.EndpointSet;
import org.downrange.station.internal.demo.SimulatedPeers;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.host.Closeables;
import org.downrange.station.internal.link.LinkSet;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.internal.profile.Profiles;
import org.downrange.station.internal.queue.FolderWatch;
import org.downrange.station.internal.rehearsal.StationLink;
import org.downrange.station.pass.PassBook;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.rehearsal.Conditions;
import org.downrange.station.rehearsal.EmulatedLink;
import org.downrange.wire.Words;
import org.eclipse.emf.ecore.util.EcoreUtil;

/**
 * A running station: a MIB's entity and links, on a workspace's journal. Any thread may call it.
 *
 * <p>A request that is refused raises an {@link IllegalArgumentException} that says why.
 */
public final class Station implements Closeable {
  private final Workspace workspace;
  private final Path mibFile;
  private final EventLog log;
  private final LinkSet links;
  private final SimulatedPeers simulated;
  private final RealTimeDriver driver;
  private final CfdpNode node;
  private final EndpointSet endpoints;
  private final Connections connections;
  private final AuditLog audit;
  private final PassBook passes;
  private final SendQueue queue;
  private final Outlook outlook;
  private final DiskPoller poller;
  private final Clock clock;
  private final Duty duty;
  private volatile Mib running;
  private volatile List<FolderWatch.Folder> watched;
  private volatile Map<String, StationLink.State> emulated = Map.of();
  private boolean watching;
  private boolean closed;

  /** Whom a station works for. */
  public enum Duty {
    /** Its operator, and its peers as far as the MIB allows. */
    ALL,
    /** Its operator alone. It takes the files that arrive, and serves no request of a peer's. */
    OPERATOR_ONLY
  }

  /**
   * Starts a station, which takes up the incoming transfers that its journal left unfinished.
   *
   * @param mibFile where the MIB lives, or would; relative folders start beside it
   */
  public Station(Workspace workspace, Mib mib, Path mibFile, StationListener listener)
      throws IOException {
    this(workspace, mib, mibFile, listener, Clock.systemUTC());
  }

  /** Starts a station whose passes and not-before times follow the given clock. */
  public Station(Workspace workspace, Mib mib, Path mibFile, StationListener listener, Clock clock)
      throws IOException {
    this(workspace, mib, mibFile, listener, clock, Duty.ALL);
  }

  /** Starts a station that may serve its peers less than the MIB would. */
  public Station(
      Workspace workspace, Mib mib, Path mibFile, StationListener listener, Clock clock, Duty duty)
      throws IOException {
    this.duty = duty;
    this.clock = clock;
    audit = new AuditLog(workspace.root());
    passes = new PassBook(workspace.root(), this::follow);
    this.workspace = workspace;
    this.mibFile = mibFile;
    PassSchedule schedule = passes.read();
    driver = new RealTimeDriver("Downrange station");
    running = EcoreUtil.copy(mib);
    log = new EventLog(listener);
    endpoints = new EndpointSet(driver, log);
    connections = new Connections(driver, endpoints, this::record);
    links = new LinkSet(listener, endpoints);
    simulated = new SimulatedPeers(workspace, mibFile, schedule, clock);
    try {
      Configuration configuration = prepare(mib);
      endpoints.switchTo(endpoints.prepare(mib.getEndpoints(), mibFile));
      node = new CfdpNode(workspace, configuration, driver, links, log, schedule, clock);
      node.configure(configuration);
      findEmulatedLinks(mib);
    } catch (IOException | RuntimeException e) {
      List.of(simulated, driver, links, endpoints).forEach(Closeables::closeQuietly);
      throw e;
    }
    watched = FolderWatch.Folder.of(mib, mibFile);
    queue = new SendQueue(this, node.transfers(), node.queue());
    outlook = new Outlook(this, node, clock);
    poller = new DiskPoller(log);
    driver.start(log::defect);
    poller.every("Passes", passes::catchUp);
  }

  private void follow(PassSchedule schedule) throws IOException {
    if (!schedule.equals(status().schedule())) {
      simulated.follow(schedule);
      run(() -> node.follow(schedule));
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
      Address local = links.socket(settings).localAddress();
      Map<Long, InetSocketAddress> peers = new HashMap<>();
      for (Map.Entry<Long, Optional<Address>> peer : settings.peers().entrySet()) {
        Address address =
            link instanceof SimulatedLink emulated
                ? simulated.run(mib, emulated, local)
                : peer.getValue().orElse(null);
        if (address != null) {
          peers.put(peer.getKey(), settings.resolve(address));
        }
      }
      addresses.put(settings, new PeerAddresses(peers));
    }
    return Configuration.of(
        duty == Duty.ALL ? mib : Configuration.denyingAll(mib), mibFile, workspace, addresses);
  }

  /** Changes to another MIB without dropping transfers. If it fails, the old one still runs. */
  public synchronized void apply(Mib mib) throws IOException {
    Mib before = running;
    change(before, mib);
    if (!EcoreUtil.equals(before, running)) {
      record("Change the MIB", mibFile.toString());
    }
  }

  /** Changes the running MIB, but not its file. */
  public synchronized void edit(Consumer<Mib> change) throws IOException {
    Mib mib = mib();
    change.accept(mib);
    apply(mib);
  }

  /** A copy of the running MIB. */
  public Mib mib() {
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
            endpoints.closeUnused();
            driver.releaseClosedSockets();
          });
      simulated.keepOnly(status().peers());
    }
  }

  /**
   * Also goes on with the journal's queue and outgoing transfers, and watches the MIB's folders.
   */
  public synchronized void takeUpOutgoing() throws IOException {
    run(node.transfers()::takeUpOutgoing);
    if (!watching) {
      watching = true;
      FolderWatch watch =
          new FolderWatch(
              workspace.stateFolder().resolve("watched.json"),
              queue.forWatchedFolders(() -> call(node::recorded)),
              log);
      poller.every("Watched folder", () -> watch.look(watched, clock.millis()));
    }
  }

  public SendQueue queue() {
    return queue;
  }

  /** Its schedule. A change counts at once. */
  public PassBook passes() {
    return passes;
  }

  /** Its forecast, graphs and pass reports. */
  public Outlook outlook() {
    return outlook;
  }

  /** Its emulated links, whose conditions are changed through the editor. */
  public List<EmulatedLink> emulatedLinks(MibEditor editor) {
    return emulated.keySet().stream()
        .<EmulatedLink>map(name -> new StationLink(name, () -> emulated, editor, this::record))
        .toList();
  }

  /** Enters an operator's action in the audit log. A log that cannot be written stops nothing. */
  public void record(String action, String details) {
    try {
      audit.record(action, details);
    } catch (IOException e) {
      log.add(
          StationEvent.Severity.WARNING,
          "",
          "Audit log",
          "An action is not recorded: " + Words.cause(e));
    }
  }

  /**
   * Sends a file, and returns the transfer's number. If an earlier run left the same unchanged file
   * half sent to the same place, that transfer goes on instead.
   */
  public long send(long peer, Path file, String remoteName, SendOptions options)
      throws IOException {
    return send(peer, Map.of(file, remoteName), options).get(0);
  }

  /** Sends each file under its remote name. If any is refused, none is sent. */
  public List<Long> send(long peer, Map<Path, String> files, SendOptions options)
      throws IOException {
    return queue.add(peer, files, options, SendQueue.When.IN_TURN, true);
  }

  /** Sends the options' messages and filestore requests with no file. */
  public long sendMetadata(long peer, SendOptions options) throws IOException {
    return recorded(
        "Send metadata",
        "to entity "
            + Long.toUnsignedString(peer)
            + options.requests().stream().map(each -> ", " + each).collect(Collectors.joining()),
        () -> node.transfers().sendMetadata(peer, options));
  }

  /**
   * Asks a peer for a user operation. The returned transfer ends when the answer has come.
   *
   * @param options for a proxy put, those of the Put that the peer is to make
   */
  public long request(long peer, RemoteRequest request, SendOptions options) throws IOException {
    return recorded(
        "Request",
        request.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ')
            + " "
            + request.subject()
            + ", of entity "
            + Long.toUnsignedString(peer)
            + (options.deletesSource() ? ", deleting it there" : ""),
        () -> node.transfers().request(peer, request, options));
  }

  /** The peer's profile, if the running MIB gives it one. */
  public Optional<PeerProfile> profile(long peer) {
    return Optional.ofNullable(node.rules(peer).profile()).map(PeerProfile::of);
  }

  /** Where the peer keeps a file whose name has no folder; empty for its root. */
  public String remoteFolder(long peer) {
    return node.rules(peer).names().folder();
  }

  /** The listing or status report, as it came, that answered one of the latest requests. */
  public String answer(long request) throws IOException {
    return call(() -> node.transfers().answer(request));
  }

  /** The entries of the listing that answered one of the latest requests. */
  public List<ListedFile> listing(long request) throws IOException {
    return call(() -> node.listing(request));
  }

  /** Its SCPS-TP and CAT_TP connections. */
  public Connections connections() {
    return connections;
  }

  /** This station's own filestore. */
  public LocalFiles files() {
    return new LocalFiles(node.filestore(), this::record);
  }

  /** Acts on a transfer, and returns the number of the one to watch: a retry makes a new one. */
  public long act(long transfer, Transfer.Action action) throws IOException {
    return recorded(
        action.name().charAt(0) + action.name().substring(1).toLowerCase(Locale.ROOT),
        call(() -> node.transfers().name(transfer)),
        () -> node.transfers().act(transfer, action));
  }

  /** Reports on an open transfer, in the events too. */
  public String report(long transfer) throws IOException {
    return call(() -> node.transfers().report(transfer));
  }

  /** Prompts the peer for a NAK or a Keep Alive; at a receiver, sends one unprompted. */
  public void prompt(long transfer, boolean keepAlive) throws IOException {
    run(() -> node.transfers().prompt(transfer, keepAlive));
    record(keepAlive ? "Prompt a Keep Alive" : "Prompt a NAK", "transfer " + transfer);
  }

  /** Forgets the transfers that have ended. */
  public void clearEnded() throws IOException {
    run(node.transfers()::clearEnded);
    record("Clear the history", "");
  }

  /** Has a built-in spacecraft send down a sample of about this size, under the returned name. */
  public String sampleDownlink(long spacecraft, long size) throws IOException {
    return simulated.sampleDownlink(spacecraft, status().id(), size);
  }

  /** Every transfer, oldest first, as of at most a fifth of a second ago. */
  public List<Transfer> transfers() {
    return node.published();
  }

  /** Every transfer as it is at this moment. */
  public List<Transfer> transfersNow() throws IOException {
    return driver.call(node::publishNow);
  }

  public StationStatus status() {
    return node.status();
  }

  /** The latest events, oldest first. */
  public List<StationEvent> events() {
    return log.events();
  }

  /** Works out a transfer's details on the station's thread. */
  public CompletableFuture<TransferDetails> details(long transfer) {
    return CompletableFuture.supplyAsync(() -> node.transfers().details(transfer), driver);
  }

  /** Waits, up to a limit, until the last answers have been recorded and have left. */
  public void settle(Duration limit) throws IOException {
    long deadline = System.nanoTime() + limit.toNanos();
    // Twice running, since an answer is queued one turn after its commit ends.
    for (int calm = 0; calm < 2 && System.nanoTime() < deadline; ) {
      calm = driver.call(node::isSettled) ? calm + 1 : 0;
      LockSupport.parkNanos(2_000_000);
    }
  }

  private long recorded(String action, String details, Callable<Long> task) throws IOException {
    long number = call(task);
    record(action, details);
    return number;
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

  /** Stops. Unfinished transfers stay in the journal, for the next run. */
  @Override
  public synchronized void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try {
      poller.close();
      driver.call(node::stop).completeOnTimeout(null, 10, TimeUnit.SECONDS).join();
      endpoints.abortAll();
    } finally {
      List.of(driver, links, endpoints, simulated).forEach(Closeables::closeQuietly);
      node.close();
    }
  }
}
