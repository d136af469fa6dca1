package org.downrange.pics.exchange.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.downrange.model.pics.Support;
import org.downrange.model.table.Cells;
import org.downrange.pics.Supports;
import org.downrange.pics.notation.Clause;
import org.downrange.pics.notation.Status;
import org.downrange.pics.notation.Symbol;
import org.downrange.pics.proforma.Row;

/**
 * What a cell of the Support column says. A No, a doubt or a qualified answer never comes out as Y.
 *
 * @param value the parameter value that C1.5 lets the cell hold
 * @param exception the Xi that it cites, or empty
 * @param comment the words after the answer
 */
record SupportCell(Support support, String value, String exception, String comment) {
  private static final Pattern PAIR = pattern("([yn])( ?)([yn])\\.?");
  private static final Pattern ANSWER =
      pattern(
          "(?:(?<na>n ?[/\\\\.-]? ?a|not applicable|does not apply)"
              + "|(?<denied>not (?:yet |currently )?(?:supported|implemented|provided|available)|unsupported|unimplemented)"
              + "|(?<no>no|n|false)|(?<yes>yes|y|true|(?:fully )?(?:supported|implemented)))(?![\\p{L}\\p{N}])"
              + "|(?<tick>["
              + TickBoxes.TICKS
              + "])|(?<cross>["
              + TickBoxes.CROSSES
              + "])");
  private static final Pattern SEPARATOR =
      pattern(" *+(?:[\\n:;,.\\u2013\\u2014]|--|- |(?<= )-|(?=[(\\[])|$)[\\s\\p{Pd}]*+");
  private static final Pattern REFERENCE =
      pattern(
          "(?:^|(?<=^[yn])|(?<=^[yn]{2})|[\\s,;:(]{1,9})(x\\d{1,9})(?:\\)|\\s*+[:\\u2013\\u2014]|\\s-\\s|\\.?$)");

  private static final String NUMBER = "(?:0x\\p{XDigit}+|\\d+(?:[.,' ^]\\d+)*)";
  private static final String UNIT =
      "(?: ?(?:[kmg]i?)?(?:octets?|bytes?|bits?|b|bps|bit/s|hz)| ?(?:[kmg]|[m\u03BCu]?s|secs?|(?:milli)?seconds?|min|minutes?|pdus?|packets?|frames?|segments?|retries|times))?";
  private static final Pattern VALUE =
      pattern(
          "(?:(?:up to|at most|max\\.?|maximum|<=|\u2264) ?)?"
              + NUMBER
              + UNIT
              + "(?: ?(?:to|\\.\\.|\\p{Pd}) ?"
              + NUMBER
              + UNIT
              + "|(?:(?:, | and )"
              + NUMBER
              + UNIT
              + ")*)");

  /** Zero may stand for No, and a year and month for a promise. */
  private static final Pattern NO_VALUE =
      pattern("0+(?:[.,]0+)?(?: ?[a-z]+)?|20\\d\\d(?:[-.]\\d\\d?){1,2}|\\d\\d?\\.\\d\\d?\\.\\d+");

