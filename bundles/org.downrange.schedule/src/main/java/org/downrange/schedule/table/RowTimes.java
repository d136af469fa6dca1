package org.downrange.schedule.table;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.downrange.model.table.Cells;
import org.downrange.schedule.DateOrder;
import org.downrange.schedule.Moments;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.TimeCount;
import org.downrange.schedule.Zones;

/** Reads a row's moments from whichever of its cells, titles and notes give their parts. */
record RowTimes(Row row, ZoneNotes notes, DateOrder dates, ScheduleBuilder schedule) {
  private static final int GMAT_BELOW = 40_587;

  ZonedDateTime start() {
    return moment(Column.START, () -> date(Column.DATE), () -> zone(Column.START));
  }

  ZonedDateTime sample() {
    return moment(Column.TIME, () -> date(Column.DATE), () -> zone(Column.TIME));
  }

  /** Whether the end has no date, and so is the next such time of day. */
  boolean endHasNoDate() {
    return row.cell(Column.END_DATE).isEmpty() && Moments.isTimeOfDay(clock(row.cell(Column.END)));
  }

  /** An end with no zone of its own is in the start's. */
  Instant end(ZonedDateTime start) {
    Supplier<ZoneId> zone =
        () -> row.header().style(Column.END).zone().isEmpty() ? start.getZone() : zone(Column.END);
    return endHasNoDate()
        ? row.read(
            Column.END, text -> Moments.nextTimeOfDay(clock(text), start.toInstant(), zone.get()))
        : moment(Column.END, () -> date(Column.END_DATE), zone).toInstant();
  }

  private ZonedDateTime moment(Column column, Supplier<String> date, Supplier<ZoneId> usual) {
    return row.read(
        column,
        cell -> {
          String text = clock(cell);
          Optional<BigDecimal> number = TimeCount.number(text);
          if (number.isPresent()) {
            Optional<TimeCount> count = count(column, number.get());
            if (count.isPresent()) {
              return Moments.at(
                  count.get().moment(number.get()),
                  count.get().isUnix()
                      ? schedule.zone(ZoneOffset.UTC, "as " + count.get().words())
                      : usual.get());
            }
          }
          List<ZoneId> asked = new ArrayList<>();
          ZonedDateTime time =
              Moments.parse(
                  Moments.isTimeOfDay(text) ? (date.get() + " " + text).strip() : text,
                  () -> {
                    asked.add(usual.get());
                    return asked.get(0);
                  },
                  order(column));
          if (asked.isEmpty()) {
            schedule.zone(time.getZone(), "stated with the times");
          }
          return time;
        });
  }

  private DateOrder order(Column column) {
    return Stream.of(column, Column.START, Column.DATE)
        .map(each -> row.header().style(each).order())
        .filter(order -> order != DateOrder.UNKNOWN)
        .findFirst()
        .orElse(dates);
  }

  private Optional<TimeCount> count(Column column, BigDecimal number) {
    TimeCount stated = row.header().style(column).count();
    stated = stated == null ? row.header().style(Column.START).count() : stated;
    if (stated == TimeCount.UNIX) {
      // Seconds from a scenario's own epoch must not pass for days.
      return Optional.of(
          TimeCount.likely(number)
              .filter(TimeCount::isUnix)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          number + " does not count from 1970; write dates and times")));
    } else if (stated != null) {
      return Optional.of(
          stated == TimeCount.MJD && number.intValue() < GMAT_BELOW ? TimeCount.GMAT_MJD : stated);
    }
    Optional<TimeCount> likely = TimeCount.likely(number);
    likely
        .filter(count -> !count.isUnix())
        .ifPresent(
            count ->
                schedule.warn(
                    "the bare numbers are read as " + count.words() + "; check the span"));
    return likely;
  }

  /** A time of day with its colons, where a date stands in other columns; or else the text. */
  private String clock(String cell) {
    String text = Moments.plain(cell);
    if (!row.header().has(Column.DATE) && !row.header().has(Column.DAY_OF_YEAR)) {
      return text;
    } else if (text.matches("0[.,]\\d{5,}")) {
      // A spreadsheet's fraction of a day.
      long second = Math.round(Double.parseDouble(text.replace(',', '.')) * 86_400);
      return String.format(
          Locale.ROOT, "%d:%02d:%02d", second / 3600, second / 60 % 60, second % 60);
    }
    return text.replaceFirst("(?i)^(\\d\\d)(\\d\\d)(\\d\\d)(z?)$", "$1:$2:$3$4")
        .replaceFirst("(?i)^(\\d\\d)(\\d\\d)(z?)$", "$1:$2$3");
  }

  private String date(Column column) {
    String date = Moments.plain(row.cell(column)).replaceFirst("(?i)[ t]0?0:00(:00(\\.0+)?)?$", "");
    String year = whole(row.cell(Column.YEAR));
    String day =
        date.isEmpty() || (column == Column.DATE && date.matches("\\p{L}+"))
            ? row.cell(Column.DAY_OF_YEAR)
            : date;
    if (whole(day).matches("\\d{1,3}")) {
      if (!year.matches("\\d{4}")) {
        throw new IllegalArgumentException(
            "the day " + Cells.quoted(day) + " needs a Year column, with four digits");
      }
      String month = whole(row.cell(Column.MONTH));
      if (!month.isEmpty() && day.equals(date)) {
        return month.matches("\\d+")
            ? year + "-" + month + "-" + whole(day)
            : whole(day) + " " + month + " " + year;
      }
      return String.format(Locale.ROOT, "%s-%03d", year, Integer.parseInt(whole(day)));
    }
    return day.matches("\\d{5}")
        ? count(column, new BigDecimal(day))
            .map(count -> count.moment(new BigDecimal(day)).toLocalDate().toString())
            .orElse(day)
        : day;
  }

  private static String whole(String number) {
    return number.replaceFirst("^(\\d+)[.,]0+$", "$1");
  }

  /** The row's zone, or a title's, or that of the lines around the table. */
  private ZoneId zone(Column column) {
    Optional<Column> titled =
        Stream.of(column, Column.START, Column.DATE, Column.END)
            .filter(each -> !row.header().style(each).zone().isEmpty())
            .findFirst();
    Optional<ZoneId> ofTitle = titled.flatMap(each -> Zones.find(row.header().style(each).zone()));
    String cell = row.cell(Column.ZONE);
    if (!cell.isEmpty()) {
      Optional<ZoneId> own = Zones.find(cell);
      if (own.isPresent() && ofTitle.isPresent() && !own.equals(ofTitle)) {
        schedule.warn("the Zone column counts, though a title says " + Zones.words(ofTitle.get()));
      }
      return own.map(zone -> schedule.statedZone(zone, "from the Zone column"))
          .orElseGet(
              () ->
                  schedule.unknownZone(Cells.quoted(cell) + " is not UTC, an offset or a region"));
    } else if (titled.isEmpty()) {
      return notes.zone(schedule);
    }
    String title = row.header().title(titled.get());
    if (ofTitle.isPresent()) {
      return schedule.statedZone(ofTitle.get(), "from the title " + title);
    } else if (row.header()
        .style(titled.get())
        .zone()
        .matches("(tai|gps|tdt|tdb|tt|a1|ep)(g|gregorian|sec|min|hr|day)?")) {
      throw new IllegalArgumentException(
          "the title " + title + " gives a time scale that is not read; write the report in UTC");
    }
    return schedule.unknownZone("the title " + title + " is not UTC, an offset or a region");
  }
}
