package org.downrange.ui.editors.proforma;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.model.pics.Clash;
import org.downrange.model.pics.Condition;
import org.downrange.model.pics.Entry;
import org.downrange.model.pics.Heading;
import org.downrange.model.pics.Item;
import org.downrange.model.pics.Node;
import org.downrange.model.pics.PicsFactory;
import org.downrange.model.pics.Section;
import org.downrange.pics.draft.Merging;
import org.downrange.ui.Icon;
import org.downrange.ui.editors.forms.Banner;
import org.downrange.ui.editors.forms.Widgets;
import org.downrange.wire.Words;
import org.eclipse.emf.common.util.EList;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.action.IMenuManager;

/** Adds, removes and moves the parts of a proforma, each as one step that can be undone. */
final class EntryActions {
  private static final Pattern NUMBERED = Pattern.compile("(.*?)(\\d{1,6})");

  private final ProformaEditor editor;

  EntryActions(ProformaEditor editor) {
    this.editor = editor;
  }

  /** After the selected row, or at the end of the selected section or heading. */
  void addItem() {
    Item item = PicsFactory.eINSTANCE.createItem();
    EObject at = editor.selected();
    List<EObject> before =
        EntryTree.all(at instanceof Item ? at : section().map(EObject.class::cast).orElse(at))
            .filter(Item.class::isInstance)
            .toList();
    item.setId(
        nextId(
            before.isEmpty()
                ? "item0"
                : EntryTree.text(at instanceof Item ? at : before.get(before.size() - 1), "id"),
            editor.document().root()));
    add(
        "an item",
        item,
        () -> {
          if (at instanceof Item) {
            insertAfter(at, item);
          } else {
            Merging.append(at instanceof Heading heading ? heading : sectionOrLast(), item);
          }
        });
  }

  void offerAdditions(IMenuManager menu) {
    PicsFactory make = PicsFactory.eINSTANCE;
    menu.add(Widgets.action("&Item\tInsert", this::addItem));
    menu.add(Widgets.action("&Heading", () -> addToSection("a heading", make.createHeading())));
    menu.add(Widgets.action("&Condition", this::addCondition));
    menu.add(Widgets.action("&Section", this::addSection));
    menu.add(
        Widgets.action("&Paragraph", () -> addToSection("a paragraph", make.createParagraph())));
    menu.add(
        Widgets.action(
            "Identification &Question", () -> addToSection("a question", make.createQuestion())));
    menu.add(
        Widgets.action(
            "Interworking &Rule",
            () -> {
              Clash rule = make.createClash();
              add("a rule", rule, () -> editor.document().root().getClashes().add(rule));
            }));
  }

  private void addToSection(String what, Entry entry) {
    Optional<EObject> row =
        around()
            .takeWhile(part -> !(part instanceof Section))
            .filter(Entry.class::isInstance)
            .reduce((inner, outer) -> outer);
    add(
        what,
        entry,
        () ->
            row.ifPresentOrElse(
                above -> insertAfter(above, entry), () -> Merging.append(sectionOrLast(), entry)));
  }

  private void addCondition() {
    Condition condition = PicsFactory.eINSTANCE.createCondition();
    condition.setId(nextId("C0", editor.document().root()));
    add("a condition", condition, () -> sectionOrLast().getEntries().add(condition));
  }

  private void addSection() {
    Section added = PicsFactory.eINSTANCE.createSection();
    Optional<Section> above = section();
    added.setId(nextId(above.map(EntryTree::name).orElse("A0"), editor.document().root()));
    add(
        "a section",
        added,
        () ->
            above.ifPresentOrElse(
                each -> insertAfter(each, added),
                () -> editor.document().root().getSections().add(added)));
  }

  private void add(String what, EObject part, Runnable change) {
    editor.edit("Add " + what, change);
    editor.select(part);
    editor.editFields();
  }

  void addFromTable() {
    EObject at = editor.selected();
    Node place =
        around()
            .filter(part -> part instanceof Section || part instanceof Heading)
            .map(Node.class::cast)
            .findFirst()
            .orElse(null);
    ProformaWizard.rowsFor(editor.document().root())
        .ifPresent(
            draft -> {
              List<Merging> done = new ArrayList<>();
              editor.edit(
                  "Add rows from a table",
                  () -> done.add(new Merging(draft, editor.document().root(), place)));
              List<Entry> added = done.get(0).added();
              List<String> known = done.get(0).known();
              editor.select(added.isEmpty() ? at : added.get(added.size() - 1));
              report(
                  "Added "
                      + Words.count(added.size(), "item")
                      + "."
                      + (known.isEmpty()
                          ? ""
                          : " "
                              + Words.count(known.size(), "item")
                              + " that the proforma has already, such as "
                              + known.get(0)
                              + ", stayed as they were."));
            });
  }

