package org.downrange.station.service;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.downrange.station.history.PassReport;
import org.downrange.station.pass.Pass;
import org.downrange.station.rehearsal.Forecast;

/** The schedule, with a look ahead at its passes and back at them. */
public interface PassService extends ScheduleService {
  /** Rehearses the unfinished transfers against the passes. */
  Forecast forecast() throws IOException;

  /** The same, given up when it is cancelled if the station is in this process. */
  default Forecast forecast(BooleanSupplier cancelled) throws IOException {
    return forecast();
  }

  PassReport report(Pass pass) throws IOException;
}
