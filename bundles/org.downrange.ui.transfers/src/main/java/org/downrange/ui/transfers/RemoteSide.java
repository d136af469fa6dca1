package org.downrange.ui.transfers;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.downrange.station.FileOperation;
import org.downrange.station.ListedFile;
import org.downrange.station.PeerProfile;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.StationStatus;
import org.downrange.station.Transfer;
import org.downrange.station.service.StationServices;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Ticker;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;

/** The filestore of the chosen peer, reached by user operations and filestore requests. */
final class RemoteSide implements FileSide {
  private final Map<Long, CompletableFuture<Long>> awaited = new ConcurrentHashMap<>();
  private List<StationStatus.PeerStatus> peers = List.of();
  private Optional<StationStatus.PeerStatus> chosen = Optional.empty();
  private Runnable changed = () -> {};

  void createChooser(Composite bar) {
    Composite row = new Composite(bar, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(row);
    Combo chooser = new Combo(row, SWT.READ_ONLY);
    Button get = Texts.button(row, "Get...", () -> GetDialog.open(peer().orElse(null)));
    get.setToolTipText("Get a file by its name");
    GridDataFactory.swtDefaults().applyTo(get);
    Ticker.start(row, () -> Texts.reveal(get, !canList()));
    chooser.setToolTipText("The peer whose files are shown");
    GridDataFactory.swtDefaults().hint(230, SWT.DEFAULT).applyTo(chooser);
    chooser.addListener(SWT.Selection, event -> choose(chooser.getSelectionIndex()));
    Ticker.start(
        chooser,
        () ->
            Session.get()
                .services()
                .ifPresent(
                    station -> {
                      if (!station.links().status().peers().equals(peers)) {
                        peers = station.links().status().peers();
                        chooser.setItems(
                            peers.stream()
                                .map(StationStatus.PeerStatus::label)
                                .toArray(String[]::new));
                        chooser.select(
                            Math.max(
                                0,
                                peers.stream()
                                    .map(each -> Optional.of(each.id()))
                                    .toList()
                                    .indexOf(peer())));
                        choose(chooser.getSelectionIndex());
                      }
                      collectAnswers(station);
                    }));
  }

  private void choose(int index) {
    Optional<Long> before = peer();
    chosen = index < 0 ? Optional.empty() : Optional.of(peers.get(index));
    if (!before.equals(peer())) {
      changed.run();
    }
  }

  void onChange(Runnable listener) {
    changed = listener;
  }

  Optional<Long> peer() {
    return chosen.map(StationStatus.PeerStatus::id);
  }

  private void collectAnswers(StationServices station) {
    for (Transfer transfer : awaited.isEmpty() ? List.<Transfer>of() : station.transfers().all()) {
      CompletableFuture<Long> answer =
          transfer.state().hasEnded() ? awaited.remove(transfer.number()) : null;
      if (answer != null && transfer.state().isSuccess()) {
        answer.complete(transfer.number());
      } else if (answer != null) {
        answer.completeExceptionally(new IOException(transfer.reason()));
      }
    }
  }

  private interface Request {
    long make(StationServices station, long peer) throws IOException;
  }

  private CompletableFuture<Long> ask(Request request) {
    Optional<Long> peer = peer();
    return FileSide.inBackground(
            () ->
                request.make(
                    Session.get().requireServices(),
                    peer.orElseThrow(() -> new IOException("the MIB has no remote entity"))))
        .thenCompose(number -> awaited.computeIfAbsent(number, key -> new CompletableFuture<>()));
  }

  @Override
  public CompletableFuture<List<ListedFile>> list(String directory) {
    String name =
        directory.length() > 1 ? directory.substring(0, directory.length() - 1) : directory;
    return ask((station, peer) ->
            station.transfers().request(peer, RemoteRequest.list(name, ""), SendOptions.DEFAULT))
        .thenCompose(
            number ->
                FileSide.inBackground(
                    () -> Session.get().requireServices().transfers().listing(number)));
  }

  @Override
  public CompletableFuture<?> execute(List<FileOperation> operations) {
    // One transaction each, since a Metadata PDU holds only a few requests.
    return CompletableFuture.allOf(
        operations.stream()
            .map(
                operation ->
                    ask(
                        (station, peer) ->
                            station
                                .transfers()
                                .sendMetadata(
                                    peer,
                                    SendOptions.DEFAULT
                                        .withClass(2)
                                        .withRequests(List.of(operation)))))
            .toArray(CompletableFuture<?>[]::new));
  }

  private boolean canList() {
    return peer()
        .flatMap(id -> Session.get().services().flatMap(station -> station.links().profile(id)))
        .map(PeerProfile::lists)
        .orElse(true);
  }

  @Override
  public String invitation() {
    return (canList()
            ? "Choose Refresh to ask " + name() + " for its files."
            : "This peer cannot list its files. Choose Get and type a name.")
        + "\nDrop files here to send them.";
  }

  @Override
  public String name() {
    return chosen.map(StationStatus.PeerStatus::label).orElse("a peer");
  }
}
