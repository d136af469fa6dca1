package org.downrange.schedule.format;

import java.io.IOException;
import java.util.Optional;
import org.downrange.schedule.InputFile;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.ScheduleFormat;
import org.downrange.schedule.table.Dialect;
import org.downrange.schedule.table.Tables;

/** The reports of GMAT's ContactLocator, in each ReportFormat and ReportTimeFormat. */
public final class GmatFormat implements ScheduleFormat {
  @Override
  public boolean read(InputFile file, ScheduleBuilder schedule) throws IOException {
    if (file.hasLine("spacecraft:") && file.hasLine("(.*occ body|there are no eclipse events)")) {
      throw file.fault(
          "this is GMAT's report of eclipses, and not of passes; use a ContactLocator");
    } else if (!file.hasLine("target:")
        || !file.hasLine("(observer|pass number|there are no contact events)")) {
      return false;
    }
    Optional<Tables> tables = Tables.of(file);
    if (tables.isEmpty()) {
      throw file.fault("this GMAT report has no contact in it");
    }
    schedule.format("GMAT contact report");
    tables
        .get()
        .read(
            new Dialect() {
              @Override
              public Optional<Heading> heading(String line) {
                return Optional.empty();
              }

              @Override
              public boolean isFurniture(String line) {
                return line.matches("(?i)there are no contact events.*");
              }
            },
            schedule);
    // The Legacy format counts each observer's events after them.
    if (file.hasLine("number of events")
        && !file.text().strip().matches("(?is).*(number of events|there are no contact)[^\\n]*")) {
      schedule.warn("the last table has no count of its events, so the file may be cut short");
    }
    return true;
  }
}
