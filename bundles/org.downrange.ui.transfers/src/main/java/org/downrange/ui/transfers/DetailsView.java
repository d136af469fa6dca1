package org.downrange.ui.transfers;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.downrange.station.Transfer;
import org.downrange.station.TransferDetails;
import org.downrange.station.history.TransferOrder;
import org.downrange.station.service.Background;
import org.downrange.ui.Session;
import org.downrange.ui.transfers.links.LinkPanel;
import org.downrange.ui.widgets.FactTable;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Ticker;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.ISelectionListener;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/**
 * The selected transfer: its gap map, timers, PDU counts and result. Or the selected link's layers.
 */
public final class DetailsView extends ViewPart {

  private @Nullable Parts parts;
  private long asked = -1;

  /** Whether the latest selection was made among the stations, and not among the transfers. */
  private boolean followsStations;

  private CompletableFuture<?> answer = CompletableFuture.completedFuture(true);

  private record Parts(
      Composite summary,
      Label name,
      Label state,
      GapMapCanvas map,
      FactTable facts,
      LinkPanel link) {}

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    Composite summary = new Composite(parent, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).exclude(true).applyTo(summary);
    GridLayoutFactory.swtDefaults().margins(10, 10).spacing(0, 6).applyTo(summary);
    Label name = Texts.wrapped(summary, "");
    name.setFont(JFaceResources.getBannerFont());
    Label state = Texts.wrapped(summary, "");
    GapMapCanvas map = new GapMapCanvas(summary);

    FactTable facts = new FactTable(parent, getViewSite());
    Parts made = new Parts(summary, name, state, map, facts, new LinkPanel(parent));
    parts = made;
    ISelectionListener listener =
        (part, selection) -> {
          String id = part.getSite().getId();
          if (!selection.isEmpty() && (id.equals(StationsView.ID) || id.equals(TransfersView.ID))) {
            followsStations = id.equals(StationsView.ID);
          }
        };
    IWorkbenchPage page = getSite().getPage();
    page.addSelectionListener(listener);
    parent.addDisposeListener(event -> page.removeSelectionListener(listener));
    Ticker.whileVisible(parent, () -> refresh(made));
  }

  private void refresh(Parts shown) {
    Optional<String> link =
        Session.get()
            .services()
            .filter(station -> followsStations)
            .flatMap(
                station ->
                    StationsView.selectedLink(getSite().getPage(), station.links().status()));
    setPartName(link.isPresent() ? "Link" : "Transfer");
    shown.link().follow(link);
    Texts.reveal(shown.facts().control(), link.isEmpty());
    Transfer transfer =
        link.isPresent() ? null : TransfersView.selected(getSite().getPage()).orElse(null);
    Texts.reveal(shown.summary(), transfer != null);
    if (transfer == null) {
      shown
          .facts()
          .show(
              List.of(),
              "Select a transfer to see which parts of it have arrived, or a link to see its layers.");
      return;
    }

    Texts.reveal(shown.map().control(), !transfer.transaction().isEmpty());
    Texts.set(shown.name(), Words.printable(TransferOrder.title(transfer)));
    // Always two lines or more, so that the map does not jump as reasons come and go.
    Texts.set(
        shown.state(),
        (TransferLabels.goesUp(transfer) ? "To " : "From ")
            + transfer.peer()
            + "\n"
            + transfer.state().words()
            + (transfer.reason().isEmpty() ? "" : ": " + Words.printable(transfer.reason()))
            + TransferLabels.prospect(transfer)
                .map(
                    each ->
                        "\nForecast: "
                            + TransferLabels.finish(transfer)
                            + (each.reason().isEmpty() ? "" : ". " + each.reason()))
                .orElse(""));
    if (answer.isDone() || asked != transfer.number()) {
      asked = transfer.number();
      Display display = shown.summary().getDisplay();
      Session.get()
          .services()
          .ifPresent(
              station ->
                  answer =
                      Background.supply(() -> station.transfers().details(transfer.number()))
                          .thenAccept(
                              details -> display.asyncExec(() -> show(shown, transfer, details))));
    }
  }

  private void show(Parts shown, Transfer transfer, TransferDetails details) {
    if (shown.summary().isDisposed() || transfer.number() != asked) {
      return;
    }
    shown
        .map()
        .show(
            details.gapMap(),
            transfer.direction() == Transfer.Direction.SEND
                && transfer.state() != Transfer.State.COMPLETE);
    shown.facts().show(details.facts(), "");
  }

  @Override
  public void setFocus() {
    if (parts != null) {
      parts.facts().setFocus();
    }
  }
}
