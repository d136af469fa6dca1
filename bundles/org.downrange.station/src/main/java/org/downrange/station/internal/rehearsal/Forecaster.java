package org.downrange.station.internal.rehearsal;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.downrange.cfdp.mib.EntitySettings;
import org.downrange.cfdp.service.Indication;
import org.downrange.link.Carrier;
import org.downrange.link.Link;
import org.downrange.link.Pacer;
import org.downrange.link.VirtualTimeDriver;
import org.downrange.link.emulation.Impairments;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.station.Transfer;
import org.downrange.station.internal.mib.CfdpSettings;
import org.downrange.station.internal.mib.LinkLayers;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.internal.profile.Profiles;
import org.downrange.station.internal.queue.PassCapacity;
import org.downrange.station.internal.queue.QueuePolicy;
import org.downrange.station.pass.Contact;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.rehearsal.Forecast;
import org.downrange.station.rehearsal.Forecast.Prospect;
import org.downrange.station.rehearsal.Forecast.Verdict;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Rehearses a station's unfinished transfers against its passes, with an entity for each peer. */
public final class Forecaster implements VirtualEntity.User {
  /** What a link is taken to carry if neither the MIB nor the pass says. */
  private static final long ASSUMED_RATE = 100_000_000;

  /** With more PDUs than this to send, longer ones stand for several each. */
  private static final long USUAL_PDUS = 200_000;

  private static final int LONGEST_SEGMENT = 65_400;
  private static final int USUAL_HEADER = 16;

  private static final long MOST_TURNS = 10_000_000;
  private static final Duration HORIZON = Duration.ofDays(3650);

  private final PassSchedule schedule;
  private final Instant start;
  private final VirtualTimeDriver driver = new VirtualTimeDriver();
  private final Map<Long, RemoteEntity> models = new HashMap<>();
  private final Map<Long, Peer> peers = new TreeMap<>();
  private final RehearsedQueue queue;
  private final VirtualEntity ground;
  private final Set<String> assumptions = new LinkedHashSet<>();
  private long turns;

  private record Peer(VirtualEntity entity, LinkSettings link, VirtualPath path, Carrier end) {}

  public static Forecast run(
      Mib written,
      PassSchedule schedule,
      List<Transfer> transfers,
      Instant start,
      BooleanSupplier cancelled) {
    Mib mib = Profiles.inForce(written);
    List<RehearsedFile> files = RehearsedFile.of(transfers);
    long octets =
        files.stream().filter(file -> !isStill(file.data)).mapToLong(RehearsedFile::left).sum();
    Map<String, Double> shares = estimateFraming(mib, octets);
    coarsen(mib, octets);
    return new Forecaster(
            mib,
            schedule,
            shares,
            start,
            files.stream().map(file -> file.transfer.peerId()).collect(Collectors.toSet()))
        .run(files, cancelled);
  }

  /**
   * Takes the frames off the links that have too many to rehearse, and gives the share of the rate
   * that is left with each of their peers.
   */
  private static Map<String, Double> estimateFraming(Mib mib, long octets) {
    Map<String, Double> shares = new HashMap<>();
    for (org.downrange.model.mib.Link link : mib.getLinks()) {
      RehearsedLayers layers = RehearsedLayers.of(mib, link);
      if (layers != null && layers.needsEstimate(octets, USUAL_PDUS)) {
        double share = layers.replaceByEstimate(link, LinkLayers.roundTrip(mib, link));
        MibValues.peersOn(mib, link)
            .forEach(peer -> shares.put(PassPeer.key(Unsigned.parse(peer.getId())), share));
      }
    }
    return shares;
  }

  private static Pass slowed(Pass pass, double share) {
    return share == 1
        ? pass
        : new Pass(
            pass.peer(),
            pass.direction(),
            pass.start(),
            pass.end(),
            (long) Math.ceil(pass.rate() * share),
            pass.lightTime(),
            pass.name());
  }

  private static boolean isStill(Transfer transfer) {
    return transfer.state() == Transfer.State.HELD || transfer.state() == Transfer.State.SUSPENDED;
  }

