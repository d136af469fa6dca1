package org.downrange.ui.editors.exchange;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.downrange.pics.Pics;
import org.downrange.pics.StatementFile;
import org.downrange.ui.editors.document.Documents;
import org.downrange.ui.editors.document.RecentFiles;
import org.downrange.ui.editors.forms.FileField;
import org.downrange.ui.editors.forms.TaskDialog;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** Starts a blank statement. */
public final class NewStatementDialog extends TaskDialog {
  private @Nullable Path created;

  /** The command New Statement. */
  public static final class Handler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      NewStatementDialog dialog = new NewStatementDialog();
      dialog.open();
      Optional.ofNullable(dialog.created).ifPresent(Documents::open);
      return null;
    }
  }

  private NewStatementDialog() {
    super(
        "New Statement",
        "Choose the protocol's proforma, and where to keep the statement.",
        "Create");
  }

  @Override
  protected Task createFields(Composite parent) {
    ProformaField proforma = new ProformaField(parent);
    FileField target =
        new FileField(parent, "&Save as", SWT.SAVE, List.of(StatementFile.EXTENSION));
    target.set(RecentFiles.unused("statement", StatementFile.EXTENSION));
    return () -> {
      Path file = target.path();
      Pics pics = StatementFile.blank(proforma.name(), file);
      if (mayWrite(file)) {
        StatementFile.write(pics, file);
        created = file;
      }
      return created != null;
    };
  }
}
