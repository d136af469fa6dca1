package org.downrange.station;

import java.time.Instant;
import java.util.Set;

/**
 * An indication, a fault or a warning.
 *
 * @param serial counts up from 1 in each run
 * @param transaction empty for what concerns no one transaction
 * @param kind the standard's name for it, where it has one
 */
public record StationEvent(
    long serial, Instant time, Severity severity, String transaction, String kind, String text) {
  /** How much attention it needs. */
  public enum Severity {
    INFO,
    WARNING,
    FAULT
  }

  /** Whether it is worth a line of its own. A fault that ends a transfer is told by its result. */
  public boolean isNotable() {
    return Set.of(
                "Message to user",
                "SFO report",
                "Transfer-Consigned",
                "Pass",
                "Hand on",
                "Join kept files",
                "CF")
            .contains(kind)
        || (severity != Severity.INFO && !kind.equals("Transaction-Finished"));
  }
}
