package org.downrange.station.internal.rehearsal;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.downrange.link.Carrier;
import org.downrange.link.Link;
import org.downrange.link.Pacer;
import org.downrange.link.VirtualTimeDriver;
import org.downrange.link.emulation.EmulatedCarrier;
import org.downrange.link.emulation.Impairments;
import org.downrange.link.emulation.RuleScreen;
import org.downrange.model.mib.Emulation;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.pass.Contact;
import org.downrange.station.pass.Exact;
import org.downrange.station.rehearsal.Conditions;
import org.downrange.station.rehearsal.Simulation;
import org.downrange.wire.Engine;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** A simulation's link and clock, whichever engines are at its ends. */
final class SimulatedPath {
  private static final Duration LONGEST = Duration.ofDays(3650);
  private static final Duration LEAST_ALLOWANCE = Duration.ofMillis(50);

  final VirtualTimeDriver driver = new VirtualTimeDriver();
  private final Simulation simulation;
  private final LinkSettings.Emulated link;
  private @Nullable Link sending;

  SimulatedPath(Simulation simulation) {
    this.simulation = simulation;
    Emulation model = EcoreUtil.copy(simulation.link());
    LinkSettings.Emulated given = requireNonNull(LinkSettings.Emulated.of(model));
    if (simulation.untold() && given.outbound().queue() == null) {
      new Conditions(
              null,
              null,
              null,
              Exact.duration(given.outbound().delay().plus(given.inbound().delay())))
          .applyTo(model);
    }
    link = requireNonNull(LinkSettings.Emulated.of(model));
  }

  /** Whether the engines may be set to suit the link. */
  boolean isTold() {
    return !simulation.untold();
  }

  /** The limit on what an engine sends. One that is told the rate does not overrun a queue. */
  private long limit(Impairments way) {
    return isTold() && way.queue() != null ? way.rate() : Pacer.UNLIMITED;
  }

  long rate() {
    return link.outbound().rate();
  }

  Duration roundTrip() {
    return link.outbound().delay().plus(link.inbound().delay());
  }

  /** Time for an answer to wait behind a few full packets. */
  Duration allowance() {
    return Collections.max(
        List.of(LEAST_ALLOWANCE, Duration.ofNanos(4 * 1500 * 8_000_000_000L / rate())));
  }

  /** Joins two engines, each of which knows the other by the number that follows it. */
  VirtualPath join(
      Engine near, long farNumber, Engine far, long nearNumber, @Nullable RehearsedLayers layers) {
    VirtualPath path = VirtualPath.between(nearNumber, farNumber, link);
    simulation.rules().forEach(path.near().interference()::add);
    Carrier nearEnd =
        layers == null
            ? path.near()
            : new RuleScreen(
                layers.near(path.near(), farNumber, () -> Contact.ALWAYS),
                path.near().interference());
    Carrier farEnd =
        layers == null ? path.far() : layers.far(path.far(), nearNumber, () -> Contact.ALWAYS);
    sending = new Link(nearEnd, List.of(farNumber), limit(link.outbound()));
    driver.add(near, List.of(sending));
    driver.add(far, List.of(new Link(farEnd, List.of(nearNumber), limit(link.inbound()))));
    return path;
  }

  void run(BooleanSupplier done, BooleanSupplier cancelled) {
    driver.runUntil(() -> done.getAsBoolean() || cancelled.getAsBoolean(), LONGEST);
  }

  /** The result now. It is a success if there is no failure to tell of. */
  Simulation.Result result(VirtualPath path, long octets, String failure) {
    EmulatedCarrier.Tally tally = path.tally();
    return new Simulation.Result(
        failure.isEmpty(),
        octets,
        driver.now(),
        tally.packets(),
        tally.lost(),
        failure,
        requireNonNull(sending).traffic().octetsSent());
  }
}
