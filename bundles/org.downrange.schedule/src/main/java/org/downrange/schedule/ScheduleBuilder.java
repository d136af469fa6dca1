package org.downrange.schedule;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.wire.Words;

/** Gathers what a format finds in a file, and keeps the chosen spacecraft's. */
public final class ScheduleBuilder {
  /**
   * Twice what a station holds, for a file that repeats its rows; and more if some will not be
   * chosen.
   */
  private static final int MOST_ROWS = 20_000;

  private static final int MOST_TO_CHOOSE_FROM = 100_000;

  private static final int MOST_WARNINGS = 20;

  private record Cancelled(String spacecraft, Span span) {}

  private final InputFile file;
  private final Assumptions assumed;
  private final Set<String> warnings;
  private final List<ScheduledPass> passes = new ArrayList<>();
  private final List<Cancelled> cancelled = new ArrayList<>();
  private final Map<String, Integer> leftOut = new LinkedHashMap<>();
  private final Map<String, String> zones = new LinkedHashMap<>();
  private final List<String> wrong = new ArrayList<>();
  private String format = "";
  private ZoneId zoneOfDays = ZoneOffset.UTC;
  private Schedule.Ending ending;
  private boolean namesPeers;
  private boolean chosen;

  ScheduleBuilder(InputFile file, Assumptions assumed, List<String> warnings) {
    this.file = file;
    this.assumed = assumed;
    this.warnings = new LinkedHashSet<>(warnings);
    ending =
        file.isWorkbook()
            ? Schedule.Ending.MARKED
            : file.text().endsWith("\n") ? Schedule.Ending.LINE_BREAK : Schedule.Ending.OPEN;
  }

  public Assumptions assumed() {
    return assumed;
  }

  public void format(String name) {
    format = name;
  }

  /** The format's own syntax has shown that the file is whole. */
  public void markEnd() {
    ending = Schedule.Ending.MARKED;
  }

  /** The last row has less in it than the others, which is suspect if no line break ends it. */
  public void lastRowIsShort() {
    if (ending == Schedule.Ending.OPEN) {
      ending = Schedule.Ending.CUT;
      warn(
          "the last row is shorter than the others, and has no line break; the file may be cut short");
    }
  }

  public void namesPeers() {
    namesPeers = true;
  }

  /** The format has itself kept to the spacecraft that was asked for. */
  public void spacecraftIsChosen() {
    chosen = true;
  }

  /** Notes the zone of a time, and how it is known. */
  public ZoneId zone(ZoneId zone, String why) {
    zoneOfDays = zone;
    // Of several titles or lines that give one zone, the first is quoted.
    zones.putIfAbsent(
        zone + why.substring(0, (why + '"').indexOf('"')), Zones.words(zone) + ", " + why);
    return zone;
  }

  /** The zone of a time for which the file states none. */
  public ZoneId unstatedZone() {
    return assumed.zone() == null
        ? zone(ZoneOffset.UTC, "assumed, since the file states none")
        : zone(assumed.zone(), "as given");
  }

  /** The zone of a time that the file puts in one which is not understood. */
  public ZoneId unknownZone(String cause) {
    if (assumed.zone() == null) {
      throw new IllegalArgumentException(cause + "; give the zone with --zone");
    }
    return zone(assumed.zone(), "as given");
  }

  /** The zone that the file states for a time, which counts before the operator's. */
  public ZoneId statedZone(ZoneId zone, String why) {
    if (assumed.zone() != null && !assumed.zone().normalized().equals(zone.normalized())) {
      warn(
          "it states "
              + Zones.words(zone)
              + ", so "
              + Zones.words(assumed.zone())
              + " is not used");
    }
    return zone(zone, why);
  }

