package org.downrange.pics.exchange.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.downrange.model.table.Cells;
import org.downrange.model.table.Sheet;

/** The pipe tables of a Markdown text. */
final class MarkdownFile {
  private static final Pattern BAR = Pattern.compile("(?<!\\\\)\\|");
  private static final Pattern RULE = Pattern.compile("[\\s|:+=-]*+");
  private static final Pattern FENCE = Pattern.compile("(?:`{3,}+|~{3,}+)[^`~|]*+");
  private static final Pattern CODE_POINT =
      Pattern.compile("&#(?:(\\d{1,6})|[xX](\\p{XDigit}{1,5}));");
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
          Map.entry("&lt;", "<"),
          Map.entry("&gt;", ">"),
          Map.entry("&amp;", "&"));

  /** Looking for marks that never close takes long, so a longer cell is left as it is. */
  private static final int MAX_MARKED_UP = 10_000;

  private MarkdownFile() {}

  /** A sheet for each table, and a last one for the text after them. */
  static List<Sheet> read(String text, String file, Consumer<String> warnings) {
    List<Sheet> sheets = new ArrayList<>();
    if (text.lines().map(Cells::trimmed).noneMatch(MarkdownFile::isRule)) {
      return sheets;
    }
    List<String> source =
        withoutExamples(
            withoutComments(text, file, warnings).lines().map(Cells::trimmed).toList(),
            file,
            warnings);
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

  /** The lines keep their numbers. */
  private static String withoutComments(String text, String file, Consumer<String> warnings) {
    StringBuilder shown = new StringBuilder();
    int from = 0;
    for (int start = text.indexOf("<!--"); start >= 0; start = text.indexOf("<!--", from)) {
      int end = text.indexOf("-->", start + 2);
      if (end < 0) {
        break;
      }
      shown
          .append(text, from, start)
          .append(text.substring(start, end).replaceAll("[^\\r\\n]+", ""));
      from = end + "-->".length();
    }
    if (from > 0) {
      warnings.accept(file + ": the comments between <!-- and --> are not read");
    }
    return shown.append(text, from, text.length()).toString();
  }

  /** A table in a block of code is an example, unless the text has no other. */
  private static List<String> withoutExamples(
      List<String> source, String file, Consumer<String> warnings) {
    List<String> outside = new ArrayList<>();
    boolean fenced = false;
    int example = 0;
    for (String line : source) {
      fenced ^= FENCE.matcher(line).matches();
      outside.add(fenced ? "" : line);
      if (fenced && example == 0 && BAR.matcher(line).find()) {
        example = outside.size();
      }
    }
    if (example == 0 || outside.stream().noneMatch(MarkdownFile::isRule)) {
      return source;
    }
    warnings.accept(file + ": row " + example + ": a table in a block of code is not read");
    return outside;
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
    text =
        CODE_POINT
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(
                            code.group(1) != null
                                ? Integer.parseInt(code.group(1))
                                : Integer.parseInt(code.group(2), 16))));
    for (Map.Entry<String, String> spelling : SPELLINGS) {
      text = text.replace(spelling.getKey(), spelling.getValue());
    }
    return Cells.trimmed(text.replaceAll("\\\\(\\p{Punct})", "$1"));
  }
}
