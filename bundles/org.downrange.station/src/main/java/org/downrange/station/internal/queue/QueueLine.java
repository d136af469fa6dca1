package org.downrange.station.internal.queue;

/** Each peer has a queue for each direction, since they do not compete for the link. */
public record QueueLine(long peer, boolean gets) implements Comparable<QueueLine> {
  @Override
  public int compareTo(QueueLine other) {
    return peer == other.peer ? Boolean.compare(gets, other.gets) : Long.compare(peer, other.peer);
  }
}
