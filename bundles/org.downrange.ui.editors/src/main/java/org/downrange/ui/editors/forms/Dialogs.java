package org.downrange.ui.editors.forms;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.downrange.ui.editors.document.Documents;
import org.downrange.ui.widgets.Texts;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Shell;

/** The editors' questions and error messages. */
public final class Dialogs {
  private static final int MAX_LINES = 15;

  private Dialogs() {}

  /** Asks before something is lost. Cancel is the default. */
  public static boolean confirm(Shell shell, String title, String question, String verb) {
    return new MessageDialog(
                shell,
                title,
                null,
                Texts.literal(question),
                MessageDialog.WARNING,
                1,
                verb,
                "Cancel")
            .open()
        == 0;
  }

  /** Whether the file is new, or the user says to replace it. */
  public static boolean mayWrite(Shell shell, Path file) throws IOException {
    if (Documents.editing(file).isPresent()) {
      throw new IOException(file + " is open in an editor; close it, or choose another name");
    }
    return !Files.exists(file)
        || confirm(shell, "File Exists", file + " exists. Replace it?", "Replace");
  }

  public static void error(Shell shell, String title, String message) {
    MessageDialog.openError(shell, title, Texts.literal(message));
  }

  /** Whether the shell is a dialog that the window waits for. */
  public static boolean isBlocking(Shell shell) {
    return shell.isVisible() && (shell.getStyle() & SWT.APPLICATION_MODAL) != 0;
  }

  /** The first of the lines, and how many more there are. */
  public static String listed(List<String> lines) {
    String first = String.join("\n", lines.subList(0, Math.min(lines.size(), MAX_LINES)));
    return lines.size() > MAX_LINES
        ? first + "\n(and " + (lines.size() - MAX_LINES) + " more)"
        : first;
  }
}