  /** Words that take back part of a Yes, put it off, or doubt it. */
  private static final Pattern QUALIFIER =
      pattern(
          "[?%"
              + TickBoxes.CROSSES
              + "]|n['\u2019]t\\b|\\b(?:n|no|not|non|none|nor|never|cannot|false|without|only|just|solely"
              + "|but|however|(?:al)?though|except\\w*|exclud\\w+|apart|aside|other than|unless|if|when(?:ever)?|where|while|provided|providing|subject|depend\\w*|condition\\w*|requires?|needs?|on request"
              + "|part|partly|partial\\w*|half|some\\w*|most(?:ly)?(?<!at most)|mainly|largely|almost|nearly|basic\\w*|minimal\\w*|subset|sort of|kind of|more or less|limit(?:ed|ations?)|restrict\\w+|caveats?|reservations?|deviat\\w+|differ\\w*|instead|workaround"
              + "|plan(?:s|ned|ning)?|future|will|shall|would|should|may|might|could|to (?:be|do|come|follow)|yet|soon|later|next|coming|upcoming|forthcoming|eventually|roadmap|backlog|scheduled|intend\\w*|target\\w*|promised|propos\\w+|due|until|once|after|q[1-4]"
              + "|pending|await\\w*|ongoing|under ?way|under (?:test|review|construction)|progress|development|being|wip|todo|tb[acdv]"
              + "|maybe|perhaps|probabl\\w+|possibl\\w+|(?:un)?likely|hope\\w*|expect\\w*|assum\\w+|presum\\w+|suppos\\w+|apparently|reportedly|allegedly|claim\\w*|believe\\w*|think|guess|seems?|appears?|doubt\\w*|theor\\w+|principle|paper|tentativ\\w+|provisional\\w*|preliminary"
              + "|un(?:sure|certain|clear|known|reliable|stable|available)|un\\w+ed(?<!unlimited|unbounded|unacknowledged|unsigned)|incomplete|stub\\w*|dummy|placeholder|mock\\w*|simulated|experimental|alpha|beta|prototype|draft"
              + "|disabled|off|removed|deprecated|dropped|withdrawn|formerly|previously|was|ignor\\w+|broken|bug\\w*|fail\\w*|crash\\w*|wrong\\w*|incorrect\\w*|issues?(?! \\d)|problems?|missing|lack\\w*)\\b");

  /**
   * Words that deny a feature or put it off. They are fewer than the qualifiers, since a remark has
   * room for prose.
   */
  private static final Pattern DENIAL =
      pattern(
          "^(?:n|no|false|n/?a|["
              + TickBoxes.CROSSES
              + "])\\.?$"
              + "|(?:\\b(?:not|never|no longer)|n['\u2019]t) (?:\\w+ ){0,2}(?:yet|support\\w*|implement\\w*|provided|available|applicable|built|done|ready|present|enabled|tested|verified|compliant|work(?:s|ing)?)\\b"
              + "|\\b(?:no support|un(?:supported|implemented|available|tested|finished)|non-?compliant|planned|plans? to|roadmap|backlog|to ?do|tb[cd]|wip|pending|upcoming|coming soon|in (?:the )?future|will (?:be|come|have|support|follow)"
              + "|to be (?:added|done|implemented|supported|confirmed)|(?:next|future|later) (?:release|version|build)|(?:scheduled|due|expected|targeted) (?:for|in) (?:v?\\d|q[1-4]|release|version)|(?:in|under) (?:development|progress)"
              + "|partial(?:ly)?|partly|incomplete|stub(?:bed)?|placeholder|disabled|removed|broken)\\b");

  /** Whether words in another cell of its row speak against a Yes. */
  static boolean denies(String words) {
    return DENIAL.matcher(plain(words)).find();
  }

  /** Reads the cell, or throws an {@link IllegalArgumentException} if its answer is unclear. */
  static SupportCell read(String written, Row item, boolean crossIsTick) {
    String text =
        TickBoxes.resolve(plain(written), crossIsTick)
            .orElseThrow(() -> unclear(written, "does not have one box ticked for Y, N or N/A"));
    // C1.5 puts an exception's reference in the Support column, with or without the answer.
    Matcher cited = REFERENCE.matcher(text);
    if (!cited.find()) {
      return answer(text, written, item);
    }
    String before = text.substring(0, cited.start()).replaceFirst("[\\s\\p{Pd}]{1,9}$", "");
    SupportCell answer = answer(before.isEmpty() ? "N" : before, written, item);
    String comment = (answer.comment + " " + text.substring(cited.end())).strip();
    // An exception to a Yes that needs none can only take part of it back.
    if (Supports.isYes(answer.support) && !mayNeedExceptionForYes(item)) {
      throw unclear(written, "is a qualified answer; write Y or N, and the rest as a note");
    }
    return new SupportCell(
        answer.support, answer.value, cited.group(1).toUpperCase(Locale.ROOT), comment);
  }

  /** Whether the words would qualify a Yes that they follow. */
  static boolean qualifies(String words) {
    return QUALIFIER.matcher(words).find();
  }

