package org.downrange.scps.tcp;

/** A segment on the retransmission queue. A SYN or FIN has an entry of its own. */
final class Sent {
  final long end;
  final boolean fin;
  final boolean push;
  final boolean endsRecord;
  long start;
  int transmissions;
  long sentAt;

  /** The place of its last transmission among all the connection's. */
  long serial;

  /**
   * The octets of all transmissions up to and including its last, while the rate is being found.
   */
  long transmittedThrough;

  /** How many of those were retransmissions. */
  long repeatedThrough;

  /** Whether it was ever thought lost. */
  boolean missed;

  /** Whether the peer has said that it lacks it, since its last transmission could have arrived. */
  boolean reportedMissing;

  /** Whether the peer reported its first transmission missing. */
  boolean firstCopyLost;

  boolean sacked;

  /** Whether BETS has stopped retransmitting it. */
  boolean abandoned;

  Sent(long start, long end, boolean fin, boolean push, boolean endsRecord) {
    this.start = start;
    this.end = end;
    this.fin = fin;
    this.push = push;
    this.endsRecord = endsRecord;
  }

  boolean isSyn() {
    return start < 0;
  }

  boolean hasData() {
    return !fin && !isSyn();
  }

  int length() {
    return (int) (end - start);
  }
}
