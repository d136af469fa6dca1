package org.downrange.ui.connections;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.downrange.station.connection.ConnectionDetails;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.service.Background;
import org.downrange.station.service.StationServices;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Ticker;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbenchPage;

/** Keeps a view supplied with the selected connection's details, one request at a time. */
final class DetailsFeed {
  private CompletableFuture<?> answer = CompletableFuture.completedFuture(true);

  private DetailsFeed() {}

  static void start(
      Control owner,
      IWorkbenchPage page,
      BiConsumer<Optional<ConnectionStatus>, ConnectionDetails> view) {
    DetailsFeed feed = new DetailsFeed();
    Ticker.start(owner, () -> feed.ask(owner, page, view));
  }

  private void ask(
      Control owner,
      IWorkbenchPage page,
      BiConsumer<Optional<ConnectionStatus>, ConnectionDetails> view) {
    Optional<ConnectionStatus> selected = ConnectionsView.selected(page);
    Optional<StationServices> station = Session.get().services();
    if (selected.isEmpty() || station.isEmpty()) {
      view.accept(Optional.empty(), ConnectionDetails.NONE);
    } else if (answer.isDone() && owner.isVisible()) {
      Display display = owner.getDisplay();
      answer =
          Background.supply(() -> station.get().connections().details(selected.get().number()))
              .thenAccept(
                  details ->
                      display.asyncExec(
                          () -> {
                            if (!owner.isDisposed()) {
                              view.accept(selected, details);
                            }
                          }));
    }
  }
}
