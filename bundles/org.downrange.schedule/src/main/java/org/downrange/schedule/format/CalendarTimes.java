package org.downrange.schedule.format;

import biweekly.ICalendar;
import biweekly.io.TimezoneAssignment;
import biweekly.property.ICalProperty;
import biweekly.property.RawProperty;
import biweekly.util.DateTimeComponents;
import biweekly.util.ICalDate;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.GregorianCalendar;
import java.util.Objects;
import java.util.Optional;
import java.util.TimeZone;
import java.util.function.Function;
import org.downrange.model.table.Cells;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.Zones;

/** Puts a calendar's times in their zones (RFC 5545, 3.3.5). */
record CalendarTimes(ICalendar calendar, ScheduleBuilder schedule) {
  /** TZID's name while biweekly reads, which would take an unknown zone for this machine's. */
  static final String ZONE = "X-ZONE";

  /** The time as it is written. */
  static LocalDateTime local(ICalDate date) {
    DateTimeComponents raw = date.getRawComponents();
    if (raw == null) {
      throw new IllegalArgumentException("a time is not in the form 20270131T143000Z");
    }
    return LocalDateTime.of(
        raw.getYear(),
        raw.getMonth(),
        raw.getDate(),
        raw.getHour(),
        raw.getMinute(),
        Math.min(59, raw.getSecond()));
  }

  Instant moment(ICalProperty property, ICalDate date) {
    return zone(property, date).apply(local(date));
  }

  /** What makes moments of local times, in the zone that this one has. */
  Function<LocalDateTime, Instant> zone(ICalProperty property, ICalDate date) {
    String id = property.getParameter(ZONE);
    RawProperty usual = calendar.getExperimentalProperty("X-WR-TIMEZONE");
    if (date.getRawComponents() != null && date.getRawComponents().isUtc()) {
      return in(schedule.zone(ZoneOffset.UTC, "stated with the times"));
    } else if (id == null && usual == null) {
      return in(schedule.unstatedZone());
    }
    String name = id == null ? Objects.requireNonNull(usual).getValue() : id;
    // Some programs put a path of their own before the region.
    Optional<ZoneId> region =
        Zones.find(name).or(() -> Zones.find(name.replaceFirst("^/.*/(?=\\w+/[\\w-]+$)|^/", "")));
    if (region.isPresent()) {
      return in(schedule.statedZone(region.get(), "stated with the times"));
    }
    for (TimezoneAssignment defined : calendar.getTimezoneInfo().getTimezones()) {
      if (defined.getComponent() != null
          && plain(defined.getComponent().getTimezoneId().getValue()).equals(plain(name))) {
        return time -> {
          TimeZone rules = defined.getTimeZone();
          int offset =
              rules.getOffset(
                  GregorianCalendar.AD,
                  time.getYear(),
                  time.getMonthValue() - 1,
                  time.getDayOfMonth(),
                  time.getDayOfWeek().getValue() % 7 + 1,
                  time.toLocalTime().toSecondOfDay() * 1000);
          return in(schedule.zone(ZoneOffset.ofTotalSeconds(offset / 1000), "from its VTIMEZONE"))
              .apply(time);
        };
      }
    }
    return in(
        schedule.unknownZone(
            "the zone "
                + Cells.quoted(name)
                + " is no region, and the file has no VTIMEZONE for it"));
  }

  private static String plain(String name) {
    return Cells.folded(name).replace("\\", "");
  }

  private static Function<LocalDateTime, Instant> in(ZoneId zone) {
    return time -> time.atZone(zone).toInstant();
  }
}
