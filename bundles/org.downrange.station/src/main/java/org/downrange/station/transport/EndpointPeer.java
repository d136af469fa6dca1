package org.downrange.station.transport;

import java.time.Duration;

/**
 * A peer that an endpoint's part of the MIB names, and that passes can therefore be with.
 *
 * @param number as in its {@link Wiring}
 * @param key what a schedule calls it, which is not a number
 * @param lightTime one way, or zero if the MIB does not say
 * @param rate the most bits a second that the endpoint sends it, or 0
 */
public record EndpointPeer(long number, String key, Duration lightTime, long rate) {}
