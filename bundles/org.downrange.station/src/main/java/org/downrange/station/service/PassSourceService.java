package org.downrange.station.service;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.downrange.schedule.orbit.GroundSite;
import org.downrange.station.schedule.ImportOptions;
import org.downrange.station.schedule.ImportPlan;
import org.downrange.station.schedule.OrbitOptions;
import org.downrange.station.schedule.PassSources;

/**
 * The named sites, and the files that the schedule follows. They can be changed while no station
 * runs too.
 */
public interface PassSourceService {
  PassSources sources() throws IOException;

  /** Adds a site, or changes the one of that name, for the watched orbits too. */
  void putSite(GroundSite site) throws IOException;

  void removeSite(String name) throws IOException;

  /**
   * Imports a schedule, and from then on each revision of it.
   *
   * @param replace whether the peer's other passes on its days go first
   */
  ImportPlan watchSchedule(Path file, ImportOptions options, boolean replace) throws IOException;

  /** Predicts passes for some time ahead, and keeps them so from each revision of the orbit. */
  ImportPlan watchOrbit(Path file, OrbitOptions options, Duration ahead, boolean replace)
      throws IOException;

  /** What {@link #watchSchedule} would change. */
  ImportPlan previewSchedule(Path file, ImportOptions options, boolean replace) throws IOException;

  /** What {@link #watchOrbit} would change. */
  ImportPlan previewOrbit(Path file, OrbitOptions options, Duration ahead, boolean replace)
      throws IOException;

  /** Stops watching a file. Its passes stay. */
  void unwatch(String name) throws IOException;
}
