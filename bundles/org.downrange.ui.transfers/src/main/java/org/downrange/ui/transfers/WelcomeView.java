package org.downrange.ui.transfers;

import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.FileDrop;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Ticker;
import org.eclipse.core.runtime.SafeRunner;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** The first page: the ways to begin. */
public final class WelcomeView extends ViewPart {
  private @Nullable Control first;

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().applyTo(parent);
    Composite page = new Composite(parent, SWT.NONE);
    GridDataFactory.swtDefaults()
        .align(SWT.CENTER, SWT.CENTER)
        .grab(true, true)
        .hint(700, SWT.DEFAULT)
        .applyTo(page);
    GridLayoutFactory.swtDefaults().numColumns(2).margins(16, 4).spacing(20, 10).applyTo(page);
    Label logo = new Label(page, SWT.NONE);
    logo.setImage(Icon.DOWNRANGE.image());
    GridDataFactory.swtDefaults().align(SWT.END, SWT.CENTER).applyTo(logo);
    Composite heading = new Composite(page, SWT.NONE);
    GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).applyTo(heading);
    GridLayoutFactory.fillDefaults().applyTo(heading);
    Texts.wrapped(heading, "Welcome to Downrange").setFont(JFaceResources.getHeaderFont());
    Texts.wrapped(
        heading,
        "A new workspace has a ground station and a simulated spacecraft: a second real CFDP entity, behind a link that loses PDUs on purpose.");

    first =
        offer(
            page,
            "Send a file",
            Icon.SEND,
            "send",
            "Choose a file of your own, or drop one here, and watch its gaps being filled.");
    offer(
        page,
        "Try a downlink",
        Icon.RECEIVE,
        "downlink",
        "The simulated spacecraft sends a sample file to the ground.");
    offer(
        page,
        "Add a real peer",
        Icon.ADD,
        "addPeer",
        "Give the ID, UDP address and issue of a CFDP entity of your own.");
    offer(
        page,
        "Plan a pass",
        Icon.WAITING,
        "addPass",
        "Say when a peer is in sight. The queue keeps to that, and is forecast.");
    new Label(page, SWT.NONE);
    Label note = Texts.wrapped(page, "");
    FileDrop.install(parent, files -> SendDialog.open(files, null, ""));
    Ticker.whileVisible(
        parent,
        () ->
            Texts.set(
                note,
                Session.get()
                    .services()
                    .map(station -> "Received files go to " + station.links().status().filestore())
                    .orElse(Session.get().problem())));
  }

  private Button offer(Composite page, String title, Icon icon, String command, String words) {
    Button button = new Button(page, SWT.PUSH);
    button.setText(title);
    button.setImage(icon.image());
    GridDataFactory.fillDefaults().hint(180, 38).applyTo(button);
    button.addListener(
        SWT.Selection,
        event ->
            SafeRunner.run(
                () -> {
                  getSite()
                      .getService(IHandlerService.class)
                      .executeCommand("org.downrange.ui.transfers." + command, null);
                }));
    ((GridData) Texts.wrapped(page, words).getLayoutData()).verticalAlignment = SWT.CENTER;
    return button;
  }

  @Override
  public void setFocus() {
    if (first != null) {
      first.setFocus();
    }
  }
}
