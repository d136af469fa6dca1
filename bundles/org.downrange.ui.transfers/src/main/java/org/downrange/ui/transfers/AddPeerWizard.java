package org.downrange.ui.transfers;

import java.io.IOException;
import java.util.Optional;
import org.downrange.model.mib.Mib;
import org.downrange.station.MibFile;
import org.downrange.station.service.MibService;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardPage;

/** Adds a remote entity and its link to the station's MIB. */
final class AddPeerWizard extends Wizard {
  static final String TITLE = "Add a Real Peer";

  private final AddPeerPage page;

  private final String revision;

  AddPeerWizard(MibService.Document mib) throws IOException {
    revision = mib.revision();
    setWindowTitle(TITLE);
    page = new AddPeerPage(mib.parse());
    addPage(page);
    addPage(page.stackPage.meansPage());
    addPage(page.stackPage);
  }

  @Override
  public boolean performFinish() {
    Mib mib = page.edited();
    Optional<String> failure =
        Busy.attempt(
            () ->
                Session.get()
                    .requireServices()
                    .mib()
                    .replace(MibFile.FORMAT.toText(mib), revision));
    failure.ifPresent(((WizardPage) getContainer().getCurrentPage())::setErrorMessage);
    return failure.isEmpty();
  }
}
