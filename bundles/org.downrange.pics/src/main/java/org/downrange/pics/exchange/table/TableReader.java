package org.downrange.pics.exchange.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.downrange.model.pics.Support;
import org.downrange.model.table.Cells;
import org.downrange.model.table.Sheet;
import org.downrange.pics.Answering;
import org.downrange.pics.Pics;
import org.downrange.pics.Supports;
import org.downrange.pics.proforma.Field;
import org.downrange.pics.proforma.Row;

/** Puts the rows of an answer table into a blank statement. It never guesses. */
public final class TableReader {
  private final Pics pics;
  private final Answering answering;
  private final Lookup lookup;
  private final Consumer<String> warnings;
  private final List<Claim> exceptions = new ArrayList<>();
  private final Map<Row, List<Claim>> claims = new HashMap<>();
  private final Map<String, TableRow> firstSaid = new HashMap<>();
  private final Map<String, String> said = new HashMap<>();
  private boolean crossIsTick;

  public TableReader(Pics pics, Consumer<String> warnings) {
    this.pics = pics;
    this.warnings = warnings;
    answering = new Answering(pics);
    lookup = new Lookup(pics.list());
  }

  /** Returns a message for each row that is unclear, and so left out. */
  public List<String> read(List<Sheet> sheets, String file) throws IOException {
    List<TableRow> rows = AnswerRows.of(sheets, file, lookup, warnings);
    crossIsTick = TickBoxes.crossIsTick(rows.stream().map(row -> row.get(Column.SUPPORT)).toList());
    UnreadColumns unread = new UnreadColumns(warnings);
    rows.forEach(row -> unread.check(row, text -> lookup.describes(row, text)));
    List<String> unclear = new ArrayList<>();
    for (TableRow row : rows) {
      try {
        take(row);
      } catch (IllegalArgumentException e) {
        unclear.add(row.place() + ": " + e.getMessage());
      }
    }
    // Exceptions that have a reference go first, so that those without cannot take theirs.
    for (Claim claim : exceptions) {
      answering.rationale(claim.exception(), said.getOrDefault(claim.exception(), ""));
    }
    // In the proforma's order, so that sorting the table does not change which answer counts.
    for (Row item : pics.list().items()) {
      claims.getOrDefault(item, List.of()).forEach(claim -> record(item, claim));
    }
    return unclear;
  }

  private void take(TableRow row) {
    Optional<Field> field = lookup.field(row);
    if (field.isPresent()) {
      respond(field.get(), row);
    } else if (!row.saysSomething()) {
      passOver(row);
    } else if (row.get(Column.ITEM).isEmpty()
        && row.get(Column.SUPPORT).isEmpty()
        && !Claim.exceptionOf(row).exception().isEmpty()) {
      keepException(Claim.exceptionOf(row));
    } else {
      claim(lookup.item(row), row);
    }
  }

  private void passOver(TableRow row) {
    try {
      if (!row.get(Column.ITEM).isEmpty() && !lookup.isTitle(row.get(Column.ITEM))) {
        lookup.item(row);
      } else if (Arrays.stream(row.get(Column.SECTION).split("[,;|\\t]"))
          .skip(1)
          .anyMatch(lookup::knows)) {
        throw new IllegalArgumentException(
            Cells.quoted(row.get(Column.SECTION)) + " is all in one cell");
      }
    } catch (IllegalArgumentException e) {
      warnings.accept(row.place() + ": " + e.getMessage() + " (the row has no answer)");
    }
  }

  private void respond(Field field, TableRow row) {
    String text = row.get(row.get(Column.VALUE).isEmpty() ? Column.SUPPORT : Column.VALUE);
    if (!text.isEmpty() && !field.isWorkedOut()) {
      agree(field.key(), text, row, field.key() + " has another response");
      answering.respond(field, text);
    }
    Stream.of(Column.SUPPORT, Column.EXCEPTION, Column.RATIONALE, Column.NOTE)
        .map(row::get)
        .filter(other -> !other.isEmpty() && !other.equals(text))
        .forEach(
            other ->
                warnings.accept(
                    row.place()
                        + ": "
                        + field.key()
                        + " takes only a response, so "
                        + Cells.quoted(other)
                        + " is not read"));
  }

  private void claim(Row item, TableRow row) {
    if (!item.isItem()) {
      warnings.accept(row.place() + ": " + item.id() + " is a heading, and takes no answer");
      return;
    }
    Claim claim = Claim.of(row, item, crossIsTick);
    // With no section, a second row of the same id may be the proforma's own repeat of it.
    Row place = item;
    if (row.get(Column.SECTION).isEmpty() && said.containsKey(item.key())) {
      place =
          pics.list().repeats(item).stream()
              .filter(each -> each.id().equals(item.id()) && !said.containsKey(each.key()))
              .findFirst()
              .orElse(item);
    }
    agree(place.key(), Supports.text(claim.support()), row, item.id() + " has another answer");
    agree(item.first().key() + " value", claim.value(), row, item.id() + " has another value");
    agree(
        item.first().key() + " exception",
        claim.exception(),
        row,
        item.id() + " has another exception");
    keepException(claim);
    if (claim.isCommentedYes()) {
      warnings.accept(
          row.place()
              + ": "
              + Cells.quoted(row.get(Column.SUPPORT))
              + " is read as Y, with the rest as its note");
    }
    claim
        .denial()
        .ifPresent(
            column ->
                warnings.accept(
                    row.place()
                        + ": "
                        + item.id()
                        + " is read as Y, but its "
                        + column.title
                        + " says "
                        + Cells.quoted(row.get(column))));
    claims.computeIfAbsent(place, each -> new ArrayList<>()).add(claim);
  }

  private void keepException(Claim claim) {
    if (!claim.exception().isEmpty()) {
      agree(
          claim.exception(),
          claim.rationale(),
          claim.row(),
          claim.exception() + " has another rationale");
      exceptions.add(claim);
    }
  }

  /** Refuses a row that contradicts an earlier one about the same thing. */
  private void agree(String thing, String text, TableRow row, String complaint) {
    if (!text.isEmpty()) {
      TableRow first = firstSaid.computeIfAbsent(thing, key -> row);
      if (!said.computeIfAbsent(thing, key -> text).equals(text)) {
        throw new IllegalArgumentException(complaint + " in " + first.placeFrom(row));
      }
    }
  }

  private void record(Row item, Claim claim) {
    if (claim.support() != Support.UNANSWERED && pics.stated(item) != claim.support()) {
      answering.record(item, claim.support());
    }
    if (!claim.value().isEmpty()) {
      answering.value(item, claim.value());
    }
    answering.note(item, merged(pics.note(item), claim.note()));
    if (!claim.exception().isEmpty()) {
      answering.cite(item, claim.exception());
    } else if (!claim.rationale().isEmpty()) {
      String exception =
          pics.exception(item).isEmpty() ? answering.nextException() : pics.exception(item);
      answering.rationale(exception, merged(pics.rationale(exception), claim.rationale()));
      answering.cite(item, exception);
    }
  }

  private static String merged(String earlier, String later) {
    return earlier.equals(later) ? earlier : earlier + "\n" + later;
  }
}
