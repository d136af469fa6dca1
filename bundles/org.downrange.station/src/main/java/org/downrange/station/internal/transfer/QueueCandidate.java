package org.downrange.station.internal.transfer;

/** A file to be sent, as the queue orders it. */
public interface QueueCandidate {
  long number();

  int priority();

  long position();

  /** In milliseconds since 1970. */
  long notBefore();

  long size();
}
