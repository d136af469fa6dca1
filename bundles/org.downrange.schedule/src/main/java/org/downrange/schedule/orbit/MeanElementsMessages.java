package org.downrange.schedule.orbit;

import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.downrange.model.table.Cells;
import org.downrange.model.table.Csv;
import org.downrange.model.table.Sheet;
import org.downrange.schedule.DateOrder;
import org.downrange.schedule.InputFile;
import org.downrange.schedule.Moments;
import org.downrange.schedule.Spacecraft;
import org.downrange.schedule.text.JsonText;
import org.downrange.schedule.text.XmlText;
import org.w3c.dom.Element;

/** Reads Orbit Mean-Elements Messages (CCSDS 502.0, section 4), as maps with keys in lower case. */
final class MeanElementsMessages {
  private static final String MOTION = "mean_motion";
  private static final Pattern KEY_VALUE = Pattern.compile("\\s*(\\w+)\\s*=(.*)");

  private MeanElementsMessages() {}

  static List<Map<String, String>> json(InputFile file) throws IOException {
    return JsonText.objects(
        file, fields -> fields.containsKey(MOTION) || fields.containsKey("mean_anomaly"));
  }

  static List<Map<String, String>> xml(InputFile file) throws IOException {
    List<Map<String, String>> messages = new ArrayList<>();
    for (Element message : XmlText.all(XmlText.read(file), "omm")) {
      Map<String, String> fields = new HashMap<>();
      XmlText.all(message)
          .forEach(
              each ->
                  fields.put(
                      XmlText.name(each).toLowerCase(Locale.ROOT), each.getTextContent().strip()));
      messages.add(fields);
    }
    return messages;
  }

  /** A key that comes again begins the next message. */
  static List<Map<String, String>> kvn(InputFile file) {
    List<Map<String, String>> messages = new ArrayList<>();
    for (String line : file.lines()) {
      Matcher pair = KEY_VALUE.matcher(line);
      if (pair.matches() && !pair.group(1).equalsIgnoreCase("comment")) {
        String key = pair.group(1).toLowerCase(Locale.ROOT);
        if (messages.isEmpty() || messages.get(messages.size() - 1).containsKey(key)) {
          messages.add(new HashMap<>());
        }
        String value = pair.group(2).strip();
        messages
            .get(messages.size() - 1)
            .put(key, key.equals("object_name") ? value : value.replaceFirst("\\s*\\[.*]$", ""));
      }
    }
    return messages;
  }

  static List<Map<String, String>> csv(InputFile file) throws IOException {
    Predicate<List<String>> isHeader =
        cells -> cells.stream().anyMatch(cell -> key(cell).equals(MOTION));
    List<Map<String, String>> messages = new ArrayList<>();
    List<String> keys = List.of();
    for (Sheet.Line line : Csv.read(file.text(), file.name(), isHeader).lines()) {
      List<String> cells = line.cells();
      if (isHeader.test(cells)) {
        keys = cells.stream().map(MeanElementsMessages::key).toList();
      } else if (!keys.isEmpty()
          && !String.join("", cells).isBlank()
          && !cells.get(0).startsWith("#")) {
        Map<String, String> fields = new HashMap<>();
        for (int i = 0; i < keys.size(); i++) {
          if (i < cells.size()) {
            fields.put(keys.get(i), Cells.trimmed(cells.get(i)));
          } else if (!keys.get(i).isEmpty()) {
            throw file.fault(
                "row "
                    + line.number()
                    + " is cut short before "
                    + keys.get(i).toUpperCase(Locale.ROOT));
          }
        }
        messages.add(fields);
      }
    }
    return messages;
  }

  private static String key(String title) {
    return Cells.folded(title).replaceAll("[ -]", "_");
  }

  static Orbit orbit(Map<String, String> fields) {
    // Elements of another theory give a wrong orbit in SGP4, with no sign of it.
    require(fields, "mean_element_theory", "SGP4|SDP4|SGP/SGP4|SGP4/SDP4|TLE", "SGP4");
    require(fields, "ref_frame", "TEME", "TEME");
    require(fields, "time_system", "UTC", "UTC");
    require(fields, "center_name", "EARTH", "EARTH");
    OrbitFile.requireSgp4Type(fields.getOrDefault("ephemeris_type", ""));
    return new Orbit(
        fields.getOrDefault("object_name", ""),
        Spacecraft.key(fields.getOrDefault("norad_cat_id", "")),
        Moments.parse(value(fields, "epoch"), () -> ZoneOffset.UTC, DateOrder.UNKNOWN).toInstant(),
        number(fields, MOTION),
        number(fields, "eccentricity"),
        number(fields, "inclination"),
        number(fields, "ra_of_asc_node"),
        number(fields, "arg_of_pericenter"),
        number(fields, "mean_anomaly"),
        number(fields, "bstar"));
  }

  private static void require(
      Map<String, String> fields, String key, String allowed, String needed) {
    String value = fields.getOrDefault(key, "");
    if (!value.isEmpty() && !value.matches("(?i)" + allowed)) {
      throw new IllegalArgumentException(
          key.toUpperCase(Locale.ROOT)
              + " is "
              + Cells.quoted(value)
              + ", and a prediction needs "
              + needed);
    }
  }

  private static double number(Map<String, String> fields, String key) {
    return OrbitFile.number(value(fields, key), key.toUpperCase(Locale.ROOT));
  }

  private static String value(Map<String, String> fields, String key) {
    String value = fields.getOrDefault(key, "");
    if (value.isEmpty()) {
      throw new IllegalArgumentException(key.toUpperCase(Locale.ROOT) + " is missing");
    }
    return value;
  }
}
