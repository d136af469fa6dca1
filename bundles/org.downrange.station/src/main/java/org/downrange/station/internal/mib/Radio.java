package org.downrange.station.internal.mib;

import org.downrange.link.serial.SerialSettings;
import org.downrange.link.sle.SleSettings;

/** A means that has no socket of ours, and beyond which every peer of its link lies. */
public sealed interface Radio {
  /** Where it is, for the operator. */
  String place();

  /** A serial port. */
  record Serial(SerialSettings settings) implements Radio {
    @Override
    public String place() {
      return settings.device();
    }
  }

  /**
   * A ground station's SLE services.
   *
   * @param credentials the name of its passwords; empty if it uses none
   */
  record Sle(SleSettings settings, String credentials) implements Radio {
    @Override
    public String place() {
      return settings.initiator() + " to " + settings.responder();
    }
  }
}
