package org.downrange.pics.proforma;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.downrange.model.pics.Heading;
import org.downrange.model.pics.Item;
import org.downrange.model.pics.Node;
import org.downrange.model.pics.Paragraph;
import org.downrange.model.pics.Section;
import org.downrange.pics.notation.Clause;
import org.downrange.pics.notation.Predicate;
import org.jspecify.annotations.Nullable;

/** A section, heading or item of a proforma, with its place in the tree and its parsed status. */
public final class Row {
  private final Node node;
  private final @Nullable Row parent;
  final List<Row> children = new ArrayList<>();
  final List<Field> fields = new ArrayList<>();
  final List<NamedCondition> conditions = new ArrayList<>();
  List<Clause> clauses = List.of();
  Predicate condition = Predicate.ALWAYS;
  Row first = this;
  private @Nullable NamedCondition named;

  Row(Node node, @Nullable Row parent) {
    this.node = node;
    this.parent = parent;
  }

  Node node() {
    return node;
  }

  public boolean isSection() {
    return node instanceof Section;
  }

  /** Whether the row takes an answer. */
  public boolean isItem() {
    return node instanceof Item;
  }

  /** Whether it is a question that the standard's own table lacks, and may be left open. */
  public boolean isExtra() {
    return node instanceof Item item && item.isExtra();
  }

  /** Empty for a heading that has none. */
  public String id() {
    return plain(node.getId());
  }

  /** {@code section/item}, or a section's id. */
  public String key() {
    return isSection() ? id() : section().id() + "/" + id();
  }

  /** The nearest section, which may be this row. */
  public Row section() {
    return isSection() ? this : requireNonNull(parent).section();
  }

  public String title() {
    if (node instanceof Item item) {
      return plain(item.getFeature());
    }
    return plain(
        node instanceof Section section ? section.getTitle() : ((Heading) node).getTitle());
  }

  /** The id and the title. */
  public String label() {
    return (id() + " " + title()).strip();
  }

  public String reference() {
    return plain(node.getReference());
  }

  /** The status as the proforma writes it. */
  public String status() {
    return plain(node.getStatus());
  }

  public String remark() {
    return plain(node.getRemark());
  }

  public String notice() {
    return node instanceof Section section ? plain(section.getNotice()) : "";
  }

  public String footnote() {
    return node instanceof Item item ? plain(item.getFootnote()) : "";
  }

  /** What value the item asks for, or empty. */
  public String parameter() {
    return node instanceof Item item ? plain(item.getParameter()) : "";
  }

  public List<String> paragraphs() {
    return node.getEntries().stream()
        .filter(Paragraph.class::isInstance)
        .map(entry -> plain(((Paragraph) entry).getText()))
        .toList();
  }

  /** Those of the paragraphs that stand under the section's table. */
  public List<String> paragraphsBelow() {
    return node.getEntries().stream()
        .dropWhile(entry -> !(entry instanceof Item || entry instanceof Heading))
        .filter(Paragraph.class::isInstance)
        .map(entry -> plain(((Paragraph) entry).getText()))
        .toList();
  }

  /** The conditions under a section's table. */
  public List<NamedCondition> conditions() {
    return Collections.unmodifiableList(conditions);
  }

  /** The condition that gives the item's clauses, if its status is a name such as C1. */
  public Optional<NamedCondition> namedCondition() {
    return Optional.ofNullable(named);
  }

  void follow(NamedCondition source) {
    named = source;
    clauses = source.clauses();
  }

  /** Whether the numerals of M.n and O.n mean the same groups in both rows. */
  public boolean sharesGroupsWith(Row other) {
    return Objects.equals(groupScope(), other.groupScope());
  }

  private @Nullable Row groupScope() {
    if (node instanceof Section section && section.isOwnGroups()) {
      return this;
    }
    return parent == null ? null : parent.groupScope();
  }

  public List<Field> fields() {
    return Collections.unmodifiableList(fields);
  }

  public List<Clause> clauses() {
    return clauses;
  }

  /** The {@code predicate::} on which everything under this row depends. */
  public Predicate condition() {
    return condition;
  }

  /** The row that holds the answer: this one, unless it asks an earlier question again. */
  public Row first() {
    return first;
  }

  public boolean isRepeat() {
    return !first.equals(this);
  }

  public @Nullable Row parent() {
    return parent;
  }

  public List<Row> children() {
    return Collections.unmodifiableList(children);
  }

  /** From the outermost section down to this row. */
  public List<Row> path() {
    List<Row> path = new ArrayList<>();
    for (Row row = this; row != null; row = row.parent) {
      path.add(0, row);
    }
    return path;
  }

  /** This row and all under it, in order. */
  public Stream<Row> tree() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Row::tree));
  }

  @Override
  public String toString() {
    return key();
  }

  static String plain(@Nullable String text) {
    return text == null ? "" : text.strip();
  }
}
