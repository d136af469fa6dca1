package org.downrange.station;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.downrange.model.mib.Mib;
import org.downrange.station.connection.Connections;
import org.downrange.station.pass.PassBook;
import org.downrange.station.rehearsal.EmulatedLink;
import org.downrange.station.service.Background;
import org.downrange.station.service.Caller;
import org.downrange.station.service.StationServices;
import org.jspecify.annotations.Nullable;

/**
 * A running station: a MIB's entity and links, on a workspace's journal. Any thread may call it.
 *
 * <p>It hands out one interface for each subject, in {@link #services}. Its other methods are
 * shortcuts to those. A request that is refused raises an {@link IllegalArgumentException} that
 * says why.
 */
public final class Station implements Closeable {
  private final StationServices services;
  private final PassBook passes;

  /** Null if it runs in another process. */
  private final @Nullable RunningStation running;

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
    running = new RunningStation(workspace, mib, mibFile, listener, clock, duty);
    services = new LocalServices(running, Caller.self());
    passes = running.passes;
  }

  /** Stands for the station that another process runs in a workspace. Closing it stops nothing. */
  public Station(StationServices services, Path workspace) {
    this.services = services;
    running = null;
    passes = new PassBook(workspace);
  }

  /** Its subjects, for this process's account. */
  public StationServices services() {
    return services;
  }

  /** Its subjects, for somebody else. */
  public StationServices services(Caller caller) {
    return new LocalServices(here(), caller);
  }

  private RunningStation here() {
    if (running == null) {
      throw new IllegalArgumentException("the station runs in another process");
    }
    return running;
  }

  /**
   * Has the changes that {@link MibService} makes stored in the MIB's file, which it was read from.
   */
  public void storeMibChanges() {
    here().mibIsStored = true;
  }

  /** Changes to another MIB without dropping transfers. If it fails, the old one still runs. */
  public synchronized void apply(Mib mib) throws IOException {
    if (running == null) {
      services.mib().replace(MibFile.FORMAT.toText(mib), services.mib().read().revision());
    } else {
      new LocalMib(running, Caller.self()).apply(mib);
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
    try {
      return running == null ? services.mib().running().parse() : running.mib();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Also goes on with the journal's queue and outgoing transfers, and watches the MIB's folders.
   */
  public void takeUpOutgoing() throws IOException {
    if (running != null) {
      running.takeUpOutgoing();
    }
  }

  public SendQueue queue() {
    return new SendQueue(services.queue());
  }

  /** Its schedule. A change counts at once. */
  public PassBook passes() {
    return passes;
  }

  /** Its forecast, graphs and pass reports. */
  public Outlook outlook() {
    return new Outlook(services);
  }

  /** Its emulated links, whose conditions are changed through the editor. */
  public List<EmulatedLink> emulatedLinks(MibEditor editor) {
    return running == null
        ? List.of()
        : new LocalLinks(running, Caller.self()).emulatedLinks(editor);
  }

  /** Enters an operator's action in the audit log. A log that cannot be written stops nothing. */
  public void record(String action, String details) {
    try {
      services.events().record(action, details);
    } catch (IOException e) {
      System.getLogger(Station.class.getName()).log(System.Logger.Level.WARNING, action, e);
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
    return services.queue().send(peer, files, options);
  }

  public long sendMetadata(long peer, SendOptions options) throws IOException {
    return services.transfers().sendMetadata(peer, options);
  }

  public long request(long peer, RemoteRequest request, SendOptions options) throws IOException {
    return services.transfers().request(peer, request, options);
  }

  public String answer(long request) throws IOException {
    return services.transfers().answer(request);
  }

  public List<ListedFile> listing(long request) throws IOException {
    return services.transfers().listing(request);
  }

  /** Its SCPS-TP and CAT_TP connections. */
  public Connections connections() {
    return new Connections(services.connections());
  }

  /** This station's own filestore. */
  public LocalFiles files() {
    return new LocalFiles(services.files());
  }

  public long act(long transfer, Transfer.Action action) throws IOException {
    return services.transfers().act(transfer, action);
  }

  public String report(long transfer) throws IOException {
    return services.transfers().report(transfer);
  }

  public void prompt(long transfer, boolean keepAlive) throws IOException {
    services.transfers().prompt(transfer, keepAlive);
  }

  public void clearEnded() throws IOException {
    services.transfers().clearEnded();
  }

  public String sampleDownlink(long spacecraft, long size) throws IOException {
    return services.transfers().sampleDownlink(spacecraft, size);
  }

  /** Every transfer, oldest first, as of at most a fifth of a second ago. */
  public List<Transfer> transfers() {
    return services.transfers().all();
  }

  /** Every transfer as it is at this moment. */
  public List<Transfer> transfersNow() throws IOException {
    return services.transfers().now();
  }

  public StationStatus status() {
    return services.links().status();
  }

  /** The latest events, oldest first. */
  public List<StationEvent> events() {
    return services.events().recent();
  }

  /** Works out a transfer's details on another thread. */
  public CompletableFuture<TransferDetails> details(long transfer) {
    return Background.supply(() -> services.transfers().details(transfer));
  }

  /** Waits, up to a limit, until the last answers have been recorded and have left. */
  public void settle(Duration limit) throws IOException {
    if (running != null) {
      running.settle(limit);
    }
  }

  /** Stops. Unfinished transfers stay in the journal, for the next run. */
  @Override
  public void close() throws IOException {
    if (running != null) {
      running.close();
    }
  }
}
