package org.downrange.scps.mib;

/** What limits a connection's sending (5.3.2.2). */
public enum CongestionControl {
  VAN_JACOBSON,
  VEGAS,
  /** Open loop: only the route's send speed (6.2.2.12). */
  RATE,
  /**
   * Paces to the rate at which data is found to arrive. With a peer that has neither SNACK nor
   * SACK, and under BETS, it is Van Jacobson's.
   */
  AUTO
}
