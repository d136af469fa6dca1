package org.downrange.capture.frame;

import static java.util.Objects.requireNonNullElse;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;

/**
 * Reads octets as people paste them: bare, separated, as source code, or as a dump with offsets.
 */
public final class HexText {
  private static final int LONGEST = 1 << 20;
  private static final Pattern OFFSET =
      Pattern.compile("^(?:0[xX])?(\\p{XDigit}{2,16})(:?)\\s++(.*)");
  private static final Pattern PREFIXED =
      Pattern.compile("(?:0[xX]|\\\\x|[$%])(\\p{XDigit}+)|(\\p{XDigit}+)[hH]");

  /** One that is never closed is kept, to be refused, and is searched for its end only once. */
  private static final String COMMENT = "(?s)/\\*.*?\\*/|(/\\*.*)|//[^\\r\\n]*";

  /** No dump has a column of text beside a row of more digits. */
  private static final int LONGEST_ROW = 512;

  private HexText() {}

  /** The octets. Throws IllegalArgumentException, naming the word that is not hex. */
  public static Octets parse(String pasted) {
    if (pasted.length() > LONGEST) {
      throw new IllegalArgumentException(
          "the text has more than " + Words.count(LONGEST, "character") + ", too many for one PDU");
    }
    String text = pasted.replaceAll("[\\uFEFF\\u200B]", "").replaceAll("[\\p{Zs}]", " ").strip();
    String digits =
        dump(text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList())
            .orElseGet(() -> words(text));
    if (digits.isEmpty()) {
      throw new IllegalArgumentException("there are no hex digits");
    }
    return Octets.ofHex(digits);
  }

  private static String words(String text) {
    String bare =
        text.replaceAll(COMMENT, " $1")
            .replaceFirst("(?s)^[^{]*\\{", " ")
            .replace("(byte)", " ")
            .replaceFirst("^[bBxXhH](?=['\"])", " ")
            .replaceAll("\\\\x|%", " $0");
    StringBuilder digits = new StringBuilder();
    String odd = "";
    for (String word : bare.split("[\\s,;:.|_'\"`“”‘’<>{}()\\[\\]-]+", -1)) {
      Matcher prefixed = PREFIXED.matcher(word);
      if (prefixed.matches()) {
        String value = requireNonNullElse(prefixed.group(1), prefixed.group(2));
        digits.append(value.length() % 2 == 0 ? "" : "0").append(value);
      } else if (!word.matches("\\p{XDigit}*")) {
        throw new IllegalArgumentException("\"" + shortened(word) + "\" is not hex");
      } else {
        odd = odd.isEmpty() && word.length() % 2 != 0 ? word : odd;
        digits.append(word.length() == 1 ? "0" : "").append(word);
      }
    }
    if (digits.length() % 2 != 0) {
      throw new IllegalArgumentException("\"" + shortened(odd) + "\" has an odd number of digits");
    }
    return digits.toString();
  }

  /** The digits of a dump, which shows itself by offsets that count the octets before them. */
  private static Optional<String> dump(List<String> lines) {
    StringBuilder digits = new StringBuilder();
    long base = 0;
    for (int i = 0; i < lines.size(); i++) {
      boolean total = i > 0 && i == lines.size() - 1 && lines.get(i).matches("\\p{XDigit}{4,16}");
      Matcher line = OFFSET.matcher(total ? lines.get(i) + " " : lines.get(i));
      if (!line.matches()) {
        return Optional.empty();
      }
      long offset = Long.parseUnsignedLong(line.group(1), 16);
      base = i == 0 ? offset : base;
      String body = line.group(3);
      boolean marked =
          !line.group(2).isEmpty()
              || (line.group(1).length() >= 4 && body.matches("\\p{XDigit}{2}(\\s.*)?"));
      if ((i == 0 && (!marked || (lines.size() == 1 && offset != 0 && line.group(2).isEmpty())))
          || offset - base != digits.length() / 2) {
        return Optional.empty();
      }
      digits.append(row(body));
    }
    return digits.isEmpty() ? Optional.empty() : Optional.of(digits.toString());
  }

  /** A row's digits, without the column of text, which may itself look like hex. */
  static String row(String body) {
    StringBuilder digits = new StringBuilder();
    Matcher group = Pattern.compile("\\G\\s*((?:\\p{XDigit}{2})++)(?=\\s|$)").matcher(body);
    int end = 0;
    while (group.find()) {
      if (digits.length() <= LONGEST_ROW
          && body.startsWith("  ", end)
          && body.substring(end).strip().equals(asText(digits.toString()).strip())) {
        break;
      }
      digits.append(group.group(1));
      end = group.end();
    }
    return digits.toString();
  }

  private static String asText(String digits) {
    return new String(HexFormat.of().parseHex(digits), StandardCharsets.ISO_8859_1)
        .replaceAll("[^ -~]", ".");
  }

  private static String shortened(String word) {
    return word.length() > 24 ? word.substring(0, 24) + "..." : word;
  }
}
