package org.downrange.pics.condition;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.downrange.pics.notation.Notation;

/** Reads the words after an "if", where they only name items and can be read in just one way. */
public final class PredicateWording {
  private static final Pattern OPERATOR =
      Pattern.compile("(?i)[()&|,]|(?<![^\\s)])(?:and|or)(?![^\\s(])");
  private static final Pattern OPERAND =
      Pattern.compile(
          "(?i)(?:either |both )?(?<not>not |\\^ ?)?(?:items? )?(?<name>\\S+?(?: \\d+)?)"
              + "(?: (?:is |are )?(?<denied>not )?(?:supported|implemented|selected|true|yes|y)| ?= ?(?:yes|y|true))?");

  private PredicateWording() {}

  /**
   * The predicate, in the notation of C1.2, for words such as "SLP-2 or SLP-3 is supported".
   *
   * @param names gives the name of the item that a word stands for
   */
  public static Optional<String> read(String words, Function<String, Optional<String>> names) {
    String text = words.replaceAll("(?i), (and|or) ", " $1 ");
    List<String> operators =
        OPERATOR.matcher(text).results().map(found -> symbol(found.group())).toList();
    String[] operands = OPERATOR.split(text, -1);
    boolean and = operators.contains("&");
    if (isMixed(operators) || (operators.contains(",") && and == operators.contains("|"))) {
      return Optional.empty();
    }
    StringBuilder predicate = new StringBuilder();
    boolean bare = false;
    for (int i = 0; i < operands.length; i++) {
      String part = operands[i].strip();
      Matcher operand = OPERAND.matcher(part);
      if (part.equalsIgnoreCase("not") || part.equals("^")) {
        predicate.append('^');
      } else if (!part.isEmpty()) {
        Optional<String> name =
            operand.matches() ? names.apply(operand.group("name")) : Optional.empty();
        // In "a or b is not supported", the not may or may not reach a.
        if (name.isEmpty()
            || (operand.group("denied") != null && (bare || operand.group("not") != null))) {
          return Optional.empty();
        }
        bare |= operand.end("name") == part.length();
        predicate
            .append(operand.group("not") != null || operand.group("denied") != null ? "^" : "")
            .append(name.get());
      }
      predicate.append(i < operators.size() ? operators.get(i).replace(",", and ? "&" : "|") : "");
    }
    try {
      new Notation(predicate.toString(), name -> name).predicate();
      return Optional.of(predicate.toString());
    } catch (IllegalArgumentException unbalanced) {
      return Optional.empty();
    }
  }

  /** Prose has no rule for "a or b and c". */
  private static boolean isMixed(List<String> operators) {
    Map<Integer, String> byDepth = new HashMap<>();
    int depth = 0;
    for (String operator : operators) {
      if (operator.equals("(")) {
        byDepth.remove(++depth);
      } else if (operator.equals(")")) {
        depth--;
      } else if (!operator.equals(",")
          && !byDepth.computeIfAbsent(depth, key -> operator).equals(operator)) {
        return true;
      }
    }
    return false;
  }

  private static String symbol(String operator) {
    return operator.toLowerCase(Locale.ROOT).replace("and", "&").replace("or", "|");
  }
}
