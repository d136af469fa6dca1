package org.downrange.remote.internal.server;

import java.time.Duration;
import java.util.List;
import org.downrange.station.StationStatus;
import org.downrange.station.Transfer;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.service.StationServices;
import org.downrange.station.transport.Channel;
import org.jspecify.annotations.Nullable;

/** The station's figures, in Prometheus's text format. */
final class Metrics {
  private final StringBuilder text = new StringBuilder();
  private String name = "";

  private Metrics() {}

  static String of(StationServices station, long faults) {
    Metrics metrics = new Metrics();
    StationStatus status = station.links().status();
    metrics.links(status.allLinks());
    metrics.peers(status);
    List<Transfer> unfinished =
        station.transfers().all().stream().filter(each -> !each.state().hasEnded()).toList();
    List<Transfer> queued = unfinished.stream().filter(each -> each.place() != null).toList();
    metrics.begin("queue_depth", "Files that wait in the queue.").add(queued.size());
    metrics
        .begin("queue_bytes", "Their size.")
        .add(queued.stream().mapToLong(each -> Math.max(0, each.size())).sum());
    metrics
        .begin("transfers_active", "Transfers under way.")
        .add(unfinished.size() - queued.size());
    metrics
        .begin("transfers_complete_total", "Transfers that have succeeded in this run.")
        .add(status.endings().complete());
    metrics
        .begin("transfers_failed_total", "Transfers that have failed in this run.")
        .add(status.endings().failed());
    metrics.begin("faults_total", "Faults in this run.").add(faults);
    metrics
        .begin("connections_open", "SCPS-TP and CAT_TP connections that are open.")
        .add(
            station.connections().connections().stream()
                .filter(each -> !each.phase().hasEnded() && each.phase() != Channel.Phase.LISTENING)
                .count());
    metrics.begin("pdus_dropped_total", "PDUs that reached no transaction.");
    status.dropped().forEach((reason, count) -> metrics.add("reason", reason, count));
    return metrics.text.toString();
  }

  private void links(List<StationStatus.LinkStatus> links) {
    begin("link_send_bits_per_second", "What the link has sent lately.");
    links.forEach(link -> add("link", link.name(), link.sendRate()));
    begin("link_receive_bits_per_second", "What the link has received lately.");
    links.forEach(link -> add("link", link.name(), link.receiveRate()));
    begin(
        "link_last_heard_seconds",
        "Since the link's last packet; +Inf if none has come in this run.");
    links.forEach(link -> add("link", link.name(), seconds(link.sinceHeard())));
    begin("link_up", "0 while the link has a problem.");
    links.forEach(link -> add("link", link.name(), link.problem() == null ? 1 : 0));
  }

  private void peers(StationStatus status) {
    begin(
        "peer_last_heard_seconds",
        "Since the peer's last packet; +Inf if none has come in this run.");
    List<String> keys = status.passPeers().stream().map(PassPeer::key).distinct().toList();
    for (String key : keys) {
      add("peer", key, seconds(status.reception().sinceHeardByKey().get(key)));
    }
    begin("peer_in_pass", "1 while the passes allow traffic with the peer.");
    keys.forEach(key -> add("peer", key, status.contact(key).isOpen() ? 1 : 0));
  }

  private Metrics begin(String metric, String help) {
    name = "downrange_" + metric;
    text.append(
        "# HELP "
            + name
            + " "
            + help
            + "\n# TYPE "
            + name
            + (metric.endsWith("_total") ? " counter\n" : " gauge\n"));
    return this;
  }

  private void add(long value) {
    text.append(name + " " + value + "\n");
  }

  private void add(String label, String subject, Object value) {
    text.append(
        name
            + "{"
            + label
            + "=\""
            + subject.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n")
            + "\"} "
            + value
            + "\n");
  }

  private static String seconds(@Nullable Duration time) {
    return time == null ? "+Inf" : Double.toString(time.toMillis() / 1e3);
  }
}
