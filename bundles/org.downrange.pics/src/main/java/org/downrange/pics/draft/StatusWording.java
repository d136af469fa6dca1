package org.downrange.pics.draft;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.downrange.model.pics.Section;
import org.downrange.pics.condition.ConditionWording;
import org.downrange.pics.condition.PredicateWording;
import org.downrange.pics.notation.Notation;

/** Puts what a table or a user says of a status into the notation of C1.2. */
record StatusWording(ItemNames names, Section section) {
  /** A cell has each clause on a line of its own, with no semicolon. */
  private static final Pattern NEXT_CLAUSE =
      Pattern.compile("(: ?(?:[MO]\\.\\d+|N/A|[MOCIX]{1,2})),? (?=[^:;]*:)");

  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{M}\\p{N}_./-]++(?=[^;]*:)");

  Optional<String> read(String text) {
    try {
      return Optional.of(require(text));
    } catch (IllegalArgumentException prose) {
      return Optional.empty();
    }
  }

  /** The status, or an {@link IllegalArgumentException} that says what is wrong with it. */
  String require(String text) {
    String status =
        ConditionWording.parse(text)
            .flatMap(parts -> parts.notation(this::predicate))
            .orElseGet(
                () ->
                    NEXT_CLAUSE
                        .matcher(text.replaceAll("\\p{Pd}", "-").replaceFirst("\\.$", ""))
                        .replaceAll("$1; "));
    Notation notation = new Notation(status, name -> names.require(name, section));
    if (status.endsWith("::")) {
      notation.group();
    } else {
      notation.clauses();
    }
    return NAME.matcher(status).replaceAll(name -> names.require(name.group(), section));
  }

  Optional<String> predicate(String words) {
    return PredicateWording.read(words, word -> names.find(word, section));
  }

  /** The words after each "if" of the text that do not just name items. */
  List<String> prose(String text) {
    return ConditionWording.parse(text).stream()
        .flatMap(parts -> parts.branches().stream())
        .map(ConditionWording.Branch::words)
        .filter(words -> predicate(words).isEmpty())
        .toList();
  }

  /** The text's status, with a predicate in place of each piece of prose. */
  String with(String text, UnaryOperator<String> predicates) {
    return require(
        ConditionWording.parse(text)
            .flatMap(
                parts ->
                    parts.notation(
                        words -> predicate(words).or(() -> Optional.of(predicates.apply(words)))))
            .orElseThrow());
  }
}
