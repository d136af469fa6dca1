package org.downrange.ui.transfers;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.downrange.station.StationEvent;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Column;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.ui.widgets.Ticker;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The indications, faults and warnings, newest first, in UTC. */
public final class EventsView extends ViewPart {
  private static final DateTimeFormatter UTC =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

  private @Nullable LiveTable<StationEvent> table;

  @Override
  public void createPartControl(Composite parent) {
    LiveTable<StationEvent> rows =
        new LiveTable<>(
            parent,
            StationEvent::serial,
            List.of(
                Column.of("Time (UTC)", 21, 0, each -> UTC.format(each.time())),
                Column.of("Event", 17, 0, StationEvent::kind).withIcon(EventsView::icon),
                Column.of("Transaction", 13, 0, StationEvent::transaction),
                Column.of("Details", 24, 1, StationEvent::text)));
    table = rows;
    rows.handleClipboard(getViewSite());
    rows.table().addListener(SWT.DefaultSelection, event -> showTransfer(rows.selected()));
    Action faultsOnly = new Action("Show Only Faults and Warnings", IAction.AS_CHECK_BOX) {};
    faultsOnly.setImageDescriptor(Icon.WARNING.descriptor());
    getViewSite().getActionBars().getToolBarManager().add(faultsOnly);
    Ticker.whileVisible(
        parent,
        () -> {
          List<StationEvent> events =
              new ArrayList<>(
                  Session.get()
                      .services()
                      .map(station -> station.events().recent())
                      .orElse(List.of()));
          events.removeIf(
              each -> faultsOnly.isChecked() && each.severity() == StationEvent.Severity.INFO);
          Collections.reverse(events);
          rows.show(
              events,
              faultsOnly.isChecked()
                  ? "No faults or warnings."
                  : "Indications and faults appear here as transfers run.");
        });
  }

  private static void showTransfer(List<StationEvent> events) {
    Set<String> transactions =
        events.stream().map(StationEvent::transaction).collect(Collectors.toSet());
    Session.get()
        .services()
        .ifPresent(
            station ->
                TransfersView.reveal(
                    station.transfers().all().stream()
                        .filter(each -> transactions.contains(each.transaction()))
                        .map(each -> each.number())
                        .toList()));
  }

  private static Icon icon(StationEvent event) {
    return switch (event.severity()) {
      case INFO -> Icon.INFO;
      case WARNING -> Icon.WARNING;
      case FAULT -> Icon.ERROR;
    };
  }

  @Override
  public void setFocus() {
    if (table != null) {
      table.setFocus();
    }
  }
}
