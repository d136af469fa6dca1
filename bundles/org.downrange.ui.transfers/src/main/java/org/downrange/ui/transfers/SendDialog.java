package org.downrange.ui.transfers;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.downrange.station.RemoteNames;
import org.downrange.station.SendOptions;
import org.downrange.station.SendQueue;
import org.downrange.station.pass.Times;
import org.downrange.station.service.StationServices;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Views;
import org.downrange.wire.Words;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.IDialogSettings;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/** Asks what to send, to whom, under what name and in which class. */
final class SendDialog extends TitleAreaDialog {
  private static final String TITLE = "Send a File";
  private static final String PEER = "peer";
  private static final String FOLDER = "folder";
  private static final String CLASS = "class ";
  private static final String PRIORITY = "priority";
  private static final String REMOTE_FOLDER = "remote folder";

  private final StationServices station;
  private final List<Destination> peers;
  private final IDialogSettings remembered =
      PlatformUI.getDialogSettingsProvider(FrameworkUtil.getBundle(SendDialog.class))
          .getDialogSettings();
  private final @Nullable Long suggestedPeer;
  private final String remoteFolder;
  private List<Path> several;

  /** Whether those are names in the filestore of another machine's station. */
  private boolean stored;

  private @Nullable Form form;

  private record Form(
      Text file,
      Combo peer,
      Text remoteName,
      Combo serviceClass,
      Turn turn,
      AdvancedOptions advanced) {}

  /** The fields for a file's place in the queue. */
  private record Turn(Spinner priority, Text notBefore, Button hold, Text deadline) {}

  private SendDialog(
      StationServices station,
      List<Path> files,
      boolean stored,
      @Nullable Long peer,
      String remoteFolder) {
    super(Views.window().getShell());
    this.station = station;
    this.peers = Destination.all(station);
    this.several = files;
    this.stored = stored;
    this.suggestedPeer = peer;
    this.remoteFolder = remoteFolder;
    setHelpAvailable(false);
  }

  /** Opens the dialog with whatever is known already. */
  static void open(List<Path> files, @Nullable Long peer, String remoteFolder) {
    open(files, false, peer, remoteFolder);
  }

  /** The same, for files of the station's filestore. */
  static void openStored(List<String> names, @Nullable Long peer, String remoteFolder) {
    Session.get()
        .services()
        .ifPresent(
            station ->
                open(
                    names.stream()
                        .map(
                            name ->
                                (station.sharesPaths()
                                        ? station.links().status().filestore()
                                        : Path.of(""))
                                    .resolve(name.substring(1)))
                        .toList(),
                    !station.sharesPaths(),
                    peer,
                    remoteFolder));
  }

