package org.downrange.ui.transfers;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.downrange.station.FileOperation;
import org.downrange.station.ListedFile;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.widgets.Shell;

/** Asks for the names, or the consent, that a change to a filestore needs. */
record FileEdits(Shell shell, Supplier<String> directory, Consumer<List<FileOperation>> execute) {

  void create(FileOperation.Action action) {
    askName(action == FileOperation.Action.CREATE_DIRECTORY ? "New Folder" : "New Empty File", "")
        .ifPresent(
            name -> execute.accept(List.of(new FileOperation(action, directory.get() + name, ""))));
  }

  void rename(ListedFile file) {
    askName("Rename", file.name())
        .ifPresent(
            name ->
                execute.accept(
                    List.of(
                        new FileOperation(
                            FileOperation.Action.RENAME_FILE,
                            directory.get() + file.name(),
                            directory.get() + name))));
  }

  void delete(List<ListedFile> files, FileSide side) {
    List<FileOperation> operations =
        files.stream()
            .map(
                each ->
                    new FileOperation(
                        each.directory()
                            ? FileOperation.Action.REMOVE_DIRECTORY
                            : FileOperation.Action.DELETE_FILE,
                        directory.get() + each.name(),
                        ""))
            .toList();
    String what =
        files.size() == 1
            ? Words.printable(operations.get(0).first())
            : Words.count(files.size(), "item");
    String after =
        side instanceof LocalSide
            ? "Files can be restored from File > Kept Files."
            : "This cannot be undone.";
    if (agrees(shell, "Delete", "Delete " + what + " from " + side.name() + "? " + after)) {
      execute.accept(operations);
    }
  }

  /** Asks before something goes. The safe answer is the one that Enter gives. */
  static boolean agrees(Shell shell, String verb, String question) {
    return new MessageDialog(
                shell,
                verb,
                null,
                Texts.literal(question),
                MessageDialog.WARNING,
                1,
                "&" + verb,
                "&Keep")
            .open()
        == 0;
  }

  private Optional<String> askName(String title, String initial) {
    InputDialog dialog =
        new InputDialog(
            shell,
            title,
            "Name:",
            initial,
            text -> text.isBlank() || text.equals(initial) ? "" : null);
    return dialog.open() == Window.OK ? Optional.of(dialog.getValue().strip()) : Optional.empty();
  }
}
