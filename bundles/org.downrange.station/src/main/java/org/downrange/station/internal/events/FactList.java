package org.downrange.station.internal.events;

import java.util.ArrayList;
import java.util.List;
import org.downrange.station.Fact;
import org.downrange.wire.Words;

/** Gathers facts under headings. */
public final class FactList {
  private final List<Fact> facts = new ArrayList<>();
  private String heading = "";

  public FactList under(String next) {
    heading = next;
    return this;
  }

  public FactList add(String label, Object value) {
    facts.add(new Fact(heading, label, value.toString()));
    return this;
  }

  public FactList size(String label, long octets) {
    return add(label, Words.size(octets));
  }

  public List<Fact> all() {
    return List.copyOf(facts);
  }
}
