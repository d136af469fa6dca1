package org.downrange.station.rehearsal;

import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import org.downrange.link.emulation.DropRule;
import org.downrange.link.emulation.Interference;

/** A running emulated link, of the station or of a relay, at an operator's command. */
public abstract class EmulatedLink {
  private final BiConsumer<String, String> audit;

  /** Makes one that tells the audit log of each action and its details. */
  protected EmulatedLink(BiConsumer<String, String> audit) {
    this.audit = audit;
  }

  public abstract String name();

  public abstract Conditions conditions();

  protected abstract Interference interference();

  /** Changes the conditions and, if asked, fits the light time of the link's peers to the delay. */
  protected abstract void apply(Conditions next, boolean withTimers) throws IOException;

  public final void change(Conditions next) throws IOException {
    apply(next, false);
    record(next.words());
  }

  public final void change(LinkPreset preset) throws IOException {
    apply(preset.conditions(), true);
    record("preset " + preset.words());
  }

  public final void setOutage(boolean begins) {
    interference().setOutage(begins);
    record(begins ? "outage begins" : "outage ends");
  }

  public final boolean isOut() {
    return interference().isOut();
  }

  public final void drop(DropRule rule) {
    interference().add(rule);
    record("drop the next " + words(rule));
  }

  public final void clearRules() {
    interference().clearRules();
    record("rules cleared");
  }

  public final List<String> rules() {
    return interference().rules().stream().map(EmulatedLink::words).toList();
  }

  public final String words() {
    return EmulationControl.words(name(), conditions(), isOut(), rules());
  }

  private static String words(DropRule rule) {
    return rule.kind() + (rule.count() == 1 ? "" : " (" + rule.count() + " times)");
  }

  private void record(String details) {
    audit.accept("Rehearsal", name() + ": " + details);
  }
}
