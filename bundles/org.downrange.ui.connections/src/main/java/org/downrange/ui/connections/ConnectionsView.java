package org.downrange.ui.connections;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.service.StationServices;
import org.downrange.station.transport.Channel;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Column;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.ui.widgets.Ticker;
import org.downrange.ui.widgets.Views;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** Every connection and listening port, newest first. */
public final class ConnectionsView extends ViewPart {
  static final String ID = "org.downrange.ui.connections.view";

  private @Nullable LiveTable<ConnectionStatus> table;
  private long toSelect;

  /** Brings the view forward, and selects the row as soon as it shows. */
  static void reveal(long number) {
    Views.show(ID, ConnectionsView.class)
        .ifPresent(
            view -> {
              view.toSelect = number;
              Stream.ofNullable(view.table).forEach(view::refresh);
            });
  }

  /** The first of the selected rows, whichever view is active. */
  static Optional<ConnectionStatus> selected(IWorkbenchPage page) {
    return page.getSelection(ID) instanceof IStructuredSelection selection
            && selection.getFirstElement() instanceof ConnectionStatus first
        ? Optional.of(first)
        : Optional.empty();
  }

  @Override
  public void createPartControl(Composite parent) {
    LiveTable<ConnectionStatus> rows =
        new LiveTable<>(
            parent,
            ConnectionStatus::number,
            List.of(
                Column.of("Peer", 17, 24, ConnectionLabels::peer)
                    .withNote(ConnectionLabels::purpose)
                    .withIcon(
                        each ->
                            each.phase() == Channel.Phase.LISTENING
                                ? Icon.LISTEN
                                : Icon.CONNECTION),
                Column.of("State", 14, 30, ConnectionLabels::state)
                    .withNote(ConnectionLabels::stateNote)
                    .withIcon(ConnectionLabels::icon),
                Column.of("Sent", 12, 0, ConnectionLabels::sent)
                    .withNote(each -> ConnectionLabels.rate(each.sendRate())),
                Column.of("Received", 11, 0, ConnectionLabels::received)
                    .withNote(each -> ConnectionLabels.rate(each.receiveRate())),
                Column.of("Round trip", 14, 0, ConnectionLabels::roundTrip)
                    .withNote(ConnectionLabels::window),
                Column.of("Sent again", 10, 8, ConnectionLabels::retransmissions)
                    .withNote(ConnectionLabels::holes)));
    table = rows;
    rows.handleClipboard(getViewSite());
    getSite().setSelectionProvider(rows);
    Views.contextMenu(getSite(), rows.table(), rows);
    ConnectionActions.install(getSite(), rows);
    Companions companions = new Companions(this);
    getSite().getPage().addPartListener(companions);
    parent.addDisposeListener(event -> getSite().getPage().removePartListener(companions));
    Ticker.start(parent, () -> refresh(rows));
  }

  private void refresh(LiveTable<ConnectionStatus> rows) {
    Session session = Session.get();
    List<ConnectionStatus> all =
        new ArrayList<>(
            session
                .services()
                .map(station -> station.connections().connections())
                .orElse(List.of()));
    Collections.reverse(all);
    rows.show(all, session.services().map(ConnectionsView::hint).orElse(session.problem()));
    if (toSelect != 0 && rows.select(Set.of(toSelect))) {
      toSelect = 0;
    }
  }

  private static String hint(StationServices station) {
    return station.connections().endpoints().isEmpty()
        ? EndpointDialog.NO_ENDPOINT
        : "No connections yet.\n\nChoose Open to connect to a peer, or Listen to wait for one.";
  }

  @Override
  public void setFocus() {
    if (table != null) {
      table.setFocus();
    }
  }
}
