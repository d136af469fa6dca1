package org.downrange.ui.editors.exchange;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.downrange.pics.Pics;
import org.downrange.pics.StatementFile;
import org.downrange.pics.exchange.Import;
import org.downrange.ui.Icon;
import org.downrange.ui.editors.document.Documents;
import org.downrange.ui.editors.forms.Dialogs;
import org.downrange.ui.editors.forms.EncodingField;
import org.downrange.ui.editors.forms.FileField;
import org.downrange.ui.editors.forms.TaskDialog;
import org.downrange.wire.Words;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** Makes a statement from an answer table. */
public final class ImportDialog extends TaskDialog {

  private Runnable then = () -> {};

  /** The command Import Answers. */
  public static final class Handler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      ImportDialog dialog = new ImportDialog();
      dialog.open();
      dialog.then.run();
      return null;
    }
  }

  private ImportDialog() {
    super(
        "Import Answers",
        "The table is a CSV, XLSX, Word or Markdown file with the columns Section, Item and Support.",
        "Import");
  }

  @Override
  protected Task createFields(Composite parent) {
    FileField table =
        new FileField(
            parent, "&Table", SWT.OPEN, List.of(".csv", ".xlsx", ".docx", ".md", ".tsv", ".txt"));
    EncodingField encoding = new EncodingField(parent);
    ProformaField proforma = new ProformaField(parent);
    FileField target =
        new FileField(parent, "&Save as", SWT.SAVE, List.of(StatementFile.EXTENSION));
    table.onChange(
        typed -> {
          target.setText(typed);
          target.setExtension(StatementFile.EXTENSION);
        });
    return () -> {
      Path source = table.path();
      Pics pics = StatementFile.blank(proforma.name(), target.path());
      return write(pics, Import.into(pics, source, encoding.charset()), target.path());
    };
  }

  private boolean write(Pics pics, Import outcome, Path file) throws IOException {
    String question =
        "These rows are unclear, and would be left out:\n\n" + Dialogs.listed(outcome.unclear());
    if ((!outcome.unclear().isEmpty()
            && !Dialogs.confirm(getShell(), "Unclear Rows", question, "Import the Rest"))
        || !mayWrite(file)) {
      return false;
    }
    StatementFile.write(pics, file);
    List<String> lines = new ArrayList<>(outcome.warnings());
    lines.add(
        0,
        "Imported "
            + Words.count(pics.statement().getAnswers().size(), "answer")
            + (outcome.unclear().isEmpty()
                ? "."
                : ", and left out " + Words.count(outcome.unclear().size(), "unclear row") + "."));
    Icon icon = lines.size() > 1 || !outcome.unclear().isEmpty() ? Icon.WARNING : Icon.OK;
    then =
        () ->
            Documents.open(file)
                .ifPresent(
                    editor -> editor.banner().show(Import.class, icon, Dialogs.listed(lines)));
    return true;
  }
}
