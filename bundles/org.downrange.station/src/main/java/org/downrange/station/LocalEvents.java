package org.downrange.station;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.downrange.station.history.AuditLog;
import org.downrange.station.service.Caller;
import org.downrange.station.service.EventService;

/** The events and the audit log of a station in this process. */
record LocalEvents(RunningStation station, Caller caller) implements EventService {
  @Override
  public List<StationEvent> recent() {
    return station.log.events();
  }

  @Override
  public Closeable listen(StationListener listener) {
    return station.listeners.add(listener);
  }

  @Override
  public List<AuditLog.Action> audit() throws IOException {
    return new AuditLog(station.workspace.root()).read();
  }

  @Override
  public long auditStamp() {
    return new AuditLog(station.workspace.root()).stamp();
  }

  @Override
  public void record(String action, String details) {
    station.record(caller, action, details);
  }
}
