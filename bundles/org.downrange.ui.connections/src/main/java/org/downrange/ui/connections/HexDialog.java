package org.downrange.ui.connections;

import java.util.Optional;
import org.downrange.capture.frame.HexText;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/** Sends one SDU, or one record, that the operator types. */
final class HexDialog extends TitleAreaDialog {
  private static String last = "";

  private final ConnectionStatus connection;
  private Runnable send = () -> {};

  HexDialog(Shell parent, ConnectionStatus connection) {
    super(parent);
    this.connection = connection;
    setHelpAvailable(false);
    setTitleImage(Icon.DOWNRANGE.image());
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText("Send Hex");
    setTitle(Texts.literal("Send to " + connection.channel().remote()));
    boolean sdu =
        Session.get().services().stream()
            .flatMap(station -> station.connections().endpoints().stream())
            .anyMatch(each -> each.name().equals(connection.endpoint()) && each.keepsMessages());
    setMessage(
        "Octets in hex, in any usual spelling, such as 80 CA 9F 7F 00."
            + (sdu ? " They go as one SDU." : ""));
    Composite area = (Composite) super.createDialogArea(parent);
    Composite grid = new Composite(area, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(grid);
    GridLayoutFactory.swtDefaults().margins(12, 12).applyTo(grid);
    new Label(grid, SWT.NONE).setText("&Hex:");
    Text hex = new Text(grid, SWT.BORDER | SWT.MULTI | SWT.WRAP | SWT.V_SCROLL);
    hex.setFont(JFaceResources.getTextFont());
    hex.setText(last);
    hex.selectAll();
    hex.addListener(SWT.Traverse, event -> event.doit = true);
    GridDataFactory.fillDefaults().grab(true, true).hint(400, 90).applyTo(hex);
    Button urgent = new Button(grid, SWT.CHECK);
    urgent.setText("&Urgent");
    urgent.setVisible(!sdu);
    send = () -> send(hex.getText(), urgent.getSelection());
    return area;
  }

  private void send(String text, boolean urgent) {
    Optional<String> failure =
        Busy.attempt(
            () ->
                Session.get()
                    .requireServices()
                    .connections()
                    .sendMessage(connection.number(), HexText.parse(text), urgent));
    setErrorMessage(failure.orElse(null));
    if (failure.isEmpty()) {
      remember(text);
      super.okPressed();
      Busy.announce("Sending " + Words.count(HexText.parse(text).length(), "octet") + ".");
      MonitorView.showReceived();
    }
  }

  private static void remember(String text) {
    last = text;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.OK_ID, "Send", true);
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected void okPressed() {
    send.run();
  }
}
