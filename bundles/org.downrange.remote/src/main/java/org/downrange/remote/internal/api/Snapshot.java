package org.downrange.remote.internal.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.downrange.station.StationEvent;
import org.downrange.station.StationStatus;
import org.downrange.station.Transfer;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.connection.EndpointStatus;
import org.downrange.station.history.Throughput;
import org.downrange.station.service.LinkService;
import org.downrange.station.service.StationServices;

/**
 * All that views read without waiting. The watch stream has one in each line, less what has not
 * changed.
 *
 * @param changes how many requests had changed something when it was taken
 * @param news what listeners are to be told since the line before
 * @param stopping whether it is the last, of a station that is stopped on purpose
 */
public record Snapshot(
    long changes,
    List<Transfer> transfers,
    StationStatus status,
    Map<Long, LinkService.Traits> traits,
    List<LinkService.Emulated> emulated,
    Map<String, List<Throughput>> throughput,
    List<ConnectionStatus> connections,
    List<EndpointStatus> endpoints,
    List<StationEvent> events,
    long auditStamp,
    long keptStamp,
    long mibEdition,
    long queueEdition,
    List<News> news,
    boolean stopping) {

  /**
   * The header with which a change is answered. Its value is the first {@link #changes} to show it.
   */
  public static final String CHANGES = "Downrange-Changes";

  public static Snapshot of(
      StationServices station, long changes, List<News> news, boolean stopping) {
    LinkService links = station.links();
    StationStatus status = links.status();
    Map<String, List<Throughput>> throughput = new LinkedHashMap<>();
    status.allLinks().forEach(link -> throughput.put(link.name(), links.throughput(link.name())));
    return new Snapshot(
        changes,
        station.transfers().all(),
        status,
        links.traits(),
        links.emulated(),
        throughput,
        station.connections().connections(),
        station.connections().endpoints(),
        station.events().recent(),
        station.events().auditStamp(),
        station.kept().stamp(),
        station.mib().edition(),
        station.queue().edition(),
        news,
        stopping);
  }

  /** The same once its news is told, which is what the next line differs from. */
  public Snapshot told() {
    return new Snapshot(
        changes,
        transfers,
        status,
        traits,
        emulated,
        throughput,
        connections,
        endpoints,
        events,
        auditStamp,
        keptStamp,
        mibEdition,
        queueEdition,
        List.of(),
        stopping);
  }
}
