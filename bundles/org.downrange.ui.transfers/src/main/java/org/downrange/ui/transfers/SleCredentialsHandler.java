package org.downrange.ui.transfers;

import java.util.ArrayList;
import java.util.List;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Views;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.jspecify.annotations.Nullable;

/** SLE Credentials. They go straight into the workspace, and so never cross the API. */
public final class SleCredentialsHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    List<String> names = new ArrayList<>();
    if (Busy.run(
        SleCredentialsDialog.TITLE, () -> names.addAll(Session.get().sleCredentials().names()))) {
      new SleCredentialsDialog(Views.window().getShell(), names).open();
    }
    return null;
  }
}
