package org.downrange.ui.transfers;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Supplier;
import org.downrange.station.service.Mirror;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.FormDialog;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Views;
import org.downrange.wire.Quantities;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** Asks which folder on board is to be mirrored, and how. */
final class MirrorDialog {
  private static final String TITLE = "Mirror a Folder";

  private MirrorDialog() {}

  /** Opens it for a new mirror, or else to change one. */
  static void open(@Nullable Mirror old) {
    if (!Busy.run(TITLE, () -> Destination.requireAny(Session.get().requireServices()))) {
      return;
    }
    List<Destination> peers = Session.get().services().map(Destination::all).orElse(List.of());
    if (new FormDialog(
            TITLE,
            "At each pass the folder is listed, and what is new in it is fetched. This is saved in the MIB.",
            "&Mirror",
            grid -> fill(grid, peers, old))
        .ask()) {
      Views.show(MirrorsView.ID, MirrorsView.class);
      Busy.announce("Saved in the MIB.");
    }
  }

  private static Supplier<Busy.Work> fill(
      Composite grid, List<Destination> peers, @Nullable Mirror old) {
    Combo peer = Texts.choice(grid, "&Peer:", peers.stream().map(Destination::label).toList());
    peer.select(
        Destination.indexOf(
            peers, old == null ? StationsView.selectedPeer().orElse(0L) : old.peer()));
    Text remote = Texts.field(grid, "&Folder on board:", "such as /data");
    Text local = Texts.field(grid, "Folder &here:", "its own name, in the filestore");
    Text pattern = Texts.field(grid, "File &names:", "all; or such as *.raw");
    Spinner priority =
        QueueActions.priority(grid, old == null ? 0 : requireNonNullElse(old.priority(), 0));
    Text interval = Texts.field(grid, "&List again after:", "1min");
    Button delete = new Button(grid, SWT.CHECK);
    delete.setText("&Delete each file on board once it is verified and synced here");
    GridDataFactory.fillDefaults().span(2, 1).applyTo(delete);
    if (old != null) {
      remote.setText(old.remoteFolder());
      local.setText(requireNonNullElse(old.localFolder(), ""));
      pattern.setText(requireNonNullElse(old.pattern(), ""));
      interval.setText(old.interval() == null ? "" : old.interval().toSeconds() + "s");
      delete.setSelection(old.delete());
      peer.setEnabled(false);
      remote.setEnabled(false);
    }
    (old == null ? remote : local).setFocus();
    return () -> {
      if (remote.getText().isBlank()) {
        throw new IllegalArgumentException("Name the folder on board.");
      }
      Mirror mirror =
          new Mirror(
              peers.get(peer.getSelectionIndex()).id(),
              remote.getText().strip(),
              local.getText().strip(),
              pattern.getText().isBlank() ? null : pattern.getText().strip(),
              priority.getSelection(),
              delete.getSelection(),
              interval.getText().isBlank()
                  ? null
                  : FormDialog.read("List again after", interval, Quantities::duration),
              old == null ? null : old.failFolder());
      return () -> Session.get().requireServices().queue().mirror(mirror);
    };
  }
}
