package org.downrange.pics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.downrange.model.pics.Support;
import org.downrange.pics.notation.Status;
import org.downrange.pics.notation.Symbol;
import org.downrange.pics.proforma.Field;
import org.downrange.pics.proforma.Row;

/** What the rules make of a statement at one moment. */
public final class Judgement {
  private final Pics pics;
  private final Map<Row, Status> statuses = new HashMap<>();
  private final List<Finding> findings = new ArrayList<>();
  private final Set<Row> open = new HashSet<>();
  private final List<Warning> warnings;

  public Judgement(Pics pics) {
    this.pics = pics;
    List<Row> items = pics.list().items();
    items.forEach(item -> statuses.put(item, pics.status(item)));
    items.forEach(this::judge);
    warnings = Advice.on(pics, findings);
  }

  public Pics pics() {
    return pics;
  }

  /** The item's status, given the other answers. */
  public Status status(Row item) {
    return statuses.getOrDefault(item, Status.NOT_APPLICABLE);
  }

  public boolean conforms() {
    return findings.isEmpty();
  }

  /** In the proforma's order. */
  public List<Finding> findings() {
    return Collections.unmodifiableList(findings);
  }

  public List<Finding> findings(Row item) {
    return findings.stream().filter(finding -> finding.item().equals(item)).toList();
  }

  /** The findings that answering the open items will not, by itself, clear. */
  public List<Finding> faults() {
    return findings.stream().filter(this::isFault).toList();
  }

  public boolean isFault(Finding finding) {
    return switch (finding.kind()) {
      case UNANSWERED -> false;
      case GROUP -> group(finding.item()).stream().noneMatch(this::isOpen);
      default -> true;
    };
  }

  public List<Warning> warnings() {
    return warnings;
  }

  /** Whether the item applies and still lacks an answer, or half of a pair. */
  public boolean isOpen(Row item) {
    Support support = pics.support(item);
    boolean half = status(item).use() != null && support == Support.YES;
    return status(item).applies() && (support == Support.UNANSWERED || half);
  }

  /** The items that now share the item's M.n or O.n. */
  public List<Row> group(Row item) {
    return pics.list().items().stream()
        .filter(each -> status(each).equals(status(item)) && each.sharesGroupsWith(item))
        .toList();
  }

  public Progress progress() {
    return progress(pics.list().items().stream());
  }

  public Progress progress(Row section) {
    return progress(section.tree());
  }

  private Progress progress(Stream<Row> rows) {
    List<Row> asked = rows.filter(row -> status(row).applies() && !row.isExtra()).toList();
    // A question that is asked twice counts once.
    int needed = (int) asked.stream().map(Row::first).distinct().count();
    int left = (int) asked.stream().filter(this::isOpen).map(Row::first).distinct().count();
    return new Progress(needed - left, needed);
  }

  /** The verdict, and what stands in its way. */
  public String verdict() {
    if (conforms()) {
      return "Conforms";
    }
    int faults = faults().size();
    String unanswered = open.size() + (open.size() == 1 ? " item" : " items") + " unanswered";
    if (faults == 0) {
      return "Does not conform yet: " + unanswered;
    }
    return "Does not conform: "
        + faults
        + (faults == 1 ? " problem" : " problems")
        + (open.isEmpty() ? "" : ", " + open.size() + " unanswered");
  }

  /** A question's response as it is published: given, standing in, or worked out (C1.4.4). */
  public String response(Field field) {
    if (!field.isWorkedOut()) {
      return pics.responseOrDefault(field);
    }
    boolean required =
        field.exceptionsIn().stream().flatMap(Row::tree).anyMatch(row -> needsException(pics, row));
    return required ? "Yes" : "No";
  }

  /** Whether the item's answer goes against its status (C1.5). */
  public static boolean needsException(Pics pics, Row item) {
    return breach(pics.status(item), pics.support(item)).isPresent();
  }

  /** The rule that such an answer to such a status would break. */
  public static Optional<Finding.Kind> breach(Status status, Support support) {
    boolean yes = Supports.isYes(support);
    boolean used = Supports.isUsed(support);
    if (support == Support.UNANSWERED) {
      return Optional.empty();
    } else if ((status.isMandatory() && !yes)
        || (status.use() == Symbol.MANDATORY && support == Support.YES_NO)) {
      return Optional.of(Finding.Kind.MANDATORY);
    } else if ((status.implementation() == Symbol.EXCLUDED && yes)
        || (status.use() == Symbol.EXCLUDED && used)) {
      return Optional.of(Finding.Kind.EXCLUDED);
    }
    return Optional.empty();
  }

  private void judge(Row item) {
    Status status = status(item);
    Support support = pics.support(item);
    if (isOpen(item) && !item.isExtra() && open.add(item.first())) {
      String lack = support == Support.YES ? "needs a pair, such as YY or YN" : "has no answer";
      findings.add(new Finding(Finding.Kind.UNANSWERED, item, item.title() + " " + lack + "."));
    }
    breach(status, support).ifPresent(kind -> findings.add(breached(kind, item)));
    if (status.isChoice()) {
      List<Row> group = group(item);
      if (group.get(0).equals(item) && group.stream().noneMatch(each -> pics.isYes(each.key()))) {
        String message =
            "At least one of " + Explanation.ids(group) + " must be Y (" + status + ").";
        findings.add(new Finding(Finding.Kind.GROUP, item, message));
      }
    }
    if (pics.stated(item) != support) {
      String message =
          "Answered %s here, but %s at %s, which counts."
              .formatted(Supports.words(pics.stated(item)), Supports.words(support), item.first());
      findings.add(new Finding(Finding.Kind.CONFLICT, item, message));
    }
  }

  private Finding breached(Finding.Kind kind, Row item) {
    String exception = pics.exception(item);
    return new Finding(
        kind,
        item,
        "%s is answered %s%s. %s."
            .formatted(
                item.title(),
                Supports.words(pics.support(item)),
                exception.isEmpty() ? "" : " under exception " + exception,
                Explanation.of(pics, item)));
  }
}
