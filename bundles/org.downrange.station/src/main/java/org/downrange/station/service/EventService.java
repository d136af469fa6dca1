package org.downrange.station.service;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.downrange.station.StationEvent;
import org.downrange.station.StationListener;
import org.downrange.station.history.AuditLog;

/** What has happened at the station, and who did what. */
public interface EventService {
  /** The latest events, oldest first. */
  List<StationEvent> recent();

  /**
   * Tells the listener of all but packets, from now until the result is closed. Another process's
   * station tells only of outcomes, retries and {@linkplain StationEvent#isNotable notable} events.
   */
  Closeable listen(StationListener listener);

  /** The audit log, oldest first. */
  List<AuditLog.Action> audit() throws IOException;

  /** A number that changes whenever an action is recorded. */
  long auditStamp();

  /** Enters in the audit log something that the caller did outside the station. */
  void record(String action, String details) throws IOException;
}
