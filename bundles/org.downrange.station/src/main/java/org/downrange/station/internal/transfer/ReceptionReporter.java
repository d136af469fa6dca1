package org.downrange.station.internal.transfer;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.service.Discard;
import org.downrange.station.StationEvent;
import org.downrange.station.StationStatus;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.link.LinkSet;
import org.downrange.station.internal.profile.PeerSession;
import org.downrange.station.pass.PassPeer;
import org.downrange.wire.Drops;
import org.downrange.wire.Words;

/**
 * Says what was seen, when nothing that was hoped for has come. It belongs to the driver's thread.
 */
public final class ReceptionReporter {
  /** How many reasons one sentence gives, the commonest first. */
  private static final int MOST_REASONS = 3;

  private final Entity entity;
  private final LinkSet links;
  private final PeerSessions sessions;
  private final EventLog log;
  private final Map<List<String>, Long> announced = new HashMap<>();

  public ReceptionReporter(Entity entity, LinkSet links, PeerSessions sessions, EventLog log) {
    this.sessions = sessions;
    this.entity = entity;
    this.links = links;
    this.log = log;
  }

  /** What was seen of a peer since a time on the driver's clock; empty if nothing was amiss. */
  public String explain(long peer, long since) {
    PeerSession session = sessions.of(peer);
    Stream<String> unheard =
        session != null
            ? Stream.of(session.silence()).filter(words -> !words.isEmpty())
            : entity.sinceHeard(peer) == null ? Stream.of(neverHeard(peer)) : Stream.of();
    Stream<String> dropped =
        Stream.concat(links.cfdp().dropsOnWayFrom(peer).stream(), entity.drops().stream())
            .filter(drop -> drop.last() >= since)
            .sorted(Comparator.comparingLong(Drops.Drop::count).reversed())
            .limit(MOST_REASONS)
            .map(Drops.Drop::sentence);
    return Stream.concat(unheard, dropped).collect(Collectors.joining("; "));
  }

  /** Frames show that the downlink works, so the fault lies elsewhere. */
  private String neverHeard(long peer) {
    long frames = links.cfdp().framesFrom(peer);
    String from = " has come from entity " + Long.toUnsignedString(peer);
    return frames == 0
        ? "nothing at all" + from
        : "no PDU" + from + ", though its link has had " + Words.count(frames, "good frame");
  }

  /** Warns of what links have dropped. The entity and the endpoints warn of their own. */
  public void announce() {
    Map<String, List<Drops.Drop>> all = links.cfdp().drops();
    announced.keySet().removeIf(key -> !all.containsKey(key.get(0)));
    all.forEach(
        (link, drops) -> {
          for (Drops.Drop drop : drops) {
            Long before = announced.put(List.of(link, drop.reason()), drop.count());
            if (drop.isNewsAfter(before == null || before > drop.count() ? 0 : before)) {
              log.add(StationEvent.Severity.WARNING, "", "Link", link + ": " + drop.sentence());
            }
          }
        });
  }

  public StationStatus.Reception reception(long now) {
    Map<Long, Duration> heard = new HashMap<>();
    for (long peer : entity.settings().peers().keySet()) {
      PeerSession session = sessions.of(peer);
      Stream.ofNullable(session == null ? entity.sinceHeard(peer) : session.sinceHeard())
          .forEach(time -> heard.put(peer, time));
    }
    // The entity, or a peer's session, knows better than a link whose packet it was.
    Map<String, Duration> byKey = links.sinceHeard(now);
    byKey.keySet().removeIf(PassPeer::isEntity);
    heard.forEach((peer, time) -> byKey.put(PassPeer.key(peer), time));
    Map<String, List<String>> byLink = new HashMap<>();
    links.drops().forEach((link, drops) -> byLink.put(link, sentences(drops)));
    List<String> drops = new ArrayList<>(sentences(entity.drops()));
    Stream.ofNullable(entity.discards().get(Discard.NO_TRANSACTION))
        .forEach(
            count ->
                drops.add(Words.count(count, "PDU") + " came for a transaction that had ended"));
    return new StationStatus.Reception(
        Map.copyOf(heard), List.copyOf(drops), Map.copyOf(byLink), Map.copyOf(byKey));
  }

  private static List<String> sentences(List<Drops.Drop> drops) {
    return drops.stream().map(Drops.Drop::sentence).toList();
  }
}
