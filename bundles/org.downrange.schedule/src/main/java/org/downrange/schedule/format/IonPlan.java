package org.downrange.schedule.format;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.downrange.model.table.Cells;
import org.downrange.schedule.DateOrder;
import org.downrange.schedule.InputFile;
import org.downrange.schedule.Moments;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.Span;
import org.jspecify.annotations.Nullable;

/**
 * The contacts and ranges that a file of ionadmin's commands leaves, as ionrc(5) describes them.
 */
final class IonPlan {
  /**
   * A contact in one direction, or a range.
   *
   * @param amount octets a second, or seconds of light time
   */
  record Entry(String place, Instant start, Instant end, String from, String to, long amount) {}

  final List<Entry> contacts = new ArrayList<>();

  /** By their two nodes, and then by their starts. */
  private final Map<List<String>, NavigableMap<Instant, Entry>> ranges = new HashMap<>();

  /** The node that the file initializes, or empty. */
  String ownNode = "";

  private final ScheduleBuilder schedule;
  private @Nullable Instant reference;

  IonPlan(InputFile file, ScheduleBuilder schedule) throws IOException {
    this.schedule = schedule;
    boolean otherProgram = false;
    int number = 0;
    for (String written : file.lines()) {
      String line = written.strip().toLowerCase(Locale.ROOT);
      String place = file.name() + ": line " + ++number;
      // A file for ionstart has a section for each program, and the others have a command 1 too.
      if (line.matches("## *(begin|end) .*")) {
        otherProgram = line.matches("## *begin (?!ionadmin).*");
      } else if (!otherProgram) {
        schedule.row(
            place,
            () -> command(place, List.of(line.replaceFirst("#.*", "").strip().split("\\s+", -1))));
      }
    }
  }

  private void command(String place, List<String> words) {
    String verb =
        words.get(0)
            + (words.size() > 1 && words.get(0).matches("[acd]") ? " " + words.get(1) : "");
    switch (verb) {
      case "1" -> ownNode = node(word(words, 1));
      case "@" -> reference = word(words, 1).equals("0") ? null : time(word(words, 1));
      case "a contact" -> addContact(place, words);
      case "a range" -> {
        Entry range = entry(place, words);
        ranges(range.from(), range.to()).put(range.start(), range);
      }
      case "d contact" -> contacts.removeIf(named(words));
      case "d range" ->
          ranges(node(word(words, 3)), node(word(words, 4))).values().removeIf(named(words));
      case "c contact" -> {
        Predicate<Entry> meant = named(words);
        long rate = amount(word(words, 5));
        contacts.replaceAll(
            old ->
                meant.test(old)
                    ? new Entry(old.place(), old.start(), old.end(), old.from(), old.to(), rate)
                    : old);
      }
      default -> {}
    }
  }

  private NavigableMap<Instant, Entry> ranges(String from, String to) {
    return ranges.computeIfAbsent(List.of(from, to), any -> new TreeMap<>());
  }

  /** A range counts both ways, unless one is given for the other way too. */
  @Nullable Duration lightTime(Entry contact) {
    return Stream.of(ranges(contact.from(), contact.to()), ranges(contact.to(), contact.from()))
        .flatMap(
            all -> Stream.of(all.floorEntry(contact.start()), all.higherEntry(contact.start())))
        .filter(Objects::nonNull)
        .map(Map.Entry::getValue)
        .filter(
            range -> new Span(range.start(), range.end()).overlaps(contact.start(), contact.end()))
        .map(range -> Duration.ofSeconds(range.amount()))
        .findFirst()
        .orElse(null);
  }

  private void addContact(String place, List<String> words) {
    if (word(words, 2).matches("-1|0") || word(words, 3).equals("0")) {
      schedule.leaveOut("with no schedule");
    } else if (node(word(words, 4)).equals(node(word(words, 5)))) {
      schedule.leaveOut("from a node to itself");
    } else {
      if (words.size() > 7 && !words.get(7).matches("1(\\.0*)?")) {
        schedule.warnAt(
            place,
            "its confidence is " + Cells.quoted(words.get(7)) + ", and it is taken as certain");
      }
      contacts.add(entry(place, words));
    }
  }

  private Entry entry(String place, List<String> words) {
    return new Entry(
        place,
        time(word(words, 2)),
        word(words, 3).equals("0") ? Instant.MAX : time(word(words, 3)),
        node(word(words, 4)),
        node(word(words, 5)),
        amount(word(words, 6)));
  }

  private Predicate<Entry> named(List<String> words) {
    Instant start = word(words, 2).equals("*") ? null : time(word(words, 2));
    String from = node(word(words, 3));
    String to = node(word(words, 4));
    return entry ->
        (start == null || start.equals(entry.start()))
            && entry.from().equals(from)
            && entry.to().equals(to);
  }

  private static String word(List<String> words, int index) {
    if (index >= words.size()) {
      throw new IllegalArgumentException("the command is cut short");
    }
    return words.get(index);
  }

  private static String node(String text) {
    if (!text.matches("(ipn:)?\\d+(\\.\\d+)?")) {
      throw new IllegalArgumentException(Cells.quoted(text) + " is not a node's number");
    }
    return text.replaceFirst("^(ipn:)?0*(?=\\d)", "");
  }

  private static long amount(String text) {
    if (!text.matches("\\d{1,15}")) {
      throw new IllegalArgumentException(Cells.quoted(text) + " is not a whole number");
    }
    return Long.parseLong(text);
  }

  private Instant time(String text) {
    schedule.zone(ZoneOffset.UTC, "as the format has it");
    if (!text.startsWith("+")) {
      return Moments.parse(text, () -> ZoneOffset.UTC, DateOrder.UNKNOWN).toInstant();
    } else if (reference != null) {
      return reference.plusSeconds(amount(text.substring(1)));
    }
    schedule.warn("it has no @ line, so times such as +60 count from now");
    return schedule
        .assumed()
        .now()
        .truncatedTo(ChronoUnit.SECONDS)
        .plusSeconds(amount(text.substring(1)));
  }
}
