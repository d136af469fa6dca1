package org.downrange.pics.draft;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.downrange.model.pics.Condition;
import org.downrange.model.pics.Entry;
import org.downrange.model.pics.Heading;
import org.downrange.model.pics.Item;
import org.downrange.model.pics.Node;
import org.downrange.model.pics.Paragraph;
import org.downrange.model.pics.PicsFactory;
import org.downrange.model.pics.Section;
import org.downrange.model.table.Cells;
import org.downrange.pics.condition.ConditionWording;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** Puts a draft's statuses and conditions into the notation, with the user's word where it must. */
final class StatusSettler {
  private static final int MAX_OPEN = 200;

  private final ListBuilder list;
  private final ItemNames names = new ItemNames();
  private final List<Node> rows;

  /** Each condition, with the items that use it. */
  private final Map<Condition, List<Node>> conditions = new LinkedHashMap<>();

  /** Statuses may also name {@code others}, the items of a proforma that the draft will join. */
  StatusSettler(ListBuilder list, List<Item> others) {
    this.list = list;
    rows = all(list.proforma, Node.class).stream().filter(row -> row.getStatus() != null).toList();
    Stream.concat(all(list.proforma, Item.class).stream(), others.stream()).forEach(names::add);
  }

  /** Returns all that needs the user's word, whether or not the answers give it. */
  List<OpenStatus> settle(Map<String, String> answers) throws IOException {
    gatherConditions();
    List<Entry> open = new ArrayList<>();
    conditions.forEach(
        (condition, users) -> {
          condition.setStatus(reader(condition).read(wording(condition)).orElse(null));
          if (condition.getStatus() == null && users.isEmpty()) {
            Paragraph note = PicsFactory.eINSTANCE.createParagraph();
            note.setText(condition.getId() + ": " + condition.getText());
            EcoreUtil.replace(condition, note);
          } else if (condition.getStatus() == null) {
            open.add(condition);
          }
        });
    for (Node row : rows) {
      if (!ConditionWording.NAME.matcher(row.getStatus()).matches()) {
        reader(row).read(row.getStatus()).ifPresentOrElse(row::setStatus, () -> open.add(row));
      }
    }
    if (open.size() > MAX_OPEN) {
      throw new IOException(
          list.places.get(open.get(0))
              + ": "
              + Cells.quoted(wording(open.get(0)))
              + " is one of more than 200 statuses that cannot be read; mend the Status column");
    }
    List<String> ids = open.stream().map(StatusSettler::id).toList();
    return open.stream()
        .map(
            entry -> {
              String key = ItemNames.sectionOf(entry).getId() + "/" + id(entry);
              String name = Collections.frequency(ids, id(entry)) > 1 ? key : id(entry);
              return ask(
                  entry, name, answers.getOrDefault(name, answers.getOrDefault(key, "")).strip());
            })
        .toList();
  }

  private void gatherConditions() throws IOException {
    for (Condition condition : all(list.proforma, Condition.class)) {
      List<Condition> earlier =
          named(condition.getId(), each -> each.eContainer().equals(condition.eContainer()));
      if (earlier.isEmpty()) {
        conditions.put(condition, new ArrayList<>());
      } else if (earlier.get(0).getText().equals(condition.getText())) {
        EcoreUtil.remove(condition);
      } else {
        throw new IOException(
            list.places.get(condition)
                + ": "
                + condition.getId()
                + " is defined twice for one table (see "
                + list.places.get(earlier.get(0))
                + ")");
      }
    }
    for (Node row : rows) {
      if (ConditionWording.NAME.matcher(row.getStatus()).matches()) {
        conditions.computeIfAbsent(conditionOf(row), each -> new ArrayList<>()).add(row);
      }
    }
  }

  /** The one under the row's table, or the only one there is, or else a new one to be asked for. */
  private Condition conditionOf(Node row) {
    Section section = ItemNames.sectionOf(row);
    List<Condition> near = named(row.getStatus(), each -> each.eContainer().equals(section));
    List<Condition> found = near.isEmpty() ? named(row.getStatus(), each -> true) : near;
    if (found.size() == 1) {
      return found.get(0);
    }
    Condition missing = PicsFactory.eINSTANCE.createCondition();
    missing.setId(row.getStatus());
    section.getEntries().add(missing);
    list.places.put(missing, list.places.getOrDefault(row, ""));
    return missing;
  }

