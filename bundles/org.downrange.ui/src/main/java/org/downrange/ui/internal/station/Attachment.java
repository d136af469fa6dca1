package org.downrange.ui.internal.station;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.downrange.remote.BackgroundStation;
import org.downrange.remote.ProcessService;
import org.downrange.remote.StationAddress;
import org.downrange.remote.StationCard;
import org.downrange.remote.StationClient;
import org.downrange.station.Station;
import org.downrange.station.Workspace;
import org.downrange.ui.widgets.Ticker;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the window attached to a station. It starts the workspace's if none runs, and restarts one
 * that dies. Its work is done on a thread of its own, and any thread may ask how it stands.
 */
public final class Attachment implements Closeable {
  private static final long LOOK_MILLIS = 250;

  /** A station in the foreground may have a service manager, which restarts it first. */
  private static final Duration OTHERS_TURN = Duration.ofSeconds(10);

  /** One that dies this often within the time is left for the operator. */
  private static final int RESTARTS = 3;

  private static final Duration RESTART_WINDOW = Duration.ofMinutes(2);

  private static volatile @Nullable Attachment current;

  private final Workspace workspace;
  private final Taps taps;

  private final MibCopy copy;
  private final Deque<Instant> restarts = new ArrayDeque<>();
  private volatile @Nullable Attached attached;
  private volatile @Nullable StationAddress elsewhere;
  private volatile String problem = "The station is starting.";
  private volatile boolean starting = true;
  private volatile long startedPid = -1;
  private volatile boolean closed;
  private boolean mustStart = true;
  private boolean cardSeen;
  private volatile StationClient.@Nullable Loss outage;

  /**
   * One attachment, which stays after it is lost so that its data can still be seen.
   *
   * @param card null unless it is the workspace's own station
   */
  public record Attached(
      StationClient client,
      Station station,
      ProcessService.About about,
      @Nullable StationCard card) {
    public Optional<StationClient.Loss> loss() {
      return client.lost().isDone() ? Optional.of(client.lost().join()) : Optional.empty();
    }
  }

  private Attachment(Workspace workspace) {
    this.workspace = workspace;
    taps = new Taps();
    copy = new MibCopy();
  }

  /** Makes the one attachment of this window. */
  public static Attachment open(Workspace workspace) {
    Attachment made = new Attachment(workspace);
    current = made;
    return made;
  }

  public static Attachment get() {
    return requireNonNull(current, "the workbench has not started");
  }

  /** Has it attach to another station than the workspace's, once it begins. */
  public void aimAt(StationAddress address) {
    elsewhere = address;
    problem = "Attaching to " + address.url() + ".";
  }

  /** Whether the station is another than the workspace's. */
  public boolean isElsewhere() {
    return elsewhere != null;
  }

  public void begin() {
    Thread thread =
        new Thread(
            () -> {
              while (!closed) {
                look();
                LockSupport.parkNanos(LOOK_MILLIS * 1_000_000);
              }
            },
            "Downrange attachment");
    thread.setDaemon(true);
    thread.start();
  }

  public Optional<Attached> attached() {
    return Optional.ofNullable(attached);
  }

  public Optional<Attached> live() {
    return attached().filter(each -> each.loss().isEmpty());
  }

  /** Why no station is attached, or why a lost one is not back. It may be empty then. */
  public String problem() {
    return problem;
  }

  /** The last loss that was mended by itself, until the operator has seen it. */
  public Optional<StationClient.Loss> outage() {
    return Optional.ofNullable(outage);
  }

  public void dismissOutage() {
    outage = null;
  }

  public boolean isStarting() {
    return starting;
  }

  /** The URL of the other station that it is to be attached to; empty for the workspace's. */
  public Optional<String> elsewhere() {
    return Optional.ofNullable(elsewhere).map(StationAddress::url);
  }

  public Taps taps() {
    return taps;
  }

  public MibCopy copy() {
    return copy;
  }

  /**
   * The file of the station's MIB; empty if this machine has none, so that a copy stands for it.
   */
  public Optional<Path> mibFile() {
    Attached now = attached;
    if (now == null) {
      return elsewhere == null ? Optional.of(workspace.mibFile()) : Optional.empty();
    }
    return Optional.ofNullable(now.card()).map(StationCard::mib);
  }

  /** Whether this window has started the station that runs. */
  public boolean hasStarted(StationCard card) {
    return card.pid() == startedPid;
  }

  private synchronized void look() {
    try {
      Optional<Attached> live = live();
      if (closed) {
        return;
      } else if (live.isEmpty()) {
        connect(mustStart || isDueForRestart());
      } else if (mibFile().isEmpty()) {
        copy.follow(live.get().client().services().mib());
      }
    } catch (IOException | IllegalArgumentException e) {
      explain(e);
    }
  }

