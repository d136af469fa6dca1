package org.downrange.pics.exchange.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.downrange.model.table.Cells;
import org.downrange.model.table.Sheet;

/** The pipe tables of a Markdown text. */
final class MarkdownFile {
  private static final Pattern BAR = Pattern.compile("(?<!\\\\)\\|");
  private static final Pattern RULE = Pattern.compile("[\\s|:+=-]*+");
  private static final Pattern STRUCK =
      Pattern.compile("~~[^~]{1,500}~~|<(s|del)>[^<]{0,500}</\\1>");
  private static final Pattern EMPHASIS =
      Pattern.compile(
          "(?<![\\p{L}\\p{N}\\\\])(\\*{1,3}|_{1,3}|`)(?=\\S)(.{1,500}?)(?<=\\S)\\1(?![\\p{L}\\p{N}])");
  private static final Pattern LINK = Pattern.compile("\\[([^\\[\\]]{2,200})]\\(#[^()]{0,200}\\)");

  private static final List<Map.Entry<String, String>> SPELLINGS =
      List.of(
          Map.entry(":white_check_mark:", "\u2713"),
          Map.entry(":heavy_check_mark:", "\u2713"),
          Map.entry(":x:", "\u2717"),
          Map.entry("&check;", "\u2713"),
          Map.entry("&cross;", "\u2717"),
          Map.entry("&nbsp;", " "),
          Map.entry("&#124;", "|"),
          Map.entry("&lt;", "<"),
          Map.entry("&gt;", ">"),
          Map.entry("&amp;", "&"));

  /** Looking for marks that never close takes long, so a longer cell is left as it is. */
  private static final int MAX_MARKED_UP = 10_000;

  private MarkdownFile() {}

  /** A sheet for each table, and a last one for the text after them. */
  static List<Sheet> read(String text, String file, Consumer<String> warnings) {
    List<String> source = text.lines().map(Cells::trimmed).toList();
    List<Sheet> sheets = new ArrayList<>();
    if (source.stream().noneMatch(MarkdownFile::isRule)) {
      return sheets;
    }
    List<Sheet.Line> lines = new ArrayList<>();
    boolean inTable = false;
    for (int i = 0; i < source.size(); i++) {
      String line = source.get(i);
      boolean row =
          BAR.matcher(line).find()
              && (inTable
                  || line.startsWith("|")
                  || (i + 1 < source.size() && isRule(source.get(i + 1))));
      if (!line.isEmpty() && RULE.matcher(line).matches()) {
        continue;
      }
      if (inTable && !row) {
        sheets.add(new Sheet(file, List.copyOf(lines)));
        lines.clear();
      }
      inTable = row;
      if (row && STRUCK.matcher(line).find()) {
        warnings.accept(file + ": row " + (i + 1) + ": text that is struck out is not read");
      }
      lines.add(
          new Sheet.Line(
              i + 1, row ? cells(line) : List.of(plain(line.replaceFirst("^(#+|[>*-]) +", "")))));
    }
    sheets.add(new Sheet(file, lines));
    return sheets;
  }

  private static boolean isRule(String line) {
    return line.contains("|") && line.contains("-") && RULE.matcher(line).matches();
  }

  private static List<String> cells(String line) {
    return Arrays.stream(BAR.split(line.replaceAll("^\\||(?<!\\\\)\\|$", ""), -1))
        .map(MarkdownFile::plain)
        .toList();
  }

  private static String plain(String cell) {
    if (cell.length() > MAX_MARKED_UP) {
      return Cells.trimmed(cell);
    }
    String text = STRUCK.matcher(cell).replaceAll("");
    text = EMPHASIS.matcher(EMPHASIS.matcher(text).replaceAll("$2")).replaceAll("$2");
    text =
        LINK.matcher(text)
            .replaceAll("$1")
            .replaceAll("(?i)<br ?/?>", "\n")
            .replaceAll("(?i)</?(b|i|em|strong|code)>", "");
    for (Map.Entry<String, String> spelling : SPELLINGS) {
      text = text.replace(spelling.getKey(), spelling.getValue());
    }
    return Cells.trimmed(text.replaceAll("\\\\(\\p{Punct})", "$1"));
  }
}
