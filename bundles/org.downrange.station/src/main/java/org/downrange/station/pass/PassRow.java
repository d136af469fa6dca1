package org.downrange.station.pass;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.downrange.model.table.Cells;
import org.downrange.station.pass.PassHeader.Column;
import org.downrange.wire.Quantities;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table of passes. What is wrong raises an exception that names the column.
 *
 * @param amongCommas whether any row of its table has a decimal comma
 */
record PassRow(long number, PassHeader header, List<String> cells, boolean amongCommas) {
  boolean hasDecimalComma() {
    return cells.stream().anyMatch(cell -> cell.matches("\\s*\\d+,\\d+\\D*"));
  }

  String cell(Column column) {
    String cell = header.cell(cells, column);
    return cell.matches("(?i)[-\\u2013\\u2014]|#?n/?a|null|none") ? "" : cell;
  }

  /** Whether it is a blank line, a comment or a total, with no time in it. */
  boolean isAside() {
    return (cell(Column.START) + cell(Column.END)).chars().noneMatch(Character::isDigit)
        || cells.get(0).startsWith("# ");
  }

  Pass pass(List<PassPeer> peers, @Nullable PassPeer usual, Times.DateOrder order) {
    PassPeer peer =
        read(
            Column.PEER,
            text -> {
              if (!text.isEmpty()) {
                return PassPeer.named(peers, text);
              } else if (usual == null) {
                throw new IllegalArgumentException(
                    "it is missing; say which peer such rows are for");
              }
              return usual;
            });
    Instant start =
        read(
            Column.START,
            text ->
                Times.parse(
                    Times.isTimeOfDay(text) ? (cell(Column.DATE) + " " + text).strip() : text,
                    zone(Column.START),
                    order));
    Instant end =
        cell(Column.END).isEmpty() && header.has(Column.DURATION)
            ? start.plus(read(Column.DURATION, text -> duration(text, Column.DURATION)))
            : read(
                Column.END,
                text ->
                    Times.isTimeOfDay(text)
                        ? Times.nextTimeOfDay(text, start, zone(Column.END))
                        : Times.parse(text, zone(Column.END), order));
    return new Pass(
        peer.key(),
        read(Column.DIRECTION, Pass.Direction::parse),
        start,
        end,
        cell(Column.RATE).isEmpty()
            ? 0
            : read(Column.RATE, text -> Quantities.rate(quantity(text, Column.RATE))),
        cell(Column.LIGHT_TIME).isEmpty()
            ? null
            : read(Column.LIGHT_TIME, text -> duration(text, Column.LIGHT_TIME)),
        header.cell(cells, Column.NAME));
  }

  private <T> T read(Column column, Function<String, T> reader) {
    try {
      return reader.apply(cell(column));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new IllegalArgumentException(column.words() + ": " + Words.cause(e), e);
    }
  }

  /** The row's zone, or the title's; an end with neither is in the start's. */
  private ZoneId zone(Column column) {
    return Times.zone(
        Stream.of(cell(Column.ZONE), header.unit(column), header.unit(Column.START))
            .filter(text -> !text.isEmpty() && !text.matches("(?i).*(yy|hh|doy|iso).*"))
            .findFirst()
            .orElse("UTC"));
  }

  private Duration duration(String text, Column column) {
    if (text.matches("\\d{1,4}:[0-5]\\d:[0-5]\\d([.,]\\d{1,9})?")) {
      String[] parts = text.replace(',', '.').split(":", -1);
      return Duration.parse("PT" + parts[0] + "H" + parts[1] + "M" + parts[2] + "S");
    }
    return Quantities.duration(
        quantity(text, column)
            .replaceFirst("(?i)(secs|seconds?)$", "s")
            .replaceFirst("(?i)(mins|minutes?)$", "min")
            .replaceFirst("(?i)hours?$", "h"));
  }

  /** The cell with a plain number, and the title's unit if it has none of its own. */
  private String quantity(String text, Column column) {
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .replaceAll("(?<=\\d)[ '\\u2019](?=\\d{3})", "");
    // The first is one point two or twelve hundred, by country. A point is taken as in the MIB.
    if (plain.matches("[1-9]\\d{0,2},\\d{3}(?![\\d,.]).*")) {
      throw new IllegalArgumentException(
          Cells.quoted(text)
              + " could have a decimal comma or a thousands separator; write it with a point, or with neither");
    } else if (plain.matches("[1-9]\\d{0,2}\\.\\d{3}(?![\\d,.]).*") && amongCommas) {
      throw new IllegalArgumentException(
          Cells.quoted(text)
              + " is in a table with decimal commas, so its point may separate thousands; write it with none");
    } else if (plain.matches("\\d{1,3}(,\\d{3})+(\\.\\d+|,\\d{3}).*")) {
      plain = plain.replace(",", "");
    } else if (plain.matches("\\d{1,3}(\\.\\d{3})+(,\\d+|\\.\\d{3}).*")) {
      plain = plain.replace(".", "");
    }
    plain = plain.replace(',', '.');
    return plain.matches("[\\d.]+([eE][-+]?\\d+)?") ? plain + header.unit(column) : plain;
  }
}
