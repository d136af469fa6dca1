package org.downrange.station.internal.files;

import java.io.IOException;
import org.downrange.station.KeptFile;
import org.downrange.station.StationEvent.Severity;
import org.downrange.station.history.AuditLog;
import org.downrange.station.internal.events.EventLog;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Tells the events and the audit log what happened to files without the operator. */
record ChangeLog(EventLog events, AuditLog audit) {
  /** A peer's act. The operator's are recorded where they are asked for. */
  void acted(ChangeAuthor actor, String action, String details, @Nullable KeptFile earlier) {
    record(
        Severity.INFO,
        "entity " + actor.peer(),
        actor.transaction(),
        action,
        details
            + ", by "
            + actor
            + (earlier == null ? "" : "; the earlier file is kept as " + earlier.path()));
  }

  /** Something that the station did, or found, by itself. */
  void noted(Severity severity, String action, String details) {
    record(severity, "Downrange", "", action, details);
  }

  void warn(String transaction, String text) {
    events.add(Severity.WARNING, transaction, "Kept files", text);
  }

  private void record(
      Severity severity, String who, String transaction, String action, String details) {
    events.add(severity, transaction, action, details);
    try {
      audit.recordUnattended(who, action, details);
    } catch (IOException e) {
      events.add(Severity.WARNING, "", "Audit log", "An action is not recorded: " + Words.cause(e));
    }
  }
}
