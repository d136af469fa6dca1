package org.downrange.ui.editors.pics;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.Stream;
import org.downrange.model.pics.Support;
import org.downrange.pics.Explanation;
import org.downrange.pics.Judgement;
import org.downrange.pics.Pics;
import org.downrange.pics.notation.Status;
import org.downrange.pics.proforma.Row;
import org.downrange.ui.Icon;
import org.downrange.ui.editors.forms.ScrolledPage;
import org.downrange.ui.editors.forms.Widgets;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** The side panel: the selected row's status in words, its answer, and its note. */
final class ItemPanel extends ScrolledPage {
  private final PicsEditor editor;
  private final AnswerActions actions;
  private @Nullable Text entry;

  ItemPanel(Composite parent, PicsEditor editor) {
    super(parent);
    this.editor = editor;
    actions = new AnswerActions(editor);
  }

  @Override
  protected Object shape() {
    Pics pics = editor.pics();
    List<Row> rows = editor.items().selection();
    if (rows.size() != 1) {
      return rows;
    }
    Row row = rows.get(0);
    return List.of(
        row,
        Explanation.of(pics, row),
        editor.judgement().findings(row),
        editor.judgement().progress(row),
        row.isItem() ? pics.supportColumn(row) : "");
  }

  @Override
  protected void build(Composite parent) {
    entry = null;
    List<Row> rows = editor.items().selection();
    long items = rows.stream().filter(Row::isItem).count();
    if (rows.size() == 1) {
      describe(parent, rows.get(0));
    } else if (items > 0) {
      Widgets.heading(parent, Words.count(items, "item") + " selected");
      addAnswers(
          parent, List.of(Support.YES, Support.NO, Support.NOT_APPLICABLE), Support.UNANSWERED);
    } else {
      Widgets.paragraph(
          parent, "Select a row on the Items page to see its status in words, and why.");
    }
  }

  private void describe(Composite parent, Row row) {
    Widgets.heading(parent, row.title());
    Widgets.paragraph(
        parent, (row.id().isEmpty() ? "" : row.key() + "\n") + row.reference().replace("; ", "\n"));
    addStatus(section("Status", 1), row);
    if (row.isItem()) {
      addSupport(section("Support", 1), row);
    } else {
      Widgets.paragraph(parent, "Answered: " + editor.judgement().progress(row));
    }
    Stream.of(row.notice(), row.footnote(), row.remark())
        .filter(text -> !text.isEmpty())
        .forEach(text -> Widgets.note(parent, Icon.INFO.image(), text));
  }

  private void addStatus(Composite parent, Row row) {
    Pics pics = editor.pics();
    Status status = editor.judgement().status(row);
    Widgets.heading(parent, Explanation.of(pics, row));
    if (status.group() > 0) {
      String lead =
          status.isChoice()
              ? "At least one of these must be Y: "
              : "All of these are needed, though one is active at a time: ";
      addLinks(parent, lead, editor.judgement().group(row));
    }
    if (row.status().contains(":")) {
      Widgets.paragraph(parent, "The proforma says " + row.status());
    }
    row.namedCondition()
        .ifPresent(condition -> Widgets.paragraph(parent, "The proforma says " + condition.line()));
    addLinks(parent, "Depends on ", Explanation.reasons(pics, row));
    addLinks(parent, "Decides ", Explanation.dependents(pics, row));
    List<Row> twins =
        Stream.concat(Stream.of(row.first()), pics.list().repeats(row.first()).stream())
            .filter(each -> !each.equals(row))
            .toList();
    if (!twins.isEmpty()) {
      Widgets.links(parent, "Shares its answer with ", twins, Row::key, editor::reveal);
    }
  }

  private void addLinks(Composite parent, String lead, List<Row> rows) {
    if (!rows.isEmpty()) {
      Widgets.links(
          parent, lead, rows, row -> row.id().isEmpty() ? row.title() : row.id(), editor::reveal);
    }
  }

  private void addSupport(Composite parent, Row item) {
    Pics pics = editor.pics();
    boolean pair = pics.status(item).use() != null;
    addAnswers(
        parent,
        pair
            ? List.of(Support.YES_YES, Support.YES_NO, Support.NO_NO, Support.NOT_APPLICABLE)
            : List.of(Support.YES, Support.NO, Support.NOT_APPLICABLE),
        pics.support(item));
    if (pair) {
      Widgets.paragraph(
          parent,
          "The first letter is for implementation, and the second for use. The key U answers YN.");
    }
    editor.judgement().findings(item).stream()
        .filter(editor.judgement()::isFault)
        .forEach(fault -> Widgets.note(parent, Icon.ERROR.image(), fault.message()));
    if (!pics.exception(item).isEmpty()) {
      Widgets.links(
          parent, "See exception ", List.of(pics.exception(item)), id -> id, editor::reveal);
    } else if (Judgement.needsException(pics, item)) {
      Widgets.button(parent, "Add Exception...", () -> actions.addException(List.of(item)));
    }
    if (!item.parameter().isEmpty() || !pics.value(item).isEmpty()) {
      Widgets.paragraph(parent, item.parameter().isEmpty() ? "Value" : item.parameter());
      Text value = asEntry(Widgets.line(parent));
      bind(
          value,
          () -> editor.pics().value(item),
          text ->
              editor.type(
                  "Edit the value of " + item.id(),
                  value,
                  answering -> answering.value(item, text)));
    }
    Widgets.label(parent, "Note");
    Text note = asEntry(Widgets.lines(parent, 5));
    note.setToolTipText("Esc goes back to the items");
    bind(
        note,
        () -> editor.pics().note(item),
        text ->
            editor.type(
                "Edit the note on " + item.id(), note, answering -> answering.note(item, text)));
  }

  private void addAnswers(Composite parent, List<Support> answers, Support chosen) {
    Composite row = Widgets.grid(parent, answers.size());
    ((GridLayout) row.getLayout()).makeColumnsEqualWidth = true;
    for (Support answer : answers) {
      Button button = new Button(row, SWT.RADIO);
      button.setBackground(row.getBackground());
      button.setText(answer.getLiteral());
      button.setSelection(answer == chosen);
      GridDataFactory.fillDefaults().grab(true, false).applyTo(button);
      button.addListener(
          SWT.Selection,
          event -> {
            if (button.getSelection()) {
              Widgets.later(control(), () -> choose(answer));
            }
          });
    }
  }

  private void choose(Support answer) {
    actions.answer(answer);
    // The user may have backed out, which leaves the wrong button on.
    rebuild();
    backToItems();
  }

  private Text asEntry(Text text) {
    entry = requireNonNullElse(entry, text);
    text.addListener(
        SWT.Traverse,
        event -> {
          if (event.detail == SWT.TRAVERSE_ESCAPE) {
            backToItems();
          }
        });
    return text;
  }

  private void backToItems() {
    editor.getSite().getPage().activate(editor);
    editor.setFocus();
  }

  @Override
  public void focus() {
    requireNonNullElse(entry, control()).setFocus();
  }
}
