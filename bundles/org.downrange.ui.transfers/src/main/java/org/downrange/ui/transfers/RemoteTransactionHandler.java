package org.downrange.ui.transfers;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.Transfer;
import org.downrange.station.service.StationServices;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Views;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Asks a peer to report on, suspend, resume or cancel a transaction (CFDP 6.2 to 6.6). */
public final class RemoteTransactionHandler extends AbstractHandler {
  private static final String TITLE = "Ask a Peer About a Transaction";
  private static final List<RemoteRequest.Kind> KINDS =
      List.of(
          RemoteRequest.Kind.STATUS,
          RemoteRequest.Kind.SUSPEND,
          RemoteRequest.Kind.RESUME,
          RemoteRequest.Kind.PROXY_CANCEL);

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    Optional<Transfer> selected = TransfersView.selected(Views.window().getActivePage());
    if (Busy.run(TITLE, () -> Destination.requireAny(Session.get().requireServices()))) {
      Session.get().services().ifPresent(station -> new Question(station, selected).open());
    }
    return null;
  }

  private static final class Question extends Dialog {
    private final StationServices station;
    private final Optional<Transfer> selected;
    private Supplier<Busy.Work> request = () -> () -> {};

    Question(StationServices station, Optional<Transfer> selected) {
      super(Views.window().getShell());
      this.station = station;
      this.selected = selected;
    }

    @Override
    protected Control createDialogArea(Composite parent) {
      getShell().setText(TITLE);
      Composite grid = (Composite) super.createDialogArea(parent);
      ((GridLayout) grid.getLayout()).numColumns = 2;
      List<Destination> all = Destination.all(station);
      Combo peer = Texts.choice(grid, "&Peer:", all.stream().map(Destination::label).toList());
      Combo kind =
          Texts.choice(
              grid,
              "&Ask it to:",
              List.of(
                  "report its status",
                  "suspend it",
                  "resume it",
                  "cancel it (a get; at a cFS, any)"));
      Text transaction =
          Texts.field(grid, "&Transaction:", "source entity:sequence number, such as 2:41");
      selected.ifPresent(
          transfer -> {
            transaction.setText(transfer.transaction());
            peer.select(Destination.indexOf(all, transfer.peerId()));
          });
      request =
          () -> {
            long id = all.get(peer.getSelectionIndex()).id();
            RemoteRequest.Kind chosen = KINDS.get(kind.getSelectionIndex());
            String text = transaction.getText();
            Display display = getShell().getDisplay();
            return () -> {
              long number =
                  station
                      .transfers()
                      .request(id, RemoteRequest.about(chosen, text), SendOptions.DEFAULT);
              display.asyncExec(() -> TransfersView.reveal(List.of(number)));
            };
          };
      return grid;
    }

    @Override
    protected void okPressed() {
      if (Busy.run(TITLE, request.get())) {
        super.okPressed();
      }
    }
  }
}
