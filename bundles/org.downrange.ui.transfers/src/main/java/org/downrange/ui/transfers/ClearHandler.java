package org.downrange.ui.transfers;

import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Views;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.dialogs.MessageDialog;
import org.jspecify.annotations.Nullable;

/** Clear Ended Transfers. */
public final class ClearHandler extends AbstractHandler {
  private static final String TITLE = "Clear Ended Transfers";

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    if (MessageDialog.openConfirm(
            Views.window().getShell(),
            TITLE,
            "Remove the ended transfers from the history? No file is touched.")
        && Busy.run(TITLE, () -> Session.get().requireServices().transfers().clearEnded())) {
      Busy.announce("Cleared the history.");
    }
    return null;
  }
}
