package org.downrange.ui.transfers;

import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.downrange.station.Transfer;
import org.downrange.station.history.HistoryTable;
import org.downrange.station.history.TransferOrder;
import org.downrange.ui.Session;
import org.downrange.ui.transfers.passes.Forecasts;
import org.downrange.ui.widgets.Column;
import org.downrange.ui.widgets.FileDrop;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.ui.widgets.Ticker;
import org.downrange.ui.widgets.Views;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** Every transfer: those under way, the queue, and the history. */
public final class TransfersView extends ViewPart {
  static final String ID = "org.downrange.ui.transfers.transfers";
  private static final String EMPTY =
      "No transfers yet.\n\nDrop files or folders here, or choose Send a File (Ctrl+U).\nFiles that peers send appear here by themselves.";

  private @Nullable LiveTable<Transfer> table;
  private @Nullable FilterBar filter;
  private List<Object> basis = List.of();
  private List<Transfer> shown = List.of();
  private Instant forecastMade = Instant.EPOCH;
  private Set<Long> toSelect = Set.of();
  private long newestSeen = Long.MAX_VALUE;

  /** Brings the view forward, and selects the transfers as soon as they show. */
  static void reveal(Collection<Long> numbers) {
    Views.show(ID, TransfersView.class).ifPresent(view -> view.toSelect = Set.copyOf(numbers));
  }

  /** The first of the selected transfers, whichever view is active. */
  static Optional<Transfer> selected(IWorkbenchPage page) {
    return page.getSelection(ID) instanceof IStructuredSelection selection
            && selection.getFirstElement() instanceof Transfer first
        ? Optional.of(first)
        : Optional.empty();
  }

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    FilterBar bar = new FilterBar(parent);
    filter = bar;
    LiveTable<Transfer> rows =
        new LiveTable<>(
            parent,
            Transfer::number,
            List.of(
                Column.of("File", 14, 26, TransferOrder::title)
                    .withNote(TransferLabels::otherName)
                    .withIcon(TransferLabels::direction),
                Column.of("Peer", 12, 23, TransferLabels::peer).withNote(TransferLabels::peerNote),
                Column.of("Progress", 17, 0, TransferLabels::percent)
                    .withNote(TransferLabels::amount)
                    .withBar(
                        each ->
                            new Column.Bar(each.fraction(), TransferLabels.colour(each.state()))),
                Column.of("Finish (UTC)", 12, 0, TransferLabels::finish)
                    .withNote(TransferLabels::rate),
                Column.of("State", 16, 31, (Transfer each) -> each.state().words())
                    .withNote(Transfer::reason)
                    .withIcon(each -> TransferLabels.icon(each.state()))));
    table = rows;
    GridDataFactory.fillDefaults().grab(true, true).applyTo(rows.control());
    bar.sortBy(
        rows.table(),
        List.of(
            TransferOrder.NAME,
            TransferOrder.PEER,
            TransferOrder.PROGRESS,
            TransferOrder.QUEUE,
            TransferOrder.STATE));
    rows.handleClipboard(getViewSite());
    getSite().setSelectionProvider(rows);
    Views.contextMenu(getSite(), rows.table(), rows);
    FileDrop.install(rows.control(), files -> SendDialog.open(files, null, ""));
    FileDrop.install(rows.table(), files -> SendDialog.open(files, null, ""));
    new TransferActions(getSite(), rows);
    Ticker.start(parent, () -> refresh(rows, bar));
  }

  private void refresh(LiveTable<Transfer> rows, FilterBar bar) {
    Session session = Session.get();
    List<Transfer> published =
        session.services().map(station -> station.transfers().all()).orElse(List.of());
    if (!Forecasts.latest().made().equals(forecastMade)) {
      forecastMade = Forecasts.latest().made();
      rows.table().clearAll();
    }
    List<Object> next =
        List.of(published, bar.state(), session.services().isPresent() ? "" : session.problem());
    if (next.equals(basis) && toSelect.isEmpty()) {
      return;
    }
    basis = next;
    List<Transfer> all =
        published.stream().filter(each -> !(each.auxiliary() && each.state().isSuccess())).toList();
    shown = bar.apply(all);
    rows.show(
        shown,
        session.services().isEmpty()
            ? session.problem()
            : all.isEmpty() ? EMPTY : "No transfer matches the search and the filter.");
    long newest =
        all.stream().filter(each -> !each.auxiliary()).mapToLong(Transfer::number).max().orElse(0);
    if (!toSelect.isEmpty()
        && !published.isEmpty()
        && published.get(published.size() - 1).number() >= Collections.max(toSelect)) {
      if (!rows.select(toSelect) && shown.size() < all.size()) {
        bar.showAll();
      } else {
        toSelect = Set.of();
      }
    } else if (newest > newestSeen
        && rows.table().getTopIndex() == 0
        && rows.selected().stream().allMatch(each -> each.state().isSuccess())) {
      // The details follow a new transfer, unless the operator is watching one or reading a fault.
      rows.select(Set.of(newest));
    }
    newestSeen = newest;
  }

  void search() {
    if (filter != null) {
      filter.setFocus();
    }
  }

  void export() {
    List<Transfer> rows = shown;
    Paths.export(
        "Export the History",
        "The " + Words.count(rows.size(), "transfer") + " that the list shows, as a CSV file.",
        "transfers.csv",
        () -> HistoryTable.csv(rows));
  }

  @Override
  public void setFocus() {
    if (table != null) {
      table.setFocus();
    }
  }
}
