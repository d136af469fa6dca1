package org.downrange.ui.transfers;

import java.nio.file.Path;
import java.util.List;
import org.downrange.station.service.Content;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.FormDialog;
import org.downrange.wire.Words;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Text;

/**
 * Copies files between this machine and the station's filestore, wherever that is. Nothing is
 * replaced.
 */
final class FileCopies {
  private FileCopies() {}

  static void download(List<String> names) {
    if (new FormDialog(
            "Save a Copy",
            "Copies "
                + Words.count(names.size(), "file")
                + " from the station's filestore to this machine.",
            "&Save",
            grid -> {
              Text field =
                  Paths.field(grid, "&Folder:", shell -> new DirectoryDialog(shell).open());
              field.setText(System.getProperty("user.home"));
              return () -> {
                Path folder = Paths.read("Folder", field);
                return () -> {
                  for (String name : names) {
                    try (Content content = Session.get().requireServices().files().read(name)) {
                      content.saveAs(inside(folder, name));
                    }
                  }
                };
              };
            })
        .ask()) {
      Busy.announce("Saved " + Words.count(names.size(), "file") + ".");
    }
  }

  /** A name that is plain on the station's machine may be a path on this one. */
  private static Path inside(Path folder, String name) {
    return folder.resolve(
        String.valueOf(Path.of(name.substring(name.lastIndexOf('/') + 1)).getFileName()));
  }

  static void upload(String directory) {
    if (new FormDialog(
            "Copy a File In",
            "Copies a file of this machine to the folder "
                + Words.printable(directory)
                + " of the station's filestore.",
            "&Copy",
            grid -> {
              Text field =
                  Paths.field(grid, "&File:", shell -> new FileDialog(shell, SWT.OPEN).open());
              return () -> {
                Path file = Paths.read("File", field);
                return () -> {
                  try (Content content = Content.of(file)) {
                    Session.get()
                        .requireServices()
                        .files()
                        .write(directory + file.getFileName(), content);
                  }
                };
              };
            })
        .ask()) {
      Busy.announce("The file is in the filestore.");
    }
  }
}
