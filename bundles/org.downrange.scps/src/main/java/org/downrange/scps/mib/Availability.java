package org.downrange.scps.mib;

import java.util.Locale;

/** routeAvail (5.2.2.8). */
public enum Availability {
  UP,
  /** Out of service. Nothing leaves by the route, not even a probe. */
  DOWN,
  /** No operational packets can be passed, so the endpoint treats it as down. */
  TESTING,
  /** A link outage has been reported (3.4.3). Only a signal brings this about, not a setting. */
  OUT;

  /** Its name in the MIB. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
