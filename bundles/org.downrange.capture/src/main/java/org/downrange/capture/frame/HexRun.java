package org.downrange.capture.frame;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The longest run of hex in a line: groups of one width, with one separator between them. */
record HexRun(int start, String digits) {
  private static final Pattern WORD =
      Pattern.compile("(?:\\\\x|0[xX])(\\p{XDigit}++)(?![g-zG-Z])|\\p{Alnum}++");
  private static final Pattern LENGTH = Pattern.compile("(?i)(len|length|size|\\bn)\\W{0,3}$");
  private static final Pattern OCTETS = Pattern.compile("(?i) ?(bytes|octets)");
  private static final String SEPARATORS = ",;:._-'\"";
  private static final int WIDEST_GROUP = 16;

  private record Group(int start, int end, String digits, boolean prefixed) {}

  /** The run; its digits are empty if the line has none. */
  static HexRun in(String line) {
    List<Group> best = List.of();
    List<Group> run = new ArrayList<>();
    Matcher word = WORD.matcher(line);
    while (word.find()) {
      boolean prefixed = word.group(1) != null;
      String digits =
          !prefixed
              ? word.group()
              : word.group(1).length() == 1 ? "0" + word.group(1) : word.group(1);
      Group group =
          digits.length() % 2 == 0 && digits.chars().allMatch(HexFormat::isHexDigit)
              ? new Group(word.start(), word.end(), digits, prefixed)
              : null;
      if (group == null || !continues(run, group, line)) {
        best = size(run) > size(best) ? run : best;
        // What seemed the second group of a run may be the first of the real one.
        boolean again =
            group != null && run.size() == 2 && continues(run.subList(1, 2), group, line);
        run = new ArrayList<>(again ? run.subList(1, 2) : List.of());
      }
      if (group != null) {
        run.add(group);
      }
    }
    best = withoutCount(size(run) > size(best) ? run : best, line);
    return new HexRun(
        best.isEmpty() ? line.length() : best.get(0).start(),
        best.stream().map(Group::digits).collect(Collectors.joining()));
  }

  private static long size(List<Group> run) {
    return run.isEmpty()
        ? 0
        : (run.size() - 1L) * run.get(0).digits().length()
            + run.get(run.size() - 1).digits().length();
  }

  private static boolean continues(List<Group> run, Group next, String line) {
    if (run.isEmpty()) {
      return true;
    }
    Group first = run.get(0);
    Group last = run.get(run.size() - 1);
    int width = first.digits().length();
    String between = line.substring(last.end(), next.start());
    String separator = between.strip();
    return width <= WIDEST_GROUP
        && last.digits().length() == width
        && next.digits().length() <= width
        && next.prefixed() == first.prefixed()
        && between.length() <= 4
        && separator.chars().allMatch(each -> SEPARATORS.indexOf(each) >= 0)
        && (run.size() == 1
            || separator.equals(line.substring(first.end(), run.get(1).start()).strip()));
  }

  /** A length of two decimal digits beside the octets looks like one of them. */
  private static List<Group> withoutCount(List<Group> run, String line) {
    if (run.size() < 2) {
      return run;
    }
    Group first = run.get(0);
    Group last = run.get(run.size() - 1);
    if (first.digits().equals(Long.toString((size(run) - first.digits().length()) / 2))
        && LENGTH.matcher(line.substring(Math.max(0, first.start() - 12), first.start())).find()) {
      return run.subList(1, run.size());
    }
    boolean counted =
        last.digits().equals(Long.toString((size(run) - last.digits().length()) / 2))
            && OCTETS.matcher(line).region(last.end(), line.length()).lookingAt();
    return counted ? run.subList(0, run.size() - 1) : run;
  }
}
