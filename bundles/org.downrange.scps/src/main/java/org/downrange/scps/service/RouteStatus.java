package org.downrange.scps.service;

import java.time.Duration;
import org.downrange.scps.mib.Availability;

/**
 * A route at one moment (5.2.2).
 *
 * @param available whether routeAvail is up
 * @param rtt routeRTT, as the last connection to close left it
 * @param availability routeAvail
 */
public record RouteStatus(
    long number,
    boolean available,
    boolean corrupted,
    boolean congested,
    Duration rtt,
    Duration rttVar,
    long packetsSent,
    long octetsSent,
    Availability availability) {
  /** A route that is up or out. */
  public RouteStatus(
      long number,
      boolean available,
      boolean corrupted,
      boolean congested,
      Duration rtt,
      Duration rttVar,
      long packetsSent,
      long octetsSent) {
    this(
        number,
        available,
        corrupted,
        congested,
        rtt,
        rttVar,
        packetsSent,
        octetsSent,
        available ? Availability.UP : Availability.OUT);
  }
}
