package org.downrange.ui.transfers;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.downrange.station.StationStatus;
import org.downrange.station.Transfer;
import org.downrange.station.pass.Contact;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.Times;
import org.downrange.station.service.StationServices;
import org.downrange.ui.Session;
import org.downrange.ui.transfers.passes.Forecasts;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Ticker;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.menus.WorkbenchWindowControlContribution;

/** The status line's summary: the latest notice, the transfers, the next rise or set, and UTC. */
public final class StatusLine extends WorkbenchWindowControlContribution {
  private static final String GAP = "  |  ";

  @Override
  protected Control createControl(Composite parent) {
    Composite line = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(8, 3).applyTo(line);
    Notice notice = new Notice(line);
    Label label = new Label(line, SWT.RIGHT);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, true)
        .hint(610, SWT.DEFAULT)
        .applyTo(label);
    Ticker.start(
        line,
        () -> {
          Instant now = Instant.now();
          Session.get()
              .services()
              .ifPresent(station -> notice.show(station.links().status().endings()));
          String text =
              Texts.literal(
                  Session.get()
                          .services()
                          .map(
                              station ->
                                  Session.get().isStale()
                                      ? Session.get().problem() + " Its data is stale"
                                      : summary(station, now))
                          .orElse("No station is running")
                      + GAP
                      + Times.words(now)
                      + " UTC");
          if (!text.equals(label.getText())) {
            label.setText(text);
          }
        });
    return line;
  }

  private static String summary(StationServices station, Instant now) {
    List<Transfer> unfinished =
        station.transfers().all().stream().filter(each -> !each.state().hasEnded()).toList();
    Forecasts.tick(station, unfinished);
    return (unfinished.isEmpty() ? "Idle" : Words.grouped(unfinished.size()) + " to go")
        + GAP
        + links(station.links().status(), now);
  }

  /** A link that is in trouble comes first, then one that was set by hand, then the next pass. */
  private static String links(StationStatus status, Instant now) {
    long down =
        status.allLinks().stream()
            .filter(
                link ->
                    link.problem() != null
                        || link.peers().stream().anyMatch(peer -> !peer.inContact()))
            .count();
    String trouble = down + " of " + Words.count(status.allLinks().size(), "link") + " down";
    return status.passPeers().stream()
        .filter(peer -> status.contact(peer.key()).rule() != Contact.Rule.NO_PASSES)
        .min(
            Comparator.comparing(
                    (PassPeer peer) -> status.contact(peer.key()).rule() == Contact.Rule.PASSES)
                .thenComparing(
                    peer ->
                        Objects.requireNonNullElse(
                            status.contact(peer.key()).nextChange(), Instant.MAX)))
        .map(
            peer ->
                down > 0
                    ? trouble + GAP + status.contact(peer.key()).words(now)
                    : shortened(peer.name()) + ": " + status.contact(peer.key()).words(now))
        .orElse(down == 0 ? Words.count(status.allLinks().size(), "link") + " open" : trouble);
  }

  private static String shortened(String name) {
    return Words.printable(name.length() > 16 ? name.substring(0, 15) + "…" : name);
  }
}
