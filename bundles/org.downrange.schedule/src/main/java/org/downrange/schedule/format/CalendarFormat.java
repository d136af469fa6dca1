package org.downrange.schedule.format;

import biweekly.Biweekly;
import biweekly.ICalendar;
import biweekly.component.VEvent;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.downrange.schedule.InputFile;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.ScheduleFormat;
import org.downrange.schedule.ScheduledPass;
import org.downrange.schedule.Spacecraft;
import org.downrange.schedule.Span;
import org.downrange.schedule.Way;
import org.downrange.schedule.table.Statuses;

/**
 * iCalendar (RFC 5545). It has no field for the spacecraft, so --spacecraft goes by the summary.
 */
public final class CalendarFormat implements ScheduleFormat {
  private static final Pattern WORDS = Pattern.compile("(?i)(SUMMARY|LOCATION|UID)[:;].*");

  @Override
  public boolean read(InputFile file, ScheduleBuilder schedule) throws IOException {
    if (!file.hasLine("BEGIN:VCALENDAR")) {
      return false;
    } else if (!file.text().strip().toUpperCase(Locale.ROOT).endsWith("END:VCALENDAR")) {
      throw file.fault("it does not end with END:VCALENDAR, so it is cut short");
    }
    schedule.format("iCalendar");
    schedule.markEnd();
    schedule.spacecraftIsChosen();
    Set<String> titles = new LinkedHashSet<>();
    int number = 0;
    for (ICalendar calendar : Biweekly.parse(regular(file.text())).all()) {
      CalendarTimes times = new CalendarTimes(calendar, schedule);
      Map<String, List<CalendarEvent>> byUid =
          calendar.getEvents().stream()
              .map(event -> new CalendarEvent(event, times))
              .collect(Collectors.groupingBy(CalendarEvent::uid));
      for (VEvent each : calendar.getEvents()) {
        CalendarEvent event = new CalendarEvent(each, times);
        String place = file.name() + ": event " + ++number;
        titles.add(event.title());
        schedule.row(
            place,
            () ->
                event(
                    place,
                    event,
                    event.uid().isEmpty() ? List.of() : byUid.getOrDefault(event.uid(), List.of()),
                    schedule));
      }
    }
    String wanted = schedule.assumed().spacecraft();
    if (!wanted.isEmpty()
        && titles.stream().noneMatch(title -> Spacecraft.isMentioned(title, wanted))) {
      throw file.fault(
          "no event has \""
              + wanted
              + "\" in its summary; they have "
              + Spacecraft.listed(List.copyOf(titles)));
    } else if (wanted.isEmpty()
        && titles.stream()
                .map(title -> Spacecraft.key(title.replaceAll("(?<![\\w-])[\\d.:]+", "")))
                .distinct()
                .count()
            > 1) {
      schedule.warn(
          "its events, "
              + Spacecraft.listed(List.copyOf(titles))
              + ", are all taken as one spacecraft's passes; if they are not, choose with --spacecraft");
    }
    return true;
  }

  /** Unfolded, in capitals but for people's words, and with each TZID left for us to look up. */
  private static String regular(String text) {
    return text.strip()
        .replaceAll("\\n[ \\t]", "")
        .lines()
        .map(String::strip)
        .map(
            line ->
                WORDS.matcher(line).matches()
                    ? line
                    : line.toUpperCase(Locale.ROOT)
                        .replace(";TZID=", ";" + CalendarTimes.ZONE + "="))
        .collect(Collectors.joining("\r\n"));
  }

  private static void event(
      String place, CalendarEvent event, List<CalendarEvent> versions, ScheduleBuilder schedule) {
    String wanted = schedule.assumed().spacecraft();
    if (!wanted.isEmpty() && !Spacecraft.isMentioned(event.title(), wanted)) {
      schedule.leaveOut("of other spacecraft");
    } else if (event.isAllDay()) {
      schedule.leaveOut("with no time of day");
    } else if (versions.stream()
        .anyMatch(
            other ->
                other.sequence() > event.sequence() && other.replaces().equals(event.replaces()))) {
      schedule.leaveOut("superseded");
    } else {
      ICalendar calendar = event.times().calendar();
      Optional<String> off =
          Statuses.reasonToLeaveOut(
              calendar.getMethod() != null && calendar.getMethod().isCancel()
                  ? "cancelled"
                  : event.event().getStatus() == null ? "" : event.event().getStatus().getValue(),
              schedule);
      if (off.isEmpty() && event.title().matches("(?is).*\\bcancell?ed\\b.*")) {
        schedule.warnAt(
            place, "its summary says cancelled, but its STATUS does not; it is taken as a pass");
      }
      Set<Instant> moved =
          event.replaces().isPresent()
              ? Set.of()
              : versions.stream()
                  .flatMap(other -> other.replaces().stream())
                  .collect(Collectors.toSet());
      for (Span span : event.spans()) {
        if (off.isPresent()) {
          schedule.leaveOut(off.get(), "", span.from(), span.to());
        } else if (!moved.contains(span.from())) {
          schedule.add(
              new ScheduledPass(
                  place,
                  "",
                  Way.BOTH,
                  span.from(),
                  span.to(),
                  0,
                  null,
                  shortened(event.title()),
                  shortened(CalendarEvent.text(event.event().getLocation())),
                  null));
        }
      }
    }
  }

  private static String shortened(String words) {
    return words.length() > 200 ? words.substring(0, 200) + "..." : words;
  }
}
