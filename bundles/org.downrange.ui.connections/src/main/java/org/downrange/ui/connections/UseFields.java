package org.downrange.ui.connections;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.downrange.station.connection.Use;
import org.downrange.station.service.ConnectionService;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Texts;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/** What a connection is to be used for, with the file, folder or address that the use needs. */
final class UseFields {
  private final List<Choice> choices;
  private final Combo kind;
  private final Text target;
  private final Button browse;

  /** What a use needs to be told. */
  enum Needs {
    NOTHING(""),
    FILE("the file to send"),
    NEW_FILE("the file to write"),
    FOLDER("the folder; each connection gets a file of its own"),
    ADDRESS("HOST:PORT of an ordinary TCP server");

    private final String hint;

    Needs(String hint) {
      this.hint = hint;
    }
  }

  /** Makes a use from what was typed. It may be slow. */
  interface Maker {
    Use make(String target) throws IOException;
  }

  record Choice(String words, Needs needs, Maker maker) {}

  /** A use that is yet to be made. */
  interface Chosen {
    Use make() throws IOException;
  }

  UseFields(Composite grid, List<Choice> choices) {
    this.choices = choices;
    kind = Texts.choice(grid, "&Use:", choices.stream().map(Choice::words).toList());
    new Label(grid, SWT.NONE);
    Composite row = new Composite(grid, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(row);
    target = new Text(row, SWT.BORDER);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(target);
    browse = new Button(row, SWT.PUSH);
    browse.setText("&Browse...");
    browse.addListener(SWT.Selection, event -> browse());
    kind.addListener(SWT.Selection, event -> enable());
    enable();
  }

  private Needs needs() {
    return choices.get(kind.getSelectionIndex()).needs();
  }

  /** Another machine's station writes only there. A file to be sent is uploaded to it. */
  private boolean isInFilestore() {
    return (needs() == Needs.NEW_FILE || needs() == Needs.FOLDER)
        && Session.get().services().filter(station -> !station.sharesPaths()).isPresent();
  }

  private void enable() {
    target.setEnabled(needs() != Needs.NOTHING);
    target.setMessage(needs().hint + (isInFilestore() ? ", in the station's filestore" : ""));
    browse.setEnabled(needs() != Needs.NOTHING && needs() != Needs.ADDRESS && !isInFilestore());
  }

  private void browse() {
    Shell shell = target.getShell();
    String chosen =
        needs() == Needs.FOLDER
            ? new DirectoryDialog(shell).open()
            : new FileDialog(shell, needs() == Needs.FILE ? SWT.OPEN : SWT.SAVE).open();
    if (chosen != null) {
      target.setText(chosen);
    }
  }

  Chosen read() {
    Choice choice = choices.get(kind.getSelectionIndex());
    String text = target.getText().strip();
    if (text.isEmpty() && needs() != Needs.NOTHING) {
      throw new IllegalArgumentException("Use: name " + needs().hint);
    }
    boolean inFilestore = isInFilestore();
    if (needs() == Needs.NEW_FILE
        && !inFilestore
        && Files.isRegularFile(Path.of(text))
        && !MessageDialog.openConfirm(
            target.getShell(),
            "Replace the File",
            Texts.literal(text) + " exists. Replace it when everything has arrived?")) {
      throw new IllegalArgumentException("Use: name another file");
    }
    return () ->
        inFilestore
            ? choice.maker().make(text.replaceFirst("^/+", ""))
            : ConnectionService.placed(choice.maker().make(text), Path::toAbsolutePath);
  }
}
