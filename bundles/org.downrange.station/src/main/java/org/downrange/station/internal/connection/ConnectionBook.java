package org.downrange.station.internal.connection;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.downrange.station.StationEvent;
import org.downrange.station.connection.ConnectionDetails;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.connection.Script;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.transport.Channel;

/** Every connection and listening port. It gives users their turns, on the driver's thread. */
public final class ConnectionBook {
  private static final int ENDED_KEPT = 200;

  private final Map<Long, NumberedEntry> rows = new LinkedHashMap<>();
  private final Deque<Long> ended = new ArrayDeque<>();
  private final Set<Connection> awake = new LinkedHashSet<>();
  private final ByteBuffer scratch = ByteBuffer.allocate(1 << 17);
  private final Executor driver;
  private final Executor background;
  private final EventLog log;
  private long now;
  private long numbers;
  private long hiddenNumbers;
  private boolean changed;
  private volatile List<ConnectionStatus> published = List.of();

  ConnectionBook(Executor driver, Executor background, EventLog log) {
    this.driver = driver;
    this.background = background;
    this.log = log;
  }

  long now() {
    return now;
  }

  Executor background() {
    return background;
  }

  ByteBuffer scratch() {
    return scratch;
  }

  /** A built-in peer's rows get numbers of their own, so that the operator's have no gaps. */
  long nextNumber(EndpointNode node) {
    return node.isShown() ? ++numbers : --hiddenNumbers;
  }

  <T extends NumberedEntry> T add(T row) {
    rows.put(row.number(), row);
    changed = true;
    return row;
  }

  void wake(Connection connection) {
    awake.add(connection);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The user reads the outcome in its turn.
  void wakeAfter(CompletableFuture<?> work, Connection connection) {
    work.whenCompleteAsync((result, failure) -> wake(connection), driver);
  }

  boolean hasWork() {
    return !awake.isEmpty();
  }

  /** Whether the operator would see a new row, or a row that has ended or been acted on. */
  boolean hasChanged() {
    return changed;
  }

  void turn(long time) {
    now = time;
    if (!awake.isEmpty()) {
      // One at a time, so that a defect in one costs no other its turn.
      for (Connection due : List.copyOf(awake)) {
        awake.remove(due);
        due.turn();
      }
    }
  }

  void ended(Connection connection, ConnectionStatus status) {
    changed = true;
    if (!connection.node.isShown()) {
      rows.remove(connection.number());
      return;
    }
    ended.add(connection.number());
    if (ended.size() > ENDED_KEPT) {
      rows.remove(ended.remove());
    }
    log.listener().ended(status);
    boolean failed = status.phase() == Channel.Phase.FAILED;
    String text =
        status.protocol()
            + " with "
            + status.channel().remote()
            + (failed ? " failed: " : " closed: ")
            + status.reason();
    log.add(
        failed ? StationEvent.Severity.WARNING : StationEvent.Severity.INFO,
        "",
        "Connection",
        text);
    if (failed) {
      connection.node.connectionFailed(status.channel().host(), text);
    }
  }

  void publish() {
    for (NumberedEntry row : List.copyOf(rows.values())) {
      if (row instanceof Connection connection && !row.hasEnded()) {
        connection.tick(now);
      }
    }
    rows.values().removeIf(row -> row instanceof ListeningPort && row.hasEnded());
    published =
        rows.values().stream()
            .filter(row -> row.node.isShown())
            .map(row -> row.status(now))
            .toList();
    changed = false;
  }

  /** The rows as last published. Any thread may ask. */
  public List<ConnectionStatus> published() {
    return published;
  }

  private NumberedEntry row(long number) {
    NumberedEntry row = rows.get(number);
    if (row == null || !row.node.isShown()) {
      throw new IllegalArgumentException("there is no connection " + number);
    }
    return row;
  }

  public Connection connection(long number) {
    if (row(number) instanceof Connection connection) {
      return connection;
    }
    throw new IllegalArgumentException("a port that listens has no peer to send to");
  }

  void require(NumberedEntry row, ConnectionStatus.Action action) {
    ConnectionStatus status = row.status(now);
    if (!status.actions().contains(action)) {
      throw new IllegalArgumentException(
          "cannot "
              + action.name().toLowerCase(Locale.ROOT)
              + ": the connection is in "
              + status.channel().state()
              + " ("
              + status.purpose()
              + ")");
    }
    changed = true;
  }

  public void act(long number, ConnectionStatus.Action action) {
    require(row(number), action);
    row(number).act(action);
  }

  public ConnectionDetails details(long number) {
    NumberedEntry row = rows.get(number);
    return row == null ? ConnectionDetails.NONE : row.details();
  }

  List<Script.Step> transcript(long number, long after) {
    return rows.get(number) instanceof Connection connection && connection.node.isShown()
        ? connection.transcript.after(after)
        : List.of();
  }

  public void clearEnded() {
    ended.forEach(rows::remove);
    ended.clear();
    changed = true;
  }

  boolean isConnected(EndpointNode node, String host) {
    return rows.values().stream()
        .anyMatch(
            row ->
                row instanceof Connection
                    && row.node.equals(node)
                    && !row.hasEnded()
                    && row.status(now).channel().host().equals(host));
  }

  /** Ends all that an endpoint has open. */
  void abort(EndpointNode node, String reason) {
    for (NumberedEntry row : List.copyOf(rows.values())) {
      if (row.node.equals(node) && row instanceof Connection connection) {
        connection.abort(reason);
      } else if (row.node.equals(node)) {
        ((ListeningPort) row).stop();
      }
    }
  }
}
