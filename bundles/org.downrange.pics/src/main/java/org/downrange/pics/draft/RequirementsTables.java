package org.downrange.pics.draft;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.downrange.model.pics.Item;
import org.downrange.model.pics.Proforma;
import org.downrange.model.pics.Section;
import org.downrange.model.table.Sheet;
import org.downrange.pics.exchange.table.TableFile;
import org.jspecify.annotations.Nullable;

/** The tables of a standard's requirements list, as they were read from a file or pasted. */
public final class RequirementsTables {
  private final String name;
  private final String origin;
  private final List<Sheet> sheets;
  private final List<String> warnings;

  private RequirementsTables(
      String name, String origin, List<Sheet> sheets, List<String> warnings) {
    this.name = name;
    this.origin = origin;
    this.sheets = sheets;
    this.warnings = warnings;
  }

  /** Reads a CSV, XLSX, Word, Markdown or plain text file. */
  public static RequirementsTables read(Path file, @Nullable Charset codePage) throws IOException {
    List<String> warnings = new ArrayList<>();
    List<Sheet> sheets =
        TableFile.read(file, codePage, RequirementsTables::isHeader, warnings::add);
    return new RequirementsTables(
        file.toString(), String.valueOf(file.getFileName()), sheets, warnings);
  }

  public static RequirementsTables pasted(String text) throws IOException {
    List<String> warnings = new ArrayList<>();
    String name = "pasted text";
    return new RequirementsTables(
        name,
        name,
        TableFile.parse(text, name, RequirementsTables::isHeader, warnings::add),
        warnings);
  }

  /**
   * Makes a draft afresh.
   *
   * @param answers what the user says of each open status, by its name
   * @param host a proforma that the rows are meant for, whose items they may name
   */
  public ProformaDraft draft(Map<String, String> answers, @Nullable Proforma host)
      throws IOException {
    List<String> all = new ArrayList<>(warnings);
    ListBuilder list = ListReader.read(sheets, all::add);
    Proforma proforma = list.proforma;
    if (StatusSettler.all(proforma, Item.class).isEmpty()) {
      throw new IOException(
          name + ": no items were found under a row that names the columns Item and Status");
    }
    List<OpenStatus> open =
        new StatusSettler(list, host == null ? List.of() : StatusSettler.all(host, Item.class))
            .settle(answers);
    // A list of tables, or the caption of another kind of table, leaves a section with nothing in
    // it.
    proforma.getSections().removeIf(section -> section.getEntries().isEmpty());
    proforma.setOrigin("The proforma was made from " + origin + ".");
    warnOfSharedGroups(proforma, all);
    return new ProformaDraft(proforma, open, all);
  }

  private void warnOfSharedGroups(Proforma proforma, List<String> all) {
    Map<String, Set<String>> tables = new TreeMap<>();
    for (Item item : StatusSettler.all(proforma, Item.class)) {
      Section section = ItemNames.sectionOf(item);
      if (item.getStatus().matches("O\\.\\d+") && !section.isOwnGroups()) {
        tables
            .computeIfAbsent(item.getStatus(), group -> new LinkedHashSet<>())
            .add(section.getId());
      }
    }
    tables.forEach(
        (group, ids) -> {
          if (ids.size() > 1) {
            all.add(
                name
                    + ": "
                    + group
                    + " is taken for one group across "
                    + String.join(" and ", ids)
                    + "; if it is not, let those sections number their own groups");
          }
        });
  }

  private static boolean isHeader(List<String> cells) {
    return ListHeader.of(cells).isPresent();
  }
}
