package org.downrange.pics.exchange.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.downrange.model.table.Cells;
import org.downrange.model.table.Sheet;

/** The row that names an answer table's columns. */
public final class Header {
  /** The titles of a form that has a column of boxes for each answer. */
  private static final Map<String, String> BOXES =
      Map.of("yes", "Yes", "y", "Yes", "no", "No", "n", "No", "na", "N/A", "notapplicable", "N/A");

  private static final Pattern PROMISE =
      Pattern.compile("(?i)\\b(plan|future|expect|target|next|intend|requir|not(?! appl))");

  private final List<String> titles;
  private final Map<Column, List<Integer>> places = new EnumMap<>(Column.class);
  private final Map<Integer, String> boxes = new TreeMap<>();

  private Header(List<String> cells) {
    titles = cells.stream().map(Cells::trimmed).toList();
    for (Column column : Column.values()) {
      List<Integer> found = new ArrayList<>(find(column::isTitled));
      if (found.isEmpty() || column == Column.ITEM || column == Column.NOTE) {
        found.addAll(find(column::hasAlias));
      }
      // "Support (planned)" does not say what is supported.
      found.removeIf(at -> column == Column.SUPPORT && PROMISE.matcher(titles.get(at)).find());
      if (!found.isEmpty()) {
        places.put(column, found);
      }
    }
    if (!places.containsKey(Column.SUPPORT) && namesBoxes(titles)) {
      find(title -> BOXES.containsKey(TableFile.letters(title))).stream()
          // "No." heads a column of row numbers.
          .filter(at -> !titles.get(at).matches("(?i)no\\.|#"))
          .forEach(at -> boxes.put(at, BOXES.get(TableFile.letters(titles.get(at)))));
    }
  }

  public static boolean isOne(List<String> cells) {
    return of(cells).isPresent();
  }

  static Optional<Header> of(List<String> cells) {
    if (cells.size() < 2
        || cells.stream()
            .map(Cells::folded)
            .noneMatch(cell -> cell.contains("item") || cell.startsWith("id"))) {
      return Optional.empty();
    }
    Header header = new Header(cells);
    Set<Column> named = header.places.keySet();
    boolean identification = named.contains(Column.SECTION) && named.contains(Column.VALUE);
    return Optional.of(header)
        .filter(found -> named.contains(Column.ITEM) && (found.hasAnswers() || identification));
  }

  boolean hasAnswers() {
    return places.containsKey(Column.SUPPORT) || !boxes.isEmpty();
  }

  /** The header that results if the row below divides Support into Yes and No. */
  Optional<Header> dividedBy(List<String> below) {
    if (!boxes.isEmpty()
        || !namesBoxes(below)
        || !places(Column.ITEM).stream().allMatch(at -> cell(below, at).isEmpty())) {
      return Optional.empty();
    }
    return of(
        IntStream.range(0, Math.max(titles.size(), below.size()))
            .mapToObj(at -> cell(cell(below, at).isEmpty() ? titles : below, at))
            .toList());
  }

  /** Of columns such as Item Number and Item, keeps the one that holds the ids. */
  void chooseItemColumn(List<Sheet.Line> lines, Predicate<String> isId) {
    Comparator<Integer> byIds =
        Comparator.comparingLong(
            at -> lines.stream().filter(line -> isId.test(cell(line.cells(), at))).count());
    places.put(Column.ITEM, List.of(Collections.max(places(Column.ITEM), byIds)));
  }

  void checkDistinct(String place) throws IOException {
    for (Column column : Column.values()) {
      boolean twice =
          column == Column.ITEM ? find(column::isTitled).size() > 1 : places(column).size() > 1;
      if (twice && !column.isInformative() && column != Column.NOTE) {
        throw new IOException(place + ": two columns are called " + column.title + "; rename one");
      }
    }
  }

  String item(List<String> cells) {
    return cell(cells, places(Column.ITEM).get(0));
  }

  TableRow row(String sheet, Sheet.Line line, List<String> captions) {
    List<String> cells = line.cells();
    Map<Column, String> picked = new EnumMap<>(Column.class);
    Set<Integer> read = new HashSet<>(boxes.keySet());
    for (Column column : Column.values()) {
      if (!column.isInformative()) {
        read.addAll(places(column));
        picked.put(
            column,
            places(column).stream()
                .map(at -> cell(cells, at))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("\n")));
      }
    }
    if (boxes.keySet().stream().anyMatch(at -> !cell(cells, at).isEmpty())) {
      picked.put(
          Column.SUPPORT,
          boxes.entrySet().stream()
              .map(box -> TickBoxes.labelled(box.getValue(), cell(cells, box.getKey())))
              .collect(Collectors.joining(" ")));
    }
    List<TableRow.Unread> unread =
        IntStream.range(0, cells.size())
            .filter(at -> !read.contains(at) && !cell(cells, at).isEmpty())
            .mapToObj(at -> new TableRow.Unread(name(at), informative(at), cell(cells, at)))
            .toList();
    return new TableRow(sheet, line.number(), picked, unread, spill(cells), captions);
  }

  /** The untitled cells after Support, which is where a comma that was not quoted puts words. */
  private String spill(List<String> cells) {
    return places(Column.SUPPORT).stream()
        .flatMap(
            support ->
                IntStream.range(support + 1, cells.size())
                    .takeWhile(at -> cell(titles, at).isEmpty())
                    .mapToObj(at -> cell(cells, at)))
        .collect(Collectors.joining(" "))
        .strip();
  }

  private String name(int at) {
    return cell(titles, at).isEmpty()
        ? "column " + (at + 1) + ", which has no title,"
        : "the column " + Cells.quoted(cell(titles, at));
  }

  private Optional<Column> informative(int at) {
    return places.keySet().stream().filter(column -> places(column).contains(at)).findFirst();
  }

  private List<Integer> places(Column column) {
    return places.getOrDefault(column, List.of());
  }

  private static boolean namesBoxes(List<String> cells) {
    return cells.stream()
        .map(cell -> BOXES.getOrDefault(TableFile.letters(cell), ""))
        .toList()
        .containsAll(List.of("Yes", "No"));
  }

  private static String cell(List<String> cells, int at) {
    return at < cells.size() ? Cells.trimmed(cells.get(at)) : "";
  }

  private List<Integer> find(Predicate<String> test) {
    return IntStream.range(0, titles.size()).filter(i -> test.test(titles.get(i))).boxed().toList();
  }
}
