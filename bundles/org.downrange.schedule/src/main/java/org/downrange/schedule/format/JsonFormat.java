package org.downrange.schedule.format;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.schedule.InputFile;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.ScheduleFormat;
import org.downrange.schedule.orbit.OrbitFile;
import org.downrange.schedule.table.Dialect;
import org.downrange.schedule.table.Tables;
import org.downrange.schedule.text.JsonText;

/** Any JSON objects whose keys are titles that a table of passes may have. */
public final class JsonFormat implements ScheduleFormat {
  private static final String ZONE_KEY = "(?:time[_ -]?zone|tz|zone|utc[_ -]?offset)";
  private static final Pattern ZONE =
      Pattern.compile("(?i)\"" + ZONE_KEY + "\"\\s*:\\s*\"?([^\",}\\n]+)");

  @Override
  public boolean read(InputFile file, ScheduleBuilder schedule) throws IOException {
    if (!JsonText.isJson(file)) {
      return false;
    }
    List<Map<String, String>> passes =
        JsonText.objects(file, fields -> Tables.isHeader(keys(Stream.of(fields))));
    if (passes.isEmpty()) {
      if (OrbitFile.holdsOrbit(file)) {
        return false;
      }
      throw file.fault("there is no pass in its JSON: no object has a start and an end");
    }
    if (keys(passes.stream()).stream().noneMatch(key -> key.matches(ZONE_KEY))) {
      // The envelope's zone is each pass's. Several make a text that is no zone, and is refused.
      String zone =
          ZONE.matcher(file.text())
              .results()
              .map(each -> each.group(1).strip())
              .distinct()
              .limit(3)
              .collect(Collectors.joining(" or "));
      passes.forEach(pass -> pass.put("zone", zone));
    }
    List<String> keys = keys(passes.stream());
    schedule.format("JSON list");
    schedule.markEnd();
    Tables.of(
            file,
            keys,
            passes.stream()
                .map(pass -> keys.stream().map(key -> Fields.first(pass, key)).toList())
                .toList())
        .read(Dialect.NONE, schedule);
    return true;
  }

  private static List<String> keys(Stream<Map<String, String>> objects) {
    return objects
        .flatMap(fields -> fields.keySet().stream())
        .filter(key -> !key.contains("."))
        .distinct()
        .limit(200)
        .toList();
  }

  @Override
  public boolean isGeneral() {
    return true;
  }
}
