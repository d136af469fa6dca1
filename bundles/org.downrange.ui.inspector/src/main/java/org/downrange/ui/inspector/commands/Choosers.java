package org.downrange.ui.inspector.commands;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.downrange.capture.PacketExport;
import org.downrange.capture.frame.Recording;
import org.downrange.ui.inspector.AnalysisPerspective;
import org.downrange.ui.inspector.Inspection;
import org.downrange.ui.inspector.Inspector;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Texts;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/** The system's file dialogs. None opens if the command was given its path. */
final class Choosers {
  private static @Nullable String folder;

  private Choosers() {}

  /** The files to open together; none if the user cancels. */
  static List<Path> captures(@Nullable String given) {
    FileDialog dialog = dialog("Open a Capture", SWT.OPEN | SWT.MULTI);
    // A recording may have any name.
    dialog.setFilterNames(new String[] {"All files", "pcap and pcapng"});
    dialog.setFilterExtensions(new String[] {"*", "*.pcap*;*.cap;*.gz;*.PCAP*;*.CAP"});
    Optional<Path> first = remembered(given == null ? dialog.open() : given);
    return given != null || first.isEmpty()
        ? first.stream().toList()
        : Arrays.stream(dialog.getFileNames())
            .map(Path.of(dialog.getFilterPath())::resolve)
            .toList();
  }

  /** A file to write, in one of these forms. The user has agreed if it is to be replaced. */
  static Optional<Path> target(
      @Nullable String given,
      String title,
      String name,
      List<PacketExport> forms,
      Inspection shown) {
    return typed(given, title, name, forms)
        .filter(
            file -> !Files.exists(file) || (isIdle(file, title, shown) && mayReplace(file, title)));
  }

  /** A file to record to. There is nothing to agree to, since an earlier one is kept. */
  static Optional<Path> recording(@Nullable String given, Inspection shown) {
    String title = "Record the Links";
    return typed(given, title, "pass", List.of(PacketExport.PCAPNG))
        .filter(file -> !Files.exists(file) || isIdle(file, title, shown));
  }

  private static Optional<Path> typed(
      @Nullable String given, String title, String name, List<PacketExport> forms) {
    FileDialog dialog = dialog(title, SWT.SAVE);
    dialog.setOverwrite(false);
    dialog.setFilterExtensions(
        forms.stream().map(form -> "*" + form.extension()).toArray(String[]::new));
    dialog.setFileName(name);
    String typed = given == null ? dialog.open() : given;
    if (typed != null
        && forms.stream()
            .map(PacketExport::extension)
            .noneMatch(typed.toLowerCase(Locale.ROOT)::endsWith)) {
      typed += forms.get(Math.max(0, dialog.getFilterIndex())).extension();
    }
    return remembered(typed);
  }

  private static boolean isIdle(Path file, String title, Inspection shown) {
    Path recorded = Inspector.get().recorder().current().map(Recording::path).orElse(null);
    return Busy.run(
        title,
        () -> {
          for (Path used :
              Stream.concat(shown.source().files().stream(), Stream.ofNullable(recorded))
                  .toList()) {
            if (Files.exists(used) && Files.isSameFile(used, file)) {
              throw new IOException(file + " is being read or recorded; choose another name");
            }
          }
        });
  }

  private static boolean mayReplace(Path file, String title) {
    return MessageDialog.open(
            MessageDialog.QUESTION,
            shell(),
            title,
            Texts.literal(file + " exists. Replace it?"),
            SWT.NONE,
            "&Replace",
            "Cancel")
        == 0;
  }

  static Optional<Path> folder(@Nullable String given, String title) {
    DirectoryDialog dialog = new DirectoryDialog(shell());
    dialog.setText(title);
    dialog.setFilterPath(folder);
    return remembered(given == null ? dialog.open() : given);
  }

  private static FileDialog dialog(String title, int style) {
    FileDialog dialog = new FileDialog(shell(), style);
    dialog.setText(title);
    dialog.setFilterPath(folder);
    return dialog;
  }

  private static Optional<Path> remembered(@Nullable String path) {
    folder = path == null ? folder : new File(path).getParent();
    return Optional.ofNullable(path).map(Path::of);
  }

  static Shell shell() {
    return AnalysisPerspective.window().getShell();
  }
}
