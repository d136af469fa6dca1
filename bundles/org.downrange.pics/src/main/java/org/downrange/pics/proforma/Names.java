package org.downrange.pics.proforma;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.downrange.model.io.Spelling;
import org.jspecify.annotations.Nullable;

/** Finds the item that a name in a proforma stands for. */
final class Names {
  private final List<Row> items;
  private final Map<String, List<Row>> byName = new HashMap<>();

  Names(List<Row> rows) {
    items = rows.stream().filter(Row::isItem).toList();
    for (Row item : items) {
      byName.computeIfAbsent(item.id(), name -> new ArrayList<>()).add(item);
      byName.computeIfAbsent(item.key(), name -> new ArrayList<>()).add(item);
    }
  }

  boolean has(String name) {
    return byName.containsKey(name);
  }

  /** Ids repeat: one means the first in the user's outermost section, or else the first of all. */
  Row find(String name, @Nullable Row user) {
    List<Row> candidates = byName.get(name);
    if (candidates == null) {
      List<String> known = items.stream().map(name.contains("/") ? Row::key : Row::id).toList();
      throw new IllegalArgumentException("no item is called " + name + Spelling.hint(name, known));
    }
    return candidates.stream()
        .filter(item -> user != null && item.path().get(0).equals(user.path().get(0)))
        .findFirst()
        .orElse(candidates.get(0));
  }
}
