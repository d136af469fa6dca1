package org.downrange.pics.proforma;

import static org.downrange.model.pics.PicsPackage.Literals.CLASH__ONE;
import static org.downrange.model.pics.PicsPackage.Literals.CLASH__OTHER;
import static org.downrange.model.pics.PicsPackage.Literals.ITEM__SAME_AS;
import static org.downrange.model.pics.PicsPackage.Literals.NODE__ID;
import static org.downrange.model.pics.PicsPackage.Literals.NODE__STATUS;
import static org.downrange.model.pics.PicsPackage.Literals.QUESTION__DEFAULTS_TO;
import static org.downrange.model.pics.PicsPackage.Literals.QUESTION__EXCEPTIONS_IN;
import static org.downrange.model.pics.PicsPackage.Literals.QUESTION__ID;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.downrange.model.io.DocumentException;
import org.downrange.model.io.Problem;
import org.downrange.model.io.Required;
import org.downrange.model.pics.Clash;
import org.downrange.model.pics.Condition;
import org.downrange.model.pics.Entry;
import org.downrange.model.pics.Heading;
import org.downrange.model.pics.Item;
import org.downrange.model.pics.Node;
import org.downrange.model.pics.Proforma;
import org.downrange.model.pics.Question;
import org.downrange.pics.condition.ConditionWording;
import org.downrange.pics.notation.Notation;
import org.downrange.pics.notation.Predicate;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/** Checks a proforma and parses its statuses, gathering every mistake with its line. */
final class ProformaCompiler {
  private final List<Problem> problems = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final Set<String> keys = new HashSet<>();
  private final Map<String, Field> fields = new HashMap<>();

  private ProformaCompiler() {}

  static RequirementsList compile(Proforma proforma, String file) throws DocumentException {
    ProformaCompiler compiler = new ProformaCompiler();
    List<Problem> problems = compiler.problems;
    problems.addAll(Required.missingFrom(proforma));
    List<Row> sections =
        proforma.getSections().stream().map(top -> compiler.row(top, null)).toList();
    Names names = new Names(compiler.rows);
    Conditions conditions = new Conditions(names, problems);
    for (Row row : compiler.rows) {
      for (Entry entry : row.node().getEntries()) {
        if (entry instanceof Condition condition) {
          conditions.add(condition, row);
        }
      }
    }
    Set<Row> earlier = new HashSet<>();
    for (Row row : compiler.rows) {
      compiler.link(row, names, conditions, earlier);
      earlier.add(row);
    }
    List<InterworkingRule> rules =
        proforma.getClashes().stream().map(clash -> compiler.rule(clash, names)).toList();
    if (compiler.rows.stream().noneMatch(Row::isItem)) {
      problems.add(Problem.of(proforma, "the proforma has no items"));
    }
    if (!problems.isEmpty()) {
      problems.sort(Comparator.comparingInt(Problem::line));
      throw new DocumentException(file, problems);
    }
    return new RequirementsList(proforma, sections, rules);
  }

  private Row row(Node node, @Nullable Row parent) {
    Row row = new Row(node, parent);
    rows.add(row);
    if (!(node instanceof Heading) || !row.id().isEmpty()) {
      claim(node, NODE__ID, row.id(), row.key());
    }
    for (Entry entry : node.getEntries()) {
      if (!row.isSection() && !(entry instanceof Item || entry instanceof Heading)) {
        problems.add(
            Problem.of(entry, "only items and headings may stand in an item or a heading"));
      } else if (entry instanceof Node child) {
        row.children.add(row(child, row));
      }
    }
    return row;
  }

  // Tables are imported without regard to letter case, so keys must differ by more than that.
  private void claim(EObject owner, EAttribute attribute, String id, String key) {
    if (!Notation.isIdentifier(id)) {
      problems.add(Problem.of(owner, attribute, "write an id of letters, digits, _ . and -"));
    } else if (!keys.add(key.toLowerCase(Locale.ROOT))) {
      problems.add(Problem.of(owner, attribute, key + " is defined twice"));
    }
  }

  private void link(Row row, Names names, Conditions conditions, Set<Row> earlier) {
    Node node = row.node();
    Notation status = new Notation(row.status(), name -> names.find(name, row).key());
    if (node instanceof Item item) {
      if (item.getSameAs() != null) {
        attempt(item, ITEM__SAME_AS, () -> repeat(row, names.find(item.getSameAs(), row), earlier));
      }
      if (ConditionWording.NAME.matcher(row.status()).matches()) {
        attempt(item, NODE__STATUS, () -> row.follow(conditions.of(row)));
      } else {
        attempt(item, NODE__STATUS, () -> row.clauses = List.copyOf(status.clauses()));
      }
    } else if (!row.status().isEmpty()) {
      attempt(node, NODE__STATUS, () -> row.condition = status.group());
    }
    for (Entry entry : node.getEntries()) {
      if (entry instanceof Question question) {
        row.fields.add(field(question, row));
      }
    }
  }

  private static void repeat(Row row, Row original, Set<Row> earlier) {
    if (!earlier.contains(original)) {
      throw new IllegalArgumentException(original + " must come before the row that repeats it");
    }
    row.first = original.first();
  }

  private Field field(Question question, Row section) {
    String source = question.getDefaultsTo();
    if (source != null && !fields.containsKey(source)) {
      problems.add(Problem.of(question, QUESTION__DEFAULTS_TO, "no earlier question is " + source));
    }
    List<Row> scope = new ArrayList<>();
    for (String id : question.getExceptionsIn()) {
      rows.stream()
          .filter(row -> row.isSection() && row.id().equals(id))
          .findFirst()
          .ifPresentOrElse(
              scope::add,
              () ->
                  problems.add(
                      Problem.of(question, QUESTION__EXCEPTIONS_IN, "no section is " + id)));
    }
    String id = Row.plain(question.getId());
    Field field = new Field(section, id, Row.plain(question.getText()), fields.get(source), scope);
    claim(question, QUESTION__ID, id, field.key());
    fields.put(field.key(), field);
    return field;
  }

  private InterworkingRule rule(Clash clash, Names names) {
    return new InterworkingRule(
        predicate(clash, CLASH__ONE, names),
        predicate(clash, CLASH__OTHER, names),
        Row.plain(clash.getReason()));
  }

  private Predicate predicate(Clash clash, EAttribute side, Names names) {
    List<Predicate> parsed = new ArrayList<>();
    if (clash.eGet(side) instanceof String text) {
      Notation notation = new Notation(text, name -> names.find(name, null).key());
      attempt(clash, side, () -> parsed.add(notation.predicate()));
    }
    return new Predicate.And(parsed);
  }

  private void attempt(EObject owner, EAttribute attribute, Runnable step) {
    try {
      step.run();
    } catch (IllegalArgumentException e) {
      problems.add(Problem.of(owner, attribute, String.valueOf(e.getMessage())));
    }
  }
}
