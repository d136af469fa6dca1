package org.downrange.pics.proforma;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.downrange.model.io.Problem;
import org.downrange.model.pics.Condition;
import org.downrange.model.pics.PicsPackage;
import org.downrange.pics.condition.ConditionWording;
import org.downrange.pics.condition.PredicateWording;
import org.downrange.pics.notation.Clause;
import org.downrange.pics.notation.Notation;

/** Compiles the conditions under a proforma's tables, and finds the one that a status names. */
final class Conditions {
  private final List<NamedCondition> all = new ArrayList<>();
  private final Names names;
  private final List<Problem> problems;

  Conditions(Names names, List<Problem> problems) {
    this.names = names;
    this.problems = problems;
  }

  void add(Condition condition, Row section) {
    String id = Row.plain(condition.getId());
    if (!ConditionWording.NAME.matcher(id).matches()) {
      problems.add(
          Problem.of(
              condition, PicsPackage.Literals.CONDITION__ID, "write C and a number, such as C1"));
    } else if (!named(section.conditions, id).isEmpty()) {
      problems.add(
          Problem.of(
              condition,
              PicsPackage.Literals.CONDITION__ID,
              id + " is defined twice in " + section.id()));
    }
    String wording = Row.plain(condition.getText());
    String derived =
        ConditionWording.parse(wording)
            .flatMap(
                parts ->
                    parts.notation(
                        words ->
                            PredicateWording.read(
                                words, word -> Optional.of(word).filter(names::has))))
            .orElse(wording);
    String given = Row.plain(condition.getStatus());
    String status = given.isEmpty() ? derived : given;
    List<Clause> clauses = List.of();
    try {
      clauses =
          List.copyOf(new Notation(status, name -> names.find(name, section).key()).clauses());
    } catch (IllegalArgumentException e) {
      problems.add(
          Problem.of(
              condition,
              PicsPackage.Literals.CONDITION__STATUS,
              given.isEmpty()
                  ? "the wording of "
                      + id
                      + " does not just name items, so write what it comes to, such as item:M"
                  : String.valueOf(e.getMessage())));
    }
    NamedCondition compiled =
        new NamedCondition(id, wording, status.equals(derived) ? "" : status, clauses);
    section.conditions.add(compiled);
    all.add(compiled);
  }

  /** The one in the item's section or in one around it; or else the only one of that name. */
  NamedCondition of(Row item) {
    for (Row around = item; around != null; around = around.parent()) {
      List<NamedCondition> near = named(around.conditions, item.status());
      if (!near.isEmpty()) {
        return near.get(0);
      }
    }
    List<NamedCondition> far = named(all, item.status());
    if (far.size() != 1) {
      throw new IllegalArgumentException(
          (far.isEmpty() ? "no condition is called " : "several other sections have a ")
              + item.status()
              + "; add the condition to "
              + item.section().id());
    }
    return far.get(0);
  }

  private static List<NamedCondition> named(List<NamedCondition> conditions, String id) {
    return conditions.stream().filter(each -> ConditionWording.isSameName(each.id(), id)).toList();
  }
}
