package org.downrange.ui.internal.station;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.downrange.remote.StationCard;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Views;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/** Quit, which asks what is to become of a station that may still be needed. */
public final class QuitHandler extends AbstractHandler {
  static final String STOPPING =
      "A station that is stopped sends and receives nothing, even in a pass. Its transfers go on from the same place at its next start, if the peer has waited. Its connections are reset.";

  /**
   * What becomes of the station once the window has closed, which an unsaved document may yet
   * prevent.
   */
  private static volatile Fate fate = Fate.STOP_IF_SPARE;

  private enum Fate {
    STOP_IF_SPARE,
    LEAVE,
    STOP
  }

  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    if (confirm(Views.window().getShell())) {
      PlatformUI.getWorkbench().close();
    }
    return null;
  }

  /** Says whether the window is to close. */
  public static boolean confirm(Shell shell) {
    Attachment attachment = Attachment.get();
    Attachment.Attached attached = attachment.live().orElse(null);
    StationCard card = attached == null ? null : attached.card();
    List<String> work = new ArrayList<>();
    fate = Fate.STOP_IF_SPARE;
    if (attached == null
        || card == null
        || Busy.attempt(() -> work.addAll(StationWork.of(attached))).isPresent()
        || (work.isEmpty() && attachment.hasStarted(card))) {
      return true;
    }
    int answer =
        MessageDialog.open(
            MessageDialog.QUESTION,
            shell,
            "Quit Downrange",
            (work.isEmpty()
                    ? "This window did not start the station."
                    : "The station has " + String.join(", ", work) + ".")
                + " It can go on without the window.\n\n"
                + STOPPING,
            SWT.NONE,
            "&Leave It Running",
            "&Stop It",
            "Cancel");
    fate = answer == 1 ? Fate.STOP : answer == 0 ? Fate.LEAVE : Fate.STOP_IF_SPARE;
    return answer == 0 || answer == 1;
  }

  /** Does what was decided, after the window has closed. */
  public static void finish() throws IOException {
    if (fate == Fate.STOP) {
      Attachment.get().stop();
    } else if (fate == Fate.STOP_IF_SPARE) {
      Attachment.get().stopIfSpare();
    }
  }
}
