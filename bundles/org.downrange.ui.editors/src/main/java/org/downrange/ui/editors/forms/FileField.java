package org.downrange.ui.editors.forms;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.downrange.ui.editors.document.RecentFiles;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;

/** A label, and a path that can be typed or browsed for. */
public final class FileField {
  private final Text text;
  private final String name;
  private final int style;
  private List<String> extensions;

  /**
   * Fills one row of a grid of two columns.
   *
   * @param style {@link SWT#OPEN} or {@link SWT#SAVE}
   */
  public FileField(Composite parent, String label, int style, List<String> extensions) {
    this.style = style;
    this.extensions = extensions;
    name = label.replace("&", "");
    Widgets.label(parent, "").setText(label);
    Composite row = Widgets.grid(parent, 2);
    text = Widgets.line(row);
    Widgets.button(row, "Browse...", () -> browse(text, style, this.extensions));
  }

  /** Says, while the field is empty, what it is for. */
  public void setHint(String words) {
    text.setMessage(words);
  }

  public boolean isEmpty() {
    return text.getText().isBlank();
  }

  public void set(Path file) {
    setText(file.toString());
  }

  public void setText(String typed) {
    text.setText(typed);
    text.setSelection(text.getCharCount());
  }

  /** Changes the extension, of the name that is there too. */
  public void setExtension(String extension) {
    extensions = Stream.concat(Stream.of(extension), extensions.stream()).distinct().toList();
    text.setText(stem(text.getText().strip()) + extension);
  }

  public void onChange(Consumer<String> listener) {
    text.addListener(SWT.Modify, event -> listener.accept(text.getText().strip()));
  }

  /** The path. That of a file to save gains its extension, if it has none of those offered. */
  public Path path() {
    String typed = text.getText().strip();
    if (typed.isEmpty()) {
      text.setFocus();
      throw new IllegalArgumentException(name + ": choose a file");
    }
    boolean named =
        style == SWT.OPEN || extensions.stream().anyMatch(typed.toLowerCase(Locale.ROOT)::endsWith);
    return resolve(named ? typed : typed + extensions.get(0));
  }

  /** What the user typed as a path: from the home folder after ~, or else from the last used. */
  public static Path resolve(String typed) {
    return typed.startsWith("~/")
        ? Path.of(System.getProperty("user.home"), typed.substring(2))
        : RecentFiles.folder().resolve(typed);
  }

  /** The name without its extension. */
  public static String stem(String name) {
    return name.replaceFirst("\\.[A-Za-z]+$", "");
  }

  private static void browse(Text text, int style, List<String> extensions) {
    choose(text.getShell(), style, extensions, text.getText().strip()).ifPresent(text::setText);
  }

  /** Shows the platform's file dialog, starting at what was typed. */
  public static Optional<String> choose(
      Shell shell, int style, List<String> extensions, String typed) {
    FileDialog dialog = new FileDialog(shell, style);
    File start = new File(typed);
    dialog.setFilterPath(requireNonNullElse(start.getParent(), RecentFiles.folder().toString()));
    dialog.setFileName(start.getName());
    dialog.setOverwrite(false);
    dialog.setFilterExtensions(new String[] {"*" + String.join(";*", extensions), "*"});
    return Optional.ofNullable(dialog.open());
  }
}
