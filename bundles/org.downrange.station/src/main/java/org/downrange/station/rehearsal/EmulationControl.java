package org.downrange.station.rehearsal;

import java.io.IOException;
import java.util.List;
import org.downrange.link.emulation.DropRule;

/** An operator's hold on an emulated link, whichever process runs it. */
public interface EmulationControl {
  String name();

  Conditions conditions();

  boolean isOut();

  /** What is still to be dropped, in words. */
  List<String> rules();

  void change(Conditions next) throws IOException;

  void change(LinkPreset preset) throws IOException;

  void setOutage(boolean begins) throws IOException;

  void drop(DropRule rule) throws IOException;

  void clearRules() throws IOException;

  /** How it stands, in one line. */
  default String words() {
    return words(name(), conditions(), isOut(), rules());
  }

  static String words(String name, Conditions conditions, boolean out, List<String> rules) {
    return name
        + ": "
        + conditions.words()
        + (out ? "; outage" : "")
        + (rules.isEmpty() ? "" : "; drops the next " + String.join(", ", rules));
  }
}
