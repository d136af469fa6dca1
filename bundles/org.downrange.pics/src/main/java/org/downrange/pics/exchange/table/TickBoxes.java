package org.downrange.pics.exchange.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.downrange.model.table.Cells;

/** Turns the boxes of a printed form, such as "Yes [ ] No [X]", into the word that was chosen. */
final class TickBoxes {
  static final String TICKS = "\u2713\u2714\u2705\u221A\u2611";
  static final String CROSSES = "\u2717\u2718\u274C\u274E";
  private static final String CROSSED_BOXES = "\u2612\u22A0\u25A0\u25CF\u25C9";
  private static final String EMPTY_BOXES = "\u2610\u25A1\u25CB\u25EF\u25FB\u2B1C\u274F";

  private static final String ON =
      "[\\[(] ?[x*" + TICKS + CROSSES + "] ?[\\])]|[\u2611" + CROSSED_BOXES + "]";
  private static final String OFF = "\\[[ _]{0,5}]|\\( {0,5}\\)|[" + EMPTY_BOXES + "]";
  private static final String BOX = "(?:(?<on>" + ON + ")|" + OFF + ")";
  private static final String LABEL =
      "(?<label>n/a|na|not applicable|not supported|supported|yes|no|y|n)(?![\\p{L}\\p{N}])";
  private static final String GAP = "[\\s,;/|]*+";
  private static final Pattern ANY = pattern(BOX);
  private static final Pattern EMPTY = pattern(OFF);
  private static final Pattern BOX_FIRST = pattern(GAP + BOX + "\\s*+" + LABEL);
  private static final Pattern LABEL_FIRST = pattern(GAP + LABEL + "[\\s:]*+" + BOX);
  private static final Pattern LONE_TICK =
      pattern("[\\[(] ?[" + TICKS + "] ?[\\])]|\\[ ?x ?]|\u2611");

  private TickBoxes() {}

  /**
   * The chosen word, followed by whatever stood after the boxes. Text with no box is unchanged.
   *
   * @param crossIsTick whether a crossed box with no label stands for Y
   * @return empty if the boxes leave the answer in doubt
   */
  static Optional<String> resolve(String text, boolean crossIsTick) {
    Matcher box = ANY.matcher(text);
    Matcher option = (box.lookingAt() ? BOX_FIRST : LABEL_FIRST).matcher(text);
    List<String> chosen = new ArrayList<>();
    int end = 0;
    while (option.region(end, text.length()).lookingAt()) {
      if (option.group("on") != null) {
        chosen.add(option.group("label"));
      }
      end = option.end();
    }
    if (end == 0) {
      if (!box.lookingAt()) {
        return box.reset().find() ? Optional.empty() : Optional.of(text);
      }
      end = box.end();
      if (box.group("on") != null) {
        if (!LONE_TICK.matcher(box.group()).matches()
            && !(crossIsTick && box.group().equals("\u2612"))) {
          return Optional.empty();
        }
        chosen.add("Y");
      }
    }
    String rest = text.substring(end).strip();
    if (chosen.size() > 1 || ANY.matcher(rest).find() || (chosen.isEmpty() && !rest.isEmpty())) {
      return Optional.empty();
    }
    return Optional.of(chosen.isEmpty() ? "" : chosen.get(0) + (rest.isEmpty() ? "" : "\n" + rest));
  }

  /** Beside empty boxes a crossed one is the form's mark. Beside ticks it may well mean No. */
  static boolean crossIsTick(List<String> column) {
    return column.stream().anyMatch(cell -> EMPTY.matcher(cell).matches())
        && column.stream().noneMatch(cell -> cell.chars().anyMatch(c -> TICKS.indexOf(c) >= 0));
  }

  /** A cell under the title Yes, No or N/A, as a labelled box. */
  static String labelled(String label, String cell) {
    String mark = Cells.folded(cell).replace("\uFE0F", "");
    if (mark.matches("\\p{Pd}?|false|0") || EMPTY.matcher(mark).matches()) {
      return label + " [ ]";
    }
    boolean on =
        mark.matches("[x1*" + TICKS + (label.equals("Yes") ? "" : CROSSES) + "]|true|" + ON)
            || mark.equalsIgnoreCase(label)
            || (label.length() > 1
                && !label.contains("/")
                && mark.equalsIgnoreCase(label.substring(0, 1)));
    return label + (on ? " [x]" : " [" + cell + "]");
  }

  private static Pattern pattern(String expression) {
    return Pattern.compile(expression, Pattern.CASE_INSENSITIVE);
  }
}
