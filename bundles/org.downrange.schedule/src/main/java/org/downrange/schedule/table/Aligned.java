package org.downrange.schedule.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.downrange.model.table.Sheet;
import org.downrange.schedule.InputFile;

/** Splits a table that is aligned with spaces into cells. */
final class Aligned {
  private static final Pattern PHRASE = Pattern.compile("\\S++(?: \\S++)*+");
  private static final Pattern TITLE =
      Pattern.compile(
          "(?i)(?:(?:start|end|stop|aos|los) date\\b|light time\\b|ground station\\b|\\S++)(?: (?:time\\b|el(?:ev\\w*)?\\b|az\\w*|utc\\S*|[(\\[][^)\\]]*[)\\]]))*+");
  private static final String DATE =
      "(?:\\d{1,2} \\p{L}{3,9} \\d{4}|\\p{L}{3,9} {1,2}\\d{1,2},? \\d{4}|\\d{1,4}[-/.][\\w/.-]{3,8})";
  private static final String CLOCK =
      "\\d{1,2}:\\d\\d\\S*+(?: [ap]m\\b)?(?: (?:(?:utc|gmt)\\S*|z|[+-]\\d\\d:?\\d\\d|"
          + ZoneNotes.REGION
          + "|"
          + ZoneNotes.SHORT_NAMES
          + ")(?!\\S))?";
  private static final Pattern VALUE =
      Pattern.compile(
          "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun),? )?(?:"
              + DATE
              + " {1,3}"
              + CLOCK
              + "|\\p{L}{3} {1,2}\\d{1,2} [\\d:]{8} \\d{4})|"
              + CLOCK
              + "|\\S++");
  private static final Pattern VALUE_APART =
      Pattern.compile("(?i)" + DATE + "(?!\\S)|" + CLOCK + "|\\S++");
  private static final int LONGEST_LINE = 2000;

  private Aligned() {}

  /** With no header, the sheet is empty. */
  static Sheet read(InputFile file) {
    List<String> lines = file.text().lines().map(Aligned::spaced).toList();
    // Titles one space apart come second, since a sentence may have "from" and "to" in it.
    for (Pattern apart : List.of(PHRASE, TITLE)) {
      List<Sheet.Line> rows = new ArrayList<>();
      List<MatchResult> titles = List.of();
      boolean datesApart = false;
      for (String line : lines) {
        List<MatchResult> next =
            line.matches(".*\\d:\\d\\d:\\d.*") ? List.of() : titles(line, apart);
        Optional<Header> header = Header.of(texts(next));
        if (header.isPresent() && (apart == PHRASE || isMostlyKnown(next))) {
          titles = next;
          datesApart = header.get().has(Column.DATE);
          rows.add(new Sheet.Line(rows.size() + 1L, texts(next)));
        } else {
          rows.add(
              new Sheet.Line(
                  rows.size() + 1L,
                  titles.isEmpty() || isProse(line)
                      ? List.of(line)
                      : cells(line, titles, datesApart)));
        }
      }
      if (!titles.isEmpty()) {
        return new Sheet(file.name(), rows);
      }
    }
    return new Sheet(file.name(), List.of());
  }

  private static boolean isMostlyKnown(List<MatchResult> titles) {
    return 2 * titles.stream().filter(Aligned::isKnown).count() >= titles.size();
  }

  private static boolean isKnown(MatchResult title) {
    return Title.of(0, title.group()).column() != null;
  }

  /** A line with no time in it stays whole, unless it gives the titles' units. */
  private static boolean isProse(String line) {
    return line.stripLeading().startsWith("# ")
        || !(line.matches(".*(\\d:\\d\\d|\\d{4}).*") || line.strip().contains("  "));
  }

  /** Tabs stop every eighth place, and always leave a gap. A box's lines are spaces. */
  private static String spaced(String line) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < Math.min(line.length(), LONGEST_LINE); i++) {
      char c = line.charAt(i);
      if (c == '\t') {
        out.append(" ".repeat(Math.max(2, 8 - out.length() % 8)));
      } else {
        out.append(c >= '\u2500' && c <= '\u257F' ? ' ' : c);
      }
    }
    return out.toString();
  }

  private static List<MatchResult> titles(String written, Pattern apart) {
    // A header may be written as a comment.
    String line = written.replaceFirst("^#(?= \\S|\\p{L})", " ");
    List<MatchResult> titles = new ArrayList<>();
    for (MatchResult phrase : apart.matcher(line).results().toList()) {
      List<MatchResult> parts =
          TITLE.matcher(line).region(phrase.start(), phrase.end()).results().toList();
      titles.addAll(
          parts.size() > 1
                  && !isKnown(phrase)
                  && parts.stream().allMatch(Aligned::isKnown)
                  && !phrase.group().matches("(?i)(from|to) .*")
              ? parts
              : List.of(phrase));
    }
    return titles;
  }

  private static List<String> cells(String line, List<MatchResult> titles, boolean datesApart) {
    List<MatchResult> phrases = PHRASE.matcher(line).results().toList();
    List<MatchResult> values = (datesApart ? VALUE_APART : VALUE).matcher(line).results().toList();
    boolean splitsAMoment = values.stream().anyMatch(value -> value.group().contains("  "));
    if (phrases.size() == titles.size() && !splitsAMoment) {
      return texts(phrases);
    } else if (!splitsAMoment
        && phrases.stream()
            .allMatch(
                phrase ->
                    titles.stream().filter(title -> overlap(title, phrase) > 0).count() == 1)) {
      return placed(phrases, titles);
    }
    return values.size() == titles.size() ? texts(values) : placed(values, titles);
  }

  /** Each piece goes under the title that it overlaps most, or else joins its neighbour's. */
  private static List<String> placed(List<MatchResult> pieces, List<MatchResult> titles) {
    List<String> cells = new ArrayList<>(Collections.nCopies(titles.size(), ""));
    int column = 0;
    int lastEnd = -2;
    for (MatchResult piece : pieces) {
      MatchResult nearest =
          Collections.max(titles, Comparator.comparingInt(title -> overlap(title, piece)));
      if (overlap(nearest, piece) > 0 || piece.start() > lastEnd + 1) {
        column = titles.indexOf(nearest);
      }
      cells.set(column, (cells.get(column) + " " + piece.group()).strip());
      lastEnd = piece.end();
    }
    return cells;
  }

  /** Negative for the distance between two that do not overlap. */
  private static int overlap(MatchResult one, MatchResult other) {
    return Math.min(one.end(), other.end()) - Math.max(one.start(), other.start());
  }

  private static List<String> texts(List<MatchResult> pieces) {
    return pieces.stream().map(MatchResult::group).toList();
  }
}
