package org.downrange.pics.exchange.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.downrange.model.pics.ExceptionInformation;
import org.downrange.pics.Judgement;
import org.downrange.pics.Pics;
import org.downrange.pics.Supports;
import org.downrange.pics.proforma.RequirementsList;
import org.downrange.pics.proforma.Row;

/** A statement as the rows of a table, from which an import rebuilds it whole. */
public final class AnswerTable {
  private final Judgement judgement;
  private final Pics pics;

  public AnswerTable(Judgement judgement) {
    this.judgement = judgement;
    this.pics = judgement.pics();
  }

  /** The items; then the exceptions that none cites, and what the proforma says of itself. */
  List<Map<Column, String>> items() {
    List<Map<Column, String>> rows = new ArrayList<>();
    RequirementsList list = pics.list();
    list.sections().forEach(section -> add(section, rows));
    for (ExceptionInformation exception : pics.statement().getExceptions()) {
      String id = exception.getId();
      if (pics.citing(id).isEmpty()) {
        rows.add(Map.of(Column.EXCEPTION, id, Column.RATIONALE, pics.rationale(id)));
      }
    }

    Stream.concat(list.notices().stream(), Stream.of(origin(list)))
        .forEach(text -> rows.add(Map.of(Column.FEATURE, text)));
    return rows;
  }

  static String origin(RequirementsList list) {
    return ("Proforma: "
            + list.title()
            + (list.standard().isEmpty() ? "" : ", " + list.standard())
            + ". "
            + list.origin())
        .strip();
  }

  private void add(Row row, List<Map<Column, String>> rows) {
    if (!row.isSection() && !row.id().isEmpty()) {
      rows.add(item(row));
    }
    row.children().forEach(child -> add(child, rows));
    row.conditions().forEach(condition -> rows.add(Map.of(Column.FEATURE, condition.line())));
  }

  List<Map<Column, String>> identification() {
    return pics.list().fields().stream()
        .filter(field -> !field.isWorkedOut())
        .map(
            field ->
                Map.of(
                    Column.SECTION, field.section().id(),
                    Column.ITEM, field.id(),
                    Column.FEATURE, field.question(),
                    Column.VALUE, pics.response(field)))
        .toList();
  }

  /** The items, and the identification questions that have a response. */
  List<Map<Column, String>> everything() {
    return Stream.concat(
            items().stream(),
            identification().stream().filter(row -> !"".equals(row.get(Column.VALUE))))
        .toList();
  }

  private Map<Column, String> item(Row item) {
    Map<Column, String> row = new EnumMap<>(Column.class);
    row.put(Column.SECTION, item.section().id());
    row.put(Column.ITEM, item.id());
    row.put(Column.FEATURE, item.title() + (item.isExtra() ? " (not a row of the standard)" : ""));
    row.put(Column.REFERENCE, item.reference());
    row.put(Column.STATUS, item.status());
    if (item.isItem()) {
      row.put(Column.STATUS_NOW, judgement.status(item).shown());
      row.put(Column.SUPPORT, Supports.text(pics.stated(item)));
    }
    if (item.isItem() && !item.isRepeat()) {
      row.put(Column.VALUE, pics.value(item));
      row.put(Column.EXCEPTION, pics.exception(item));
      row.put(Column.RATIONALE, pics.rationale(pics.exception(item)));
      row.put(Column.NOTE, pics.note(item));
    }
    return row;
  }
}
