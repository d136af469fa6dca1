package org.downrange.pics.draft;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.model.pics.Entry;
import org.downrange.model.pics.Heading;
import org.downrange.model.pics.Item;
import org.downrange.model.pics.PicsFactory;
import org.downrange.model.pics.Proforma;
import org.downrange.model.pics.Section;
import org.downrange.model.table.Cells;
import org.downrange.pics.draft.ListHeader.Part;
import org.downrange.pics.exchange.table.TableFile;
import org.jspecify.annotations.Nullable;

/** Grows the sections of a proforma row by row. Statuses stay as the table words them. */
final class ListBuilder {
  private static final Pattern DELETED =
      Pattern.compile(
          "(?i)[\\[(<]?(?:(?:this )?(?:requirement|item) (?:is |was |has been )?)?(?:deleted|removed|void|withdrawn|reserved|not used)\\.?[\\])>]?\\.?");
  private static final Pattern FOOTNOTE = Pattern.compile("(?s) ?\\[footnote: (.*?)](?!\\S)");

  private static final int MAX_ITEMS = 5000;

  final Proforma proforma = PicsFactory.eINSTANCE.createProforma();

  /** Where each item and condition was read. */
  final Map<Entry, String> places = new HashMap<>();

  private final Consumer<String> warnings;
  private final Map<String, Section> sections = new HashMap<>();
  private final Map<String, Item> items = new HashMap<>();

  /** Conditions and notes that came before the first table. */
  private final List<Entry> early = new ArrayList<>();

  private @Nullable Section section;
  private @Nullable Heading heading;
  private @Nullable Item last;
  private String lastId = "";
  private int unnumbered;

