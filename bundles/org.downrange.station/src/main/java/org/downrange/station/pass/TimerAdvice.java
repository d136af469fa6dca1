package org.downrange.station.pass;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.downrange.cfdp.mib.TimerSettings;
import org.downrange.model.mib.Emulation;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.station.internal.mib.CfdpSettings;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.internal.profile.Profiles;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.downrange.wire.Words;
import org.eclipse.emf.ecore.EAttribute;
import org.jspecify.annotations.Nullable;

/**
 * A peer whose timers would expire before an answer could come (CFDP table 8-2).
 *
 * @param lightTime the longest that the MIB, the emulated link or a coming pass gives
 * @param problem which timers are too short, in words
 * @param remedy what {@link #applyTo} does, in words
 */
public record TimerAdvice(long peer, Duration lightTime, String problem, String remedy) {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;

  private record Timer(
      String name, EAttribute attribute, Function<TimerSettings, Duration> period) {}

  private static final List<Timer> TIMERS =
      List.of(
          new Timer("ACK timer", MODEL.getRemoteEntity_AckTimer(), TimerSettings::ack),
          new Timer("NAK timer", MODEL.getRemoteEntity_NakTimer(), TimerSettings::nak),
          new Timer("check timer", MODEL.getRemoteEntity_CheckTimer(), TimerSettings::check),
          new Timer(
              "inactivity limit",
              MODEL.getRemoteEntity_InactivityLimit(),
              TimerSettings::inactivity));

  public static List<TimerAdvice> of(Mib mib, PassSchedule schedule, Instant now) {
    List<TimerAdvice> all = new ArrayList<>();
    for (RemoteEntity peer : Profiles.inForce(mib).getRemoteEntities()) {
      long id = Unsigned.parse(peer.getId());
      Duration usual = Quantities.duration(peer.getOneWayLightTime());
      Duration lightTime =
          Stream.concat(
                  Stream.of(usual, emulatedDelay(MibValues.link(mib, peer.getLink()))),
                  schedule.passesWith(PassPeer.key(id)).stream()
                      .filter(pass -> pass.span(usual).closes().isAfter(now))
                      .map(pass -> pass.lightTime(usual)))
              .max(Comparator.naturalOrder())
              .orElseThrow();
      Duration roundTrip = lightTime.multipliedBy(2);
      TimerSettings timers = CfdpSettings.timers(peer);
      List<String> hasty =
          TIMERS.stream()
              .filter(timer -> timer.period().apply(timers).compareTo(roundTrip) <= 0)
              .map(timer -> timer.name() + " " + Words.duration(timer.period().apply(timers)))
              .toList();
      if (!hasty.isEmpty()) {
        all.add(
            new TimerAdvice(
                id,
                lightTime,
                "An answer from "
                    + MibValues.name(peer.getName(), id)
                    + " takes "
                    + Words.duration(roundTrip)
                    + ", longer than its timers wait ("
                    + String.join(", ", hasty)
                    + ").",
                "A light time of "
                    + Exact.duration(lightTime)
                    + " in the MIB makes them "
                    + Words.duration(
                        TimerSettings.roundTrip(
                            lightTime, Quantities.duration(peer.getQueuingAllowance())))
                    + "."));
      }
    }
    return List.copyOf(all);
  }

  private static Duration emulatedDelay(@Nullable Link link) {
    Emulation emulation = link == null ? null : link.getEmulation();
    LinkSettings.Emulated both = LinkSettings.Emulated.of(emulation);
    return both == null
        ? Duration.ZERO
        : both.outbound().delay().plus(both.inbound().delay()).dividedBy(2);
  }

  /** Sets the peer's light time, and has the timers that are too short follow from it. */
  public void applyTo(Mib mib) {
    mib.getRemoteEntities().stream()
        .filter(each -> Unsigned.parse(each.getId()) == peer)
        .forEach(each -> fit(each, lightTime));
  }

  /** As {@link #applyTo}, for any light time. */
  public static void fit(RemoteEntity peer, Duration lightTime) {
    peer.setOneWayLightTime(Exact.duration(lightTime));
    for (Timer timer : TIMERS) {
      if (timer.period().apply(CfdpSettings.timers(peer)).compareTo(lightTime.multipliedBy(2))
          <= 0) {
        peer.eUnset(timer.attribute());
      }
    }
  }
}
