package org.downrange.scps.service;

/** What a lower layer can say of a route. */
public enum LinkSignal {
  /** Sending stops until the link is restored or a probe is answered (3.4.3). */
  OUTAGE,
  RESTORED,
  /**
   * Losses within the route's corruption age are not congestion, and the peers are told (3.4.2.6).
   */
  CORRUPTION,
  /** Taken as a Source Quench (3.4.2.8.4). */
  CONGESTION
}
