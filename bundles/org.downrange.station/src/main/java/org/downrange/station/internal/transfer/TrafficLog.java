package org.downrange.station.internal.transfer;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.downrange.station.StationEvent;
import org.downrange.station.StationStatus;
import org.downrange.station.history.PassReport.Fault;
import org.downrange.station.history.PassReport.Traffic;
import org.downrange.station.history.Throughput;

/** Counts each peer's traffic by the second, for the graphs and for pass reports. */
public final class TrafficLog {
  private static final long SECOND = 1_000_000_000;

  /** Half an hour. */
  private static final int SAMPLES = 1800;

  private final JournalKeeper journal;
  private final Clock clock;
  private final Map<Long, Counts> counts = new HashMap<>();
  private final Map<String, Deque<Throughput>> graphs = new HashMap<>();
  private final Queue<Fault> faults = new ArrayBlockingQueue<>(10_000);
  private long since;
  private long sinceWall;

  private static final class Counts {
    long sent;
    long received;
    long resent;
  }

  /** The traffic with every peer, and the faults, of a stretch of time. */
  public record Extract(List<Traffic> traffic, List<Fault> faults) {}

  public TrafficLog(JournalKeeper journal, Clock clock) {
    this.journal = journal;
    this.clock = clock;
    sinceWall = clock.millis();
  }

  private Counts of(long peer) {
    return counts.computeIfAbsent(peer, key -> new Counts());
  }

  public void sent(long peer, int octets) {
    of(peer).sent += octets;
  }

  public void received(long peer, int octets) {
    of(peer).received += octets;
  }

  void resent(long peer, long octets) {
    of(peer).resent += octets;
  }

  /** Any thread may tell of a fault. */
  public void fault(StationEvent event) {
    faults.offer(
        new Fault(
            clock.millis(),
            event.transaction(),
            event.kind().equals("Fault") ? event.text() : event.kind() + ": " + event.text()));
  }

  public void tick(long now, List<StationStatus.LinkStatus> links) {
    if (now - since >= SECOND) {
      endSample(now, links);
    }
  }

  /** Ends the sample, as when a window opens or closes, so that none straddles two passes. */
  public void endSample(long now, List<StationStatus.LinkStatus> links) {
    if (now - since >= SECOND / 5) {
      plot(8e9 / (now - since), links);
    }
    List<Traffic> rows = new ArrayList<>();
    counts.forEach(
        (peer, each) ->
            rows.add(new Traffic(sinceWall, peer, each.sent, each.received, each.resent)));
    List<Fault> seen = new ArrayList<>();
    while (!faults.isEmpty()) {
      seen.add(faults.remove());
    }
    if (!rows.isEmpty() || !seen.isEmpty()) {
      journal.recordTraffic(rows, seen);
    }
    counts.clear();
    since = now;
    sinceWall = clock.millis();
  }

  private synchronized void plot(double scale, List<StationStatus.LinkStatus> links) {
    graphs.keySet().retainAll(links.stream().map(StationStatus.LinkStatus::name).toList());
    for (StationStatus.LinkStatus link : links) {
      List<Counts> own =
          link.peers().stream().map(peer -> counts.getOrDefault(peer.id(), new Counts())).toList();
      Deque<Throughput> graph = graphs.computeIfAbsent(link.name(), name -> new ArrayDeque<>());
      graph.add(
          new Throughput(
              Instant.ofEpochMilli(sinceWall),
              scale * own.stream().mapToLong(each -> each.sent).sum(),
              scale * own.stream().mapToLong(each -> each.received).sum(),
              scale * own.stream().mapToLong(each -> each.resent).sum()));
      if (graph.size() > SAMPLES) {
        graph.remove();
      }
    }
  }

  /** A link's latest samples, oldest first. Any thread may ask. */
  public synchronized List<Throughput> throughput(String link) {
    return List.copyOf(graphs.getOrDefault(link, new ArrayDeque<>()));
  }
}
