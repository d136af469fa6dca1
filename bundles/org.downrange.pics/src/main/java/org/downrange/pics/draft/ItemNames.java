package org.downrange.pics.draft;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.model.io.Spelling;
import org.downrange.model.pics.Item;
import org.downrange.model.pics.Section;
import org.downrange.pics.exchange.table.TableFile;
import org.eclipse.emf.ecore.EObject;

/** The items that a draft's conditions may name. */
final class ItemNames {
  private static final Set<String> COMMON =
      Set.of(
          "the",
          "and",
          "for",
          "are",
          "not",
          "supported",
          "support",
          "implemented",
          "used",
          "with",
          "this",
          "that");

  private final Map<String, List<Item>> byName = new HashMap<>();
  private final List<Item> items = new ArrayList<>();

  void add(Item item) {
    if (item.getId() != null && item.getSameAs() == null) {
      items.add(item);
      Stream.of(item.getId(), key(item))
          .forEach(
              name ->
                  byName
                      .computeIfAbsent(name.toLowerCase(Locale.ROOT), each -> new ArrayList<>())
                      .add(item));
    }
  }

  /** The name by which a status in this section can refer to the one item that the word means. */
  Optional<String> find(String word, Section from) {
    List<Item> named = byName.getOrDefault(TableFile.id(word).toLowerCase(Locale.ROOT), List.of());
    List<Item> near = named.stream().filter(item -> sectionOf(item).equals(from)).toList();
    return Optional.of(near.isEmpty() ? named : near)

        // A standard may ask one question in two tables, and then the first counts.
        .filter(
            found ->
                !found.isEmpty()
                    && found.stream()
                        .allMatch(
                            item -> Objects.equals(item.getFeature(), found.get(0).getFeature())))
        .map(found -> near.isEmpty() ? name(found.get(0)) : found.get(0).getId());
  }

  /** The same, or an {@link IllegalArgumentException} that says why there is none. */
  String require(String word, Section from) {
    List<Item> named = byName.getOrDefault(word.toLowerCase(Locale.ROOT), List.of());
    return find(word, from)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    named.isEmpty()
                        ? "no item is called "
                            + word
                            + Spelling.hint(word, items.stream().map(Item::getId).toList())
                        : word
                            + " could be "
                            + named.stream()
                                .map(ItemNames::key)
                                .collect(Collectors.joining(" or "))));
  }

  /** The item that shares the most words with the prose, or empty. */
  String likest(String prose, Predicate<Item> eligible) {
    Set<String> wanted = words(prose);
    ToLongFunction<Item> shared =
        item ->
            words(requireNonNullElse(item.getFeature(), "")).stream()
                .filter(wanted::contains)
                .count();
    return items.stream()
        .filter(eligible)
        .filter(item -> shared.applyAsLong(item) > 0)
        .max(Comparator.comparingLong(shared))
        .map(this::name)
        .orElse("");
  }

  String name(Item item) {
    return byName.getOrDefault(item.getId().toLowerCase(Locale.ROOT), List.of()).size() > 1
        ? key(item)
        : item.getId();
  }

  static Section sectionOf(EObject entry) {
    return entry instanceof Section section ? section : sectionOf(entry.eContainer());
  }

  private static String key(Item item) {
    return sectionOf(item).getId() + "/" + item.getId();
  }

  private static Set<String> words(String text) {
    return Arrays.stream(text.toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{N}]+"))
        .filter(word -> word.length() > 2 && !COMMON.contains(word))
        .collect(Collectors.toSet());
  }
}
