package org.downrange.ui.transfers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.downrange.station.KeptFile;
import org.downrange.station.pass.Times;
import org.downrange.station.service.JoinedFile;
import org.downrange.station.service.KeptService;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Column;
import org.downrange.ui.widgets.FormDialog;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.ui.widgets.SelectionActions;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Ticker;
import org.downrange.ui.widgets.Views;
import org.downrange.wire.Words;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The files that came in part, got no name, or were replaced or deleted, newest first. */
public final class KeptView extends ViewPart {
  static final String ID = "org.downrange.ui.transfers.kept";

  private static final String NONE =
      "Files that come in part, and those that are replaced or deleted, are kept here.";

  private final Job reader =
      Job.createSystem("Read the kept files", (ICoreRunnable) monitor -> read());
  private volatile List<KeptFile> files = List.of();
  private volatile String whenEmpty = NONE;
  private volatile long stamp = -1;
  private @Nullable LiveTable<KeptFile> table;

  @Override
  public void createPartControl(Composite parent) {
    LiveTable<KeptFile> rows =
        new LiveTable<>(
            parent,
            KeptFile::number,
            List.of(
                Column.of("Name", 18, 1, KeptFile::title)
                    .withIcon(file -> file.kind().isSound() ? Icon.FILE : Icon.WARNING),
                Column.of("State", 10, 0, KeptView::state),
                Column.of("Size", 8, 0, file -> Words.size(file.size())),
                Column.of("Kept (UTC)", 18, 0, file -> Times.words(file.time())),
                Column.of("Why", 20, 2, KeptView::why)));
    table = rows;
    rows.handleClipboard(getViewSite());
    getSite().setSelectionProvider(rows);
    Views.contextMenu(getSite(), rows.table(), rows);
    SelectionActions<KeptFile> actions = new SelectionActions<>(getSite(), rows, ID + ".");
    actions.handle("restore", any -> true, KeptView::restore);
    actions.handle("remove", any -> true, this::remove);
    Ticker.whileVisible(
        parent,
        () -> {
          if (parent.isVisible() && reader.getState() == Job.NONE) {
            reader.schedule();
          }
          rows.show(files, whenEmpty);
        });
  }

  private static String state(KeptFile file) {
    String word = file.kind().word();
    return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
  }

  private static String why(KeptFile file) {
    return (file.missing() > 0 ? file.flaw() + "; " : "") + file.why();
  }

  private void read() {
    try {
      KeptService kept = Session.get().requireServices().kept();
      long now = kept.stamp();
      if (now != stamp) {
        List<KeptFile> all = new ArrayList<>(kept.list());
        Collections.reverse(all);
        files = all;
        whenEmpty = NONE;
        stamp = now;
        Ticker.soon();
      }
    } catch (IOException e) {
      whenEmpty = Words.cause(e);
      stamp = -1;
    }
  }

  private static void restore(List<KeptFile> chosen) {
    if (chosen.size() != 1) {
      // Oldest first, so that of several with one name the newest ends up with it.
      SelectionActions.forEach(
          "Restore",
          chosen.stream().sorted(Comparator.comparingLong(KeptFile::number)).toList(),
          "Restored " + Words.count(chosen.size(), "file") + ".",
          (station, file) -> station.services().kept().restore(file.number(), null));
      return;
    }
    KeptFile file = chosen.get(0);
    boolean restored =
        new FormDialog(
                "Restore",
                (file.flaw().isEmpty() ? "" : "This file " + file.flaw() + ". ")
                    + "If the filestore has a file of this name, that one is kept in its turn.",
                "Restore",
                grid -> {
                  Text name = Texts.field(grid, "Name in the filestore", "");
                  name.setText(
                      file.title() + (file.flaw().isEmpty() ? "" : "." + file.kind().word()));
                  return () -> {
                    String typed = name.getText();
                    return () ->
                        Session.get().requireServices().kept().restore(file.number(), typed);
                  };
                })
            .ask();
    if (restored) {
      Busy.announce("Restored " + Words.printable(file.title()) + ".");
    }
  }

  static void join() {
    List<JoinedFile> joined = new ArrayList<>();
    boolean done =
        new FormDialog(
                "Join Copies",
                "This station joins its own incomplete copies by itself. Those of another station may fill their holes.",
                "&Join",
                grid -> {
                  Text other =
                      Paths.field(
                          grid, "Other &workspace:", shell -> new DirectoryDialog(shell).open());
                  return () -> {
                    List<Path> workspaces = List.of(Paths.read("Other workspace", other));
                    return () -> {
                      joined.addAll(Session.get().requireServices().kept().join(workspaces));
                      if (joined.isEmpty()) {
                        throw new IOException(JoinedFile.NONE);
                      }
                    };
                  };
                })
            .ask();
    if (done) {
      Busy.announce(
          joined.size() == 1
              ? "Joined "
                  + Words.printable(String.valueOf(joined.get(0).path().getFileName()))
                  + "."
              : "Joined " + joined.size() + " files.");
    }
  }

  private void remove(List<KeptFile> chosen) {
    String what =
        chosen.size() == 1
            ? Words.printable(chosen.get(0).title())
            : Words.count(chosen.size(), "kept file");
    if (FileEdits.agrees(
        getSite().getShell(), "Remove", "Remove " + what + "? This cannot be undone.")) {
      SelectionActions.forEach(
          "Remove",
          chosen,
          "Removed " + what + ".",
          (station, file) -> station.services().kept().remove(file.number()));
    }
  }

  @Override
  public void setFocus() {
    if (table != null) {
      table.setFocus();
    }
  }
}