  private void explain(Exception cause) {
    problem =
        elsewhere != null || attached != null
            ? "Not attached: " + Words.cause(cause) + "."
            : "The station cannot start: "
                + Words.cause(cause)
                + ".\nPut that right, then choose File > Reload the MIB.";
  }

  private boolean isDueForRestart() {
    StationCard card = attached().map(Attached::card).orElse(null);
    StationClient.Loss loss = attached().flatMap(Attached::loss).orElse(null);
    Instant now = Instant.now();
    restarts.removeIf(each -> each.plus(RESTART_WINDOW).isBefore(now));
    return card != null
        && loss != null
        && !loss.onPurpose()
        && isService(card)
        && restarts.size() < RESTARTS
        && (card.background() || loss.heard().plus(OTHERS_TURN).isBefore(now))
        && Files.exists(workspace.root().resolve("state"));
  }

  private static boolean isService(StationCard card) {
    return card.arguments().get(0).equals("station");
  }

  /** Attaches to the station, and may start the workspace's if none runs. */
  private void connect(boolean mayStart) throws IOException {
    try {
      StationAddress other = elsewhere;
      if (other != null) {
        adopt(other, null);
        return;
      }
      Optional<StationCard> card = StationCard.find(workspace.root());
      boolean sawCard = cardSeen;
      cardSeen = card.isPresent();
      if (card.isEmpty() && mayStart) {
        card = Optional.of(launch());
      }
      if (card.isPresent()) {
        adopt(StationAddress.of(card.get()), card.get());
      } else if (sawCard) {
        // Whatever kept us from that station is over with it.
        problem = attached == null ? "No station is running." : "";
      }
    } finally {
      mustStart = false;
      starting = false;
    }
  }

  /** One that ran before is started as it was, so that its scripts find it again. */
  private StationCard launch() throws IOException {
    starting = true;
    restarts.add(Instant.now());
    StationCard before = attached().map(Attached::card).orElse(null);
    boolean stopped =
        attached().flatMap(Attached::loss).filter(StationClient.Loss::onPurpose).isPresent();
    boolean ours = before == null || stopped || !isService(before) || hasStarted(before);
    StationCard card =
        before != null && isService(before)
            ? BackgroundStation.restart(workspace, before)
            : BackgroundStation.start(workspace);
    startedPid = ours ? card.pid() : -1;
    return card;
  }

  private void adopt(StationAddress address, @Nullable StationCard card) throws IOException {

    StationClient client = address.attach();
    try {
      Attached next =
          new Attached(
              client,
              new Station(client.services(), workspace.root()),
              address.process().about(),
              card);
      if (card == null || card.mib() == null) {
        copy.take(client.services().mib());
      }
      taps.follow(client.services().capture());
      client.onChange(Ticker::soon);
      outage = attached().flatMap(Attached::loss).filter(loss -> !loss.onPurpose()).orElse(null);
      attached().ifPresent(each -> each.client().close());
      attached = next;
      problem = "";
    } catch (IOException | RuntimeException e) {
      client.close();
      throw e;
    }
  }

  /** Starts the workspace's station unless one is attached, or tries the other one again. */
  public synchronized void start() throws IOException {
    try {
      if (live().isEmpty()) {
        connect(true);
      }
    } catch (IOException | IllegalArgumentException e) {
      explain(e);
      throw e;
    }
  }

  /**
   * Changes to another station, or with null to the workspace's. If that fails, nothing changes.
   */
  public synchronized void switchTo(@Nullable StationAddress address) throws IOException {
    Optional<Attached> before = live();
    boolean spare = before.isPresent() && StationWork.isSpare(this, before.get());
    if (address == null) {
      Optional<StationCard> running = StationCard.find(workspace.root());
      StationCard card = running.isPresent() ? running.get() : BackgroundStation.start(workspace);
      startedPid = running.isPresent() ? startedPid : card.pid();
      adopt(StationAddress.of(card), card);
    } else {
      adopt(address, null);
    }
    elsewhere = address;
    if (spare
        && address != null
        && before.orElseThrow().about().pid() != attached().orElseThrow().about().pid()) {
      BackgroundStation.stop(workspace.root(), requireNonNull(before.orElseThrow().card()));
    }
  }

  /** Stops the workspace's station, and leaves it stopped. */
  public synchronized void stop() throws IOException {
    Optional<StationCard> card = StationCard.find(workspace.root());
    if (card.isPresent()) {
      BackgroundStation.stop(workspace.root(), card.get());
    }
  }

  /** Stops the station if this window has started it and it has nothing to do. */
  public synchronized void stopIfSpare() throws IOException {
    Optional<Attached> live = live();
    if (live.isPresent() && StationWork.isSpare(this, live.get())) {
      stop();
    }
  }

  /** Lets go of the station, which goes on. */
  @Override
  public void close() {
    closed = true;
    attached().ifPresent(each -> each.client().close());
  }
}
