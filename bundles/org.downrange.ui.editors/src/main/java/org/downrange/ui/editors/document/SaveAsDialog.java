package org.downrange.ui.editors.document;

import java.nio.file.Path;
import java.util.List;
import org.downrange.ui.editors.forms.FileField;
import org.downrange.ui.editors.forms.TaskDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;

/** Moves an editor to a new file. */
final class SaveAsDialog extends TaskDialog {
  private final DocumentEditor<?> editor;

  SaveAsDialog(DocumentEditor<?> editor) {
    super(
        "Save As",
        "The editor goes on with the new file. The old one stays as it was last saved.",
        "Save");
    this.editor = editor;
  }

  @Override
  protected Task createFields(Composite parent) {
    Path current = editor.document().file();
    String extension = Documents.extension(current);
    FileField target = new FileField(parent, "&File", SWT.SAVE, List.of(extension));
    target.set(current);
    return () -> {
      Path file = new FileInput(target.path()).file();
      boolean may = file.equals(current) ? editor.mayOverwrite() : mayWrite(file);
      if (may) {
        editor.saveAs(file);
      }
      return may;
    };
  }
}