  /** Only where that changes little: headers must be a small share, and no bit may be damaged. */
  private static void coarsen(Mib mib, long octets) {
    for (RemoteEntity peer : mib.getRemoteEntities()) {
      long segment = Quantities.size(peer.getMaxSegmentLength());
      LinkSettings.Emulated emulation =
          LinkSettings.Emulated.of(
              requireNonNull(MibValues.link(mib, peer.getLink())).getEmulation());
      if (octets / USUAL_PDUS > segment
          && segment >= 50 * USUAL_HEADER
          && peer.getMaxPduLength() == null
          && (emulation == null
              || emulation.outbound().bitErrorRate() + emulation.inbound().bitErrorRate() == 0)) {
        peer.setMaxSegmentLength(Long.toString(Math.min(LONGEST_SEGMENT, octets / USUAL_PDUS)));
      }
    }
  }

  private Forecaster(
      Mib mib, PassSchedule passes, Map<String, Double> shares, Instant start, Set<Long> wanted) {
    schedule =
        new PassSchedule(
            passes.passes().stream()
                .map(pass -> slowed(pass, shares.getOrDefault(pass.peer(), 1.0)))
                .toList(),
            passes.forced());
    if (wanted.stream().map(PassPeer::key).anyMatch(shares::containsKey)) {
      assumptions.add(
          "The framing is estimated from its overhead and COP-1's window. Frames that COP-1 sends again are not counted.");
    }
    this.start = start;
    mib.getRemoteEntities().forEach(peer -> models.put(Unsigned.parse(peer.getId()), peer));
    mib.getLocalEntity().setEofSentIndication(true);
    mib.getLocalEntity().setEofRecvIndication(true);
    mib.getLocalEntity().setFileSegmentRecvIndication(false);
    Map<Long, QueuePolicy> policies = QueuePolicy.of(mib);
    List<PassPeer> known = PassPeer.of(mib);
    Map<Long, PassCapacity> capacities = new HashMap<>();
    queue =
        new RehearsedQueue(
            policies,
            peer ->
                capacities.computeIfAbsent(
                    peer,
                    id ->
                        new PassCapacity(
                            requireNonNull(policies.get(id)).way(),
                            schedule,
                            PassPeer.withKey(known, PassPeer.key(id)))));
    ground = new VirtualEntity(CfdpSettings.of(mib), start, this);
    ground.gate.follow(schedule, PassPeer.of(mib));
    List<Link> links = new ArrayList<>();
    for (org.downrange.model.mib.Link model : mib.getLinks()) {
      LinkSettings link = LinkSettings.of(mib, model);
      RehearsedLayers layers = RehearsedLayers.of(mib, model);
      Map<Long, Carrier> ways = new LinkedHashMap<>();
      link.peers().keySet().stream()
          .filter(wanted::contains)
          .forEach(id -> ways.put(id, addPeer(id, link, layers)));
      if (!ways.isEmpty()) {
        links.add(
            new Link(
                new SharedCarrier(ways),
                ways.keySet(),
                Pacer.least(link.rate(), emulation(link).outbound().rate())));
      }
    }
    driver.add(ground, links);
    peers
        .values()
        .forEach(
            peer ->
                driver.add(
                    peer.entity(),
                    List.of(
                        new Link(
                            peer.end(), List.of(ground.entity.settings().id()), Pacer.UNLIMITED))));
  }

  /** Returns the station's end of the way to it. */
  private Carrier addPeer(long id, LinkSettings link, @Nullable RehearsedLayers layers) {
    EntitySettings near = ground.entity.settings();
    VirtualEntity far =
        new VirtualEntity(
            VirtualEntity.farEnd(near, requireNonNull(near.peers().get(id))),
            start,
            indication ->
                queue.heardAtPeer(
                    indication, requireNonNull(peers.get(id)).entity(), ground.time()));
    String station = PassPeer.key(near.id());
    far.gate.follow(
        schedule.seenFrom(PassPeer.key(id), station),
        List.of(new PassPeer(station, station, Duration.ZERO)));
    VirtualPath path = VirtualPath.between(near.id(), id, emulation(link));
    peers.put(
        id,
        new Peer(
            far,
            link,
            path,
            layers == null
                ? path.far()
                : layers.far(path.far(), near.id(), () -> far.gate.contact(near.id()))));
    return layers == null
        ? path.near()
        : layers.near(path.near(), id, () -> ground.gate.contact(id));
  }

  private static LinkSettings.Emulated emulation(LinkSettings link) {
    return link.emulation() == null
        ? new LinkSettings.Emulated(Impairments.NONE, Impairments.NONE, 1)
        : link.emulation();
  }

