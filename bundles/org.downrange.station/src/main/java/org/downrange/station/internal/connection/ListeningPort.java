package org.downrange.station.internal.connection;

import java.time.Duration;
import java.util.Set;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.transport.Channel;
import org.downrange.station.transport.ChannelStatus;

/** A passive open. */
public final class ListeningPort extends NumberedEntry {
  private final int port;
  private final String purpose;
  private Runnable stop = () -> {};
  private boolean stopped;

  ListeningPort(EndpointNode node, long number, int port, String purpose) {
    super(node, number);
    this.port = port;
    this.purpose = purpose;
  }

  void stopsBy(Runnable action) {
    stop = action;
  }

  void stop() {
    if (!stopped) {
      stopped = true;
      stop.run();
    }
  }

  @Override
  ConnectionStatus status(long now) {
    return new ConnectionStatus(
        number(),
        node.name(),
        node.protocol().name(),
        purpose,
        false,
        Channel.Phase.LISTENING,
        ChannelStatus.listening(port),
        0,
        0,
        0,
        "",
        started,
        Duration.ZERO,
        Duration.ZERO,
        Set.of(ConnectionStatus.Action.CLOSE));
  }

  @Override
  void act(ConnectionStatus.Action action) {
    stop();
  }

  @Override
  boolean hasEnded() {
    return stopped;
  }
}
