package org.downrange.pics.notation;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A status with no predicate, such as M, O.1 or MO (C1.2).
 *
 * @param implementation the static status
 * @param use the dynamic status, in a two-character combination
 * @param group the numeral of M.n or O.n, or 0
 */
public record Status(Symbol implementation, @Nullable Symbol use, int group) {
  public static final Status NOT_APPLICABLE = new Status(Symbol.NOT_APPLICABLE, null, 0);

  private static final Pattern WRITTEN =
      Pattern.compile(
          "[MOCIX-]|[MOX][MOCIX-]|[MO]\\.(?<group>[1-9]\\d{0,5})", Pattern.CASE_INSENSITIVE);

  static Optional<Status> parse(String text) {
    if (text.equalsIgnoreCase("N/A")) {
      return Optional.of(NOT_APPLICABLE);
    }
    Matcher written = WRITTEN.matcher(text);
    if (!written.matches()) {
      return Optional.empty();
    }
    String group = written.group("group");
    return Optional.of(
        new Status(
            Symbol.of(text.charAt(0)).orElseThrow(),
            text.length() == 2 ? Symbol.of(text.charAt(1)).orElseThrow() : null,
            group == null ? 0 : Integer.parseInt(group)));
  }

  /** Whether the item must be answered. */
  public boolean applies() {
    return implementation != Symbol.NOT_APPLICABLE && implementation != Symbol.OUT_OF_SCOPE;
  }

  public boolean isMandatory() {
    return implementation == Symbol.MANDATORY;
  }

  /** Whether the item is one of an O.n group, of which at least one must be supported. */
  public boolean isChoice() {
    return implementation == Symbol.OPTIONAL && group > 0;
  }

  /** The status as the start of a sentence. */
  public String words() {
    String words = implementation.word();
    if (use != null) {
      words += " to implement and " + use.word() + " to use";
    } else if (group > 0) {
      words += " (" + this + ")";
    }
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  /** The symbol, with N/A for the dash, as a table shows the status that results. */
  public String shown() {
    return equals(NOT_APPLICABLE) ? "N/A" : toString();
  }

  @Override
  public String toString() {
    return implementation.letter()
        + (use == null ? "" : String.valueOf(use.letter()))
        + (group == 0 ? "" : "." + group);
  }
}
