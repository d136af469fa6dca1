package org.downrange.ui.connections;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.connection.ConnectionStatus.Action;
import org.downrange.station.transport.Channel;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.FileDrop;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.ui.widgets.SelectionActions;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.core.commands.Command;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.IWorkbenchPartSite;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;

/** The commands that act on the selected connections. */
final class ConnectionActions {
  private static final String TITLE = "Connections";

  private ConnectionActions() {}

  static void install(IWorkbenchPartSite site, LiveTable<ConnectionStatus> table) {
    SelectionActions<ConnectionStatus> actions =
        new SelectionActions<>(site, table, "org.downrange.ui.connections.");
    actions.handle(
        "sendFile", can(Action.SEND), chosen -> sendFiles(chosen, chooseFile(site.getShell())));
    actions.handle(
        "sendHex",
        can(Action.SEND),
        chosen -> new HexDialog(site.getShell(), chosen.get(0)).open());
    actions.handle(
        "script",
        can(Action.SEND),
        chosen -> new ScriptDialog(site.getShell(), chosen.get(0)).open());
    actions.handle("probe", can(Action.PROBE), chosen -> act(chosen, Action.PROBE, "Probing "));
    actions.handle("close", can(Action.CLOSE), chosen -> act(chosen, Action.CLOSE, "Closing "));
    actions.handle("abort", can(Action.ABORT), chosen -> abort(site.getShell(), chosen));
    actions.handle(
        "packets",
        each -> each.phase() != Channel.Phase.LISTENING,
        chosen -> showPackets(site, chosen));
    FileDrop.installWithItem(
        table.table(),
        (files, item) -> {
          ConnectionStatus row =
              item.orElse(null) instanceof TableItem under ? table.row(under) : null;
          sendFiles(row == null ? table.selected() : List.of(row), files);
        });
  }

  private static Predicate<ConnectionStatus> can(Action action) {
    return each -> each.actions().contains(action);
  }

  private static List<Path> chooseFile(Shell shell) {
    FileDialog dialog = new FileDialog(shell, SWT.OPEN);
    dialog.setText("Send a File over the Connection");
    return Stream.ofNullable(dialog.open()).map(Path::of).toList();
  }

  private static void sendFiles(List<ConnectionStatus> chosen, List<Path> files) {
    if (chosen.isEmpty()) {
      Busy.announce("Drop files on an open connection to send them.");
    } else if (!files.isEmpty()) {
      SelectionActions.forEach(
          TITLE,
          chosen,
          "Sending " + Words.count(files.size(), "file") + ".",
          (station, each) -> {
            for (Path file : files) {
              station.services().connections().sendFile(each.number(), file);
            }
          });
    }
  }

  private static void abort(Shell shell, List<ConnectionStatus> chosen) {
    String count = Words.count(chosen.size(), "connection");
    if (MessageDialog.open(
            MessageDialog.QUESTION,
            shell,
            "Abort Connections",
            "Reset " + count + " at once? What has not arrived is dropped. Close sends it first.",
            SWT.NONE,
            "&Abort " + count,
            "&Keep Going")
        == 0) {
      act(chosen, Action.ABORT, "Aborted ");
    }
  }

  private static void act(List<ConnectionStatus> chosen, Action action, String done) {
    SelectionActions.forEach(
        TITLE,
        chosen,
        done + Words.count(chosen.size(), "connection") + ".",
        (station, each) -> station.services().connections().act(each.number(), action));
  }

  private static void showPackets(IWorkbenchPartSite site, List<ConnectionStatus> chosen) {
    String filter =
        chosen.stream()
            .map(each -> each.channel().filter())
            .collect(Collectors.joining(") or (", "(", ")"));
    Command show =
        site.getService(ICommandService.class).getCommand("org.downrange.ui.inspector.showPackets");
    try {
      site.getService(IHandlerService.class)
          .executeCommand(
              ParameterizedCommand.generateCommand(show, Map.of("filter", filter)), null);
    } catch (CommandException e) {
      MessageDialog.openError(site.getShell(), "Show Packets", Texts.literal(Words.cause(e)));
    }
  }
}
