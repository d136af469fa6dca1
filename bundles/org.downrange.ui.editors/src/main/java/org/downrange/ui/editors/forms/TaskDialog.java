package org.downrange.ui.editors.forms;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.downrange.ui.Icon;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.BusyIndicator;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/** Asks for a few values and does a job with them. If that fails it says why, and stays open. */
public abstract class TaskDialog extends Dialog {
  private final String title;
  private final String explanation;
  private final String verb;
  private Task task = () -> false;
  private @Nullable Label failure;

  /** The job. It returns false if the user has backed out of it. */
  public interface Task {
    boolean run() throws IOException;
  }

  protected TaskDialog(String title, String explanation, String verb) {
    super(PlatformUI.getWorkbench().getModalDialogShellProvider());
    this.title = title;
    this.explanation = explanation;
    this.verb = verb;
  }

  /** Adds the fields to a grid of two columns, and returns what to do with them. */
  protected abstract Task createFields(Composite parent);

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText(title);
    Composite area = (Composite) super.createDialogArea(parent);
    ((GridData) Widgets.paragraph(area, explanation).getLayoutData()).widthHint = 620;
    task = createFields(Widgets.grid(area, 2));
    failure = Widgets.note(area, Icon.ERROR.image(), "");
    failure.getParent().setVisible(false);
    return area;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.OK_ID, verb, true);
    createButton(parent, IDialogConstants.CANCEL_ID, "Cancel", false);
  }

  @Override
  protected void okPressed() {
    BusyIndicator.showWhile(getShell().getDisplay(), this::attempt);
  }

  private void attempt() {
    try {
      if (task.run()) {
        super.okPressed();
      }
    } catch (IOException | IllegalArgumentException e) {
      Label label = requireNonNull(failure);
      label.setText(Texts.literal(Words.cause(e)));
      label.getParent().setVisible(true);
      int width = getShell().getSize().x;
      getShell().layout(true, true);
      getShell().setSize(width, getShell().computeSize(width, SWT.DEFAULT).y);
    }
  }

  /** Whether the file is new, or the user says to replace it. */
  protected final boolean mayWrite(Path file) throws IOException {
    return Dialogs.mayWrite(getShell(), file);
  }
}
