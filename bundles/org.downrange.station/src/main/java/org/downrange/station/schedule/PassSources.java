package org.downrange.station.schedule;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.downrange.schedule.Spacecraft;
import org.downrange.schedule.orbit.GroundSite;

/** A workspace's named sites, and the schedules and orbits that its station watches. */
public record PassSources(List<GroundSite> sites, List<WatchedFile> watched) {
  public static final PassSources NONE = new PassSources(List.of(), List.of());
  static final int MOST_SITES = 100;
  private static final int MOST_FILES = 100;

  public PassSources {
    sites = List.copyOf(sites);
    watched = List.copyOf(watched);
    if (sites.size() > MOST_SITES || watched.size() > MOST_FILES) {
      throw new IllegalArgumentException(
          "a workspace holds " + MOST_SITES + " sites, and watches " + MOST_FILES + " files");
    }
  }

  public GroundSite site(String name) {
    return sites.stream()
        .filter(site -> site.isCalled(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no site \""
                        + name
                        + "\""
                        + (sites.isEmpty()
                            ? ""
                            : ", only "
                                + Spacecraft.listed(
                                    sites.stream().map(GroundSite::name).toList()))));
  }

  Optional<WatchedFile> file(String name) {
    return watched.stream().filter(file -> file.name().equals(name)).findFirst();
  }

  PassSources with(WatchedFile file) {
    return new PassSources(
        sites,
        Stream.concat(without(file.name()).watched.stream(), Stream.of(file))
            .sorted(Comparator.comparing(WatchedFile::name))
            .toList());
  }

  PassSources without(String name) {
    return new PassSources(
        sites, watched.stream().filter(file -> !file.name().equals(name)).toList());
  }
}
