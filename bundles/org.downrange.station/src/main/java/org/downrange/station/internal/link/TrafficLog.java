package org.downrange.station.internal.link;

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
import java.util.function.Consumer;
import org.downrange.station.StationEvent;
import org.downrange.station.history.PassReport.Fault;
import org.downrange.station.history.Throughput;
import org.downrange.station.internal.journal.OctetCounts;
import org.downrange.station.internal.journal.TrafficSample;

/** Samples the traffic by the second: each link's for its graph, each peer's for pass reports. */
public final class TrafficLog {
  private static final long SECOND = 1_000_000_000;

  /** Half an hour. */
  private static final int SAMPLES = 1800;

  private static final int MOST_FAULTS = 10_000;

  private final LinkSet links;
  private final Consumer<TrafficSample> journal;
  private final Clock clock;
  private final Map<String, Deque<Throughput>> graphs = new HashMap<>();
  private final Queue<Fault> faults = new ArrayBlockingQueue<>(MOST_FAULTS);
  private Map<String, List<Fault>> failures = new HashMap<>();
  private long since;
  private long sinceWall;

  public TrafficLog(LinkSet links, Consumer<TrafficSample> journal, Clock clock) {
    this.links = links;
    this.journal = journal;
    this.clock = clock;
    sinceWall = clock.millis();
    links.keepFailuresWith(this::connectionFailed);
  }

  /** Counts file data that was sent again to an entity, or that filled a gap in what it sent. */
  public void resent(long entity, long octets) {
    links.cfdp().peer(entity).resent(octets);
  }

  private void connectionFailed(String peer, String text) {
    List<Fault> own = failures.computeIfAbsent(peer, key -> new ArrayList<>());
    if (own.size() < MOST_FAULTS) {
      own.add(new Fault(clock.millis(), "", text));
    }
  }

  /** Any thread may tell of a fault. */
  public void fault(StationEvent event) {
    faults.offer(
        new Fault(
            clock.millis(),
            event.transaction(),
            event.kind().equals("Fault") ? event.text() : event.kind() + ": " + event.text()));
  }

  public void tick(long now) {
    if (now - since >= SECOND) {
      endSample(now);
    }
  }

  /** Ends the sample, as when a window opens or closes, so that none straddles two passes. */
  public void endSample(long now) {
    Map<String, OctetCounts> byLink = new HashMap<>();
    Map<String, OctetCounts> byPeer = new HashMap<>();
    links.shown().forEach((name, link) -> byLink.put(name, link.takeCounts(byPeer)));
    if (now - since >= SECOND / 5) {
      plot(8e9 / (now - since), byLink);
    }
    List<Fault> seen = new ArrayList<>();
    while (!faults.isEmpty()) {
      seen.add(faults.remove());
    }
    TrafficSample sample = new TrafficSample(sinceWall, byPeer, seen, failures);
    if (!sample.isEmpty()) {
      journal.accept(sample);
    }
    failures = new HashMap<>();
    since = now;
    sinceWall = clock.millis();
  }

  private synchronized void plot(double scale, Map<String, OctetCounts> byLink) {
    graphs.keySet().retainAll(byLink.keySet());
    byLink.forEach(
        (link, counts) -> {
          Deque<Throughput> graph = graphs.computeIfAbsent(link, name -> new ArrayDeque<>());
          graph.add(
              new Throughput(
                  Instant.ofEpochMilli(sinceWall),
                  scale * counts.sent(),
                  scale * counts.received(),
                  scale * counts.resent()));
          if (graph.size() > SAMPLES) {
            graph.remove();
          }
        });
  }

  /** A link's latest samples, oldest first. Any thread may ask. */
  public synchronized List<Throughput> throughput(String link) {
    return List.copyOf(graphs.getOrDefault(link, new ArrayDeque<>()));
  }
}
