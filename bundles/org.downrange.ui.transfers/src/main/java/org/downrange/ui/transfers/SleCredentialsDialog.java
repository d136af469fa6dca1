package org.downrange.ui.transfers;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Texts;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/**
 * Stores or removes the two passwords that an SLE link names. It never shows those that are stored.
 */
final class SleCredentialsDialog extends TitleAreaDialog {
  static final String TITLE = "SLE Credentials";
  private static final int REMOVE = IDialogConstants.CLIENT_ID;

  private final List<String> stored;
  private @Nullable Form form;

  private record Form(Combo name, Text user, Text provider) {}

  SleCredentialsDialog(Shell parent, List<String> stored) {
    super(parent);
    this.stored = stored;
    setHelpAvailable(false);
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Composite area = (Composite) super.createDialogArea(parent);
    getShell().setText(TITLE);
    setTitle("Store the passwords of an SLE link");
    setMessage(
        "They are kept outside the MIB, in a file that only you can read. A link uses them at its next bind.");
    Composite grid = new Composite(area, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).spacing(10, 8).applyTo(grid);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(grid);
    new Label(grid, SWT.NONE).setText("&Name:");
    Combo name = new Combo(grid, SWT.DROP_DOWN);
    name.setItems(stored.toArray(String[]::new));
    name.setToolTipText("What the link's Credentials parameter calls them");
    GridDataFactory.fillDefaults().grab(true, false).applyTo(name);
    form =
        new Form(
            name,
            Texts.secret(grid, "&User's password:", "in hexadecimal"),
            Texts.secret(grid, "&Provider's password:", "in hexadecimal"));
    name.addListener(
        SWT.Modify, event -> getButton(REMOVE).setEnabled(stored.contains(name.getText().strip())));
    return area;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, REMOVE, "&Remove", false).setEnabled(false);
    createButton(parent, IDialogConstants.OK_ID, "&Store", true);
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
  }

  @Override
  protected void buttonPressed(int button) {
    Form fields = requireNonNull(form);
    String name = fields.name().getText().strip();
    String user = fields.user().getText();
    String provider = fields.provider().getText();
    if (button == IDialogConstants.OK_ID) {
      finish(
          () -> Session.get().sleCredentials().store(name, user, provider),
          "Stored the credentials " + name + ".");
    } else if (button != REMOVE) {
      cancelPressed();
    } else if (MessageDialog.openConfirm(
        getShell(),
        TITLE,
        "Delete the credentials " + name + "? A link that names them cannot bind again.")) {
      finish(
          () -> Session.get().sleCredentials().remove(name),
          "Removed the credentials " + name + ".");
    }
  }

  private void finish(Busy.Work work, String done) {
    Optional<String> failure = Busy.attempt(work);
    setErrorMessage(failure.map(Texts::literal).orElse(null));
    if (failure.isEmpty()) {
      okPressed();
      Busy.announce(done);
    }
  }
}
