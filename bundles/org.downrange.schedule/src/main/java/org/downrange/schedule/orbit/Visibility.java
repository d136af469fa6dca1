package org.downrange.schedule.orbit;

import java.time.Instant;

/**
 * A time for which a spacecraft is above a site's mask.
 *
 * @param maxElevation geometric, in degrees
 */
public record Visibility(GroundSite site, Instant rise, Instant set, double maxElevation) {}
