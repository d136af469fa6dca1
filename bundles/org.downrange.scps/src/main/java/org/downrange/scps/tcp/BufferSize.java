package org.downrange.scps.tcp;

import org.downrange.wire.rate.GrowingBuffer;

/**
 * How large a connection's send or receive buffer may be: as it is set, or else as the path needs.
 */
final class BufferSize {
  private static final int USUAL = 16 << 20;
  private static final int LARGEST = 256 << 20;

  private final int set;
  private final GrowingBuffer growth = new GrowingBuffer();

  BufferSize(int set) {
    this.set = set;
  }

  /** The most that a buffer with this setting can come to. */
  static int largest(int set) {
    return set > 0 ? set : LARGEST;
  }

  int octets() {
    return set > 0 ? set : growth.size(USUAL, LARGEST);
  }

  void crossed(long now, long octets, long roundTrip) {
    growth.count(now, octets, roundTrip);
  }
}
