package org.downrange.station.internal.connection;

import java.time.Instant;
import org.downrange.station.connection.ConnectionDetails;
import org.downrange.station.connection.ConnectionStatus;

/** A connection, or a port that listens, as the book keeps it. */
public abstract class NumberedEntry {
  final EndpointNode node;
  final Instant started = Instant.now();
  private final long number;

  NumberedEntry(EndpointNode node, long number) {
    this.node = node;
    this.number = number;
  }

  public final long number() {
    return number;
  }

  abstract ConnectionStatus status(long now);

  abstract void act(ConnectionStatus.Action action);

  abstract boolean hasEnded();

  ConnectionDetails details() {
    return ConnectionDetails.NONE;
  }
}
