package org.downrange.pics.exchange.table;

import java.util.List;

/** The columns of an answer table, in the order that we write them. */
enum Column {
  SECTION("Section", 9, "table", "sections"),
  ITEM("Item", 16, "itemid", "items", "itemnumber", "itemno", "id", "identifier", "picsitem"),
  FEATURE("Feature", 32, "description", "protocolfeature", "itemdescription", "question"),
  REFERENCE("Reference", 18, "references", "ref", "clause"),
  STATUS("Status", 12),
  STATUS_NOW("Status now", 8),
  SUPPORT("Support", 10, "supported", "answer", "implemented"),
  VALUE(
      "Value",
      14,
      "response",
      "parameter",
      "parametervalue",
      "values",
      "valuessupported",
      "valuesupported",
      "supportedvalues",
      "supportedvalue",
      "valuesimplemented",
      "implementedvalue",
      "implementedvalues",
      "actualvalue"),
  EXCEPTION("Exception", 12, "exceptions"),
  RATIONALE("Rationale", 20, "justification"),
  NOTE(
      "Note",
      38,
      "notes",
      "remark",
      "remarks",
      "comment",
      "comments",
      "notescomments",
      "commentsnotes",
      "additionalinformation");

  final String title;
  final int width;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> aliases;

  Column(String title, int width, String... aliases) {
    this.title = title;
    this.width = width;
    this.aliases = List.of(aliases);
  }

  /** Whether the column only repeats the proforma, so that an import has no use for it. */
  boolean isInformative() {
    return this == FEATURE || this == REFERENCE || isStatus();
  }

  boolean isStatus() {
    return this == STATUS || this == STATUS_NOW;
  }

  /** Whether a header cell, such as "Support (Y/N):", bears this column's own title. */
  boolean isTitled(String header) {
    return TableFile.letters(header).equals(TableFile.letters(title));
  }

  boolean hasAlias(String header) {
    return aliases.contains(TableFile.letters(header));
  }
}
