package org.downrange.cattp.mib;

/**
 * How a connection adapts to its path. A limit that is below the connection's own size has no
 * effect.
 *
 * @param findsRate whether it paces to the rate at which PDUs arrive, rather than send all that the
 *     peer's window allows
 * @param largestWindow the PDUs that the receive window may grow to
 * @param largestSendBuffer the octets that the send buffer may grow to
 */
public record PathSettings(boolean findsRate, int largestWindow, int largestSendBuffer) {
  public static final PathSettings FIXED = new PathSettings(false, 0, 0);

  /** The send buffer holds more than the largest window of Ethernet's packets. */
  public static final PathSettings ADAPTIVE =
      new PathSettings(true, ConnectionSettings.MAX_WINDOW, 32 << 20);

  public PathSettings {
    Bounds.check("the largest window", largestWindow, 0, ConnectionSettings.MAX_WINDOW);
    Bounds.check("the largest send buffer", largestSendBuffer, 0, 1 << 28);
  }
}
