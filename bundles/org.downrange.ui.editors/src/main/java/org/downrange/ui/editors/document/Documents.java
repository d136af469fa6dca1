package org.downrange.ui.editors.document;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.downrange.pics.StatementFile;
import org.downrange.pics.proforma.Proformas;
import org.downrange.station.MibFile;
import org.downrange.ui.editors.ConformancePerspective;
import org.downrange.ui.editors.forms.Dialogs;
import org.downrange.wire.Words;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/** Opens documents, and finds those that are open. */
public final class Documents {
  public static final String MIB = ".mib";

  private Documents() {}

  public static boolean isMib(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(MIB);
  }

  public static boolean isProforma(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(Proformas.EXTENSION);
  }

  /** The extension of the file's kind of document, which also ends the id of its editor. */
  static String extension(Path file) {
    return isMib(file) ? MIB : isProforma(file) ? Proformas.EXTENSION : StatementFile.EXTENSION;
  }

  /** Opens the file in its editor, or tells the user why not. */
  public static Optional<DocumentEditor<?>> open(Path file) {
    IWorkbenchPage page = ConformancePerspective.show();
    FileInput input = new FileInput(file);
    try {
      // The workbench would show an unreadable file as a broken editor with a stack trace.
      if (page.findEditor(input) == null && Drafts.of(input.file()).isEmpty()) {
        check(input.file());
      }
      IEditorPart editor = page.openEditor(input, "org.downrange.ui.editors" + extension(file));
      RecentFiles.add(input.file());
      return asDocument(editor);
    } catch (IOException | PartInitException e) {
      Dialogs.error(
          page.getWorkbenchWindow().getShell(), "Cannot Open " + input.getName(), Words.cause(e));
      return Optional.empty();
    }
  }

  private static void check(Path file) throws IOException {
    if (isMib(file)) {
      MibFile.FORMAT.read(file);
    } else if (isProforma(file)) {
      Proformas.FORMAT.read(file);
    } else {
      StatementFile.read(file);
    }
  }

  /** The editor that the user sees, even while a view has the focus. */
  public static Optional<DocumentEditor<?>> onTop() {
    return page().flatMap(page -> asDocument(page.getActiveEditor()));
  }

  /** The same, be it a document's or another that the views follow. */
  public static Optional<FollowedEditor> followed() {
    return page()
        .map(IWorkbenchPage::getActiveEditor)
        .filter(FollowedEditor.class::isInstance)
        .map(FollowedEditor.class::cast);
  }

  public static Optional<DocumentEditor<?>> editing(Path file) {
    return page().flatMap(page -> asDocument(page.findEditor(new FileInput(file))));
  }

  private static Optional<IWorkbenchPage> page() {
    return Arrays.stream(PlatformUI.getWorkbench().getWorkbenchWindows())
        .findFirst()
        .map(IWorkbenchWindow::getActivePage);
  }

  private static Optional<DocumentEditor<?>> asDocument(@Nullable IEditorPart part) {
    return part instanceof DocumentEditor<?> editor ? Optional.of(editor) : Optional.empty();
  }
}
