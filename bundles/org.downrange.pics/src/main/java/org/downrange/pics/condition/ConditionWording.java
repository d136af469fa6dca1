package org.downrange.pics.condition;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A condition taken apart. What stands after each "if" is still in the standard's words.
 *
 * @param otherwise the status when no branch holds
 */
public record ConditionWording(List<Branch> branches, String otherwise) {
  /** The status that stands for a condition: C1, or C.1. */
  public static final Pattern NAME = Pattern.compile("[Cc]\\.?\\d{1,6}[a-z]?");

  private static final int MAX_LENGTH = 1000;
  private static final String STATUS =
      "(?:mandatory|optional|excluded|prohibited|not applicable|n ?/ ?a|n\\.a|na|[mo] ?\\.? ?[1-9]\\d{0,5}|[moxic]|\\p{Pd})";
  private static final String ELSE = "[,;.]? \\(?(?:else|otherwise)[,:]? (?<rest>.+)";
  private static final Pattern LAST =
      pattern("(?:it is )?(?<status>" + STATUS + ")(?:,? otherwise)?\\)?");
  private static final Pattern STATUS_FIRST =
      pattern(
          "(?<status>"
              + STATUS
              + ")[,:]? (?:iff?|when) (?<words>.+?)(?:"
              + ELSE
              + "|[,;] (?<more>"
              + STATUS
              + " (?:otherwise|if .+)))?");
  private static final Pattern IF_FIRST =
      pattern(
          "(?:if|when) (?<words>.+?)(?:,? then|[,:]) (?<status>"
              + STATUS
              + ")(?:"
              + ELSE
              + "|[,;] (?<more>.+))?");

  /** A status, and when it holds. */
  public record Branch(String words, String status) {}

  /** Reads "M if X else O", "IF X THEN M ELSE O" and their like, or a status in words. */
  public static Optional<ConditionWording> parse(String text) {
    List<Branch> branches = new ArrayList<>();
    String rest = text.replaceAll("[\\s\\h]+", " ").strip().replaceFirst("\\.$", "");
    while (rest.length() <= MAX_LENGTH) {
      Matcher last = LAST.matcher(rest);
      if (last.matches()) {
        return Optional.of(new ConditionWording(branches, symbol(last.group("status"))));
      }
      Matcher branch =
          (STATUS_FIRST.matcher(rest).matches() ? STATUS_FIRST : IF_FIRST).matcher(rest);
      if (!branch.matches()) {
        break;
      }
      branches.add(new Branch(branch.group("words"), symbol(branch.group("status"))));
      rest =
          requireNonNullElse(branch.group("rest"), requireNonNullElse(branch.group("more"), "N/A"));
    }
    return Optional.empty();
  }

  /** Whether two names, such as C1 and c.1, are those of one condition. */
  public static boolean isSameName(String one, String other) {
    return one.replace(".", "").equalsIgnoreCase(other.replace(".", ""));
  }

  /**
   * The condition in the notation of C1.2, if there is a predicate for the words of each branch.
   */
  public Optional<String> notation(Function<String, Optional<String>> predicates) {
    List<String> clauses = new ArrayList<>();
    for (Branch branch : branches) {
      Optional<String> predicate = predicates.apply(branch.words());
      if (predicate.isEmpty()) {
        return Optional.empty();
      }
      clauses.add(predicate.get() + ":" + branch.status());
    }
    if (clauses.isEmpty() || !(otherwise.equals("N/A") || otherwise.equals("-"))) {
      clauses.add(otherwise);
    }
    return Optional.of(String.join("; ", clauses));
  }

  private static String symbol(String words) {
    String status = words.toUpperCase(Locale.ROOT).replace(" ", "");
    return switch (status) {
      case "MANDATORY" -> "M";
      case "OPTIONAL" -> "O";
      case "EXCLUDED", "PROHIBITED" -> "X";
      default ->
          status.startsWith("N")
              ? "N/A"
              : status.replaceFirst("^\\p{Pd}", "-").replaceFirst("^([MO])(\\d)", "$1.$2");
    };
  }

  private static Pattern pattern(String expression) {
    return Pattern.compile(expression, Pattern.CASE_INSENSITIVE);
  }
}
