package org.downrange.ui.transfers;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.downrange.model.io.Metadata;
import org.downrange.model.mib.HandOn;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.station.service.HandOnRules;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Views;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.DirectoryDialog;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Text;

/** Asks what is to become of received files. */
final class HandOnDialogs {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;

  private HandOnDialogs() {}

  private static void withMib(String title, Consumer<Mib> action) {
    List<Mib> read = new ArrayList<>();
    if (Busy.run(title, () -> read.add(Session.get().requireServices().mib().read().parse()))) {
      action.accept(read.get(0));
    }
  }

  static void add() {
    String title = "Hand On Received Files";
    withMib(
        title,
        mib ->
            QueueSettings.ask(
                title,
                "Each file that arrives whole is moved, given to a program, or both. The first rule that fits it applies.",
                "&Add",
                grid -> form(grid, mib.getRemoteEntities())));
  }

  private static Supplier<Busy.Work> form(Composite grid, List<RemoteEntity> peers) {
    Map<EAttribute, Text> fields = QueueSettings.fields(grid, MODEL.getHandOn_Pattern());
    Combo peer =
        Texts.choice(
            grid,
            "&From:",
            Stream.concat(Stream.of("Any peer"), peers.stream().map(QueueSettings::words))
                .toList());
    Text folder = Paths.field(grid, "&Move into:", shell -> new DirectoryDialog(shell).open());
    folder.setMessage("such as /archive/{peer}/{date}");
    folder.setToolTipText(Metadata.detail(MODEL.getHandOn_Folder(), "help").orElse(""));
    fields.put(MODEL.getHandOn_Folder(), folder);
    fields.put(
        MODEL.getHandOn_Program(),
        Paths.field(grid, "&Give to program:", shell -> new FileDialog(shell).open()));
    fields.putAll(
        QueueSettings.fields(grid, MODEL.getHandOn_Arguments(), MODEL.getHandOn_TimeLimit()));
    QueueSettings.show(fields, MibFactory.eINSTANCE.createHandOn());
    return () -> {
      HandOn rule = MibFactory.eINSTANCE.createHandOn();
      QueueSettings.read(fields).accept(rule);
      rule.setPeer(
          peer.getSelectionIndex() == 0 ? null : peers.get(peer.getSelectionIndex() - 1).getId());
      HandOnRules.check(rule);
      return () -> Session.get().edit(mib -> HandOnRules.add(mib, rule));
    };
  }

  static void remove() {
    String title = "Stop Handing On";
    withMib(
        title,
        read -> {
          List<HandOn> rules = HandOnRules.of(read);
          if (rules.isEmpty()) {
            MessageDialog.openInformation(
                Views.window().getShell(), title, "No files are being handed on.");
            return;
          }
          QueueSettings.ask(
              title,
              "Files that no other rule fits then stay in the filestore.",
              "&Stop",
              grid -> {
                Combo choice =
                    Texts.choice(grid, "&Rule:", rules.stream().map(HandOnRules::words).toList());
                return () -> {
                  HandOn chosen = rules.get(choice.getSelectionIndex());
                  return () -> Session.get().edit(mib -> HandOnRules.remove(mib, chosen));
                };
              });
        });
  }
}
