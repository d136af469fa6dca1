package org.downrange.station.internal.journal;

import java.util.List;
import java.util.Map;
import org.downrange.station.history.PassReport;

/**
 * What about a second adds to the record from which pass reports are made.
 *
 * @param time when it began, in milliseconds since 1970
 * @param traffic by {@link PassPeer#key}
 * @param faults the CFDP entity's
 * @param failures the connections that failed, by {@link PassPeer#key}
 */
public record TrafficSample(
    long time,
    Map<String, OctetCounts> traffic,
    List<PassReport.Fault> faults,
    Map<String, List<PassReport.Fault>> failures) {
  public boolean isEmpty() {
    return traffic.isEmpty() && faults.isEmpty() && failures.isEmpty();
  }
}
