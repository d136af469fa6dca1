package org.downrange.ui.internal.station;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Supplier;
import org.downrange.remote.StationAddress;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.FormDialog;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Views;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.dialogs.IDialogSettings;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/** The commands that start, stop and choose the station. */
public final class StationHandler extends AbstractHandler {
  private static final String URL = "station";

  @Override
  public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
    Attachment attachment = Attachment.get();
    String id = event.getCommand().getId();
    switch (id.substring(id.lastIndexOf('.') + 1)) {
      case "startStation" -> run("Start the Station", attachment::start, "The station runs.");
      case "ownStation" ->
          run(
              "Use This Workspace's Station",
              () -> attachment.switchTo(null),
              "Attached to this workspace's station.");
      case "stopStation" -> stop(attachment);
      case "attach" ->
          new FormDialog(
                  "Attach to Another Station",
                  "On its machine, \"downrange station status\" shows the URL, and \"station token add\" makes a token.",
                  "&Attach",
                  StationHandler::form)
              .ask();
      default -> throw new ExecutionException("no action for " + id);
    }
    return null;
  }

  private static void run(String title, Busy.Work work, String done) {
    if (Busy.run(title, work)) {
      Busy.announce(done);
    }
  }

  private static void stop(Attachment attachment) {
    String title = "Stop the Station";
    Shell shell = Views.window().getShell();
    if (attachment.elsewhere().isPresent()) {
      MessageDialog.openInformation(
          shell, title, "Only its owner stops a station, on its own machine.");
    } else if (MessageDialog.open(
            MessageDialog.QUESTION,
            shell,
            title,
            QuitHandler.STOPPING,
            SWT.NONE,
            "&Stop It",
            "&Keep It Running")
        == 0) {
      run(title, attachment::stop, "The station has stopped.");
    }
  }

  private static Supplier<Busy.Work> form(Composite grid) {
    IDialogSettings remembered =
        PlatformUI.getDialogSettingsProvider(FrameworkUtil.getBundle(StationHandler.class))
            .getDialogSettings();
    Text url = Texts.field(grid, "&URL:", "https://ground.example:8443");
    url.setText(Objects.toString(remembered.get(URL), ""));
    Text token = Texts.field(grid, "&Token:", "it is not stored");
    token.setEchoChar('\u2022');
    Text fingerprint =
        Texts.field(grid, "&Fingerprint:", "of its certificate; asked about if left out");
    return () -> {
      String address = url.getText().strip();
      String secret = token.getText();
      String pin = fingerprint.getText();
      Shell shell = grid.getShell();
      remembered.put(URL, address);
      return () ->
          Attachment.get()
              .switchTo(
                  StationAddress.of(
                      address,
                      secret,
                      Session.get().workspace().root(),
                      pin,
                      (met, shown) -> consider(shell, met, shown)));
    };
  }

  private static void consider(Shell shell, String url, String fingerprint) throws IOException {
    if (!shell
        .getDisplay()
        .syncCall(
            () ->
                MessageDialog.open(
                        MessageDialog.QUESTION,
                        shell,
                        "Trust This Station?",
                        url
                            + " is met for the first time. Its certificate's fingerprint is\n\n"
                            + fingerprint.substring(0, 32)
                            + "\n"
                            + fingerprint.substring(32)
                            + "\n\nIf \"downrange station status\" on its machine shows the same, trust it. No other certificate is taken from then on.",
                        SWT.NONE,
                        "&Trust It",
                        "Cancel")
                    == 0)) {
      throw new IOException("the station is not trusted, and no token has been sent");
    }
  }
}
