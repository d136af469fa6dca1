package org.downrange.ui.inspector;

import java.nio.file.Path;
import java.util.Optional;
import org.downrange.capture.frame.Recording;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Ticker;
import org.downrange.wire.Words;
import org.eclipse.jface.dialogs.MessageDialog;
import org.jspecify.annotations.Nullable;

/** The workbench's recording of its links. For the UI thread. */
public final class Recorder {
  private static final String TITLE = "Recording";

  private @Nullable Recording recording;

  Recorder() {
    // A full disk must be told of in whichever perspective the operator is.
    Ticker.start(
        AnalysisPerspective.window().getShell(),
        () -> {
          if (recording != null && recording.hasFailed()) {
            stop();
          }
        });
  }

  public Optional<Recording> current() {
    return Optional.ofNullable(recording);
  }

  public void start(Path file) {
    if (Busy.run(TITLE, () -> recording = Session.get().record(file))) {
      Inspector.get()
          .announce(
              "Recording to "
                  + file
                  + "."
                  + current()
                      .flatMap(Recording::earlier)
                      .map(kept -> " The earlier file is kept as " + kept + ".")
                      .orElse(""));
    }
  }

  /** Ends the recording, and says what it holds or why it failed. */
  public void stop() {
    Recording ended = recording;
    recording = null;
    if (ended != null && Busy.run(TITLE, ended::close)) {
      String words =
          "Recorded " + Words.count(ended.written(), "packet") + " in " + ended.path() + ".";
      if (ended.dropped() == 0) {
        Inspector.get().announce(words);
      } else {
        MessageDialog.openWarning(
            AnalysisPerspective.window().getShell(),
            TITLE,
            Texts.literal(
                words
                    + " It lacks "
                    + Words.count(ended.dropped(), "packet")
                    + " that came faster than they could be written."));
      }
    }
  }
}
