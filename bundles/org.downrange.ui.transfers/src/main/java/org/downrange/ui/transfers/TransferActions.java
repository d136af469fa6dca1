package org.downrange.ui.transfers;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.downrange.station.Transfer;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.ui.widgets.SelectionActions;
import org.downrange.wire.Words;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.ui.IWorkbenchPartSite;

/** The commands that act on the selected transfers, whichever view has the focus. */
final class TransferActions {
  private final IWorkbenchPartSite site;

  TransferActions(IWorkbenchPartSite site, LiveTable<Transfer> table) {
    this.site = site;
    SelectionActions<Transfer> actions =
        new SelectionActions<>(site, table, "org.downrange.ui.transfers.");
    for (Transfer.Action action : Transfer.Action.values()) {
      actions.handle(
          action.name().toLowerCase(Locale.ROOT),
          each -> each.actions().contains(action),
          chosen -> act(action, chosen));
    }
    new QueueActions(actions, table);
    Predicate<Transfer> running = each -> each.open() && !each.state().hasEnded();
    actions.handle(
        "report",
        running,
        chosen ->
            SelectionActions.forEach(
                "Report",
                chosen,
                "The report is in Events.",
                (station, each) -> station.services().transfers().report(each.number())));
    actions.handle(
        "promptNak",
        running,
        chosen ->
            SelectionActions.forEach(
                "Prompt",
                chosen,
                "Prompted.",
                (station, each) -> station.services().transfers().prompt(each.number(), false)));
    actions.handle(
        "promptKeepAlive",
        running,
        chosen ->
            SelectionActions.forEach(
                "Prompt",
                chosen,
                "Prompted.",
                (station, each) -> station.services().transfers().prompt(each.number(), true)));
  }

  private void act(Transfer.Action action, List<Transfer> chosen) {
    String count = Words.count(chosen.size(), "transfer");
    if (action == Transfer.Action.CANCEL
        && MessageDialog.open(
                MessageDialog.QUESTION,
                site.getShell(),
                "Cancel Transfers",
                "Cancel "
                    + count
                    + "? A retry starts again from the beginning. To pause instead, suspend or hold.",
                SWT.NONE,
                "&Cancel " + count,
                "&Keep Going")
            != 0) {
      return;
    }
    String done =
        switch (action) {
          case SUSPEND -> "Suspended ";
          case RESUME -> "Resumed ";
          case CANCEL -> "Cancelled ";
          case RETRY -> "Retrying ";
          case HOLD -> "Held ";
          case RELEASE -> "Released ";
        };
    List<Long> watched = new ArrayList<>();
    SelectionActions.forEach(
        "Transfers",
        chosen,
        done + count + ".",
        (station, each) -> watched.add(station.services().transfers().act(each.number(), action)));
    if (action == Transfer.Action.RETRY) {
      TransfersView.reveal(watched);
    }
  }
}
