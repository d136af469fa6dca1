package org.downrange.station.internal.connection;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.downrange.station.Fact;
import org.downrange.station.connection.ConnectionDetails;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.connection.ConnectionStatus.Action;
import org.downrange.station.connection.Script;
import org.downrange.station.transport.Channel;
import org.downrange.station.transport.Channel.Phase;
import org.downrange.station.transport.ChannelStatus;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** A channel and its user. It belongs to the driver's thread. */
public final class Connection extends NumberedEntry {
  /** How long a close may take once all the data is safe, in round trips and at the least. */
  private static final int GOODBYE_TRIPS = 10;

  private static final long GOODBYE = 4_000_000_000L;

  final Transcript transcript = new Transcript();

  private final ConnectionBook book;
  private final DroppedPackets.Counts droppedBefore;
  private final Channel channel;
  private final ConnectionUser user;
  private final long opened;
  private final RecentArrivals arrivals = new RecentArrivals();
  private final ConnectionMeter trend = new ConnectionMeter();
  private long moved;
  private long progress;
  private boolean hasOpened;
  private @Nullable ConnectionStatus last;
  private List<Fact> lastFacts = List.of();

  Connection(
      ConnectionBook book, EndpointNode node, long number, Channel channel, ConnectionUser user) {
    super(node, number);
    this.book = book;
    this.channel = channel;
    this.user = user;
    opened = book.now();
    moved = opened;
    droppedBefore = node.dropped().counts();
    hasOpened = channel.phase() != Phase.OPENING;
    channel.onChange(this::wake);
    wake();
  }

  Channel channel() {
    return channel;
  }

  long now() {
    return book.now();
  }

  /** When data last arrived or was acknowledged. */
  long movedAt() {
    return moved;
  }

  /** Has the user take a turn soon. */
  void wake() {
    book.wake(this);
  }

  /**
   * Whether the channel holds this much that is unsent. If so, the user gets a turn when some has
   * left.
   */
  boolean isBackedUp(long octets) {
    boolean backedUp = channel.backlog() >= octets;
    if (backedUp) {
      node.wakeOnSend(this);
    }
    return backedUp;
  }

  void wakeAfter(CompletableFuture<?> work) {
    book.wakeAfter(work, this);
  }

  /** A buffer that is the user's until its turn ends. */
  ByteBuffer scratch() {
    return book.scratch();
  }

  Channel.Arrival read(ByteBuffer into) {
    int start = into.position();
    Channel.Arrival arrival = channel.read(into);
    if (!(arrival instanceof Channel.Arrival.Nothing) && node.isShown()) {
      arrivals.add(
          arrival,
          into.slice(start, into.position() - start),
          channel.largestMessage() != Channel.STREAM);
    }
    return arrival;
  }

  void turn() {
    if (hasEnded()) {
      return;
    }
    try {
      hasOpened |= channel.phase() == Phase.OPEN;
      boolean more = user.turn(this);
      if (more) {
        wake();
      }
      if (channel.phase() != Phase.OPEN) {
        noteProgress(channel.status());
      }
      if (channel.phase().hasEnded() && !more && !user.isBusy()) {
        end(channel.phase(), channel.reason() + (channel.phase() == Phase.FAILED ? seen() : ""));
      }
    } catch (IOException e) {
      abort(Words.cause(e) + seen());
    }
  }

  private String seen() {
    return node.dropped().since(droppedBefore, hasOpened || channel.phase() != Phase.FAILED);
  }

  private void noteProgress(ChannelStatus status) {
    if (status.acknowledged() + status.received() != progress) {
      progress = status.acknowledged() + status.received();
      moved = book.now();
    }
  }

  /** Keeps its graphs, and ends it if all that is left is a goodbye that does not come. */
  void tick(long now) {
    ChannelStatus status = channel.status();
    noteProgress(status);
    trend.add(now - opened, status);
    if (user.isTiming()) {
      wake();
    }
    if (channel.phase() == Phase.CLOSING
        && user instanceof SendReceiveUser exchange
        && exchange.hasKeptAll()
        && status.acknowledged() == exchange.offered()
        && now - moved > Math.max(GOODBYE, GOODBYE_TRIPS * status.roundTrip().toNanos())) {
      end(Phase.CLOSED, "everything arrived, but the peer did not confirm the close");
    }
  }

