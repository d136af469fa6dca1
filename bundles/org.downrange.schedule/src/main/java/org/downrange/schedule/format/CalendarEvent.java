package org.downrange.schedule.format;

import biweekly.component.VEvent;
import biweekly.property.DateOrDateTimeProperty;
import biweekly.property.ExceptionDates;
import biweekly.property.RawProperty;
import biweekly.property.RecurrenceDates;
import biweekly.property.TextProperty;
import biweekly.util.ICalDate;
import biweekly.util.Recurrence;
import biweekly.util.com.google.ical.compat.javautil.DateIterator;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TimeZone;
import java.util.TreeSet;
import java.util.function.Function;
import org.downrange.schedule.Span;
import org.jspecify.annotations.Nullable;

/** One VEVENT (RFC 5545, 3.6.1), with its repeats. */
@SuppressWarnings("JavaUtilDate") // biweekly's type.
record CalendarEvent(VEvent event, CalendarTimes times) {
  private static final int ENDLESS_DAYS = 366;
  private static final int MOST_REPEATS = 10_000;

  static String text(@Nullable TextProperty property) {
    return property == null || property.getValue() == null ? "" : property.getValue().strip();
  }

  String title() {
    return text(event.getSummary());
  }

  String uid() {
    return text(event.getUid());
  }

  int sequence() {
    return event.getSequence() == null || event.getSequence().getValue() == null
        ? 0
        : event.getSequence().getValue();
  }

  /** The start of the repeat that this event stands in for, if it does. */
  Optional<Instant> replaces() {
    return Optional.ofNullable(event.getRecurrenceId()).map(this::moment);
  }

  boolean isAllDay() {
    return event.getDateStart() != null
        && event.getDateStart().getValue() != null
        && !event.getDateStart().getValue().hasTime();
  }

  private Instant moment(DateOrDateTimeProperty property) {
    return times.moment(property, property.getValue());
  }

  /** Each time that it takes place. */
  List<Span> spans() {
    // biweekly keeps what it cannot read as a property of no kind.
    for (RawProperty unread : event.getExperimentalProperties()) {
      if (unread.getName().matches("DTSTART|DTEND|DURATION|RRULE|RDATE|EXDATE|RECURRENCE-ID")) {
        throw new IllegalArgumentException(
            unread.getName() + " \"" + unread.getValue() + "\" cannot be read");
      }
    }
    if (event.getDateStart() == null
        || (event.getDateEnd() == null && event.getDuration() == null)) {
      throw new IllegalArgumentException("it needs a DTSTART, and a DTEND or a DURATION");
    } else if (!event.getExceptionRules().isEmpty()) {
      throw new IllegalArgumentException("EXRULE is not read; list the exceptions with EXDATE");
    }
    Instant first = moment(event.getDateStart());
    Duration length =
        event.getDateEnd() == null
            ? Duration.ofMillis(event.getDuration().getValue().toMillis())
            : Duration.between(first, moment(event.getDateEnd()));
    NavigableSet<Instant> starts = new TreeSet<>(List.of(first));
    if (event.getRecurrenceRule() != null) {
      starts.addAll(repeats(event.getRecurrenceRule().getValue()));
    }
    for (RecurrenceDates more : event.getRecurrenceDates()) {
      if (!more.getPeriods().isEmpty()) {
        throw new IllegalArgumentException(
            "an RDATE with a period is not read; make it an event of its own");
      }
      more.getDates().forEach(date -> starts.add(times.moment(more, date)));
    }
    for (ExceptionDates fewer : event.getExceptionDates()) {
      for (ICalDate date : fewer.getValues()) {
        Instant from =
            date.hasTime()
                ? times.moment(fewer, date)
                : inOwnZone().apply(CalendarTimes.local(date));
        starts
            .subSet(from, from.plus(date.hasTime() ? Duration.ofSeconds(1) : Duration.ofDays(1)))
            .clear();
      }
    }
    return starts.stream().map(start -> new Span(start, start.plus(length))).toList();
  }

  private Function<LocalDateTime, Instant> inOwnZone() {
    return times.zone(event.getDateStart(), event.getDateStart().getValue());
  }

  /** A rule counts in local time (3.3.10), so it is run as if that were UTC. */
  private List<Instant> repeats(Recurrence rule) {
    Function<LocalDateTime, Instant> zone = inOwnZone();
    LocalDateTime first = CalendarTimes.local(event.getDateStart().getValue());
    ICalDate until = rule.getUntil();
    Instant last = Instant.MAX;
    if (until != null) {
      LocalDateTime written = CalendarTimes.local(until).plusSeconds(until.hasTime() ? 0 : 86_399);
      last =
          until.getRawComponents().isUtc()
              ? written.toInstant(ZoneOffset.UTC)
              : zone.apply(written);
    } else if (rule.getCount() == null) {
      last =
          Collections.max(List.of(zone.apply(first), times.schedule().assumed().now()))
              .plus(Duration.ofDays(ENDLESS_DAYS));
      times.schedule().warn("an event repeats without end, and is taken for a year ahead");
    }
    DateIterator dates =
        new Recurrence.Builder(rule)
            .until((ICalDate) null)
            .build()
            .getDateIterator(
                Date.from(first.toInstant(ZoneOffset.UTC)), TimeZone.getTimeZone("UTC"));
    List<Instant> starts = new ArrayList<>();
    while (dates.hasNext()) {
      Instant start = zone.apply(LocalDateTime.ofInstant(dates.next().toInstant(), ZoneOffset.UTC));
      if (start.isAfter(last)) {
        break;
      } else if (starts.size() == MOST_REPEATS) {
        throw new IllegalArgumentException("it repeats more than 10,000 times");
      }
      starts.add(start);
    }
    return starts;
  }
}
