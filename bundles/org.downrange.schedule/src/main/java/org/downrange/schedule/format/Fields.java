package org.downrange.schedule.format;

import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.downrange.schedule.InputFile;
import org.downrange.schedule.ScheduleBuilder;

/** The values of a JSON object, by keys in lower case. */
final class Fields {
  private Fields() {}

  /** The first of the keys' values that is not empty. */
  static String first(Map<String, String> fields, String... keys) {
    return Stream.of(keys)
        .map(key -> fields.getOrDefault(key, ""))
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse("");
  }

  /** Tells of an answer that is one page of several. */
  static void warnOfNextPage(InputFile file, ScheduleBuilder schedule, String key) {
    if (Pattern.compile("(?i)\"" + key + "\"\\s*:\\s*\"[^\"]").matcher(file.text()).find()) {
      schedule.warn("its \"" + key + "\" shows that more pages follow, so passes may be missing");
    }
  }
}
