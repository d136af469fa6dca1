package org.downrange.ui.connections;

import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.jspecify.annotations.Nullable;

/** The commands that need no selection. */
public final class Handlers {
  private Handlers() {}

  /** Opens a connection. */
  public static final class Open extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      EndpointDialog.open(OpenDialog::new);
      return null;
    }
  }

  /** Listens on a port. */
  public static final class Listen extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      EndpointDialog.open(ListenDialog::new);
      return null;
    }
  }

  /** Forgets the connections that have ended. */
  public static final class Clear extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      if (Busy.run(
          "Connections", () -> Session.get().requireServices().connections().clearEnded())) {
        Busy.announce("Cleared the connections that have ended.");
      }
      return null;
    }
  }
}
