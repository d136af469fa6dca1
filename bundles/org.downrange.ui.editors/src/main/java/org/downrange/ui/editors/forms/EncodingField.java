package org.downrange.ui.editors.forms;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** A choice of the code page of a text file that is not Unicode. */
public final class EncodingField {
  private static final String DETECT = "Detect";

  private final Combo combo;

  /** Fills one row of a grid of two columns. */
  public EncodingField(Composite parent) {
    Widgets.label(parent, "").setText("&Encoding");
    combo = new Combo(parent, SWT.DROP_DOWN);
    combo.add(DETECT);
    IntStream.rangeClosed(1250, 1258).forEach(page -> combo.add("windows-" + page));
    Stream.of("Shift_JIS", "GBK", "Big5", "EUC-KR").forEach(combo::add);
    combo.select(0);
  }

  /** The one that the user has named, if any. */
  public @Nullable Charset charset() throws IOException {
    String name = combo.getText().strip();
    try {
      return name.equals(DETECT) || name.isEmpty() ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IOException("the encoding " + name + " is not known", e);
    }
  }
}