  private static void open(
      List<Path> files, boolean stored, @Nullable Long peer, String remoteFolder) {
    if (Busy.run(TITLE, () -> Destination.requireAny(Session.get().requireServices()))) {
      Session.get()
          .services()
          .ifPresent(station -> new SendDialog(station, files, stored, peer, remoteFolder).open());
    }
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText(TITLE);
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Composite area = (Composite) super.createDialogArea(parent);
    setTitle("Send a file");
    setMessage(
        "A file, or a whole folder. Each gets its name at the other end only once it is complete and verified.");
    setTitleImage(Icon.DOWNRANGE.image());
    Composite grid = new Composite(area, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(grid);
    GridLayoutFactory.swtDefaults().numColumns(2).margins(12, 12).spacing(10, 8).applyTo(grid);

    new Label(grid, SWT.NONE).setText("&File:");
    Composite chooser = new Composite(grid, SWT.NONE);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(chooser);
    GridLayoutFactory.fillDefaults().numColumns(3).applyTo(chooser);
    Text file = new Text(chooser, SWT.BORDER);
    GridDataFactory.fillDefaults().grab(true, false).hint(280, SWT.DEFAULT).applyTo(file);
    Button browse = new Button(chooser, SWT.PUSH);
    browse.setText("&Browse...");
    Button folder = new Button(chooser, SWT.PUSH);
    folder.setText("F&older...");

    Combo peer = Texts.choice(grid, "&Peer:", peers.stream().map(Destination::label).toList());
    peer.select(
        Destination.indexOf(
            peers,
            suggestedPeer != null
                ? suggestedPeer
                : remembered.get(PEER) == null ? 0 : remembered.getLong(PEER)));
    Text remoteName =
        Texts.field(grid, "&Remote name:", "the file's own name; end with / for a folder");
    remoteName.setText(
        remoteFolder.isEmpty()
            ? Objects.toString(remembered.get(REMOTE_FOLDER), "")
            : remoteFolder.replaceFirst("^/$", ""));
    Combo serviceClass = Texts.choice(grid, "&Class:", List.of());
    Form made =
        new Form(file, peer, remoteName, serviceClass, turn(grid), new AdvancedOptions(grid));
    peer.addListener(SWT.Selection, event -> followPeer(made));
    followPeer(made);
    form = made;
    choose(made, several);
    file.addModifyListener(
        event -> {
          stored = false;
          several = List.of();
          setErrorMessage(null);
        });
    browse.addListener(SWT.Selection, event -> browse(made));
    folder.addListener(
        SWT.Selection,
        event ->
            choose(
                made,
                Stream.ofNullable(new DirectoryDialog(getShell()).open()).map(Path::of).toList()));
    return area;
  }

  private Turn turn(Composite grid) {
    new Label(grid, SWT.NONE).setText("Priorit&y:");
    Composite row = new Composite(grid, SWT.NONE);
    GridDataFactory.fillDefaults().applyTo(row);
    GridLayoutFactory.fillDefaults().numColumns(4).spacing(10, 0).applyTo(row);
    Spinner priority = new Spinner(row, SWT.BORDER);
    priority.setValues(number(PRIORITY, 0), 0, 255, 0, 1, 10);
    priority.setToolTipText("Higher goes first. It is sent as the flow label, unless it is 0.");
    Text notBefore = Texts.field(row, "&Not before:", "14:30, +10min");
    Button hold = new Button(row, SWT.CHECK);
    hold.setText("&Hold");
    hold.setToolTipText("Keep it in the queue until it is released");
    return new Turn(priority, notBefore, hold, QueueActions.time(grid, "&Deadline:", "none", null));
  }

  private int number(String key, int usual) {
    return remembered.get(key) == null ? usual : remembered.getInt(key);
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
    createButton(parent, IDialogConstants.OK_ID, "&Send", true);
  }

  private void followPeer(Form fields) {
    Destination peer = peers.get(fields.peer().getSelectionIndex());
    fields
        .serviceClass()
        .setItems(
            (peer.distant() ? "3" : "1") + ": unacknowledged; losses are not made good",
            (peer.distant() ? "4" : "2") + ": acknowledged; losses are sent again");
    fields.serviceClass().select(number(CLASS + peer.id(), peer.serviceClass()) - 1);
    String folder = station.links().remoteFolder(peer.id());
    fields
        .remoteName()
        .setMessage(
            "the file's own name"
                + (folder.isEmpty() ? "" : ", in " + folder)
                + "; end with / for a folder");
    fields.advanced().offerRoutes(peer.distant());
  }

  private void browse(Form fields) {
    FileDialog dialog = new FileDialog(getShell(), SWT.OPEN | SWT.MULTI);
    dialog.setText("Files to Send");
    dialog.setFilterPath(remembered.get(FOLDER));
    if (dialog.open() != null) {
      remembered.put(FOLDER, dialog.getFilterPath());
      choose(
          fields,
          Arrays.stream(dialog.getFileNames())
              .map(Path.of(dialog.getFilterPath())::resolve)
              .toList());
    }
  }

  private void choose(Form fields, List<Path> files) {
    if (!files.isEmpty()) {
      fields
          .file()
          .setText(
              files.size() == 1
                  ? files.get(0).toString()
                  : Words.count(files.size(), "file")
                      + ": "
                      + files.get(0).getFileName()
                      + ", ...");
      several = files;
    }
  }

  @Override
  protected void okPressed() {
    Form fields = requireNonNull(form);
    String typed = Paths.typed(fields.file().getText());
    List<Path> chosen = several;
    boolean fromFilestore = stored;
    long peer = peers.get(fields.peer().getSelectionIndex()).id();
    String remoteName = fields.remoteName().getText().strip();
    int serviceClass = fields.serviceClass().getSelectionIndex() + 1;
    int priority = fields.turn().priority().getSelection();
    String notBefore = fields.turn().notBefore().getText();
    String deadline = fields.turn().deadline().getText();
    boolean hold = fields.turn().hold().getSelection();
    Supplier<SendOptions> advanced = fields.advanced().read();
    if (fields.advanced().isDestructive()
        && !MessageDialog.openConfirm(
            getShell(),
            TITLE,
            "The filestore requests delete or replace files at the peer. Send them?")) {
      return;
    }
    List<Long> numbers = new ArrayList<>();
    getButton(IDialogConstants.OK_ID).setEnabled(false);
    Optional<String> failure =
        Busy.attempt(
            () -> {
              SendOptions options =
                  advanced
                      .get()
                      .withClass(serviceClass)
                      .withPriority(priority)
                      .withDeadline(
                          deadline.isBlank()
                              ? null
                              : Times.typed(deadline, Instant.now(), Instant.now()));
              SendQueue.When when =
                  new SendQueue.When(
                      hold,
                      notBefore.isBlank()
                          ? null
                          : Times.typed(notBefore, Instant.now(), Instant.now()));
              if (fromFilestore) {
                numbers.addAll(
                    station
                        .queue()
                        .addFromFilestore(
                            peer,
                            chosen.stream()
                                .map(name -> name.toString().replace(File.separatorChar, '/'))
                                .toList(),
                            remoteName,
                            options,
                            when));
              } else if (!typed.isEmpty()) {
                numbers.addAll(
                    station
                        .queue()
                        .add(
                            peer,
                            RemoteNames.of(
                                chosen.isEmpty() ? List.of(Path.of(typed)) : chosen, remoteName),
                            options,
                            when));
              } else if (options.messages().isEmpty() && options.requests().isEmpty()) {
                throw new IOException("choose a file to send");
              } else {
                numbers.add(station.transfers().sendMetadata(peer, options));
              }
            });
    if (failure.isPresent() && !fields.file().isDisposed()) {
      getButton(IDialogConstants.OK_ID).setEnabled(true);
      setErrorMessage(failure.get());
      return;
    }
    remembered.put(PEER, peer);
    remembered.put(CLASS + peer, serviceClass);
    remembered.put(PRIORITY, priority);
    remembered.put(
        REMOTE_FOLDER, remoteFolder.isEmpty() && remoteName.endsWith("/") ? remoteName : "");
    super.okPressed();
    TransfersView.reveal(numbers.subList(0, Math.min(1, numbers.size())));
  }
}
