package org.downrange.station;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.downrange.station.history.Throughput;
import org.downrange.station.internal.link.LinkInspection;
import org.downrange.station.internal.profile.PeerRules;
import org.downrange.station.internal.rehearsal.StationLink;
import org.downrange.station.rehearsal.Conditions;
import org.downrange.station.rehearsal.EmulatedLink;
import org.downrange.station.rehearsal.LinkPreset;
import org.downrange.station.rehearsal.PacketKind;
import org.downrange.station.service.Caller;
import org.downrange.station.service.Cop1Directive;
import org.downrange.station.service.LinkDetails;
import org.downrange.station.service.LinkService;
import org.jspecify.annotations.Nullable;

/** The links of a station in this process. */
record LocalLinks(RunningStation station, Caller caller) implements LinkService {
  @Override
  public StationStatus status() {
    return station.node.status();
  }

  @Override
  public Map<Long, Traits> traits() {
    Map<Long, Traits> all = new HashMap<>();
    for (StationStatus.PeerStatus peer : status().peers()) {
      PeerRules rules = station.node.rules(peer.id());
      all.put(
          peer.id(),
          new Traits(
              rules.profile() == null ? null : PeerProfile.of(rules.profile()),
              rules.names().folder()));
    }
    return all;
  }

  @Override
  public List<Throughput> throughput(String link) {
    return station.node.traffic().throughput(link);
  }

  @Override
  public LinkDetails layers(String link) throws IOException {
    return station.driver.call(() -> new LinkInspection(station.links, link).details());
  }

  @Override
  public LinkDetails directCop1(String link, Cop1Directive directive, @Nullable Integer number)
      throws IOException {
    if (directive.takesNumber() != (number != null)
        || (number != null && (number < 0 || number > 255))) {
      throw new IllegalArgumentException(
          "Set V(R) and Set V(S) need a number from 0 to 255, and the other directives take none");
    }
    station.run(() -> station.node.direct(link, directive, Objects.requireNonNullElse(number, 0)));
    station.record(
        caller,
        "COP-1",
        link + ": " + directive.words() + (number == null ? "" : " (" + number + ")"));
    return layers(link);
  }

  /** The emulated links, whose conditions are changed through the editor. */
  List<EmulatedLink> emulatedLinks(MibEditor editor) {
    return station.emulated().keySet().stream()
        .<EmulatedLink>map(
            name ->
                new StationLink(
                    name,
                    station::emulated,
                    editor,
                    (action, details) -> station.record(caller, action, details)))
        .toList();
  }

  private List<EmulatedLink> emulatedLinks() {
    return emulatedLinks(new LocalMib(station, caller)::edit);
  }

  @Override
  public List<Emulated> emulated() {
    return emulatedLinks().stream().map(LocalLinks::state).toList();
  }

  private static Emulated state(EmulatedLink link) {
    return new Emulated(link.name(), link.conditions(), link.isOut(), link.rules());
  }

  @Override
  public Emulated change(String link, Conditions conditions) throws IOException {
    return steer(link, each -> each.change(conditions));
  }

  @Override
  public Emulated usePreset(String link, LinkPreset preset) throws IOException {
    return steer(link, each -> each.change(preset));
  }

  @Override
  public Emulated setOutage(String link, boolean begins) throws IOException {
    return steer(link, each -> each.setOutage(begins));
  }

  @Override
  public Emulated drop(String link, PacketKind kind, int count) throws IOException {
    return steer(link, each -> each.drop(kind.next(count)));
  }

  @Override
  public Emulated clearRules(String link) throws IOException {
    return steer(link, EmulatedLink::clearRules);
  }

  private interface Change {
    void make(EmulatedLink link) throws IOException;
  }

  private Emulated steer(String name, Change change) throws IOException {
    EmulatedLink link =
        emulatedLinks().stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the MIB has no emulated link named \"" + name + "\""));
    change.make(link);
    return state(link);
  }
}
