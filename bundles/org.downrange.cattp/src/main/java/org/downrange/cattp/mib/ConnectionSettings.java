package org.downrange.cattp.mib;

import org.downrange.wire.Octets;

/**
 * One end of a connection. The sizes and the identification are fixed when it opens.
 *
 * @param maxPduSize the largest PDU received or sent, header included (5.7.1.4)
 * @param maxSduSize the largest SDU received (5.7.1.5)
 * @param window how many PDUs the receive buffer holds (5.3.3)
 * @param sendBuffer how many octets may wait or be unacknowledged; no SDU sent is larger
 * @param identification sent in the SYN (5.5)
 */
public record ConnectionSettings(
    int maxPduSize,
    int maxSduSize,
    int window,
    int sendBuffer,
    Octets identification,
    RetransmissionSettings retransmission,
    LifetimeSettings lifetime,
    PathSettings path) {
  /** MIN_PDU_LENGTH: a SYN without identification (5.4.2.3). */
  public static final int MIN_PDU_SIZE = 23;

  /** A quarter of the sequence numbers, so that old and new ones cannot be confused. */
  public static final int MAX_WINDOW = 16_384;

  /**
   * A PDU fits an Ethernet frame, and the first window of them fits Linux's default socket buffer.
   */
  public static final ConnectionSettings SERVER =
      new ConnectionSettings(
          1400,
          65_535,
          64,
          256 * 1024,
          Octets.EMPTY,
          RetransmissionSettings.DEFAULT,
          LifetimeSettings.DEFAULT,
          PathSettings.ADAPTIVE);

  /** A UICC behind its terminal's small buffers (5.2.2, 6.1). */
  public static final ConnectionSettings CARD =
      new ConnectionSettings(
          256,
          2048,
          5,
          4096,
          Octets.EMPTY,
          RetransmissionSettings.DEFAULT,
          LifetimeSettings.DEFAULT);

  public ConnectionSettings {
    Bounds.check("the maximum PDU size", maxPduSize, MIN_PDU_SIZE, 65_507);
    Bounds.check("the maximum SDU size", maxSduSize, 1, 65_535);
    Bounds.check("the window", window, 1, MAX_WINDOW);
    Bounds.check("the send buffer", sendBuffer, 1, 1 << 28);
    Bounds.check(
        "the identification's length",
        identification.length(),
        0,
        Math.min(255, maxPduSize) - MIN_PDU_SIZE);
  }

  /** One that does not adapt to its path. */
  public ConnectionSettings(
      int maxPduSize,
      int maxSduSize,
      int window,
      int sendBuffer,
      Octets identification,
      RetransmissionSettings retransmission,
      LifetimeSettings lifetime) {
    this(
        maxPduSize,
        maxSduSize,
        window,
        sendBuffer,
        identification,
        retransmission,
        lifetime,
        PathSettings.FIXED);
  }

  public ConnectionSettings withSizes(int pdu, int sdu) {
    return new ConnectionSettings(
        pdu, sdu, window, sendBuffer, identification, retransmission, lifetime, path);
  }

  public ConnectionSettings withWindow(int pdus) {
    return new ConnectionSettings(
        maxPduSize,
        maxSduSize,
        pdus,
        sendBuffer,
        identification,
        retransmission,
        lifetime,
        new PathSettings(path.findsRate(), 0, path.largestSendBuffer()));
  }

  public ConnectionSettings withSendBuffer(int octets) {
    return new ConnectionSettings(
        maxPduSize,
        maxSduSize,
        window,
        octets,
        identification,
        retransmission,
        lifetime,
        new PathSettings(path.findsRate(), path.largestWindow(), 0));
  }

  public ConnectionSettings withIdentification(Octets next) {
    return new ConnectionSettings(
        maxPduSize, maxSduSize, window, sendBuffer, next, retransmission, lifetime, path);
  }

  public ConnectionSettings withRetransmission(RetransmissionSettings next) {
    return new ConnectionSettings(
        maxPduSize, maxSduSize, window, sendBuffer, identification, next, lifetime, path);
  }

  public ConnectionSettings withLifetime(LifetimeSettings next) {
    return new ConnectionSettings(
        maxPduSize, maxSduSize, window, sendBuffer, identification, retransmission, next, path);
  }
}
