package org.downrange.ui.transfers.passes;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.downrange.station.Transfer;
import org.downrange.station.pass.Contact;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.TimerAdvice;
import org.downrange.station.rehearsal.Forecast;
import org.downrange.station.service.PassService;
import org.downrange.station.service.StationServices;
import org.downrange.ui.Session;
import org.downrange.wire.Words;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.PlatformUI;

/** Keeps the forecast and the advice on timers fresh, in the background. */
public final class Forecasts {
  /** A forecast that nothing has overtaken is made again this often, as transfers move on. */
  private static final Duration LIFETIME = Duration.ofSeconds(10);

  private static volatile Forecast forecast = Forecast.NONE;
  private static volatile List<TimerAdvice> advice = List.of();
  private static volatile String problem = "";
  private static volatile Duration took = Duration.ZERO;
  private static volatile Instant finished = Instant.EPOCH;
  private static List<Object> basis = List.of();
  private static final Job JOB =
      Job.createSystem("Forecast the queue", (ICoreRunnable) Forecasts::refresh);

  private Forecasts() {}

  public static Forecast latest() {
    return forecast;
  }

  static List<TimerAdvice> advice() {
    return advice;
  }

  /** Why the last forecast could not be made; empty if it could. */
  static String problem() {
    return problem;
  }

  /**
   * Starts a new forecast if the latest is stale. However busy the queue, that rests half the time.
   */
  public static void tick(StationServices station, List<Transfer> unfinished) {
    boolean anyUnfinished = !unfinished.isEmpty();
    if (anyUnfinished && unfinished.stream().allMatch(each -> mayEndFirst(each, station))) {
      return;
    }
    List<Object> now = List.of(station.queue().edition(), anyUnfinished);
    Duration age = Duration.between(finished, Instant.now()).abs();
    boolean stale =
        now.equals(basis)
            ? anyUnfinished && age.compareTo(LIFETIME.plus(took.multipliedBy(10))) > 0
            : age.compareTo(took) > 0;
    if (stale && JOB.getState() == Job.NONE) {
      basis = now;
      JOB.setPriority(Job.DECORATE);
      JOB.schedule();
    }
  }

  /** Rehearsing a file that is about to end, with no pass to miss, would only slow it down. */
  private static boolean mayEndFirst(Transfer transfer, StationServices station) {
    return transfer.place() == null
        && transfer.elapsed().compareTo(LIFETIME) < 0
        && station.links().status().contact(PassPeer.key(transfer.peerId())).rule()
            == Contact.Rule.NO_PASSES;
  }

  private static void refresh(IProgressMonitor monitor) {
    Instant began = Instant.now();
    try {
      PassService outlook = Session.get().requireServices().passes();
      advice = outlook.timerAdvice();
      forecast =
          outlook.forecast(() -> monitor.isCanceled() || PlatformUI.getWorkbench().isClosing());
      problem = "";
    } catch (IOException | IllegalArgumentException e) {
      forecast = Forecast.NONE;
      problem = "No forecast: " + Words.cause(e);
    }
    finished = Instant.now();
    took = Duration.between(began, finished).abs();
  }
}
