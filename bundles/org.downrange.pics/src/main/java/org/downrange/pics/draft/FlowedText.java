package org.downrange.pics.draft;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.downrange.model.table.Cells;
import org.downrange.model.table.Sheet;
import org.downrange.pics.draft.ListHeader.Part;
import org.downrange.pics.exchange.table.TableFile;
import org.jspecify.annotations.Nullable;

/** Finds the columns of rows that were copied from a PDF, and have only one space between cells. */
final class FlowedText {
  private static final String SYMBOL = "(?:[MOX]|[MO][MO]|[MO]\\.\\d+|C\\.?\\d*|N/A)";
  private static final Pattern STATUS = Pattern.compile(SYMBOL + "|\\S+:" + SYMBOL + ";?|\\S+::");
  private static final Pattern NUMBERED_ID =
      Pattern.compile("\\p{L}[\\p{L}\\d_.\\p{Pd}]*\\d[a-z]?");
  private static final Pattern REFERENCE = Pattern.compile("[\\[(\u00A7]?[A-Z]{0,2}[.-]?\\d\\S*|,");
  private static final Pattern FRAGMENT = Pattern.compile("\\S*[&|^]\\S*|\\S+:[MO]\\.");
  private static final Pattern CITING =
      Pattern.compile("(?i)table|annex|figure|section|clause|rfc|\\S+[;:]|\\S*\\d,|,");
  private static final int MAX_WORDS = 200;

  private final List<Sheet.Line> lines = new ArrayList<>();

  /** The lines of a row whose status has not come yet. */
  private final List<Sheet.Line> open = new ArrayList<>();

  private @Nullable ListHeader header;
  private boolean flowed;
  private boolean guessed;

  /** Whether a condition or a note has ended the rows. */
  private boolean below;

  private FlowedText() {}

  static Sheet intoColumns(Sheet sheet, Consumer<String> warnings) {
    FlowedText text = new FlowedText();
    rejoined(sheet.lines()).forEach(text::take);
    text.giveUp();
    if (text.guessed) {
      warnings.accept(
          sheet.name()
              + ": only single spaces part the columns, so each row was divided at its status; check the items against the standard");
    }
    return new Sheet(sheet.name(), text.lines);
  }

  /** A narrow column breaks a status in the middle of a name. */
  private static List<Sheet.Line> rejoined(List<Sheet.Line> source) {
    List<Sheet.Line> joined = new ArrayList<>();
    for (Sheet.Line line :
        source.stream().filter(each -> !TableFile.filled(each).isEmpty()).toList()) {
      Sheet.Line last = joined.isEmpty() ? line : joined.get(joined.size() - 1);
      if (!joined.isEmpty()
          && last.cells().size() == 1
          && line.cells().size() == 1
          && isBroken(words(List.of(last)), words(List.of(line)))) {
        joined.set(
            joined.size() - 1,
            new Sheet.Line(
                last.number(),
                List.of(Cells.trimmed(last.cells().get(0)) + Cells.trimmed(line.cells().get(0)))));
      } else {
        joined.add(line);
      }
    }
    return joined;
  }

  private static boolean isBroken(List<String> above, List<String> below) {
    String end = above.isEmpty() ? "" : above.get(above.size() - 1);
    return below.size() == 1
        && end.length() < MAX_WORDS
        && FRAGMENT.matcher(end).matches()
        && !STATUS.matcher(end).matches()
        && STATUS.matcher(end + below.get(0)).matches();
  }

  private void take(Sheet.Line line) {
    boolean single = line.cells().size() == 1;
    List<String> cells = single ? titles(words(List.of(line))) : line.cells();
    Optional<ListHeader> next = ListHeader.of(cells);
    LooseLine loose = new LooseLine("", String.join(" ", line.cells()).strip());
    if (next.isPresent()) {
      // "C2.3 Capabilities" starts like a row, but above a header it is the clause's title.
      if (!open.isEmpty() && words(open).get(0).matches("[A-Z]?\\d+(\\.\\d+)+")) {
        lines.addAll(open);
        open.clear();
      }
      giveUp();
      header = next.get();
      flowed = single;
      below = false;
      lines.add(new Sheet.Line(line.number(), cells));
    } else if (header == null || !single || loose.isMarked()) {
      giveUp();
      lines.add(line);
      below |= loose.isMarked();
    } else if (!loose.isFurniture() && !words(List.of(line)).isEmpty()) {
      takeWords(line, header);
    }
  }

