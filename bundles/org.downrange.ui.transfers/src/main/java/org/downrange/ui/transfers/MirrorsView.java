package org.downrange.ui.transfers;

import java.io.IOException;
import java.util.List;
import org.downrange.station.StationStatus;
import org.downrange.station.service.MirrorStatus;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Column;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.ui.widgets.SelectionActions;
import org.downrange.ui.widgets.Ticker;
import org.downrange.ui.widgets.Views;
import org.downrange.wire.Words;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The mirrored folders, and how each stands. */
public final class MirrorsView extends ViewPart {
  static final String ID = "org.downrange.ui.transfers.mirrors";

  private static final String NONE =
      "Choose Queue > Mirror a Folder to have a folder on board fetched at each pass.";

  /** The station counts each mirror's files for every reading. */
  private static final long READING_PERIOD = 500;

  private final Job reader =
      Job.createSystem("Read the mirrored folders", (ICoreRunnable) monitor -> read());
  private volatile List<MirrorStatus> mirrors = List.of();
  private volatile String whenEmpty = NONE;
  private @Nullable LiveTable<MirrorStatus> table;

  @Override
  public void createPartControl(Composite parent) {
    LiveTable<MirrorStatus> rows =
        new LiveTable<>(
            parent,
            each -> each.mirror().peer() + " " + each.mirror().remoteFolder(),
            List.of(
                Column.of(
                        "Folder on board",
                        14,
                        1,
                        (MirrorStatus each) -> each.mirror().remoteFolder())
                    .withIcon(each -> each.problem().isEmpty() ? Icon.FOLDER : Icon.WARNING),
                Column.of(
                    "Peer", 15, 0, each -> each.peerName().replace(StationStatus.SIMULATED, "")),
                Column.of("Folder here", 12, 0, each -> each.mirror().folderHere()),
                Column.of("Deletes", 8, 0, each -> each.mirror().delete() ? "Yes" : "No"),
                Column.of(
                    "State",
                    24,
                    3,
                    each ->
                        each.state()
                            + "; "
                            + each.counts()
                            + (each.problem().isEmpty() ? "" : ". " + each.problem()))));
    table = rows;
    rows.handleClipboard(getViewSite());
    getSite().setSelectionProvider(rows);
    Views.contextMenu(getSite(), rows.table(), rows);
    SelectionActions<MirrorStatus> actions = new SelectionActions<>(getSite(), rows, ID + ".");
    actions.handle("edit", any -> true, chosen -> MirrorDialog.open(chosen.get(0).mirror()));
    actions.handle(
        "stop",
        any -> true,
        chosen ->
            SelectionActions.forEach(
                "Stop Mirroring",
                chosen,
                "No longer mirroring " + Words.count(chosen.size(), "folder") + ".",
                (station, each) ->
                    station
                        .services()
                        .queue()
                        .unmirror(each.mirror().peer(), each.mirror().remoteFolder())));
    reader.schedule();
    Ticker.whileVisible(
        parent,
        () -> {
          if (parent.isVisible() && reader.getState() == Job.NONE) {
            reader.schedule(READING_PERIOD);
          }
          rows.show(mirrors, whenEmpty);
        });
  }

  private void read() {
    try {
      mirrors = Session.get().requireServices().queue().mirrors();
      whenEmpty = NONE;
    } catch (IOException e) {
      mirrors = List.of();
      whenEmpty = Words.cause(e);
    }
  }

  static void refresh() {
    if (Busy.run("List Now", () -> Session.get().requireServices().queue().refreshMirrors())) {
      Busy.announce("Each mirrored folder is listed as soon as there is contact.");
    }
  }

  @Override
  public void setFocus() {
    if (table != null) {
      table.setFocus();
    }
  }
}
