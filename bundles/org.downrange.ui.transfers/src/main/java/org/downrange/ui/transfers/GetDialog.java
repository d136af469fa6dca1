package org.downrange.ui.transfers;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import org.downrange.station.PeerProfile;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.service.StationServices;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.FormDialog;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Views;
import org.downrange.wire.Quantities;
import org.downrange.wire.Words;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.IDialogSettings;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/** Asks a peer for a file by its name, which needs no listing. */
final class GetDialog extends TitleAreaDialog {
  private static final String TITLE = "Get a File";
  private static final String PEER = "get peer";

  private final StationServices station;
  private final List<Destination> peers;
  private final IDialogSettings remembered =
      PlatformUI.getDialogSettingsProvider(FrameworkUtil.getBundle(GetDialog.class))
          .getDialogSettings();
  private final @Nullable Long suggestedPeer;
  private @Nullable Form form;

  private record Form(
      Combo peer,
      Text remoteName,
      Text localName,
      Combo serviceClass,
      Text size,
      Spinner priority,
      Text deadline,
      Button delete) {}

  private GetDialog(StationServices station, @Nullable Long peer) {
    super(Views.window().getShell());
    this.station = station;
    this.peers = Destination.all(station);
    this.suggestedPeer = peer;
    setHelpAvailable(false);
  }

  static void open(@Nullable Long peer) {
    if (Busy.run(TITLE, () -> Destination.requireAny(Session.get().requireServices()))) {
      Session.get().services().ifPresent(station -> new GetDialog(station, peer).open());
    }
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText(TITLE);
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Composite area = (Composite) super.createDialogArea(parent);
    setTitle("Get a file");
    setTitleImage(Icon.DOWNRANGE.image());
    Composite grid = new Composite(area, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(grid);
    GridLayoutFactory.swtDefaults().numColumns(2).margins(12, 12).spacing(10, 8).applyTo(grid);
    Form fields =
        new Form(
            Texts.choice(grid, "&Peer:", peers.stream().map(Destination::label).toList()),
            Texts.field(grid, "&Remote name:", ""),
            Texts.field(grid, "&Name here:", "its own name, in the filestore"),
            Texts.choice(
                grid,
                "&Class:",
                List.of(
                    "1: unacknowledged; losses are not made good",
                    "2: acknowledged; losses are sent again")),
            Texts.field(grid, "&Size:", "as it was listed; or such as 2MiB, for the forecast"),
            QueueActions.priority(grid, 0),
            QueueActions.time(grid, "Dead&line:", "none", null),
            new Button(grid, SWT.CHECK));
    form = fields;
    fields.delete().setText("&Delete it on board once it is safely here");
    GridDataFactory.fillDefaults().span(2, 1).applyTo(fields.delete());
    long last = remembered.get(PEER) == null ? 0 : remembered.getLong(PEER);
    fields.peer().select(Destination.indexOf(peers, requireNonNullElse(suggestedPeer, last)));
    fields.peer().addListener(SWT.Selection, event -> followPeer(fields));
    fields.remoteName().addModifyListener(event -> setErrorMessage(null));
    followPeer(fields);
    fields.remoteName().setFocus();
    return area;
  }

  private Destination peer(Form fields) {
    return peers.get(fields.peer().getSelectionIndex());
  }

  private boolean isCommanded(Form fields) {
    return station.links().profile(peer(fields).id()).filter(PeerProfile::commanded).isPresent();
  }

  private void followPeer(Form fields) {
    boolean commanded = isCommanded(fields);
    String folder = station.links().remoteFolder(peer(fields).id());
    setMessage(
        commanded
            ? "A file, or a folder ending in /. A name with no leading / is in " + folder + "."
            : "The peer is asked to send the file of this name.");
    fields.remoteName().setMessage("such as " + folder + "log.bin");
    fields.serviceClass().select(peer(fields).serviceClass() - 1);
    fields.delete().setSelection(false);
    fields.delete().setEnabled(commanded);
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
    createButton(parent, IDialogConstants.OK_ID, "&Get", true);
  }

  @Override
  protected void okPressed() {
    Form fields = requireNonNull(form);
    long peer = peer(fields).id();
    long here = station.links().status().id();
    String remoteName = fields.remoteName().getText().strip();
    String localName = fields.localName().getText().strip();
    boolean folder = remoteName.endsWith("/") && isCommanded(fields);
    SendOptions options;
    try {
      options =
          SendOptions.DEFAULT
              .withClass(fields.serviceClass().getSelectionIndex() + 1)
              .withSourceDeleted(fields.delete().getSelection())
              .withPriority(fields.priority().getSelection())
              .withDeadline(QueueActions.read("Deadline", fields.deadline()))
              .withExpectedSize(
                  fields.size().getText().isBlank()
                      ? -1
                      : FormDialog.read("Size", fields.size(), Quantities::size));
    } catch (IllegalArgumentException e) {
      setErrorMessage(Words.printable(Words.cause(e)));
      return;
    }
    getButton(IDialogConstants.OK_ID).setEnabled(false);
    Optional<String> failure =
        Busy.attempt(
            () ->
                station
                    .transfers()
                    .request(
                        peer,
                        folder
                            ? RemoteRequest.proxyPutFolder(here, remoteName, localName)
                            : RemoteRequest.proxyPut(here, remoteName, localName),
                        options));
    if (failure.isPresent() && !fields.peer().isDisposed()) {
      getButton(IDialogConstants.OK_ID).setEnabled(true);
      setErrorMessage(failure.get());
      return;
    }
    remembered.put(PEER, peer);
    super.okPressed();
    TransfersView.reveal(List.of());
    Busy.announce("Asked for " + Words.printable(remoteName) + ".");
  }
}
