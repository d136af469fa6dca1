package org.downrange.schedule.format;

import java.io.IOException;
import java.util.Optional;
import org.downrange.schedule.InputFile;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.ScheduleFormat;
import org.downrange.schedule.table.Dialect;
import org.downrange.schedule.table.Tables;
import org.downrange.schedule.text.JsonText;

/** Any table with a start and an end: delimited, aligned, or in a workbook. */
public final class TableFormat implements ScheduleFormat {
  @Override
  public boolean read(InputFile file, ScheduleBuilder schedule) throws IOException {
    Optional<Tables> tables = JsonText.isJson(file) ? Optional.empty() : Tables.of(file);
    if (tables.isPresent()) {
      schedule.format(tables.get().kind());
      tables.get().read(Dialect.NONE, schedule);
    }
    return tables.isPresent();
  }

  @Override
  public boolean isGeneral() {
    return true;
  }
}
