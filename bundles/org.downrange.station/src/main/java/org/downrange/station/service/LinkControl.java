package org.downrange.station.service;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.link.emulation.DropRule;
import org.downrange.station.rehearsal.Conditions;
import org.downrange.station.rehearsal.EmulationControl;
import org.downrange.station.rehearsal.LinkPreset;
import org.downrange.station.rehearsal.PacketKind;

/** Steers one of a station's emulated links, and knows how it stood after the last change. */
final class LinkControl implements EmulationControl {
  private final LinkService links;
  private volatile LinkService.Emulated state;

  LinkControl(LinkService links, LinkService.Emulated state) {
    this.links = links;
    this.state = state;
  }

  @Override
  public String name() {
    return state.name();
  }

  @Override
  public Conditions conditions() {
    return state.conditions();
  }

  @Override
  public boolean isOut() {
    return state.out();
  }

  @Override
  public List<String> rules() {
    return state.rules();
  }

  @Override
  public void change(Conditions next) throws IOException {
    state = links.change(name(), next);
  }

  @Override
  public void change(LinkPreset preset) throws IOException {
    state = links.usePreset(name(), preset);
  }

  @Override
  public void setOutage(boolean begins) throws IOException {
    state = links.setOutage(name(), begins);
  }

  @Override
  public void drop(DropRule rule) throws IOException {
    PacketKind kind =
        Stream.of(PacketKind.values())
            .filter(each -> each.words().equals(rule.kind()))
            .findFirst()
            .orElseThrow(
                () -> new IllegalArgumentException("a station cannot tell a " + rule.kind()));
    state = links.drop(name(), kind, rule.count());
  }

  @Override
  public void clearRules() throws IOException {
    state = links.clearRules(name());
  }
}
