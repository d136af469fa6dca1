package org.downrange.pics.notation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses the notation of C1.2, where {@code ^} binds before {@code &}, and that before {@code |}. A
 * mistake is an {@link IllegalArgumentException} that names its column.
 */
public final class Notation {
  private static final int MAX_DEPTH = 40;
  private static final int MAX_LENGTH = 10_000;
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{M}\\p{N}_./-]+");

  private final String text;
  private final UnaryOperator<String> keys;
  private int at;
  private int depth;

  /**
   * Prepares to parse {@code text} once.
   *
   * @param keys gives the key that a name stands for, or throws an {@link IllegalArgumentException}
   */
  public Notation(String text, UnaryOperator<String> keys) {
    this.text = text;
    this.keys = keys;
  }

  /** Whether a predicate could name something that has this id. */
  public static boolean isIdentifier(String id) {
    return NAME.matcher(id).matches() && !id.contains("/");
  }

  /** An item's status: clauses separated by semicolons. */
  public List<Clause> clauses() {
    List<Clause> clauses = new ArrayList<>();
    do {
      if (clauses.stream().anyMatch(clause -> clause.predicate().equals(Predicate.ALWAYS))) {
        throw mistake("this clause is never reached, since the one before has no predicate");
      }
      clauses.add(clause());
    } while (take(";") && !text.substring(at).isBlank());
    return clauses;
  }

  /** A group's status: {@code predicate::}. */
  public Predicate group() {
    Predicate predicate = or();
    if (!take("::")) {
      throw expected("&, | or the :: that opens a group");
    }
    return ended(predicate, "nothing after ::");
  }

  /** A predicate by itself. */
  public Predicate predicate() {
    return ended(or(), "& or |");
  }

  private Predicate ended(Predicate predicate, String wanted) {
    skipSpace();
    if (at < text.length()) {
      throw expected(wanted);
    }
    return predicate;
  }

  private Clause clause() {
    int semicolon = text.indexOf(';', at);
    int end = semicolon < 0 ? text.length() : semicolon;
    List<Predicate> conditions = new ArrayList<>();
    while (text.substring(at, end).contains(":")) {
      conditions.add(or());
      if (text.startsWith("::", at)) {
        throw mistake(":: opens a group, so it belongs on a section or a heading");
      }
      if (!take(":")) {
        throw expected("&, | or :");
      }
    }
    skipSpace();
    String written = text.substring(at, end).strip();
    Status status =
        Status.parse(written)
            .orElseThrow(
                () ->
                    mistake(
                        (written.isEmpty()
                                ? "a status is missing"
                                : '"' + written + "\" is no status")
                            + "; write M, O, C, I, X, -, N/A, M.n, O.n or a pair such as MO"));
    at = end;
    return new Clause(new Predicate.And(conditions), status);
  }

  private Predicate or() {
    return junction("|", () -> junction("&", this::operand, Predicate.And::new), Predicate.Or::new);
  }

  private Predicate junction(
      String operator, Supplier<Predicate> operand, Function<List<Predicate>, Predicate> join) {
    List<Predicate> operands = new ArrayList<>();
    do {
      operands.add(operand.get());
    } while (take(operator));
    return operands.size() == 1 ? operands.get(0) : join.apply(operands);
  }

  private Predicate operand() {
    if (++depth > MAX_DEPTH) {
      throw mistake("the predicate is nested too deeply");
    }
    Predicate operand;
    if (take("^")) {
      operand = new Predicate.Not(operand());
    } else if (take("(")) {
      operand = or();
      if (!take(")")) {
        throw expected("&, | or )");
      }
    } else {
      operand = name();
    }
    depth--;
    return operand;
  }

  private Predicate name() {
    if (text.length() > MAX_LENGTH) {
      throw new IllegalArgumentException("a status or predicate has at most 10,000 characters");
    }
    Matcher name = NAME.matcher(text).region(at, text.length());
    if (!name.lookingAt()) {
      throw expected("an item's name");
    }
    try {
      Predicate item = new Predicate.Name(name.group(), keys.apply(name.group()));
      at = name.end();
      return item;
    } catch (IllegalArgumentException unknown) {
      throw mistake(String.valueOf(unknown.getMessage()));
    }
  }

  private boolean take(String token) {
    skipSpace();
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  private void skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private IllegalArgumentException expected(String wanted) {
    String found =
        at < text.length() ? '"' + Character.toString(text.codePointAt(at)) + '"' : "the end";
    return mistake("expected " + wanted + ", but found " + found);
  }

  private IllegalArgumentException mistake(String reason) {
    return new IllegalArgumentException("column " + (at + 1) + " of \"" + text + "\": " + reason);
  }
}