  void abort(String reason) {
    if (!hasEnded()) {
      if (!channel.phase().hasEnded()) {
        channel.abort();
      }
      end(Phase.FAILED, reason);
    }
  }

  private void end(Phase phase, String reason) {
    user.release(phase == Phase.FAILED);
    ChannelStatus status = channel.status();
    noteProgress(status);
    long nanos = (phase == Phase.CLOSED && progress > 0 ? moved : book.now()) - opened;
    double perOctet = 8e9 / Math.max(nanos, 1_000_000);
    lastFacts = channel.facts();
    last =
        status(
            phase,
            status,
            status.acknowledged() * perOctet,
            status.received() * perOctet,
            reason + (user instanceof SendReceiveUser exchange ? exchange.note() : ""),
            nanos);
    book.ended(this, last);
  }

  @Override
  boolean hasEnded() {
    return last != null;
  }

  @Override
  ConnectionStatus status(long now) {
    // A connection has not ended for the operator until its file is safe.
    Phase phase = channel.phase().hasEnded() ? Phase.CLOSING : channel.phase();
    return last != null
        ? last
        : status(
            phase, channel.status(), trend.sent.rate(), trend.received.rate(), "", now - opened);
  }

  private ConnectionStatus status(
      Phase phase,
      ChannelStatus status,
      double sendRate,
      double receiveRate,
      String reason,
      long nanos) {
    return new ConnectionStatus(
        number(),
        node.name(),
        node.protocol().name(),
        user.purpose(),
        node.isSimulated(status.host()),
        phase,
        status,
        user instanceof SendReceiveUser exchange ? exchange.offered() : -1,
        sendRate,
        receiveRate,
        reason,
        started,
        Duration.ofNanos(nanos),
        phase.hasEnded() ? channel.linger() : Duration.ZERO,
        actions(phase));
  }

  private Set<Action> actions(Phase phase) {
    Set<Action> actions = EnumSet.noneOf(Action.class);
    if (!phase.hasEnded()) {
      actions.add(Action.ABORT);
    }
    if (phase == Phase.OPEN) {
      actions.add(Action.CLOSE);
      if (channel.canProbe()) {
        actions.add(Action.PROBE);
      }
      if (user instanceof SendReceiveUser exchange && exchange.takesMore()) {
        actions.add(Action.SEND);
      }
    }
    return Collections.unmodifiableSet(actions);
  }

  @Override
  void act(Action action) {
    switch (action) {
      case ABORT -> abort("aborted here");
      case CLOSE -> user.close(channel);
      case PROBE -> channel.probe();
      case SEND -> throw new IllegalArgumentException("there is nothing to send");
    }
    wake();
  }

  public void send(DataSource content) {
    book.require(this, Action.SEND);
    ((SendReceiveUser) user).sending(content);
    wake();
  }

  void run(Script script) {
    book.require(this, Action.SEND);
    ScriptRun run = new ScriptRun(script);
    run.check(channel);
    ((SendReceiveUser) user).running(run, false);
    wake();
  }

  public void sendMessage(Octets message, boolean urgent) {
    book.require(this, Action.SEND);
    if (message.length() == 0) {
      throw new IllegalArgumentException("there is nothing to send");
    }
    if (message.length() > channel.largestMessage()) {
      throw new IllegalArgumentException(
          Words.count(message.length(), "octet")
              + " are more than the "
              + channel.largestMessage()
              + " that the peer takes at once");
    }
    send(DataSource.message(message.buffer(), urgent ? Channel.Mark.URGENT : Channel.Mark.END));
  }

  @Override
  ConnectionDetails details() {
    return new ConnectionDetails(
        hasEnded() ? lastFacts : channel.facts(),
        trend.samples(),
        arrivals.latest(),
        channel.boundaries());
  }
}
