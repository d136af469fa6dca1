package org.downrange.ui.transfers;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.downrange.model.io.Metadata;
import org.downrange.model.io.Values;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.WatchedFolder;
import org.downrange.station.MibCheck;
import org.downrange.station.service.StationServices;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.FormDialog;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Views;
import org.downrange.wire.Unsigned;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.Text;

/** Asks for what the MIB says of the queue: its limits, its retries and its watched folders. */
final class QueueSettings {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;

  private QueueSettings() {}

  private static void withPeers(String title, Consumer<List<RemoteEntity>> action) {
    List<RemoteEntity> peers = new ArrayList<>();
    if (Busy.run(
        title,
        () -> {
          StationServices station = Session.get().requireServices();
          Destination.requireAny(station);
          peers.addAll(station.mib().running().parse().getRemoteEntities());
        })) {
      action.accept(peers);
    }
  }

  private static Combo peer(Composite grid, List<RemoteEntity> peers) {
    Combo combo = Texts.choice(grid, "&Peer:", peers.stream().map(QueueSettings::words).toList());
    StationsView.selectedPeer()
        .ifPresent(
            id ->
                combo.select(
                    Math.max(
                        0,
                        peers.stream()
                            .map(each -> Unsigned.parse(each.getId()))
                            .toList()
                            .indexOf(id))));
    return combo;
  }

  static String words(RemoteEntity peer) {
    return (peer.getName() == null ? "Entity " : peer.getName() + ", entity ") + peer.getId();
  }

  private static RemoteEntity same(Mib mib, RemoteEntity peer) {
    return mib.getRemoteEntities().stream()
        .filter(each -> each.getId().equals(peer.getId()))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException("the MIB file no longer has entity " + peer.getId()));
  }

  /** A field for each attribute, with the model's own label and help. */
  static Map<EAttribute, Text> fields(Composite grid, EAttribute... attributes) {
    Map<EAttribute, Text> fields = new LinkedHashMap<>();
    for (EAttribute attribute : attributes) {
      Text field = Texts.field(grid, Metadata.label(attribute) + ":", "");
      Metadata.detail(attribute, "help").ifPresent(field::setToolTipText);
      fields.put(attribute, field);
    }
    return fields;
  }

  static void show(Map<EAttribute, Text> fields, EObject part) {
    fields.forEach((attribute, field) -> field.setText(Objects.toString(part.eGet(attribute), "")));
  }

  /** Reads the fields now, and returns what sets them in a part or says which is wrong. */
  static Consumer<EObject> read(Map<EAttribute, Text> fields) {
    Map<EAttribute, Object> values = new HashMap<>();
    fields.forEach(
        (attribute, field) -> {
          if (!field.getText().isBlank()) {
            values.put(
                attribute,
                FormDialog.read(
                    Metadata.label(attribute), field, text -> Values.parse(attribute, text)));
          }
        });
    return part -> {
      fields.keySet().forEach(part::eUnset);
      values.forEach(
          (attribute, value) -> {
            if (!value.equals(attribute.getDefaultValue())) {
              part.eSet(attribute, value);
            }
          });
      MibCheck.valueProblems(part).stream()
          .findFirst()
          .ifPresent(
              problem -> {
                throw new IllegalArgumentException(
                    problem.feature() == null
                        ? problem.message()
                        : problem
                            .message()
                            .replaceFirst("^\\w+", Metadata.label(problem.feature())));
              });
    };
  }

  static void limits() {
    String title = "Limits and Retries";
    withPeers(
        title,
        peers ->
            ask(
                title,
                "How many files go to a peer at once, and what becomes of one that fails. These are saved in the MIB.",
                "&Save",
                grid -> {
                  Combo peer = peer(grid, peers);
                  Map<EAttribute, Text> fields =
                      fields(
                          grid,
                          MODEL.getRemoteEntity_MaxOpenTransfers(),
                          MODEL.getRemoteEntity_MaxSendingTransfers(),
                          MODEL.getRemoteEntity_Retries(),
                          MODEL.getRemoteEntity_RetryDelay());
                  Supplier<RemoteEntity> chosen = () -> peers.get(peer.getSelectionIndex());
                  peer.addListener(SWT.Selection, event -> show(fields, chosen.get()));
                  show(fields, chosen.get());
                  return () -> {
                    RemoteEntity entity = chosen.get();
                    Consumer<EObject> values = read(fields);
                    return () -> Session.get().edit(mib -> values.accept(same(mib, entity)));
                  };
                }));
  }

  static void watch() {
    String title = "Watch a Folder";
    withPeers(
        title,
        peers ->
            ask(
                title,
                "Each file in it, now or later, is queued once it has stopped changing for the quiet time.",
                "&Watch",
                grid -> {
                  Text folder =
                      Paths.field(grid, "&Folder:", shell -> new DirectoryDialog(shell).open());
                  Combo peer = peer(grid, peers);
                  Map<EAttribute, Text> fields =
                      fields(
                          grid,
                          MODEL.getWatchedFolder_RemoteFolder(),
                          MODEL.getWatchedFolder_Pattern(),
                          MODEL.getWatchedFolder_QuietTime(),
                          MODEL.getWatchedFolder_Priority());
                  show(fields, MibFactory.eINSTANCE.createWatchedFolder());
                  return () -> {
                    Path path = Paths.read("Folder", folder);
                    if (!Files.isDirectory(path)) {
                      throw new IllegalArgumentException(path + " is not a folder");
                    }
                    WatchedFolder watched = MibFactory.eINSTANCE.createWatchedFolder();
                    watched.setFolder(path.toString());
                    read(fields).accept(watched);
                    RemoteEntity entity = peers.get(peer.getSelectionIndex());
                    return () ->
                        Session.get()
                            .edit(mib -> same(mib, entity).getWatchedFolders().add(watched));
                  };
                }));
  }

  static void unwatch() {
    String title = "Stop Watching a Folder";
    withPeers(
        title,
        peers -> {
          List<WatchedFolder> all =
              peers.stream().flatMap(peer -> peer.getWatchedFolders().stream()).toList();
          if (all.isEmpty()) {
            MessageDialog.openInformation(
                Views.window().getShell(), title, "No folder is being watched.");
            return;
          }
          ask(
              title,
              "Its files that are queued already stay in the queue.",
              "&Stop",
              grid -> {
                Combo folder =
                    Texts.choice(
                        grid,
                        "&Folder:",
                        all.stream()
                            .map(
                                each ->
                                    each.getFolder()
                                        + ", for entity "
                                        + ((RemoteEntity) each.eContainer()).getId())
                            .toList());
                return () -> {
                  WatchedFolder chosen = all.get(folder.getSelectionIndex());
                  return () ->
                      Session.get()
                          .edit(
                              mib ->
                                  same(mib, (RemoteEntity) chosen.eContainer())
                                      .getWatchedFolders()
                                      .removeIf(each -> EcoreUtil.equals(each, chosen)));
                };
              });
        });
  }

  static void ask(String title, String message, String action, FormDialog.Form form) {
    if (new FormDialog(title, message, action, form).ask()) {
      Busy.announce("Saved in the MIB.");
    }
  }
}
