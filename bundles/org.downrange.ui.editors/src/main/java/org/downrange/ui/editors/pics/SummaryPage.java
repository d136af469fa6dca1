package org.downrange.ui.editors.pics;

import java.util.List;
import org.downrange.pics.Judgement;
import org.downrange.pics.Pics;
import org.downrange.pics.Progress;
import org.downrange.pics.StatementFile;
import org.downrange.pics.notation.Symbol;
import org.downrange.pics.proforma.Proformas;
import org.downrange.pics.proforma.RequirementsList;
import org.downrange.pics.proforma.Row;
import org.downrange.ui.Icon;
import org.downrange.ui.editors.document.Documents;
import org.downrange.ui.editors.forms.ScrolledPage;
import org.downrange.ui.editors.forms.Widgets;
import org.downrange.ui.widgets.Palette;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;

/** The verdict, the progress of each section, the options supported, and the proforma in use. */
final class SummaryPage extends ScrolledPage {
  private final PicsEditor editor;

  SummaryPage(Composite parent, PicsEditor editor) {
    super(parent);
    this.editor = editor;
  }

  @Override
  protected Object shape() {
    return editor.judgement();
  }

  @Override
  protected void build(Composite parent) {
    Judgement judgement = editor.judgement();
    Pics pics = judgement.pics();
    Widgets.note(
            parent,
            PicsEditor.verdictIcon(judgement),
            judgement.verdict() + ". Answered: " + judgement.progress() + " items that apply.")
        .setFont(Widgets.bold());
    Composite grid = section("Progress", 3);
    for (Row section : pics.list().rows()) {
      if (section.isSection() && section.children().stream().anyMatch(row -> !row.isSection())) {
        Widgets.links(grid, "", List.of(section), Row::label, editor::reveal);
        addBar(grid, judgement.progress(section));
        Widgets.label(grid, judgement.progress(section).toString());
      }
    }
    List<Row> options =
        pics.list().items().stream()
            .filter(
                item ->
                    !item.isRepeat()
                        && judgement.status(item).implementation() == Symbol.OPTIONAL
                        && pics.isYes(item.key()))
            .toList();
    Widgets.links(
        section("Options supported", 1),
        options.isEmpty() ? "None." : "",
        options,
        Row::id,
        editor::reveal);
    addProforma(section("Proforma", 1), pics);
  }

  private void addProforma(Composite parent, Pics pics) {
    RequirementsList list = pics.list();
    Widgets.paragraph(
        parent,
        (pics.statement().getProforma() + ": " + list.standard() + ". " + list.origin())
            .replace(": . ", ". "));
    list.notices().forEach(notice -> Widgets.note(parent, Icon.WARNING.image(), notice));
    if (!pics.strays().isEmpty()) {
      Widgets.note(
          parent,
          Icon.WARNING.image(),
          "The statement answers rows that this proforma lacks: "
              + String.join(", ", pics.strays()));
    }
    Composite buttons = Widgets.grid(parent, 2);
    Widgets.button(buttons, "Use Another Proforma...", () -> ProformaDialog.choose(editor).open());
    if (Proformas.SHIPPED.contains(pics.statement().getProforma())) {
      Widgets.button(buttons, "Extend a Copy...", () -> ProformaDialog.copy(editor).open());
    }
    Proformas.file(
            pics.statement().getProforma().strip(),
            StatementFile.folderOf(editor.document().file()))
        .ifPresent(
            file -> Widgets.button(buttons, "Edit the Proforma", () -> Documents.open(file)));
  }

  private static void addBar(Composite parent, Progress progress) {
    Canvas bar = new Canvas(parent, SWT.NO_FOCUS);
    bar.setBackground(parent.getBackground());
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(100, 8)
        .applyTo(bar);
    bar.addPaintListener(
        event -> {
          Point size = bar.getSize();
          event.gc.setBackground(Palette.TRACK.on(bar));
          event.gc.fillRectangle(0, 0, size.x, size.y);
          event.gc.setBackground(
              (progress.answered() == progress.needed() ? Palette.GOOD : Palette.ACTIVE).on(bar));
          event.gc.fillRectangle(
              0, 0, size.x * progress.answered() / Math.max(1, progress.needed()), size.y);
        });
  }
}
