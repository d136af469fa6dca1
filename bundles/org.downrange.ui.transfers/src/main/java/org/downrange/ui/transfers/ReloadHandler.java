package org.downrange.ui.transfers;

import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.jspecify.annotations.Nullable;

/** Reload the MIB, after it has been edited by hand. */
public final class ReloadHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    if (Busy.run("Reload the MIB", Session.get()::reload)) {
      Busy.announce(
          Session.get().isMibACopy()
              ? "The station runs its MIB as it is now."
              : "Running " + Session.get().mibFile() + ".");
    }
    return null;
  }
}
