package org.downrange.schedule.table;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Optional;
import java.util.regex.Pattern;
import org.downrange.model.table.Cells;
import org.downrange.schedule.DateOrder;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.ScheduledPass;
import org.downrange.schedule.Way;
import org.downrange.wire.Words;

/** Makes passes of the rows of a table. */
record PassRows(ScheduleBuilder schedule, DateOrder dates, Amounts amounts) {
  private static final Duration TOLERANCE = Duration.ofSeconds(90);
  private static final Duration LONG = Duration.ofHours(16);
  private static final Pattern CANCELLED =
      Pattern.compile("(?i)(?<!not )\\b(cancell?ed|rejected|denied)\\b");

  void read(Block block, Row row) {
    String spacecraft =
        row.cell(Column.PEER).isEmpty() ? block.spacecraft() : row.cell(Column.PEER);
    RowTimes times = new RowTimes(row, block.notes(), dates, schedule);
    Optional<String> off = reasonToLeaveOut(row);
    if (off.isPresent()) {
      try {
        ZonedDateTime start = times.start();
        schedule.leaveOut(off.get(), spacecraft, start.toInstant(), end(row, times, start));
      } catch (IllegalArgumentException itsTimesDoNotMatter) {
        schedule.leaveOut(off.get());
      }
      return;
    }
    ZonedDateTime start = times.start();
    Header header = row.header();
    if (row.cells().stream().anyMatch(cell -> CANCELLED.matcher(cell).find())) {
      schedule.warnAt(
          row.place(), "it may be cancelled, but no Status column says so; it is taken as a pass");
    }
    schedule.add(
        new ScheduledPass(
            row.place(),
            spacecraft,
            row.read(Column.DIRECTION, Way::parse),
            start.toInstant(),
            end(row, times, start),
            row.cell(Column.RATE).isEmpty()
                ? 0
                : row.read(Column.RATE, text -> amounts.rate(text, header.remark(Column.RATE))),
            row.cell(Column.LIGHT_TIME).isEmpty() ? null : duration(row, Column.LIGHT_TIME),
            header.cell(row.cells(), Column.NAME),
            row.cell(Column.SITE).isEmpty() ? block.site() : row.cell(Column.SITE),
            row.degrees(
                header.has(Column.MAX_ELEVATION) ? Column.MAX_ELEVATION : Column.ELEVATION)));
  }

  private Optional<String> reasonToLeaveOut(Row row) {
    return Cells.folded(row.cell(Column.CANCELLED)).matches("y|yes|true|x|1|cancell?ed")
        ? Optional.of("cancelled")
        : row.header().cells(row.cells(), Column.STATUS).stream()
            .flatMap(status -> Statuses.reasonToLeaveOut(status, schedule).stream())
            .findFirst();
  }

  private Duration duration(Row row, Column column) {
    return row.read(column, text -> amounts.duration(text, row.header().remark(column)));
  }

  /** Where a row has both an end and a duration, the one checks the other. */
  private Instant end(Row row, RowTimes times, ZonedDateTime start) {
    if (row.cell(Column.END).isEmpty() && row.header().has(Column.DURATION)) {
      return start.toInstant().plus(duration(row, Column.DURATION));
    }
    Instant end = times.end(start);
    Duration length = Duration.between(start.toInstant(), end);
    Optional<Duration> excess = statedLength(row).map(stated -> stated.minus(length));
    if (excess.isEmpty()) {
      if (times.endHasNoDate() && length.compareTo(LONG) > 0) {
        schedule.warnAt(
            row.place(), "its end has no date, and makes a pass of " + Words.duration(length));
      }
      return end;
    }
    long days = times.endHasNoDate() ? Math.max(0, excess.get().plusHours(12).toDays()) : 0;
    if (excess.get().minusDays(days).abs().compareTo(TOLERANCE) > 0) {
      schedule.warnAt(
          row.place(),
          "its duration is not the "
              + Words.duration(length)
              + " from its start to its end, which count");
      return end;
    }
    return end.plus(Duration.ofDays(days));
  }

  private Optional<Duration> statedLength(Row row) {
    try {
      return row.cell(Column.DURATION).isEmpty()
          ? Optional.empty()
          : Optional.of(duration(row, Column.DURATION));
    } catch (IllegalArgumentException theEndIsEnough) {
      return Optional.empty();
    }
  }
}
