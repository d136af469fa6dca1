package org.downrange.schedule.format;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.downrange.schedule.InputFile;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.ScheduleFormat;
import org.downrange.schedule.table.Dialect;
import org.downrange.schedule.table.Tables;
import org.downrange.schedule.text.JsonText;

/** AWS Ground Station's answers to ListContacts and DescribeContact. */
public final class AwsFormat implements ScheduleFormat {
  @Override
  public boolean read(InputFile file, ScheduleBuilder schedule) throws IOException {
    List<Map<String, String>> contacts =
        JsonText.isJson(file)
            ? JsonText.objects(file, fields -> fields.containsKey("contactstatus"))
            : List.of();
    if (contacts.isEmpty()) {
      return false;
    }
    schedule.format("AWS Ground Station contacts");
    schedule.markEnd();
    Fields.warnOfNextPage(file, schedule, "nextToken");
    Tables.of(
            file,
            List.of("Spacecraft name", "Start", "End", "Site", "Status", "Max elevation"),
            contacts.stream().map(AwsFormat::row).toList())
        .read(Dialect.NONE, schedule);
    return true;
  }

  /** The pre-pass and post-pass times are the antenna's, and not the pass. */
  private static List<String> row(Map<String, String> contact) {
    String elevation = Fields.first(contact, "maximumelevation.value");
    boolean radians =
        Fields.first(contact, "maximumelevation.unit").equalsIgnoreCase("radian")
            && elevation.matches("\\d(\\.\\d+)?");
    return List.of(
        Fields.first(contact, "satellitearn").replaceFirst(".*/", ""),
        Fields.first(contact, "starttime"),
        Fields.first(contact, "endtime"),
        Fields.first(contact, "groundstation"),
        Fields.first(contact, "contactstatus"),
        radians ? String.valueOf(Math.toDegrees(Double.parseDouble(elevation))) : elevation);
  }
}