  private void report(String outcome) {
    Optional<Section> cautioned = section().filter(section -> section.getNotice() != null);
    if (cautioned.isEmpty()) {
      editor.banner().show(Merging.class, Icon.OK, outcome);
    } else {
      editor
          .banner()
          .show(
              Merging.class,
              Icon.INFO,
              outcome + " " + cautioned.get().getId() + " still has its notice.",
              new Banner.Choice(
                  "Remove the Notice",
                  () -> editor.edit("Remove the notice", () -> cautioned.get().setNotice(null))));
    }
  }

  boolean canRemove() {
    return editor.selected().eContainer() != null;
  }

  void remove() {
    if (canRemove()) {
      EObject part = editor.selected();
      List<EObject> siblings = siblings(part);
      int at = siblings.indexOf(part);
      EObject next =
          siblings.size() == 1
              ? part.eContainer()
              : siblings.get(at + 1 < siblings.size() ? at + 1 : at - 1);
      String label = "Remove " + EntryTree.name(part);
      editor.edit(label, () -> EcoreUtil.remove(part));
      editor.select(next);
      editor.say(label + ". Undo brings it back.");
    }
  }

  boolean canMove(int step) {
    return neighbour(step).isPresent();
  }

  void move(int step) {
    EObject part = editor.selected();
    neighbour(step)
        .ifPresent(
            other -> moved(part, () -> siblings(part).move(siblings(part).indexOf(other), part)));
  }

  /** Whether the row above can hold the selected one. */
  boolean canMoveIn() {
    return neighbour(-1)
        .filter(
            above ->
                above instanceof Section || (above instanceof Node && isRow(editor.selected())))
        .isPresent();
  }

  void moveIn() {
    if (canMoveIn()
        && editor.selected() instanceof Entry entry
        && neighbour(-1).orElseThrow() instanceof Node above) {
      moved(entry, () -> Merging.append(above, entry));
    }
  }

  boolean canMoveOut() {
    EObject part = editor.selected();
    return part.eContainer() instanceof Node parent
        && (part instanceof Section || parent.eContainer() instanceof Node);
  }

  void moveOut() {
    EObject part = editor.selected();
    if (canMoveOut()) {
      moved(part, () -> insertAfter(part.eContainer(), part));
    }
  }

  private void moved(EObject part, Runnable change) {
    editor.edit("Move " + EntryTree.name(part), change);
    editor.select(part);
  }

  private Optional<EObject> neighbour(int step) {
    EObject part = editor.selected();
    List<EObject> siblings = part.eContainer() == null ? List.of() : siblings(part);
    int at = siblings.indexOf(part) + step;
    return at >= 0 && at < siblings.size() ? Optional.of(siblings.get(at)) : Optional.empty();
  }

  /** The selected part, and each that holds it. */
  private Stream<EObject> around() {
    return Stream.iterate(editor.selected(), Objects::nonNull, EObject::eContainer);
  }

  private Optional<Section> section() {
    return around().filter(Section.class::isInstance).map(Section.class::cast).findFirst();
  }

  private Section sectionOrLast() {
    List<Section> sections = editor.document().root().getSections();
    if (sections.isEmpty()) {
      sections.add(firstSection());
    }
    return section().orElse(sections.get(sections.size() - 1));
  }

  static Section firstSection() {
    Section section = PicsFactory.eINSTANCE.createSection();
    section.setId("A1");
    section.setTitle("Requirements");
    return section;
  }

  private static boolean isRow(EObject part) {
    return part instanceof Item || part instanceof Heading;
  }

  private static void insertAfter(EObject above, EObject part) {
    List<EObject> siblings = siblings(above);
    siblings.add(siblings.indexOf(above) + 1, part);
  }

  @SuppressWarnings("unchecked") // Every containment of a proforma is a list.
  private static EList<EObject> siblings(EObject part) {
    return (EList<EObject>) part.eContainer().eGet(part.eContainmentFeature());
  }

  /** Counts on from an id, as from cf1 to cf2, to the first that is free. */
  private static String nextId(String id, EObject root) {
    Matcher numbered = NUMBERED.matcher(id);
    String stem = numbered.matches() ? numbered.group(1) : id;
    int last = numbered.matches() ? Integer.parseInt(numbered.group(2)) : 1;
    Set<String> taken =
        EntryTree.all(root).map(part -> EntryTree.text(part, "id")).collect(Collectors.toSet());
    return IntStream.iterate(last + 1, i -> i + 1)
        .mapToObj(i -> stem + i)
        .filter(next -> !taken.contains(next))
        .findFirst()
        .orElseThrow();
  }
}
