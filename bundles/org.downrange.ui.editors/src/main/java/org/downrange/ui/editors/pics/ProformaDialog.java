package org.downrange.ui.editors.pics;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.downrange.model.io.AtomicFile;
import org.downrange.pics.StatementFile;
import org.downrange.pics.proforma.Proformas;
import org.downrange.ui.editors.document.Documents;
import org.downrange.ui.editors.exchange.ProformaField;
import org.downrange.ui.editors.forms.FileField;
import org.downrange.ui.editors.forms.TaskDialog;
import org.downrange.ui.editors.forms.Widgets;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;

/** Moves a statement, with its answers, to another proforma or to an editable copy of its own. */
abstract class ProformaDialog extends TaskDialog {
  private final PicsEditor editor;

  private ProformaDialog(PicsEditor editor, String title, String explanation, String verb) {
    super(title, explanation, verb);
    this.editor = editor;
  }

  static ProformaDialog choose(PicsEditor editor) {
    return new ProformaDialog(
        editor,
        "Use Another Proforma",
        "Every answer is kept, even to rows that the other proforma lacks.",
        "Use") {
      @Override
      protected Task createFields(Composite parent) {
        ProformaField field = new ProformaField(parent);
        return () -> use(field.name());
      }
    };
  }

  static ProformaDialog copy(PicsEditor editor) {
    String explanation =
        "The statement will use the copy. The copy opens in an editor, and the rows that you add appear here each time you save it.";
    return new ProformaDialog(editor, "Extend a Copy of the Proforma", explanation, "Copy") {
      @Override
      protected Task createFields(Composite parent) {
        String name = editor.pics().statement().getProforma();
        FileField target = new FileField(parent, "&File", SWT.SAVE, List.of(Proformas.EXTENSION));
        target.set(editor.document().file().resolveSibling(name + Proformas.EXTENSION));
        return () -> {
          if (!mayWrite(target.path())) {
            return false;
          }
          AtomicFile.write(target.path(), Proformas.shipped(name));
          Path copy = target.path();
          Widgets.later(editor.getSite().getShell(), () -> Documents.open(copy));
          return use(copy.toString());
        };
      }
    };
  }

  final boolean use(String proforma) throws IOException {
    String name = StatementFile.blank(proforma, editor.document().file()).statement().getProforma();
    editor.edit(
        "Use the proforma " + name, answering -> editor.pics().statement().setProforma(name));
    return true;
  }
}