  /** Reads one row. If that is refused, so is the file, once the other rows have been counted. */
  public void row(String place, Runnable reader) throws IOException {
    try {
      reader.run();
    } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
      wrong.add(place + ": " + Words.cause(e));
    }
    int most = assumed.spacecraft().isEmpty() ? MOST_ROWS : MOST_TO_CHOOSE_FROM;
    if (passes.size() + wrong.size() > most) {
      throw wrong.isEmpty()
          ? file.fault(
              "it has more than "
                  + Words.grouped(most)
                  + " passes, which is more than a schedule holds")
          : new IOException(wrong.get(0));
    }
  }

  public void add(ScheduledPass pass) {
    passes.add(pass);
  }

  public void leaveOut(String reason) {
    leftOut.merge(reason, 1, Integer::sum);
  }

  /** Leaves out a row that speaks for its time all the same, as a cancelled pass does. */
  public void leaveOut(String reason, String spacecraft, Instant start, Instant end) {
    leaveOut(reason);
    cancelled.add(new Cancelled(spacecraft, new Span(start, end)));
  }

  public void warn(String warning) {
    warnAt(file.name(), warning);
  }

  public void warnAt(String place, String warning) {
    if (warnings.size() <= MOST_WARNINGS) {
      warnings.add(
          warnings.size() < MOST_WARNINGS
              ? place + ": " + warning
              : file.name() + ": there are more warnings");
    }
  }

  Schedule build() throws IOException {
    if (!wrong.isEmpty()) {
      throw new IOException(
          wrong.get(0)
              + (wrong.size() > 1
                  ? " (and " + Words.count(wrong.size() - 1L, "more row") + ")"
                  : ""));
    }
    if (!assumed.spacecraft().isEmpty() && !chosen) {
      choose(assumed.spacecraft());
    }
    List<Span> spans =
        Stream.concat(
                passes.stream().map(pass -> new Span(pass.start(), pass.end())),
                cancelled.stream().map(Cancelled::span))
            .sorted(Comparator.comparing(Span::from))
            .toList();
    if (spans.isEmpty()) {
      throw file.fault(
          "there is no pass in it"
              + (leftOut.isEmpty() ? "" : "; left out: " + Schedule.words(leftOut)));
    }
    Instant first = spans.get(0).from();
    Span days = new Span(midnight(first, 0), midnight(spans.get(spans.size() - 1).from(), 1));
    Span span = new Span(first, Collections.max(spans, Comparator.comparing(Span::to)).to());
    return new Schedule(
        format,
        zones.values().stream().limit(4).collect(Collectors.joining("; ")),
        List.copyOf(passes),
        Collections.unmodifiableMap(leftOut),
        span,
        days,
        namesPeers,
        ending,
        List.copyOf(warnings));
  }

  private Instant midnight(Instant time, int daysLater) {
    return time.atZone(zoneOfDays)
        .toLocalDate()
        .plusDays(daysLater)
        .atStartOfDay(zoneOfDays)
        .toInstant();
  }

  private void choose(String wanted) throws SpacecraftChoice {
    List<String> all =
        Spacecraft.distinct(
            Stream.concat(
                passes.stream().map(ScheduledPass::spacecraft),
                cancelled.stream().map(Cancelled::spacecraft)));
    List<String> meant = all.stream().filter(name -> Spacecraft.isMeant(name, wanted)).toList();
    if (all.isEmpty()) {
      warn("it names no spacecraft, so all its passes are taken as those of " + wanted);
      return;
    } else if (meant.size() != 1) {
      throw meant.isEmpty()
          ? SpacecraftChoice.lacking(file.name(), wanted, all)
          : SpacecraftChoice.several(file.name(), meant);
    }
    String key = Spacecraft.key(meant.get(0));
    Predicate<String> other = name -> !Spacecraft.key(name).equals(key);
    passes.stream()
        .map(ScheduledPass::spacecraft)
        .filter(other)
        .forEach(name -> leaveOut(name.isEmpty() ? "with no spacecraft" : "of other spacecraft"));
    passes.removeIf(pass -> other.test(pass.spacecraft()));
    cancelled.removeIf(row -> other.test(row.spacecraft()));
  }
}
