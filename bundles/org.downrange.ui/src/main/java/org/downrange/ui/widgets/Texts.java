package org.downrange.ui.widgets;

import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** Small helpers for labels and fields. */
public final class Texts {
  private Texts() {}

  /** Keeps an ampersand in users' text from being taken for a mnemonic. */
  public static String literal(String text) {
    return text.replace("&", "&&");
  }

  /**
   * Sets a label's text. A layout repaints the whole window, so it asks for one only if it must.
   */
  public static void set(Label label, String text) {
    if (!label.getText().equals(literal(text))) {
      label.setText(literal(text));
      if (!stillFits(label)) {
        label.requestLayout();
      }
    }
  }

  private static boolean stillFits(Label label) {
    Point size = label.getSize();
    return label.getLayoutData() instanceof GridData cell
        && cell.horizontalAlignment == SWT.FILL
        && cell.widthHint != SWT.DEFAULT
        && size.x > 0
        && label.computeSize(size.x, SWT.DEFAULT).y == size.y;
  }

  /** A label that wraps to the width of its grid cell. */
  public static Label wrapped(Composite parent, String text) {
    Label label = new Label(parent, SWT.WRAP);
    label.setText(literal(text));
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(label);
    return label;
  }

  /** A label and a one-line field, in a grid of two columns. */
  public static Text field(Composite parent, String label, String hint) {
    return field(parent, label, hint, SWT.NONE);
  }

  /** The same, for a password. */
  public static Text secret(Composite parent, String label, String hint) {
    return field(parent, label, hint, SWT.PASSWORD);
  }

  private static Text field(Composite parent, String label, String hint, int style) {
    new Label(parent, SWT.NONE).setText(label);
    Text text = new Text(parent, SWT.BORDER | style);
    text.setMessage(hint);
    // Typing after Tab replaces what is there, as in other programs' forms.
    text.addListener(SWT.FocusIn, event -> text.selectAll());
    GridDataFactory.fillDefaults().grab(true, false).applyTo(text);
    return text;
  }

  /** A label and a choice, in a grid of two columns. The first item is chosen. */
  public static Combo choice(Composite parent, String label, List<String> items) {
    new Label(parent, SWT.NONE).setText(label);
    Combo combo = new Combo(parent, SWT.READ_ONLY);
    combo.setItems(items.toArray(String[]::new));
    combo.select(0);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(combo);
    return combo;
  }

  /** A push button. */
  public static Button button(Composite parent, String text, Runnable action) {
    Button button = new Button(parent, SWT.PUSH);
    button.setText(text);
    button.addListener(SWT.Selection, event -> action.run());
    return button;
  }

  /** Shows a control in its grid, or takes it out. */
  public static void reveal(Control control, boolean shown) {
    GridData place = (GridData) control.getLayoutData();
    if (place.exclude == shown) {
      place.exclude = !shown;
      control.setVisible(shown);
      control.requestLayout();
    }
  }
}
