package org.downrange.station;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.downrange.station.history.PassReport;
import org.downrange.station.history.Throughput;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.TimerAdvice;
import org.downrange.station.rehearsal.Forecast;
import org.downrange.station.service.StationServices;

/** Looks ahead at a station's passes, and back at them. Any thread may call it. */
public final class Outlook {
  private final StationServices services;

  Outlook(StationServices services) {
    this.services = services;
  }

  /** Rehearses the unfinished transfers against the passes, on the caller's thread. */
  public Forecast forecast(BooleanSupplier cancelled) throws IOException {
    return services.passes().forecast(cancelled);
  }

  /** The peers whose timers are too short for the light time. */
  public List<TimerAdvice> timerAdvice() {
    try {
      return services.passes().timerAdvice();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A link's traffic in the last half hour, oldest first. */
  public List<Throughput> throughput(String link) {
    return services.links().throughput(link);
  }

  public PassReport report(Pass pass) throws IOException {
    return services.passes().report(pass);
  }
}
