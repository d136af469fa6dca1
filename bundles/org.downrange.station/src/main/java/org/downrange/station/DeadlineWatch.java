package org.downrange.station;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.downrange.station.history.TransferOrder;
import org.downrange.station.pass.Times;
import org.downrange.station.rehearsal.Forecast;
import org.downrange.station.service.Caller;

/**
 * Warns of each deadline that the forecast says will be missed, with nobody looking. One thread
 * uses it.
 */
final class DeadlineWatch {
  /** A forecast that nothing has overtaken is made again this often, as transfers move on. */
  private static final Duration LIFETIME = Duration.ofMinutes(1);

  /** Forecasts take no more than one part in this many of a thread's time. */
  private static final int SHARE = 10;

  private final RunningStation station;
  private final Set<List<Object>> warned = new HashSet<>();
  private long edition = -1;
  private Instant made = Instant.EPOCH;
  private long restUntil = System.nanoTime();

  DeadlineWatch(RunningStation station) {
    this.station = station;
  }

  void look(BooleanSupplier cancelled) throws IOException {
    long latest = station.node.queue().edition();
    Instant now = station.clock.instant();
    long began = System.nanoTime();
    if (began - restUntil < 0
        || (latest == edition && Duration.between(made, now).abs().compareTo(LIFETIME) < 0)) {
      return;
    }
    List<Transfer> due =
        station.node.published().stream()
            .filter(each -> !each.state().hasEnded() && each.options().deadline() != null)
            .toList();
    warned.retainAll(due.stream().map(DeadlineWatch::key).collect(Collectors.toSet()));
    if (due.isEmpty()) {
      return;
    }
    edition = latest;
    made = now;
    Forecast forecast = new LocalPasses(station, Caller.self()).forecast(cancelled);
    for (Transfer each : station.node.published()) {
      Instant deadline = each.options().deadline();
      Forecast.Prospect prospect = forecast.prospects().get(each.number());
      boolean late = prospect != null && prospect.late();
      if (deadline != null
          && !each.state().hasEnded()
          && (late || now.isAfter(deadline))
          && warned.add(key(each))) {
        station.log.add(
            StationEvent.Severity.WARNING,
            each.transaction(),
            "Deadline",
            "Transfer "
                + each.number()
                + ", "
                + TransferOrder.title(each)
                + ": "
                + (prospect != null && late
                    ? prospect.reason()
                    : "Its deadline of " + Times.words(deadline) + " has passed"));
      }
    }
    restUntil = began + SHARE * (System.nanoTime() - began);
  }

  private static List<Object> key(Transfer transfer) {
    return List.of(transfer.number(), requireNonNull(transfer.options().deadline()));
  }
}
