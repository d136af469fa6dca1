package org.downrange.ui.connections;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.downrange.station.Fact;
import org.downrange.station.connection.ConnectionDetails.Received;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Column;
import org.downrange.ui.widgets.FactTable;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.ui.widgets.Views;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The selected connection's graphs and what it has received, and the endpoints' counters. */
public final class MonitorView extends ViewPart {
  static final String ID = "org.downrange.ui.connections.monitor";
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final int RECEIVED_TAB = 1;
  private static final int SCRIPT_TAB = 2;

  private @Nullable CTabFolder folder;

  /** Turns to what has arrived, since the answer to what was just sent will show there. */
  static void showReceived() {
    turnTo(RECEIVED_TAB);
  }

  static void showScript() {
    turnTo(SCRIPT_TAB);
  }

  private static void turnTo(int tab) {
    if (Views.window().getActivePage().findView(ID) instanceof MonitorView view
        && view.folder != null) {
      view.folder.setSelection(tab);
    }
  }

  @Override
  public void createPartControl(Composite parent) {
    CTabFolder tabs = new CTabFolder(parent, SWT.BOTTOM | SWT.FLAT);
    folder = tabs;
    Graphs graphs = new Graphs(page(tabs, "Graphs"));
    LiveTable<Received> received =
        new LiveTable<>(
            page(tabs, "Received"),
            Received::number,
            List.of(
                Column.of("Arrived (UTC)", 13, 0, (Received each) -> TIME.format(each.time())),
                Column.of("Kind", 12, 0, Received::kind),
                Column.of("Offset", 10, 0, (Received each) -> Long.toString(each.offset())),
                Column.of("Octets", 7, 0, (Received each) -> Long.toString(each.length())),
                Column.of("Hex", 20, 3, MonitorView::hex),
                Column.of(
                    "Text",
                    12,
                    2,
                    (Received each) ->
                        StandardCharsets.ISO_8859_1
                            .decode(each.head().buffer())
                            .toString()
                            .replaceAll("[^ -~]", "."))));
    GridDataFactory.fillDefaults().grab(true, true).applyTo(received.control());
    TranscriptTable transcript = new TranscriptTable(page(tabs, "Script"), getViewSite());
    FactTable counters = new FactTable(page(tabs, "Counters"), getViewSite());
    received.handleClipboard(getViewSite());
    tabs.setSelection(0);
    DetailsFeed.start(
        parent,
        getSite().getPage(),
        (selected, details) -> {
          graphs.show(details.samples());
          transcript.follow(selected);
          List<Received> newestFirst = new ArrayList<>(details.received());
          Collections.reverse(newestFirst);
          received.show(
              newestFirst,
              selected.isEmpty()
                  ? "Select a connection to see the latest of what it has received."
                  : "Nothing has arrived.");
          counters.show(counters(selected), "The MIB has no transport endpoint.");
        });
  }

  private static String hex(Received each) {
    ByteBuffer head = each.head().buffer();
    byte[] octets = new byte[head.remaining()];
    head.get(octets);
    return HexFormat.ofDelimiter(" ").formatHex(octets)
        + (octets.length > 0 && octets.length < each.length() ? " ..." : "");
  }

  /** The selected connection's endpoint's, or every endpoint's. */
  private static List<Fact> counters(Optional<ConnectionStatus> selected) {
    return Session.get().services().stream()
        .flatMap(station -> station.connections().endpoints().stream())
        .filter(
            endpoint -> selected.map(row -> row.endpoint().equals(endpoint.name())).orElse(true))
        .flatMap(endpoint -> endpoint.facts().stream())
        .toList();
  }

  private static Composite page(CTabFolder tabs, String title) {
    Composite page = new Composite(tabs, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(page);
    CTabItem tab = new CTabItem(tabs, SWT.NONE);
    tab.setText(title);
    tab.setControl(page);
    return page;
  }

  @Override
  public void setFocus() {
    if (folder != null) {
      folder.setFocus();
    }
  }
}
