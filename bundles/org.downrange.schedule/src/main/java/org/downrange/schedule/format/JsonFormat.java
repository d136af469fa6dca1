package org.downrange.schedule.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
    List<JsonText.Placed> placed =
        JsonText.placed(file, fields -> Tables.isHeader(keys(Stream.of(fields))));
    List<Map<String, String>> passes = placed.stream().map(JsonText.Placed::fields).toList();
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
    passes.forEach(pass -> labels(pass).forEach(pass::putIfAbsent));
    inherit(placed, keys(passes.stream()));
    List<String> keys = keys(passes.stream());
    schedule.format("JSON list");
    schedule.markEnd();
    Map<String, List<List<String>>> lists = new LinkedHashMap<>();
    for (JsonText.Placed pass : placed) {
      lists
          .computeIfAbsent(heading(pass), any -> new ArrayList<>())
          .add(keys.stream().map(key -> Fields.first(pass.fields(), key)).toList());
    }
    Tables.of(file, keys, lists).read(Dialect.NONE, schedule);
    return true;
  }

  /** The spacecraft, site, direction and status, be they texts or objects with a name. */
  private static Map<String, String> labels(Map<String, String> fields) {
    Map<String, String> labels = new LinkedHashMap<>();
    fields.forEach(
        (key, value) -> {
          String title = key.split("\\.", 2)[0];
          if (!value.isEmpty() && !labels.containsKey(title) && Tables.label(title).isPresent()) {
            String named =
                Fields.first(
                    fields,
                    title,
                    title + ".name",
                    title + ".code",
                    title + ".value",
                    title + ".state",
                    title + ".id");
            labels.put(title, named.isEmpty() ? value : named);
          }
        });
    return labels;
  }

  /** What the passes do not say for themselves, the objects around them may say. */
  private static void inherit(List<JsonText.Placed> passes, List<String> keys) {
    Set<String> own =
        keys.stream().flatMap(key -> Tables.label(key).stream()).collect(Collectors.toSet());
    IdentityHashMap<JsonText.Placed, Map<String, String>> said = new IdentityHashMap<>();
    for (JsonText.Placed pass : passes) {
      Set<String> known = new HashSet<>(own);
      for (JsonText.Placed around = pass.envelope(); around != null; around = around.envelope()) {
        if (around.envelope() == null && !around.listed()) {
          // The outermost status is that of the answer.
          known.add("status");
        }
        said.computeIfAbsent(around, each -> labels(each.fields()))
            .forEach(
                (title, value) -> {
                  if (known.add(Tables.label(title).orElseThrow())) {
                    pass.fields().put(title, value);
                  }
                });
      }
    }
  }

  /**
   * The keys and names that lead to a pass's list, which may tell one spacecraft's from another's.
   */
  private static String heading(JsonText.Placed pass) {
    String words = pass.listed() ? pass.key() : "";
    for (JsonText.Placed around = pass.envelope(); around != null; around = around.envelope()) {
      words =
          String.join(" ", around.key(), Fields.first(around.fields(), "name", "id"), words)
              .strip();
    }
    return words.replaceAll(" +", " ");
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
