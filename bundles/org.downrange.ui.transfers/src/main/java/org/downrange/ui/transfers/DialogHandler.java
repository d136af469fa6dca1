package org.downrange.ui.transfers;

import org.downrange.station.history.AuditLog;
import org.downrange.ui.Session;
import org.downrange.ui.transfers.passes.ImportDialogs;
import org.downrange.ui.transfers.passes.PassDialogs;
import org.downrange.ui.transfers.passes.SourceDialogs;
import org.downrange.ui.transfers.rehearsal.Relays;
import org.downrange.ui.transfers.rehearsal.SimulateDialog;
import org.downrange.ui.widgets.Views;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.jspecify.annotations.Nullable;

/** The commands that need no selection, and open a dialog. */
public final class DialogHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    String id = event.getCommand().getId();
    switch (id.substring(id.lastIndexOf('.') + 1)) {
      case "addPass" -> PassDialogs.edit(null);
      case "importPasses" -> ImportDialogs.importFile("");
      case "predictPasses" -> ImportDialogs.predict();
      case "sites" -> SourceDialogs.sites();
      case "watchedFiles" -> SourceDialogs.watched();
      case "exportPasses" -> PassDialogs.export();
      case "link" -> PassDialogs.overrideLink();
      case "passReport" -> PassDialogs.report();
      case "simulate" -> SimulateDialog.open();
      case "relay" -> Relays.start();
      case "queueSettings" -> QueueSettings.limits();
      case "watch" -> QueueSettings.watch();
      case "unwatch" -> QueueSettings.unwatch();
      case "mirror" -> MirrorDialog.open(null);
      case "refreshMirrors" -> MirrorsView.refresh();
      case "handOn" -> HandOnDialogs.add();
      case "stopHandOn" -> HandOnDialogs.remove();
      case "join" -> KeptView.join();
      case "search" ->
          Views.show(TransfersView.ID, TransfersView.class).ifPresent(TransfersView::search);
      case "exportHistory" ->
          Views.show(TransfersView.ID, TransfersView.class).ifPresent(TransfersView::export);
      case "exportAudit" ->
          Paths.export(
              "Export the Audit Log",
              "Every action, as a CSV file.",
              "audit.csv",
              () -> AuditLog.csv(Session.get().requireServices().events().audit()));
      default -> throw new ExecutionException("no dialog for " + id);
    }
    return null;
  }
}
