package org.downrange.schedule;

import java.io.IOException;
import java.util.List;

/** A file cannot be read until one of its spacecraft is chosen. */
public final class SpacecraftChoice extends IOException {
  private static final long serialVersionUID = 1;
  private final transient List<String> names;

  public SpacecraftChoice(String file, String cause, List<String> names) {
    super(file + ": " + cause + " " + Spacecraft.listed(names) + "; choose one with --spacecraft");
    this.names = List.copyOf(names);
  }

  public static SpacecraftChoice several(String file, List<String> names) {
    return new SpacecraftChoice(file, "it holds several spacecraft:", names);
  }

  public static SpacecraftChoice lacking(String file, String wanted, List<String> names) {
    return new SpacecraftChoice(file, "it has no spacecraft \"" + wanted + "\", only", names);
  }

  public List<String> names() {
    return names;
  }
}
