package org.downrange.schedule;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.model.table.Cells;
import org.downrange.wire.Words;

/** Spacecraft's names. One with a catalogue number is written {@code KESTREL (99001)}. */
public final class Spacecraft {
  private static final Pattern NUMBERED = Pattern.compile("(?s)(.*) \\(([\\w-]*\\d[\\w-]*)\\)");

  private Spacecraft() {}

  public static String label(String name, String number) {
    return name.isEmpty() || number.isEmpty() ? name + number : name + " (" + number + ")";
  }

  /** Whether a user means it, by its label, its name or its number. */
  public static boolean isMeant(String label, String wanted) {
    Matcher parts = NUMBERED.matcher(label);
    return key(label).equals(key(wanted))
        || (parts.matches()
            && (key(parts.group(1)).equals(key(wanted))
                || key(parts.group(2)).equals(key(wanted))));
  }

  /** Whether the text has the name in it, as whole words. */
  public static boolean isMentioned(String text, String wanted) {
    return Pattern.compile("(?<![\\p{L}\\d])" + Pattern.quote(key(wanted)) + "(?![\\p{L}\\d]|-\\d)")
        .matcher(key(text))
        .find();
  }

  /** The same for each way of writing one name. */
  public static String key(String name) {
    return Cells.folded(name).replaceAll("\\s+", " ").replaceFirst("^0*(\\d+)([.,]0+)?$", "$1");
  }

  public static List<String> distinct(Stream<String> names) {
    Map<String, String> first = new LinkedHashMap<>();
    names
        .distinct()
        .filter(name -> !name.isEmpty())
        .forEach(name -> first.putIfAbsent(key(name), name));
    return List.copyOf(first.values());
  }

  /** The first few, for a message. */
  public static String listed(List<String> names) {
    return names.stream().limit(8).map(Cells::quoted).collect(Collectors.joining(", "))
        + (names.size() > 8 ? " and " + Words.grouped(names.size() - 8L) + " more" : "");
  }

  /** Its number if the label has one, since a name may change. */
  public static String identity(String label) {
    Matcher parts = NUMBERED.matcher(label);
    return parts.matches() ? parts.group(2) : label;
  }
}
