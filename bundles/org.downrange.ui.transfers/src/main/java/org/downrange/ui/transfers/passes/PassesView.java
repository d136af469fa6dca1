package org.downrange.ui.transfers.passes;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.station.StationStatus;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.Times;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Column;
import org.downrange.ui.widgets.FileDrop;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.ui.widgets.SelectionActions;
import org.downrange.ui.widgets.Ticker;
import org.downrange.ui.widgets.Views;
import org.downrange.wire.Words;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The passes: those to come, earliest first, and then those that are over, latest first. */
public final class PassesView extends ViewPart {
  static final String ID = "org.downrange.ui.transfers.passes";
  private static final String EMPTY =
      "No passes, so peers are always in contact.\n\nAdd, import or predict them in the Passes menu.";

  private @Nullable LiveTable<Row> table;
  private List<Object> basis = List.of();

  /** A pass, and whether it is under way or over. */
  record Row(Pass pass, String peer, boolean begun, boolean over) {}

  /** The first of the selected passes, whichever view is active. */
  static Optional<Pass> selected() {
    return Views.window().getActivePage().getSelection(ID) instanceof IStructuredSelection selection
            && selection.getFirstElement() instanceof Row first
        ? Optional.of(first.pass())
        : Optional.empty();
  }

  @Override
  public void createPartControl(Composite parent) {
    LiveTable<Row> rows =
        new LiveTable<>(
            parent,
            Row::pass,
            List.of(
                Column.of("Pass (UTC)", 10, 1, PassesView::times)
                    .withNote(row -> note(row.pass(), row.peer()))
                    .withIcon(
                        row -> row.over() ? Icon.OK : row.begun() ? Icon.RUNNING : Icon.WAITING)));
    table = rows;
    rows.table().setHeaderVisible(false);
    rows.handleClipboard(getViewSite());
    getSite().setSelectionProvider(rows);
    Views.contextMenu(getSite(), rows.table(), rows);
    Stream.of(rows.control(), rows.table())
        .forEach(
            control ->
                FileDrop.install(
                    control, files -> ImportDialogs.importFile(files.get(0).toString())));
    SelectionActions<Row> actions =
        new SelectionActions<>(getSite(), rows, "org.downrange.ui.transfers.");
    actions.handle("editPass", row -> true, chosen -> PassDialogs.edit(chosen.get(0).pass()));
    actions.handle(
        "removePasses",
        row -> true,
        chosen -> PassDialogs.remove(chosen.stream().map(Row::pass).toList()));
    rows.table()
        .addListener(
            SWT.DefaultSelection,
            event ->
                rows.selected().stream()
                    .findFirst()
                    .ifPresent(row -> PassDialogs.edit(row.pass())));
    rows.table()
        .addListener(
            SWT.KeyDown,
            event -> {
              if (event.keyCode == SWT.DEL && !rows.selected().isEmpty()) {
                PassDialogs.remove(rows.selected().stream().map(Row::pass).toList());
              }
            });
    rows.show(List.of(), EMPTY);
    Ticker.start(
        parent,
        () ->
            Session.get().services().ifPresent(station -> refresh(rows, station.links().status())));
  }

  private void refresh(LiveTable<Row> rows, StationStatus status) {
    Instant now = Instant.now();
    List<Object> next = List.of(status.schedule(), status.passPeers(), now.getEpochSecond());
    if (!next.equals(basis)) {
      basis = next;
      List<Row> all =
          status.schedule().passes().stream()
              .map(
                  pass -> {
                    PassPeer peer = PassPeer.withKey(status.passPeers(), pass.peer());
                    Pass.Window span = pass.span(peer.lightTime());
                    return new Row(
                        pass,
                        peer.name(),
                        !now.isBefore(span.opens()),
                        !now.isBefore(span.closes()));
                  })
              .sorted(
                  Comparator.comparing(Row::over)
                      .thenComparingLong(
                          row -> row.pass().start().toEpochMilli() * (row.over() ? -1 : 1)))
              .toList();
      rows.show(all, EMPTY);
    }
  }

  private static String times(Row row) {
    Pass pass = row.pass();
    return Times.near(pass.start(), Instant.now()).replaceFirst("^\\d{4}-", "")
        + ", "
        + Words.duration(Duration.between(pass.start(), pass.end()))
        + (row.over() ? ", over" : row.begun() ? ", now" : "");
  }

  static String note(Pass pass, String peer) {
    return Stream.of(
            pass.direction() == Pass.Direction.BOTH ? "" : pass.direction().words(),
            pass.siteWords(),
            peer,
            pass.rate() == 0 ? "" : Words.rate((double) pass.rate()),
            pass.lightTime() == null ? "" : "light time " + Words.duration(pass.lightTime()),
            pass.name())
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(", "));
  }

  @Override
  public void setFocus() {
    if (table != null) {
      table.setFocus();
    }
  }
}