  private List<Condition> named(String id, Predicate<Condition> test) {
    return conditions.keySet().stream()
        .filter(each -> ConditionWording.isSameName(each.getId(), id) && test.test(each))
        .toList();
  }

  private OpenStatus ask(Entry entry, String name, String answer) {
    String wording = wording(entry);
    List<String> prose = reader(entry).prose(wording);
    String part = prose.size() == 1 ? prose.get(0) : "";
    String suggestion = names.likest(part, item -> !users(entry).contains(item) && !item.isExtra());
    String doubt =
        wording.matches("\\S+:\\S.*") ? mistakeIn(() -> reader(entry).require(wording)) : "";
    List<String> status = new ArrayList<>();
    String mistake =
        answer.isEmpty() ? "" : mistakeIn(() -> status.add(take(entry, prose, answer)));
    return new OpenStatus(
        name,
        list.places.getOrDefault(entry, ""),
        wording,
        part,
        doubt,
        suggestion,
        String.join("", status),
        mistake);
  }

  private static String mistakeIn(Runnable reading) {
    try {
      reading.run();
      return "";
    } catch (IllegalArgumentException e) {
      return String.valueOf(e.getMessage()).replaceFirst("^column \\d+ of \".*?\": ", "");
    }
  }

  private String take(Entry entry, List<String> prose, String answer) {
    StatusWording reader = reader(entry);
    String wording = wording(entry);
    if (entry instanceof Item item && answer.equalsIgnoreCase(OpenStatus.HEADING)) {
      Heading heading = PicsFactory.eINSTANCE.createHeading();
      heading.setTitle(item.getId() + " " + item.getFeature());
      heading.setReference(item.getReference());
      heading.setRemark(item.getRemark());
      EcoreUtil.replace(item, heading);
      return OpenStatus.HEADING;
    }
    String status;
    if (!prose.isEmpty() && answer.equalsIgnoreCase(OpenStatus.ASK)) {
      status =
          reader.with(
              wording,
              words ->
                  addQuestion(
                      entry, words, prose.size() == 1 ? "" : "-" + (prose.indexOf(words) + 1)));
    } else if (prose.size() == 1
        && !answer.contains(":")
        && (reader.predicate(answer).isPresent() || ConditionWording.parse(answer).isEmpty())) {
      status = reader.with(wording, words -> reader.predicate(answer).orElse(answer));
    } else {
      status = reader.require(answer);
    }
    if (status.endsWith("::") != (entry instanceof Heading)) {
      throw new IllegalArgumentException(
          "a heading has a status such as item::, and nothing else has");
    }
    if (entry instanceof Condition condition) {
      condition.setStatus(status);
      condition.setText(wording.isEmpty() ? answer : wording);
    } else if (entry instanceof Node row) {
      row.setStatus(status);
      if (!wording.isEmpty()) {
        row.setRemark(
            (requireNonNullElse(row.getRemark(), "")
                    + " The standard gives the status as: "
                    + wording)
                .strip());
      }
    }
    return status;
  }

  /** Asks the prose as an item, just before the first row that depends on it. */
  private String addQuestion(Entry entry, String words, String suffix) {
    Item question = PicsFactory.eINSTANCE.createItem();
    question.setId(id(entry) + "-if" + suffix);
    question.setStatus("O");
    question.setFeature(Character.toUpperCase(words.charAt(0)) + words.substring(1));
    question.setExtra(true);
    Node first = users(entry).get(0);
    List<Entry> siblings = ((Node) first.eContainer()).getEntries();
    siblings.add(siblings.indexOf(first), question);
    names.add(question);
    return names.name(question);
  }

  private List<Node> users(Entry entry) {
    return entry instanceof Node row
        ? List.of(row)
        : conditions.getOrDefault((Condition) entry, List.of());
  }

  private StatusWording reader(Entry entry) {
    return new StatusWording(names, ItemNames.sectionOf(entry));
  }

  private static String wording(Entry entry) {
    return requireNonNullElse(
        entry instanceof Node row ? row.getStatus() : ((Condition) entry).getText(), "");
  }

  private static String id(Entry entry) {
    if (entry instanceof Heading heading) {
      return heading.getTitle();
    }
    return entry instanceof Node row ? row.getId() : ((Condition) entry).getId();
  }

  static <T> List<T> all(EObject root, Class<T> type) {
    List<T> found = new ArrayList<>();
    root.eAllContents()
        .forEachRemaining(
            each -> {
              if (type.isInstance(each)) {
                found.add(type.cast(each));
              }
            });
    return found;
  }
}
