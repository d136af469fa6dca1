package org.downrange.ui.editors.proforma;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.downrange.pics.draft.RequirementsTables;
import org.downrange.pics.proforma.Proformas;
import org.downrange.ui.Icon;
import org.downrange.ui.editors.document.RecentFiles;
import org.downrange.ui.editors.exchange.ProformaField;
import org.downrange.ui.editors.forms.EncodingField;
import org.downrange.ui.editors.forms.FileField;
import org.downrange.ui.editors.forms.Widgets;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.wizard.IWizardPage;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Asks where a proforma's rows come from, and for a new proforma, what to call it. */
final class SourcePage extends WizardPage {
  /** What a proforma can start from. */
  enum Source {
    FILE,
    PASTED,
    SHIPPED,
    NOTHING
  }

  private final ProformaWizard wizard;
  private final Map<Source, Button> choices = new EnumMap<>(Source.class);
  private @Nullable Fields fields;
  private @Nullable Naming naming;
  private @Nullable Label failure;

  private record Fields(FileField table, EncodingField encoding, Text pasted) {}

  /** The fields that only a new proforma has. */
  record Naming(Combo shipped, Text title, Text standard, FileField target) {}

  SourcePage(ProformaWizard wizard) {
    super("source", "Where the rows come from", null);
    this.wizard = wizard;
    setDescription(
        "Include the header row with Item and Status, the captions, and the conditions under each table.");
  }

  @Override
  public void createControl(Composite parent) {
    Composite page = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).spacing(8, 6).applyTo(page);
    choice(
        page,
        Source.FILE,
        "The standard's tables, in a CSV, XLSX, Word, Markdown or text &file",
        2);
    FileField table =
        new FileField(
            page, "&Table", SWT.OPEN, List.of(".docx", ".xlsx", ".csv", ".tsv", ".md", ".txt"));
    table.onChange(typed -> choose(Source.FILE));
    EncodingField encoding = new EncodingField(page);
    choice(page, Source.PASTED, "&Pasted text", 2);
    Text pasted = Widgets.lines(page, 6);
    GridDataFactory.fillDefaults().span(2, 1).grab(true, true).hint(680, 110).applyTo(pasted);
    pasted.setFont(JFaceResources.getTextFont());
    pasted.addListener(SWT.Modify, event -> choose(Source.PASTED));
    fields = new Fields(table, encoding, pasted);
    if (wizard.isNew()) {
      addNaming(page);
    }
    failure = Widgets.note(page, Icon.ERROR.image(), "");
    ((GridData) failure.getParent().getLayoutData()).horizontalSpan = 2;
    Texts.reveal(failure.getParent(), false);
    choices.forEach((source, button) -> button.setSelection(source == Source.FILE));
    setControl(page);
  }

  private void addNaming(Composite page) {
    choice(page, Source.SHIPPED, "A &copy of", 1);
    Combo shipped = new Combo(page, SWT.READ_ONLY);
    ProformaField.LABELS.forEach(shipped::add);
    shipped.select(0);
    shipped.addListener(SWT.Selection, event -> choose(Source.SHIPPED));
    choice(page, Source.NOTHING, "An e&mpty proforma", 2);
    GridDataFactory.fillDefaults()
        .span(2, 1)
        .applyTo(new Label(page, SWT.SEPARATOR | SWT.HORIZONTAL));
    Text title = Texts.field(page, "T&itle", "The protocol's name");
    Text standard = Texts.field(page, "Stan&dard", "Such as CCSDS 132.0-B-3");
    FileField target = new FileField(page, "&Save as", SWT.SAVE, List.of(Proformas.EXTENSION));
    target.set(RecentFiles.unused("new", Proformas.EXTENSION));
    naming = new Naming(shipped, title, standard, target);
  }

  private void choice(Composite page, Source source, String label, int span) {
    Button button = new Button(page, SWT.RADIO);
    button.setText(label);
    GridDataFactory.swtDefaults().span(span, 1).applyTo(button);
    button.addListener(SWT.Selection, event -> getContainer().updateButtons());
    choices.put(source, button);
  }

  private void choose(Source chosen) {
    choices.forEach((source, button) -> button.setSelection(source == chosen));
    getContainer().updateButtons();
  }

  Source source() {
    return choices.entrySet().stream()
        .filter(choice -> choice.getValue().getSelection())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(Source.FILE);
  }

  Naming naming() {
    return requireNonNull(naming);
  }

  @Override
  public boolean canFlipToNextPage() {
    return source() == Source.FILE || source() == Source.PASTED;
  }

  /** Reads the tables, and stays on this page if that fails. */
  @Override
  public @Nullable IWizardPage getNextPage() {
    Fields given = requireNonNull(fields);
    Label label = requireNonNull(failure);
    try {
      IWizardPage next =
          wizard.review(
              source() == Source.FILE
                  ? RequirementsTables.read(given.table().path(), given.encoding().charset())
                  : RequirementsTables.pasted(given.pasted().getText()));
      Texts.reveal(label.getParent(), false);
      return next;
    } catch (IOException | IllegalArgumentException e) {
      label.setText(Texts.literal(Words.cause(e)));
      Texts.reveal(label.getParent(), true);
      ((Composite) getControl()).layout(true, true);
      return null;
    }
  }
}
