package org.downrange.ui.inspector.commands;

import java.io.IOException;
import java.util.stream.Stream;
import org.downrange.capture.Capture;
import org.downrange.capture.dissect.Dissectors;
import org.downrange.capture.dissect.Packet;
import org.downrange.capture.frame.HexText;
import org.downrange.capture.framing.Framing;
import org.downrange.ui.inspector.Inspector;
import org.downrange.ui.inspector.Source;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Field;
import org.downrange.wire.Words;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Takes one PDU as hex, and says as it is typed what it would be decoded as. */
final class HexDialog extends Dialog {
  private static final String RECOGNISE = "Recognise it";

  private final Inspector inspector;
  private @Nullable Source source;

  HexDialog(Inspector inspector) {
    super(Choosers.shell());
    this.inspector = inspector;
    setShellStyle(getShellStyle() | SWT.RESIZE);
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText("Decode Hex");
    Composite area = (Composite) super.createDialogArea(parent);
    Texts.wrapped(
        area, "Paste one PDU: bare or separated digits, 0x or \\x notation, or a hex dump.");
    Text hex = new Text(area, SWT.MULTI | SWT.WRAP | SWT.BORDER | SWT.V_SCROLL);
    hex.setFont(JFaceResources.getTextFont());
    GridDataFactory.fillDefaults().grab(true, true).hint(680, 180).applyTo(hex);
    Composite row = new Composite(area, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(row);
    Combo protocol =
        Texts.choice(
            row,
            "&Protocol:",
            Stream.concat(
                    Stream.of(RECOGNISE),
                    inspector.dissectors().protocols().stream().map(Field::name))
                .toList());
    Label verdict = Texts.wrapped(area, "");
    Runnable check =
        () -> {
          Texts.set(
              verdict,
              Words.printable(
                  read(
                      hex.getText(), protocol.getSelectionIndex() == 0 ? "" : protocol.getText())));
          getButton(IDialogConstants.OK_ID).setEnabled(source != null);
        };
    hex.addModifyListener(event -> check.run());
    protocol.addListener(SWT.Selection, event -> check.run());
    return area;
  }

  private String read(String text, String protocol) {
    source = null;
    try {
      Source pasted = Source.of(HexText.parse(text), protocol);
      Dissectors dissectors = inspector.dissectors().framed(Framing.OPEN);
      try (Capture trial = new Capture(pasted.opener().open(dissectors), dissectors)) {
        trial.advance();
        Packet packet = trial.packet(1).orElseThrow();
        source = pasted;
        return Words.count(packet.frame().length(), "octet")
            + ". "
            + packet.protocol()
            + ": "
            + packet.info();
      }
    } catch (IOException | IllegalArgumentException e) {
      return "Not a PDU: " + Words.cause(e);
    }
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.OK_ID, "Decode", true).setEnabled(false);
    createButton(parent, IDialogConstants.CANCEL_ID, "Cancel", false);
  }

  @Override
  protected void okPressed() {
    if (source != null && inspector.open(source)) {
      super.okPressed();
    }
  }
}
