package org.downrange.ui.connections;

import java.nio.file.Files;
import java.nio.file.Path;
import org.downrange.ui.Session;
import org.downrange.ui.connections.UseFields.Needs;
import org.downrange.ui.widgets.Texts;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/** A field for the file, folder or address of a use, with its Browse button. */
final class TargetField {
  private final Text text;
  private final Button browse;
  private Needs needs = Needs.NOTHING;

  TargetField(Composite grid, String label, String button) {
    new Label(grid, SWT.NONE).setText(label);
    Composite row = new Composite(grid, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(row);
    text = new Text(row, SWT.BORDER);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(text);
    browse = new Button(row, SWT.PUSH);
    browse.setText(button);
    browse.addListener(SWT.Selection, event -> browse());
  }

  void ask(Needs next, String hint) {
    needs = next;
    text.setEnabled(needs != Needs.NOTHING);
    text.setMessage(hint + (isInFilestore() ? ", in the station's filestore" : ""));
    browse.setEnabled(needs != Needs.NOTHING && needs != Needs.ADDRESS && !isInFilestore());
  }

  /** Another machine's station writes only there. A file to be sent is uploaded to it. */
  private boolean isInFilestore() {
    return (needs == Needs.NEW_FILE || needs == Needs.FOLDER)
        && Session.get().services().filter(station -> !station.sharesPaths()).isPresent();
  }

  private void browse() {
    Shell shell = text.getShell();
    String chosen =
        needs == Needs.FOLDER
            ? new DirectoryDialog(shell).open()
            : new FileDialog(shell, needs == Needs.NEW_FILE ? SWT.SAVE : SWT.OPEN).open();
    if (chosen != null) {
      text.setText(chosen);
    }
  }

  /** What is written, or nothing. A path is absolute, unless it is in the station's filestore. */
  String read() {
    String written = needs == Needs.NOTHING ? "" : text.getText().strip();
    if (written.isEmpty() || needs == Needs.ADDRESS) {
      return written;
    }
    if (isInFilestore()) {
      return written.replaceFirst("^/+", "");
    }
    if (needs == Needs.NEW_FILE
        && Files.isRegularFile(Path.of(written))
        && !MessageDialog.openConfirm(
            text.getShell(),
            "Replace the File",
            Texts.literal(written) + " exists. Replace it when everything has arrived?")) {
      throw new IllegalArgumentException("Use: name another file");
    }
    return Path.of(written).toAbsolutePath().toString();
  }
}