  private void takeWords(Sheet.Line line, ListHeader columns) {
    List<String> words = words(List.of(line));
    boolean numbered = NUMBERED_ID.matcher(words.get(0)).matches();
    if (flowed
        && open.isEmpty()
        && words.stream().allMatch(word -> word.contains(":") && STATUS.matcher(word).matches())
        && extendStatus(words, columns)) {
      return;
    }
    if (!open.isEmpty() && numbered && stem(words.get(0)).equals(stem(words(open).get(0)))) {
      giveUp();
    }
    // An id with no number, such as mux, is in lower case, and a heading is not.
    boolean starts =
        numbered
            || (flowed
                && (statusAt(words) > 0
                    || (!below
                        && words.size() > 1
                        && words.get(0).matches("\\d+(\\.\\d+)*|[a-z]+"))));
    if (open.isEmpty() && !starts) {
      lines.add(line);
      return;
    }
    boolean symbol = !open.isEmpty() && words.size() == 1 && words.get(0).matches("[mox]");
    open.add(
        symbol
            ? new Sheet.Line(line.number(), List.of(words.get(0).toUpperCase(Locale.ROOT)))
            : line);
    List<String> all = words(open);
    int status = statusAt(all);
    if (status > 0) {
      lines.add(new Sheet.Line(open.get(0).number(), columns.row(divide(all, status, columns))));
      open.clear();
      guessed = true;
    } else if (!flowed
        || all.size() > MAX_WORDS
        || String.join(" ", all).matches("(?i).*deleted]")) {
      giveUp();
    }
  }

  /** Each clause of a status has a line of its own. */
  private boolean extendStatus(List<String> words, ListHeader columns) {
    Sheet.Line last = lines.get(lines.size() - 1);
    String status = columns.get(Part.STATUS, last.cells());
    if (status.contains(":")) {
      List<String> cells = new ArrayList<>(last.cells());
      cells.set(cells.indexOf(status), status + " " + String.join(" ", words));
      lines.set(lines.size() - 1, new Sheet.Line(last.number(), cells));
    }
    return status.contains(":");
  }

  /** Lines that never came to a status are a row without one. */
  private void giveUp() {
    List<String> words = words(open);
    if (flowed && header != null && words.size() > 1) {
      lines.add(
          new Sheet.Line(open.get(0).number(), header.row(divide(words, words.size(), header))));
    } else {
      lines.addAll(open);
    }
    open.clear();
  }

  /** The last status that follows a reference, or else one that ends the words. */
  private static int statusAt(List<String> words) {
    for (int i = words.size() - 1; i > 1; i--) {
      if (STATUS.matcher(words.get(i)).matches()
          && REFERENCE.matcher(words.get(i - 1)).matches()
          && !STATUS.matcher(words.get(i - 1)).matches()) {
        return i;
      }
    }
    int end = words.size();
    while (end > 2 && STATUS.matcher(words.get(end - 1)).matches()) {
      end--;
    }
    return end < words.size() ? end : -1;
  }

  private static Map<Part, String> divide(List<String> words, int status, ListHeader columns) {
    int reference = status;
    if (columns.has(Part.REFERENCE)
        && status > 2
        && REFERENCE.matcher(words.get(status - 1)).matches()) {
      reference--;
      while (reference > 2 && isCited(words, reference - 1)) {
        reference--;
      }
    }
    int end = Math.min(status + 1, words.size());
    while (end < words.size()
        && words.get(end).contains(":")
        && STATUS.matcher(words.get(end)).matches()) {
      end++;
    }
    String rest = String.join(" ", words.subList(end, words.size()));
    return Map.of(
        Part.ID,
        words.get(0),
        columns.has(Part.FEATURE) ? Part.FEATURE : Part.NAME,
        String.join(" ", words.subList(1, reference)),
        Part.REFERENCE,
        String.join(" ", words.subList(reference, status)),
        Part.STATUS,
        String.join(" ", words.subList(status, end)),
        columns.has(Part.VALUES) && !ListHeader.isBlankForm(rest) ? Part.VALUES : Part.SUPPORT,
        rest);
  }

  /**
   * Whether a word belongs to the reference that follows it, as all do in "RFC 793: 3.4 RFC 1122:
   * 4.2".
   */
  private static boolean isCited(List<String> words, int at) {
    return CITING.matcher(words.get(at)).matches()
        || (REFERENCE.matcher(words.get(at)).matches()
            && (words.get(at + 1).equals(",")
                || (at > 2 && CITING.matcher(words.get(at - 1)).matches())));
  }

  /** The words as titles of one or two words each, or nothing if any is no title. */
  private static List<String> titles(List<String> words) {
    List<String> titles = new ArrayList<>();
    int at = 0;
    while (at < words.size()) {
      // "Item Description" is two columns, unless one before it holds the ids.
      boolean two =
          at + 1 < words.size()
              && ListHeader.isTitle(words.get(at) + words.get(at + 1))
              && (at > 0 || !words.get(1).equalsIgnoreCase("description"));
      String title = two ? words.get(at) + " " + words.get(at + 1) : words.get(at);
      if (!ListHeader.isTitle(title)) {
        return List.of();
      }
      titles.add(title);
      at += two ? 2 : 1;
    }
    return titles;
  }

  private static String stem(String id) {
    return id.replaceFirst("\\d.*", "");
  }

  private static List<String> words(List<Sheet.Line> lines) {
    return lines.stream()
        .flatMap(line -> Arrays.stream(line.cells().get(0).split("[\\s\\h]+")))
        .filter(word -> !word.isEmpty())
        .toList();
  }
}
