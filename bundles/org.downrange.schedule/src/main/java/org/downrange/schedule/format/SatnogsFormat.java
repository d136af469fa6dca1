package org.downrange.schedule.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.downrange.schedule.InputFile;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.ScheduleFormat;
import org.downrange.schedule.Spacecraft;
import org.downrange.schedule.table.Dialect;
import org.downrange.schedule.table.Tables;
import org.downrange.schedule.text.JsonText;

/** The jobs and the observations of the SatNOGS Network's API. */
public final class SatnogsFormat implements ScheduleFormat {
  @Override
  public boolean read(InputFile file, ScheduleBuilder schedule) throws IOException {
    List<Map<String, String>> jobs =
        JsonText.isJson(file)
            ? JsonText.objects(
                file,
                fields ->
                    fields.containsKey("ground_station")
                        && (fields.containsKey("norad_cat_id")
                            || fields.containsKey("tle0")
                            || fields.containsKey("transmitter")))
            : List.of();
    if (jobs.isEmpty()) {
      return false;
    }
    // The name in a spacecraft's element sets may change.
    Map<String, String> labels = new HashMap<>();
    List<List<String>> rows = new ArrayList<>();
    for (Map<String, String> job : jobs) {
      String name = Fields.first(job, "tle0").replaceFirst("^0 +", "");
      String line = Fields.first(job, "tle1");
      String given = Fields.first(job, "norad_cat_id");
      String number =
          given.isEmpty() && line.length() > 7 ? Spacecraft.key(line.substring(2, 7)) : given;
      String station = Fields.first(job, "ground_station");
      String site = Fields.first(job, "station_name");
      rows.add(
          List.of(
              labels.computeIfAbsent(
                  number.isEmpty() ? name : number, any -> Spacecraft.label(name, number)),
              Fields.first(job, "start"),
              Fields.first(job, "end"),
              site.isEmpty() && !station.isEmpty() ? "SatNOGS " + station : site,
              Fields.first(job, "status", "vetted_status"),
              Fields.first(job, "max_altitude")));
    }
    schedule.format("SatNOGS " + (jobs.get(0).containsKey("status") ? "observations" : "jobs"));
    schedule.markEnd();
    Fields.warnOfNextPage(file, schedule, "next");
    Tables.of(
            file,
            List.of("Spacecraft name", "Start", "End", "Site", "Status", "Max elevation"),
            rows)
        .read(Dialect.NONE, schedule);
    return true;
  }
}
