package org.downrange.station.internal.events;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.downrange.station.StationEvent;
import org.downrange.station.StationListener;

/** The latest events, and those who listen to the station. */
public final class EventLog {
  private static final int KEPT = 5000;

  private final Deque<StationEvent> events = new ArrayDeque<>();
  private final StationListener listener;
  private volatile Consumer<StationEvent> faults = event -> {};
  private long serial;

  public EventLog(StationListener listener) {
    this.listener = listener;
  }

  public void add(StationEvent.Severity severity, String transaction, String kind, String text) {
    StationEvent event;
    synchronized (this) {
      event = new StationEvent(++serial, Instant.now(), severity, transaction, kind, text);
      events.add(event);
      if (events.size() > KEPT) {
        events.remove();
      }
    }
    if (severity == StationEvent.Severity.FAULT) {
      faults.accept(event);
    }
    listener.event(event);
  }

  /** Sets who keeps the faults beyond this run. */
  public void keepFaultsWith(Consumer<StationEvent> keeper) {
    faults = keeper;
  }

  /** Oldest first. */
  public synchronized List<StationEvent> events() {
    return List.copyOf(events);
  }

  public StationListener listener() {
    return listener;
  }

  /** Reports a defect of ours, after which the rest goes on. */
  public void defect(Exception cause) {
    StackTraceElement[] trace = cause.getStackTrace();
    add(
        StationEvent.Severity.FAULT,
        "",
        "Internal error",
        cause + (trace.length == 0 ? "" : " at " + trace[0]));
  }
}
