package org.downrange.ui.connections;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.connection.Script;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Quantities;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/** Runs a script of SDUs, typed or read from a file, on a connection that is open. */
final class ScriptDialog extends TitleAreaDialog {
  private static String last = "";

  private final ConnectionStatus connection;
  private Runnable run = () -> {};

  ScriptDialog(Shell parent, ConnectionStatus connection) {
    super(parent);
    this.connection = connection;
    setHelpAvailable(false);
    setTitleImage(Icon.DOWNRANGE.image());
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText("Run a Script");
    setTitle(Texts.literal("Run a script with " + connection.channel().remote()));
    setMessage(
        "One SDU in hex on each line; # starts a comment.\nEach goes when the one before has its answer.");
    Composite area = (Composite) super.createDialogArea(parent);
    Composite grid = new Composite(area, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(grid);
    GridLayoutFactory.swtDefaults().numColumns(3).margins(12, 12).applyTo(grid);
    new Label(grid, SWT.NONE).setText("&Script:");
    Text lines = new Text(grid, SWT.BORDER | SWT.MULTI | SWT.H_SCROLL | SWT.V_SCROLL);
    lines.setFont(JFaceResources.getTextFont());
    lines.setText(last);
    lines.addListener(SWT.Traverse, event -> event.doit |= event.detail != SWT.TRAVERSE_RETURN);
    GridDataFactory.fillDefaults().span(3, 1).grab(true, true).hint(480, 200).applyTo(lines);
    Text timeout = Texts.field(grid, "&Wait for each answer:", "such as 10s");
    timeout.setText(Script.USUAL_TIMEOUT.toSeconds() + "s");
    Texts.button(grid, "&Load a File...", () -> load(lines));
    run = () -> run(lines.getText(), timeout.getText());
    return area;
  }

  private void load(Text lines) {
    String chosen = new FileDialog(getShell(), SWT.OPEN).open();
    if (chosen != null) {
      AtomicReference<String> text = new AtomicReference<>(lines.getText());
      setErrorMessage(Busy.attempt(() -> text.set(Script.text(Path.of(chosen)))).orElse(null));
      lines.setText(text.get());
    }
  }

  private void run(String text, String timeout) {
    Optional<String> failure =
        Busy.attempt(
            () ->
                Session.get()
                    .requireServices()
                    .connections()
                    .runScript(
                        connection.number(), Script.parse(text, Quantities.duration(timeout))));
    setErrorMessage(failure.orElse(null));
    if (failure.isEmpty()) {
      remember(text);
      super.okPressed();
      Busy.announce("Running the script.");
      MonitorView.showScript();
    }
  }

  private static void remember(String text) {
    last = text;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.OK_ID, "Run", true);
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected void okPressed() {
    run.run();
  }
}
