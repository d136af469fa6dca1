package org.downrange.pics.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.downrange.model.table.Cells;
import org.downrange.pics.exchange.table.TableFile;

/** The row that names the columns of a requirements list. */
final class ListHeader {
  /** Each with its titles, best first. */
  enum Part {
    SECTION("section table"),
    ID("itemnumber itemno itemid picsitem item id identifier index number no"),
    FEATURE(
        "protocolfeature description feature itemdescription featuredescription requirement capability function parameter question option name"),
    NAME("item mnemonic name"),
    REFERENCE("reference references ref refs clause subclause paragraph"),
    STATUS("status mo requirementstatus"),
    PREDICATE("predicate condition"),
    VALUES(
        "valuesallowed allowedvalues valueallowed allowedvalue permittedvalues valuespermitted values valuerange range"),
    REMARK("remark remarks note notes comment comments"),
    SUPPORT("support supported valuessupported supportedvalues yes no");

    private final String titles;

    Part(String titles) {
      this.titles = titles;
    }

    List<String> titles() {
      return List.of(titles.split(" "));
    }
  }

  private static final Set<String> TITLES =
      Arrays.stream(Part.values())
          .flatMap(part -> part.titles().stream())
          .collect(Collectors.toUnmodifiableSet());

  /** What a blank form has where the answer goes. */
  private static final Pattern BLANK =
      Pattern.compile("(?i)(?:yes|no|n/a|[yn]|[\\s\\h\\[\\]/_.\\u2610\\u25A1-]){0,60}+");

  private final List<String> titles;
  private final Map<Part, Integer> places = new EnumMap<>(Part.class);

  private ListHeader(List<String> cells) {
    titles = cells.stream().map(Cells::trimmed).toList();
    List<String> left = new ArrayList<>(cells.stream().map(TableFile::letters).toList());
    for (Part part : Part.values()) {
      part.titles().stream()
          .filter(left::contains)
          .findFirst()
          .map(left::indexOf)
          .ifPresent(
              at -> {
                places.put(part, at);
                left.set(at, "");
              });
    }
  }

  static Optional<ListHeader> of(List<String> cells) {
    if (cells.size() < 2
        || cells.stream()
            .map(Cells::folded)
            .noneMatch(cell -> cell.contains("status") || cell.equals("m/o"))) {
      return Optional.empty();
    }
    return Optional.of(new ListHeader(cells))
        .filter(header -> header.has(Part.ID) && header.has(Part.STATUS));
  }

  /** Whether these words are the title of a column. */
  static boolean isTitle(String words) {
    return TITLES.contains(TableFile.letters(words));
  }

  boolean has(Part part) {
    return places.containsKey(part);
  }

  List<String> titles() {
    return titles;
  }

  boolean hasTwoStatuses() {
    return titles.stream().filter(title -> TableFile.letters(title).equals("status")).count() > 1;
  }

  String get(Part part, List<String> cells) {
    int at = places.getOrDefault(part, cells.size());
    return at < cells.size() ? Cells.trimmed(cells.get(at)) : "";
  }

  /** A row with this text in its columns. */
  List<String> row(Map<Part, String> text) {
    List<String> cells = new ArrayList<>(Collections.nCopies(titles.size(), ""));
    text.forEach(
        (part, words) -> {
          if (!words.isEmpty()) {
            Integer at = places.get(part);
            if (at == null) {
              cells.add(words);
            } else {
              cells.set(at, words);
            }
          }
        });
    return cells;
  }

  /** The columns whose text in this row a proforma has no place for. */
  List<String> unread(List<String> cells) {
    return IntStream.range(0, cells.size())
        .filter(at -> !places.containsValue(at) || at == places.getOrDefault(Part.SUPPORT, -1))
        .filter(at -> !isBlankForm(cells.get(at)))
        .mapToObj(
            at ->
                at < titles.size() && !titles.get(at).isEmpty()
                    ? "the column " + Cells.quoted(titles.get(at))
                    : "column " + (at + 1) + ", which has no title,")
        .toList();
  }

  static boolean isBlankForm(String cell) {
    return BLANK.matcher(cell).matches() && !Cells.trimmed(cell).matches("(?i)yes|no|y|n|n/a");
  }
}
