package org.downrange.ui.transfers;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.downrange.station.ListedFile;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.service.StationServices;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.FileDrop;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Views;
import org.downrange.wire.Unsigned;
import org.downrange.wire.Words;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DragSource;
import org.eclipse.swt.dnd.DragSourceAdapter;
import org.eclipse.swt.dnd.DragSourceEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The local filestore beside a peer's. */
public final class FilesView extends ViewPart {
  private @Nullable FilePane local;

  @Override
  public void createPartControl(Composite parent) {
    SashForm both = new SashForm(parent, SWT.HORIZONTAL);
    both.setSashWidth(6);
    FilePane here =
        new FilePane(both, new LocalSide(), bar -> new Label(bar, SWT.NONE).setText("Here"));
    RemoteSide remote = new RemoteSide();
    FilePane there = new FilePane(both, remote, remote::createChooser);
    remote.onChange(there::reset);
    local = here;

    Runnable send =
        () ->
            SendDialog.openStored(
                here.selectedFiles(), remote.peer().orElse(null), there.directory());
    Runnable get = () -> get(remote, there.selectedFiles(), here.directory());
    here.setTransfer("Send", Icon.SEND, send);
    here.addAction("Save a Copy...", () -> FileCopies.download(here.selectedFiles()));
    here.addTool("Copy a File In...", Icon.ADD, () -> FileCopies.upload(here.directory()));
    here.addTool("Kept Files", Icon.HOLD, () -> Views.show(KeptView.ID, KeptView.class));
    there.setTransfer("Get", Icon.RECEIVE, get);
    there.addAction("Send to Another Entity...", () -> thirdParty(remote, there.selectedFiles()));
    for (Control target : List.of(there.table().control(), there.table().table())) {
      FileDrop.install(
          target, files -> SendDialog.open(files, remote.peer().orElse(null), there.directory()));
    }
    dragOut(here);
  }

  private static List<Path> paths(FilePane pane) {
    return Session.get().services().stream()
        .filter(StationServices::sharesPaths)
        .flatMap(
            station ->
                pane.selectedFiles().stream()
                    .map(name -> station.links().status().filestore().resolve(name.substring(1))))
        .toList();
  }

  private static void dragOut(FilePane pane) {
    DragSource source = new DragSource(pane.table().table(), DND.DROP_COPY);
    source.setTransfer(FileTransfer.getInstance());
    source.addDragListener(
        new DragSourceAdapter() {
          @Override
          public void dragStart(DragSourceEvent event) {
            event.doit = !paths(pane).isEmpty();
          }

          @Override
          public void dragSetData(DragSourceEvent event) {
            event.data = paths(pane).stream().map(Path::toString).toArray(String[]::new);
          }
        });
  }

  private void get(RemoteSide remote, List<String> names, String into) {
    Session.get()
        .services()
        .ifPresent(
            station -> {
              List<String> taken = new ArrayList<>();
              if (!Busy.run(
                  "Get",
                  () ->
                      station.files().list(into).stream()
                          .map(ListedFile::name)
                          .filter(own -> names.stream().anyMatch(name -> name.endsWith("/" + own)))
                          .forEach(own -> taken.add(into + own)))) {
                return;
              }
              if (taken.isEmpty()
                  || MessageDialog.openConfirm(
                      getSite().getShell(),
                      "Get",
                      Texts.literal(Words.printable(taken.get(0)))
                          + (taken.size() > 1
                              ? " and " + (taken.size() - 1) + " more exist"
                              : " exists")
                          + " here already, and may be replaced. Go on?")) {
                proxyPut(remote, station.links().status().id(), names, into.substring(1));
              }
            });
  }

  private void thirdParty(RemoteSide remote, List<String> names) {
    InputDialog ask =
        new InputDialog(
            getSite().getShell(),
            "Send to Another Entity",
            "The ID of the entity that the peer is to send "
                + Words.count(names.size(), "file")
                + " to:",
            "",
            text -> text.strip().matches("\\d{1,19}") ? null : "An entity ID is a whole number.");
    if (!names.isEmpty() && ask.open() == Window.OK) {
      proxyPut(remote, Unsigned.parse(ask.getValue()), names, "");
    }
  }

  private static void proxyPut(
      RemoteSide remote, long beneficiary, List<String> names, String folder) {
    remote
        .peer()
        .ifPresent(
            peer -> {
              if (Busy.run(
                  "Get",
                  () -> {
                    for (String name : names) {
                      Session.get()
                          .requireServices()
                          .transfers()
                          .request(
                              peer,
                              RemoteRequest.proxyPut(beneficiary, name, folder),
                              SendOptions.DEFAULT);
                    }
                  })) {
                TransfersView.reveal(List.of());
                Busy.announce("Asked for " + Words.count(names.size(), "file") + ".");
              }
            });
  }

  @Override
  public void setFocus() {
    if (local != null) {
      local.table().setFocus();
    }
  }
}