  private static SupportCell answer(String text, String written, Row item) {
    Matcher pair = PAIR.matcher(text);
    Matcher word = ANSWER.matcher(text);
    if (text.isEmpty()) {
      return new SupportCell(Support.UNANSWERED, "", "", "");
    } else if (pair.matches()) {
      // Elsewhere "Y N" is what a blank form offers, and no answer.
      if (statuses(item).anyMatch(status -> status.use() != null)
          || pair.group(1).equalsIgnoreCase(pair.group(3))) {
        return new SupportCell(
            Support.get((pair.group(1) + pair.group(3)).toUpperCase(Locale.ROOT)), "", "", "");
      }
    } else if (isValue(text, item)) {
      return new SupportCell(Support.YES, text, "", "");
    } else if (word.lookingAt()) {
      Support support = meaning(word);
      String rest = text.substring(word.end());
      Matcher separator = SEPARATOR.matcher(rest);
      boolean mark = word.group("tick") != null || word.group("cross") != null;
      if (separator.lookingAt()) {
        return commented(support, rest.substring(separator.end()), written, item);
      } else if (word.group("denied") != null && !rest.contains("?")) {
        return new SupportCell(support, "", "", text);
      } else if (mark
          || isValue(rest.strip(), item)
          || ANSWER.matcher(rest.strip()).matches()
          || (support == Support.YES
              && rest.startsWith(" ")
              && (qualifies(rest) || rest.startsWith(" since ")))) {
        return commented(support, rest.strip(), written, item);
      }
    }
    throw unclear(written, "is not Y, N or N/A");
  }

  private static SupportCell commented(Support support, String rest, String written, Row item) {
    String comment = rest.strip().replaceFirst("^\\(([^()]*)\\)\\.?$", "$1").strip();
    Matcher second = ANSWER.matcher(comment);
    if (second.matches()) {
      // "No, not applicable" is a No with its reason; any other two answers must agree.
      if (meaning(second) == support) {
        return new SupportCell(support, "", "", "");
      } else if (support == Support.YES || meaning(second) == Support.YES) {
        throw unclear(written, "is not Y, N or N/A");
      }
    }
    if (support != Support.YES) {
      return new SupportCell(support, "", "", comment);
    }
    String value = comment.replaceFirst("(?i)^values?:? *", "");
    if (isValue(value, item)) {
      return new SupportCell(support, value, "", "");
    } else if (qualifies(comment)) {
      throw unclear(written, "is a qualified answer; write Y or N, and the rest as a note");
    }
    return new SupportCell(support, "", "", comment);
  }

  private static Support meaning(Matcher word) {
    if (word.group("yes") != null || word.group("tick") != null) {
      return Support.YES;
    }
    return word.group("na") != null ? Support.NOT_APPLICABLE : Support.NO;
  }

  private static boolean isValue(String text, Row item) {
    return !item.parameter().isEmpty()
        && text.length() <= 60
        && VALUE.matcher(text).matches()
        && !NO_VALUE.matcher(text).matches();
  }

  private static boolean mayNeedExceptionForYes(Row item) {
    return statuses(item)
        .anyMatch(status -> status.implementation() == Symbol.EXCLUDED || status.use() != null);
  }

  private static Stream<Status> statuses(Row item) {
    return Stream.concat(item.clauses().stream(), item.first().clauses().stream())
        .map(Clause::status);
  }

  private static String plain(String cell) {
    // A raised digit would otherwise join the number before it.
    String raised = cell.replaceAll("[\u00B9\u00B2\u00B3\u2070\u2074-\u2079]+", "^$0");
    return Normalizer.normalize(raised, Normalizer.Form.NFKC)
        .replaceAll("[\\p{Cf}\uFE0E\uFE0F]", "")
        .replaceAll("\\h+", " ")
        .replaceAll("\r\n?", "\n")
        .strip();
  }

  private static IllegalArgumentException unclear(String written, String reason) {
    return new IllegalArgumentException(Cells.quoted(written) + " " + reason);
  }

  private static Pattern pattern(String expression) {
    return Pattern.compile(expression, Pattern.CASE_INSENSITIVE);
  }
}
