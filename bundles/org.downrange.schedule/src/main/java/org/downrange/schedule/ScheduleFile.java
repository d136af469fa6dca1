package org.downrange.schedule;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import org.downrange.schedule.orbit.OrbitFile;

/** Reads a schedule in whichever format it has. */
public final class ScheduleFile {
  private static final List<ScheduleFormat> FORMATS =
      ServiceLoader.load(ScheduleFormat.class, ScheduleFormat.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .sorted(Comparator.comparing(ScheduleFormat::isGeneral))
          .toList();

  private ScheduleFile() {}

  /**
   * A row that is wrong refuses the whole file, since a schedule with a pass missing looks
   * complete.
   */
  public static Schedule read(Path path, Assumptions assumed) throws IOException {
    List<String> warnings = new ArrayList<>();
    InputFile file = InputFile.read(path, assumed.encoding(), warnings::add);
    ScheduleBuilder schedule = new ScheduleBuilder(file, assumed, warnings);
    for (ScheduleFormat format : FORMATS) {
      if (format.read(file, schedule)) {
        return schedule.build();
      }
    }
    throw file.fault(
        OrbitFile.holdsOrbit(file)
            ? "this holds an orbit, and no passes; predict them from it with pass predict"
            : "no row names the columns Start and End, and it is in no other format that Downrange knows");
  }
}
