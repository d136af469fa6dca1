package org.downrange.ui.inspector.commands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.capture.framing.Framing;
import org.downrange.capture.framing.Kind;
import org.downrange.capture.framing.Setting;
import org.downrange.ui.inspector.Inspector;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** Shows the framing that was found, and takes the user's word for any part of it. */
final class FramingDialog extends Dialog {
  private static final String FIND = "Work it out";
  private static final int MOST_SHOWN = 12;

  private final Inspector inspector;

  /** Each control's choice as a word of {@link Framing#parse}, or empty if it is left open. */
  private final List<Supplier<String>> words = new ArrayList<>();

  private Runnable check = () -> {};

  FramingDialog(Inspector inspector) {
    super(Choosers.shell());
    this.inspector = inspector;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText("Framing");
    Composite area = (Composite) super.createDialogArea(parent);
    boolean shown = inspector.toFrame().equals(inspector.inspection().source());
    List<String> found = shown ? inspector.inspection().framings() : List.of();
    Label heading = Texts.wrapped(area, "");
    Texts.set(
        heading,
        Words.printable(
                found.isEmpty()
                    ? "No framing was found in " + inspector.toFrame().title() + "."
                    : "Found:")
            + found.stream()
                .limit(MOST_SHOWN)
                .map(each -> "\n" + Words.printable(each) + ".")
                .collect(Collectors.joining())
            + "\n\nWhatever you leave open below is worked out.");
    GridDataFactory.fillDefaults().hint(760, SWT.DEFAULT).applyTo(heading);
    Composite form = new Composite(area, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(4).spacing(10, 5).applyTo(form);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(form);
    Framing given = shown ? inspector.dissectors().framing() : Framing.OPEN;
    Kind kind = given.kind();
    choice(
        form,
        "&Units:",
        Arrays.stream(Kind.values()).map(Kind::title).toList(),
        Arrays.stream(Kind.values()).map(Kind::word).toList(),
        kind == null ? -1 : kind.ordinal());
    field(
        form,
        "Sync &marker:",
        "Hex, or no",
        "marker",
        given.marker() == null
            ? ""
            : given.markerLength() == 0 ? "no" : String.valueOf(given.marker()));
    for (Setting each : Setting.values()) {
      if (each.isSwitch()) {
        choice(
            form,
            each.label() + ":",
            List.of("No", "Yes"),
            List.of(each.word() + "=no", each.word()),
            given.has(each) ? given.get(each) : -1);
      } else {
        field(
            form,
            each.label() + ":",
            FIND,
            each.word(),
            given.has(each) ? Integer.toString(given.get(each)) : "");
      }
    }
    Label verdict = Texts.wrapped(area, "");
    check =
        () -> {
          String fault = fault();
          Texts.set(verdict, Words.printable(fault));
          getButton(IDialogConstants.OK_ID).setEnabled(fault.isEmpty());
        };
    return area;
  }

  private void choice(
      Composite form, String label, List<String> titles, List<String> meanings, int chosen) {
    Combo combo =
        Texts.choice(form, label, Stream.concat(Stream.of(FIND), titles.stream()).toList());
    combo.select(chosen + 1);
    combo.addListener(SWT.Selection, event -> check.run());
    words.add(
        () -> combo.getSelectionIndex() < 1 ? "" : meanings.get(combo.getSelectionIndex() - 1));
  }

  private void field(Composite form, String label, String hint, String word, String value) {
    Text text = Texts.field(form, label, hint);
    text.setText(value);
    text.addModifyListener(event -> check.run());
    words.add(
        () -> text.getText().isBlank() ? "" : word + "=" + text.getText().replaceAll("[\\s,]", ""));
  }

  private Framing framing() {
    return Framing.parse(words.stream().map(Supplier::get).collect(Collectors.joining(",")));
  }

  private String fault() {
    try {
      framing();
      return "";
    } catch (IllegalArgumentException e) {
      return "That cannot be: " + Words.cause(e) + ".";
    }
  }

  @Override
  protected void okPressed() {
    if (inspector.frameAs(framing())) {
      super.okPressed();
    }
  }

  @Override
  public boolean close() {
    inspector.forgetRefused();
    return super.close();
  }
}