  private Forecast run(List<RehearsedFile> files, BooleanSupplier cancelled) {
    Map<Long, Prospect> prospects = new HashMap<>();
    List<RehearsedFile> rehearsed = new ArrayList<>();
    for (RehearsedFile file : files) {
      Transfer transfer = file.data;
      Peer peer = peers.get(transfer.peerId());
      if (peer == null || isStill(transfer) || (file.size() < 0 && !file.isGet())) {
        prospects.put(
            file.number(),
            file.prospect(
                Verdict.NOT_FORECAST,
                null,
                isStill(transfer)
                    ? transfer.state().words()
                    : peer == null ? "Not a direct peer" : "Its size is not known"));
        continue;
      }
      rehearsed.add(file);
      if (transfer.place() != null) {
        queue.add(file);
      } else if (transfer.direction() == Transfer.Direction.SEND && !file.isGet()) {
        queue.resume(file, ground, transfer.peerId());
      } else {
        queue.resume(file, peer.entity(), ground.entity.settings().id());
      }
    }
    boolean stopped =
        driver.runUntil(
            () ->
                queue.isDone()
                    || ++turns > MOST_TURNS
                    || (turns % 1024 == 0 && cancelled.getAsBoolean()),
            HORIZON);
    for (RehearsedFile file : rehearsed) {
      prospects.put(
          file.number(),
          queue
              .refusal(file)
              .map(why -> file.prospect(Verdict.WILL_FAIL, null, why))
              .orElseGet(
                  () ->
                      file.prospect(
                          file.id == null ? null : ground.entity.status(file.id), stopped)));
    }

    return new Forecast(start, Map.copyOf(prospects), List.copyOf(assumptions));
  }

  @Override
  public void hear(Indication indication) {
    queue.heardHere(indication, ground.time());
  }

  @Override
  public long turn(long wall) {
    return queue.dispatch(ground, wall);
  }

  @Override
  public boolean canTransmit(long peer) {
    return requireNonNull(models.get(peer)).isTransmissionOpportunity();
  }

  @Override
  public boolean canReceive(long peer) {
    return requireNonNull(models.get(peer)).isReceptionOpportunity();
  }

  @Override
  public void contactsChanged() {
    queue.stir();
    peers.forEach(
        (id, peer) -> {
          LinkSettings.Emulated emulation = emulation(peer.link());
          Contact contact = ground.gate.contact(id);
          peer.path()
              .change(
                  expected(id, peer.link(), emulation.outbound(), contact),
                  expected(id, peer.link(), emulation.inbound(), contact));
          String name = MibValues.name(requireNonNull(models.get(id)).getName(), id);
          if (contact.rule() == Contact.Rule.FORCED_DOWN) {
            assumptions.add("The link to " + name + " is down by hand, and is taken to stay so.");
          }
          if (contact.transmit().open()
              && Pacer.least(
                      contact.rate(), Pacer.least(peer.link().rate(), emulation.outbound().rate()))
                  == 0) {
            assumptions.add(
                "No rate is given for "
                    + name
                    + ", so "
                    + Words.rate(ASSUMED_RATE)
                    + " is assumed.");
          }
        });
  }

  /** What the emulation does or, where it says nothing of a real link, what the MIB expects. */
  private Impairments expected(long id, LinkSettings link, Impairments emulated, Contact contact) {
    boolean paced =
        contact.rate() > 0
            || (contact.rule() == Contact.Rule.PASSES
                && schedule.passesWith(PassPeer.key(id)).stream()
                    .allMatch(pass -> pass.rate() > 0));
    long rate =
        emulated.rate() > 0 || paced
            ? emulated.rate()
            : link.rate() > 0 ? link.rate() : ASSUMED_RATE;
    double loss =
        link.simulated()
            ? 0
            : Quantities.probability(requireNonNull(models.get(id)).getExpectedLoss());
    return new Impairments(
        rate,
        link.simulated() || !emulated.delay().isZero() ? emulated.delay() : contact.lightTime(),
        1 - (1 - loss) * (1 - emulated.loss()),
        emulated.bitErrorRate(),
        emulated.reordering(),
        emulated.reorderDelay(),
        emulated.duplication(),
        emulated.outages(),
        emulated.queue());
  }
}