  ListBuilder(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  boolean isEmpty() {
    return section == null;
  }

  /** Starts a section, or goes on with the one that has the caption's id. */
  void open(LooseLine.Caption caption) {
    String id = caption.id().isEmpty() ? "T" + (sections.size() + 1) : identifier(caption.id());
    Section next =
        sections.computeIfAbsent(
            id.toLowerCase(Locale.ROOT),
            key -> {
              Section added = PicsFactory.eINSTANCE.createSection();
              added.setId(id);
              added.setTitle(caption.title().isEmpty() ? "Requirements" : caption.title());
              added.getEntries().addAll(early);
              early.clear();
              proforma.getSections().add(added);
              return added;
            });
    if (!next.equals(section)) {
      section = next;
      heading = null;
      last = null;
      lastId = "";
      unnumbered = 0;
    }
  }

  Section section() {
    return requireNonNull(section);
  }

  /** Adds a condition or a note under the table. */
  void addBelow(Entry entry, String place) {
    (section == null ? early : section.getEntries()).add(entry);
    places.put(entry, place);
  }

  Heading addHeading(String title) {
    Heading added = PicsFactory.eINSTANCE.createHeading();
    added.setTitle(title.replaceFirst("(?<=.):$", ""));
    section().getEntries().add(added);
    heading = added;
    last = null;
    return added;
  }

  /** Whether the text is just an id of the kind that the row before had. */
  boolean isBareId(String text) {
    return text.matches("\\S*\\d")
        && !lastId.isEmpty()
        && TableFile.id(text).replaceAll("\\d+", "").equals(lastId.replaceAll("\\d+", ""));
  }

  void addRow(Function<Part, String> cell, String place) throws IOException {
    String written = text(cell, Part.ID);
    String feature =
        Stream.of(Part.NAME, Part.FEATURE)
            .map(part -> text(cell, part))
            .filter(words -> !words.isEmpty())
            .collect(Collectors.joining(": "));
    String status = text(cell, Part.STATUS);
    boolean none = status.matches("(?i)|\\p{Pd}|n/a");
    if ((none
            && Stream.of(Part.NAME, Part.FEATURE)
                .anyMatch(part -> DELETED.matcher(text(cell, part)).matches()))
        || DELETED.matcher(status).matches()) {
      warnings.accept(place + ": " + written + " is marked as deleted, and is left out");
    } else if (last != null
        && (written.isEmpty()
            ? status.isEmpty()
            : identifier(written).equals(lastId)
                && (status.isEmpty() || status.equals(last.getStatus()))
                && (feature.isEmpty() || feature.equals(last.getFeature())))) {
      // A row that runs over, or whose id is in a cell that spans several.
      fill(last, feature, cell);
    } else if (status.endsWith("::")
        || (status.isEmpty()
            && text(cell, Part.REFERENCE).isEmpty()
            && text(cell, Part.VALUES).isEmpty())) {
      addHeadingRow(written, feature, cell, place);
    } else {
      addItem(written, feature, cell, place);
    }
  }

  private void addHeadingRow(
      String written, String title, Function<Part, String> cell, String place) {
    Heading added =
        addHeading(
            (written + " " + title).strip().isEmpty()
                ? "Heading"
                : (written + " " + title).strip());
    String status = text(cell, Part.STATUS);
    added.setStatus(orNull(status));
    added.setReference(orNull(text(cell, Part.REFERENCE)));
    added.setRemark(orNull(text(cell, Part.REMARK)));
    places.put(added, place);
    warnings.accept(
        place
            + ": "
            + (status.isEmpty()
                ? Cells.quoted(added.getTitle()) + " has no status, and is taken for a heading"
                : status + " is taken to cover the rows up to the next heading"));
  }

  private void addItem(String written, String feature, Function<Part, String> cell, String place)
      throws IOException {
    String id =
        written.isEmpty()
            ? (lastId.isEmpty() ? "" : lastId + ".") + ++unnumbered
            : identifier(written);
    if (!written.isEmpty()) {
      lastId = id;
      unnumbered = 0;
    }
    if (!id.equals(written.replaceAll("\\p{Pd}", "-"))) {
      warnings.accept(
          place
              + ": "
              + Cells.quoted(written.isEmpty() ? feature : written)
              + " gets the id "
              + id);
    }
    if (items.size() == MAX_ITEMS) {
      throw new IOException(place + ": the tables have more than 5,000 items");
    }
    Item item = PicsFactory.eINSTANCE.createItem();
    Item earlier = items.put((section().getId() + "/" + id).toLowerCase(Locale.ROOT), item);
    if (earlier != null) {
      throw new IOException(
          place
              + ": "
              + id
              + " is in this table twice (see "
              + places.get(earlier)
              + "); give one another id, or its table a caption");
    }
    item.setId(id);
    String predicate = text(cell, Part.PREDICATE);
    item.setStatus(
        text(cell, Part.STATUS)
            + (predicate.matches("(?i)|\\p{Pd}|n/a|none") ? "" : " if " + predicate));
    fill(item, feature.isEmpty() ? id : feature, cell);
    (heading == null ? section() : heading).getEntries().add(item);
    places.put(item, place);
    last = item;
  }

  private static void fill(Item item, String feature, Function<Part, String> cell) {
    item.setFeature(joined(item.getFeature(), feature));
    item.setReference(joined(item.getReference(), text(cell, Part.REFERENCE)));
    item.setRemark(joined(item.getRemark(), text(cell, Part.REMARK)));
    String values = text(cell, Part.VALUES);
    if (!values.matches("(?i)|\\p{Pd}|n/a")) {
      item.setParameter(
          "Value ("
              + joined(
                  item.getParameter() == null
                      ? null
                      : item.getParameter().replaceAll("^Value \\(|\\)$", ""),
                  values)
              + ")");
    }
    for (Part part : Part.values()) {
      FOOTNOTE
          .matcher(cell.apply(part))
          .results()
          .forEach(note -> item.setFootnote(joined(item.getFootnote(), note.group(1))));
    }
  }

  private static String text(Function<Part, String> cell, Part part) {
    return FOOTNOTE.matcher(cell.apply(part)).replaceAll("").replaceAll("[\\s\\h]+", " ").strip();
  }

  private static String identifier(String written) {
    String id =
        TableFile.id(written)
            .replaceAll("[^\\p{L}\\p{M}\\p{N}_.-]+", "-")
            .replaceAll("^[.-]++|(?<![.-])[.-]++$", "");
    return id.isEmpty() ? "_" : id;
  }

  private static @Nullable String joined(@Nullable String start, String rest) {
    return orNull(start == null || start.equals(rest) ? rest : (start + " " + rest).strip());
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
