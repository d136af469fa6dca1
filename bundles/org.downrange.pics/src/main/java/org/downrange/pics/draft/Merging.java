package org.downrange.pics.draft;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.model.pics.Condition;
import org.downrange.model.pics.Entry;
import org.downrange.model.pics.Heading;
import org.downrange.model.pics.Item;
import org.downrange.model.pics.Node;
import org.downrange.model.pics.Proforma;
import org.downrange.model.pics.Section;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** Adds a draft's rows to a proforma. It changes none that are there. */
public final class Merging {
  private final List<Entry> added = new ArrayList<>();
  private final List<String> known = new ArrayList<>();

  /**
   * Moves the rows. Those of a table with no caption go to the end of {@code place}; a table with
   * one joins the section of its id, or follows that of {@code place} as a new one.
   */
  public Merging(ProformaDraft draft, Proforma host, @Nullable Node place) {
    Section near = place == null ? null : ItemNames.sectionOf(place);
    for (Section table : List.copyOf(draft.proforma().getSections())) {
      Section target =
          StatusSettler.all(host, Section.class).stream()
              .filter(each -> table.getId().equalsIgnoreCase(each.getId()))
              .findFirst()
              .orElse(table.getId().equals("T1") ? near : null);
      if (target != null) {
        Set<String> ids = rowsOf(target).map(Item::getId).collect(Collectors.toSet());
        merge(table, place != null && target.equals(near) ? place : target, target, ids);
      } else {
        if (near != null && near.eContainer() instanceof Section outer) {
          outer.getEntries().add(table);
        } else {
          host.getSections().add(table);
        }
        added.addAll(rowsOf(table).toList());
      }
    }
  }

  /** The items that are new. */
  public List<Entry> added() {
    return added;
  }

  /** The ids of the items that were there already. */
  public List<String> known() {
    return known;
  }

  private void merge(Node from, Node into, Section section, Set<String> ids) {
    for (Entry entry : List.copyOf(from.getEntries())) {
      if (entry instanceof Item item && ids.contains(item.getId())) {
        known.add(item.getId());
      } else if (entry instanceof Item) {
        append(into, entry);
        added.add(entry);
      } else if (entry instanceof Heading heading) {
        mergeHeading(heading, section, ids);
      } else if (section.getEntries().stream().noneMatch(each -> EcoreUtil.equals(each, entry))) {
        section.getEntries().add(entry);
      }
    }
  }

  private void mergeHeading(Heading heading, Section section, Set<String> ids) {
    Optional<Heading> same =
        StatusSettler.all(section, Heading.class).stream()
            .filter(each -> heading.getTitle().equalsIgnoreCase(each.getTitle()))
            .findFirst();
    Heading target = same.orElseGet(() -> EcoreUtil.copy(heading));
    if (same.isEmpty()) {
      target.getEntries().clear();
    }
    merge(heading, target, section, ids);
    if (same.isEmpty() && !target.getEntries().isEmpty()) {
      append(section, target);
    }
  }

  /** Puts a row after the node's last, and so above the conditions and notes. */
  public static void append(Node node, Entry row) {
    List<Entry> entries = node.getEntries();
    int end = entries.size();
    while (end > 0 && !(entries.get(end - 1) instanceof Node)) {
      end--;
    }
    entries.add(
        end == 0
            ? (int) entries.stream().takeWhile(each -> !(each instanceof Condition)).count()
            : end,
        row);
  }

  private static Stream<Item> rowsOf(Section section) {
    return StatusSettler.all(section, Item.class).stream()
        .filter(item -> ItemNames.sectionOf(item).equals(section));
  }
}
