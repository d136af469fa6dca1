package org.downrange.schedule.table;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.downrange.schedule.Moments;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.Zones;
import org.jspecify.annotations.Nullable;

/** What the lines around a table say of its zone. */
final class ZoneNotes {
  static final String SHORT_NAMES =
      "[cem]es?t|[ecmp][sd]t|[ecmp]t(?= *$)|[bijkhnsa]st|msk|sgt|hkt|brt|sast|nz[sd]t|a[ecwk][sd]t|mes?z";
  static final String REGION =
      "(?:africa|america|antarctica|arctic|asia|atlantic|australia|europe|indian|pacific|us|canada|etc)/[\\w/+-]+";
  private static final String OFFSET = "[+-] ?\\d{1,2}(?::?\\d\\d)?(?![\\d.]\\d)";
  private static final Pattern STATED =
      Pattern.compile(
          "(?i)(?<![a-z/])(?:"
              + REGION
              + "|(?:utc|gmt) ?"
              + OFFSET
              + "(?!\\d)|(?:utcg?|gmt|zulu)(?![a-z]))|(?<![\\w:])[+-](?:\\d\\d:\\d\\d|(?:0\\d|1[0-4])(?:00|30|45))(?![\\d:])");
  private static final Pattern OFFSET_FROM =
      Pattern.compile("(?i)(?:offset|zone|tz)\\b[^\\d+-]{0,15}(" + OFFSET + ")");
  private static final Pattern VAGUE =
      Pattern.compile(
          "(?i)\\b(?:"
              + SHORT_NAMES
              + "|tai|tdb|ahead of|behind)\\b|\\blocal\\b.*\\btime|\\b(?:times?|zone|tz)\\b.*\\b(?:local|wes?t|gps|[ecmp]t)\\b|\\(local\\)"
              + "|\\b(?:gps|standard|daylight|summer|eastern|central|mountain|pacific|european|station) time|\\b(?:time ?zone|tz)\\b"
              + "|\\btimes (?:are )?(?:given |shown )?in (?!sec|min|hour|utc|gmt|zulu|iso|mjd|unix|th|yy|dd|hh)\\p{L}"
              + "|(?:utc|gmt) ?(?:[+-] ?\\d|plus|minus)");
  private static final Pattern STAMP =
      Pattern.compile(
          "(?i)\\d\\d:\\d\\d(?::[\\d.]+)? ?(?:[ap]m )?\\(?("
              + REGION
              + "|(?:utc|gmt)(?: ?"
              + OFFSET
              + ")?|[+-]\\d\\d:?\\d\\d(?![\\d:])|z\\b|(?:"
              + SHORT_NAMES
              + ")\\b)");

  /** A line, and the zone in it if that is understood. */
  private record Note(String line, @Nullable ZoneId zone) {}

  private final List<Note> notes = new ArrayList<>();
  private final List<String> stamps = new ArrayList<>();

  void hear(String text) {
    String line = Moments.plain(text);
    // The zone of a moment, such as when the file was made, need not be the table's.
    Matcher stamp = STAMP.matcher(line);
    if (stamp.results().anyMatch(each -> !isUtc(Zones.find(each.group(1)).orElse(null)))) {
      stamps.add(line);
    }
    String rest = stamp.replaceAll(" ");
    Set<ZoneId> zones = new LinkedHashSet<>();
    OFFSET_FROM
        .matcher(rest)
        .results()
        .forEach(each -> Zones.find(each.group(1)).ifPresent(zones::add));
    boolean unknown = false;
    if (zones.isEmpty() || !rest.matches("(?i).*offset.*")) {
      for (MatchResult each : STATED.matcher(rest).results().toList()) {
        Optional<ZoneId> zone = Zones.find(each.group());
        zone.ifPresent(zones::add);
        unknown |= zone.isEmpty();
      }
    }
    // A region says more than the offset that it has just now.
    List<ZoneId> regions = zones.stream().filter(zone -> !(zone instanceof ZoneOffset)).toList();
    List<ZoneId> meant =
        regions.size() == 1 && !zones.contains(ZoneOffset.UTC) ? regions : List.copyOf(zones);
    boolean vague =
        VAGUE
            .matcher(rest.replaceAll("(?i)\\b(time ?zone|tz)\\b(?=.*\\b(utc|gmt|zulu))", ""))
            .find();
    if (meant.size() == 1 && !unknown && !(vague && isUtc(meant.get(0)))) {
      notes.add(new Note(line, meant.get(0)));
    } else if (!meant.isEmpty() || vague || unknown) {
      notes.add(new Note(line, null));
    }
  }

  private static boolean isUtc(@Nullable ZoneId zone) {
    return ZoneOffset.UTC.equals(zone);
  }

  boolean isEmpty() {
    return notes.isEmpty() && stamps.isEmpty();
  }

  void addAll(ZoneNotes more) {
    notes.addAll(more.notes);
    stamps.addAll(more.stamps);
  }

  /** The zone of a time whose cell and title give none. */
  ZoneId zone(ScheduleBuilder schedule) {
    if (notes.isEmpty()) {
      if (!stamps.isEmpty() && schedule.assumed().zone() == null) {
        schedule.warn(
            "the passes are taken as UTC, though the line \""
                + stamps.get(0)
                + "\" has another zone; if it is theirs, give it with --zone");
      }
      return schedule.unstatedZone();
    }
    Note first = notes.get(0);
    for (Note note : notes) {
      if (note.zone() == null) {
        return schedule.unknownZone(
            "the line \"" + note.line() + "\" names no one offset or region");
      } else if (!note.zone().equals(first.zone())) {
        return schedule.unknownZone(
            "the lines \"" + first.line() + "\" and \"" + note.line() + "\" name different zones");
      }
    }
    return schedule.statedZone(
        Objects.requireNonNull(first.zone()), "from the line \"" + first.line() + "\"");
  }
}
