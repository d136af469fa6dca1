package org.downrange.station.internal.connection;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.downrange.station.StationEvent;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.transport.Endpoint;
import org.downrange.wire.Origin;
import org.downrange.wire.Words;

/** What an endpoint has heard and dropped, to explain a failure or a silence. */
final class DroppedPackets {
  private final Endpoint endpoint;
  private final EventLog log;
  private long heard;
  private long strangers;
  private long checksumsTold;

  /** The counts at one moment. */
  record Counts(long heard, Map<String, Long> dropped) {}

  DroppedPackets(Endpoint endpoint, EventLog log) {
    this.endpoint = endpoint;
    this.log = log;
  }

  void heard() {
    heard++;
  }

  long strangers() {
    return strangers;
  }

  void stranger(String name, Origin origin) {
    if (Long.bitCount(++strangers) == 1) {
      warn("Stranger", name, strangers, "from strangers, the last from " + origin.address());
    }
  }

  /**
   * A SYN with a bad checksum makes no connection to fail, so the log tells of these as they
   * double.
   */
  void tellOfChecksums(String name) {
    long count = endpoint.drops().getOrDefault(Endpoint.BAD_CHECKSUM, 0L);
    if (count > 0 && count >= 2 * checksumsTold) {
      checksumsTold = count;
      warn("Checksum", name, count, Endpoint.BAD_CHECKSUM);
    }
  }

  private void warn(String kind, String name, long count, String cause) {
    log.add(
        StationEvent.Severity.WARNING,
        "",
        kind,
        name + " has dropped " + Words.count(count, "packet") + " " + cause);
  }

  Counts counts() {
    Map<String, Long> dropped = new LinkedHashMap<>(endpoint.drops());
    dropped.merge("from strangers", strangers, Long::sum);
    return new Counts(heard, dropped);
  }

  /**
   * What to add to the reason of a failure; may be empty. A dropped packet is of no one connection.
   */
  String since(Counts before, boolean opened) {
    List<String> seen = new ArrayList<>();
    counts()
        .dropped()
        .forEach(
            (cause, total) -> {
              long count = total - before.dropped().getOrDefault(cause, 0L);
              if (count > 0) {
                seen.add(Words.count(count, "packet") + " " + cause);
              }
            });
    if (!seen.isEmpty()) {
      return "; meanwhile this end dropped " + String.join(", and ", seen);
    }
    return !opened && heard == before.heard() ? "; no packet at all arrived" : "";
  }
}
