package org.downrange.pics.exchange.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.model.io.Spelling;
import org.downrange.model.table.Cells;
import org.downrange.pics.proforma.Field;
import org.downrange.pics.proforma.RequirementsList;
import org.downrange.pics.proforma.Row;

/** Finds what a table's Section and Item cells name. */
final class Lookup {
  private final RequirementsList list;
  private final Map<String, List<Row>> rowsById = new HashMap<>();
  private final Map<String, Field> fieldsByKey = new HashMap<>();

  private final Set<String> texts;

  Lookup(RequirementsList list) {
    this.list = list;
    texts =
        Stream.of(
                list.rows().stream().flatMap(Lookup::textsOf),
                list.rows().stream()
                    .flatMap(row -> row.conditions().stream())
                    .flatMap(
                        condition ->
                            Stream.of(condition.line(), condition.id() + condition.wording())),
                list.fields().stream().map(Field::question),
                Stream.of(AnswerTable.origin(list)))
            .flatMap(each -> each)
            .map(TableFile::letters)
            .collect(Collectors.toSet());
    list.rows().stream()
        .filter(row -> !row.isSection() && !row.id().isEmpty())
        .forEach(
            row -> rowsById.computeIfAbsent(folded(row.id()), id -> new ArrayList<>()).add(row));
    list.fields().forEach(field -> fieldsByKey.put(folded(field.key()), field));
  }

  /** Whether a cell holds the id or the key of a row. */
  boolean knows(String cell) {
    return rowsById.containsKey(folded(cell.substring(cell.indexOf('/') + 1)));
  }

  /** Whether the text only repeats what the proforma says of the row, or of itself. */
  boolean describes(TableRow row, String text) {
    List<Row> named = rowsById.getOrDefault(id(row), List.of());
    String words = TableFile.letters(text);
    return named.isEmpty()
        ? texts.contains(words)
        : named.stream()
            .flatMap(Lookup::textsOf)
            .anyMatch(own -> TableFile.letters(own).equals(words));
  }

  /** Whether the text is a caption, or a heading or a condition of the proforma. */
  boolean isTitle(String text) {
    return !knows(text)
        && (Cells.folded(text).startsWith("table ") || texts.contains(TableFile.letters(text)));
  }

  private static Stream<String> textsOf(Row row) {
    return Stream.of(row.title(), row.label(), row.reference(), row.status(), row.notice());
  }

  Optional<Field> field(TableRow row) {
    return Optional.ofNullable(fieldsByKey.get(section(row) + "/" + id(row)));
  }

  /** The item or heading, or an {@link IllegalArgumentException} that says why there is none. */
  Row item(TableRow row) {
    String written = row.get(Column.ITEM);
    List<Row> named = rowsById.get(id(row));
    if (named == null) {
      String hint = Spelling.hint(written, list.items().stream().map(Row::id).toList());
      throw new IllegalArgumentException(
          written.isEmpty()
              ? "the Item cell is empty"
              : "no item is called " + Cells.quoted(written) + hint);
    }
    String section = section(row);
    List<Row> candidates = in(named, each -> folded(each.section().id()).equals(section));
    if (candidates.isEmpty()) {
      candidates = in(named, each -> section.isEmpty() || isUnder(each, section));
    }
    if (candidates.isEmpty()) {
      throw new IllegalArgumentException(
          "section "
              + Cells.quoted(section.toUpperCase(Locale.ROOT))
              + " has no "
              + written
              + "; there is "
              + keys(named));
    }
    if (isAmbiguous(candidates)) {
      candidates = underCaption(candidates, row.captions());
    }
    if (isAmbiguous(candidates)) {
      throw new IllegalArgumentException(
          written + " could be " + keys(candidates) + "; give its section");
    }
    return candidates.get(0);
  }

  // Rows that share one answer leave nothing to guess.
  private static boolean isAmbiguous(List<Row> rows) {
    return rows.stream().map(Row::first).distinct().count() > 1;
  }

  /** Those in the section that the nearest caption names, such as "Table C2.2: General". */
  private List<Row> underCaption(List<Row> rows, List<String> captions) {
    for (int i = captions.size() - 1; i >= 0; i--) {
      String section = sectionIn(captions.get(i));
      if (list.rows().stream()
          .anyMatch(each -> each.isSection() && folded(each.id()).equals(section))) {
        List<Row> under = in(rows, each -> isUnder(each, section));
        return under.isEmpty() ? rows : under;
      }
    }
    return rows;
  }

  private static List<Row> in(List<Row> rows, Predicate<Row> test) {
    return rows.stream().filter(test).toList();
  }

  private static boolean isUnder(Row row, String section) {
    return row.path().stream()
        .anyMatch(each -> each.isSection() && folded(each.id()).equals(section));
  }

  private static String keys(List<Row> rows) {
    return rows.stream().map(Row::key).collect(Collectors.joining(" or "));
  }

  // The Item cell may hold a whole key, and the Section cell the section's title too.
  private static String section(TableRow row) {
    String item = Cells.folded(row.get(Column.ITEM));
    int slash = item.indexOf('/');
    String cell = slash < 0 ? Cells.folded(row.get(Column.SECTION)) : item.substring(0, slash);
    return sectionIn(cell);
  }

  private static String sectionIn(String text) {
    return folded(
        Cells.folded(text)
            .replaceFirst("^(table|section)\\s+(?=\\S)", "")
            .split("\\s", 2)[0]
            .replaceFirst("[.:]$", ""));
  }

  private static String folded(String id) {
    return TableFile.id(Cells.folded(id));
  }

  private static String id(TableRow row) {
    String item = Cells.folded(row.get(Column.ITEM));
    return folded(item.substring(item.indexOf('/') + 1));
  }
}
