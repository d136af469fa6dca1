package org.downrange.station.schedule;

import java.util.List;
import java.util.Locale;
import org.downrange.schedule.orbit.GroundSite;
import org.downrange.station.pass.Pass;

/**
 * What passes are predicted for.
 *
 * @param peer a peer's key
 * @param spacecraft a name or a catalogue number, or empty for the file's only one
 * @param rate in bits a second, or 0 for the link's own
 * @param encoding that of a file that is not Unicode, or empty
 */
public record OrbitOptions(
    String peer,
    String spacecraft,
    List<GroundSite> sites,
    Pass.Direction direction,
    long rate,
    String encoding) {
  public OrbitOptions {
    sites = List.copyOf(sites);
    if (sites.isEmpty() || sites.size() > PassSources.MOST_SITES) {
      throw new IllegalArgumentException(
          "a prediction needs 1 to " + PassSources.MOST_SITES + " sites");
    } else if (sites.stream().map(site -> site.name().toLowerCase(Locale.ROOT)).distinct().count()
        < sites.size()) {
      throw new IllegalArgumentException("two of the sites have one name");
    }
  }

  public static OrbitOptions of(String peer, List<GroundSite> sites) {
    return new OrbitOptions(peer, "", sites, Pass.Direction.BOTH, 0, "");
  }

  OrbitOptions with(String name, List<GroundSite> places) {
    return new OrbitOptions(peer, name, places, direction, rate, encoding);
  }

  boolean uses(String site) {
    return sites.stream().anyMatch(each -> each.isCalled(site));
  }
}
