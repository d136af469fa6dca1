package org.downrange.ui.transfers;

import java.util.ArrayList;
import java.util.List;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Views;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.wizard.WizardDialog;
import org.jspecify.annotations.Nullable;

/** Add a Real Peer. */
public final class AddPeerHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    List<AddPeerWizard> loaded = new ArrayList<>();
    if (Busy.run(
        AddPeerWizard.TITLE,
        () -> loaded.add(new AddPeerWizard(Session.get().requireServices().mib().read())))) {
      WizardDialog dialog = new WizardDialog(Views.window().getShell(), loaded.get(0));
      dialog.setHelpAvailable(false);
      dialog.open();
    }
    return null;
  }
}
