package org.downrange.ui.transfers;

import java.util.List;
import java.util.Optional;
import org.downrange.station.Transfer;
import org.downrange.station.history.Endings;
import org.downrange.station.history.TransferOrder;
import org.downrange.ui.Icon;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.widgets.Composite;

/**
 * Tells of completions and faults in every perspective. A failure stays until it is clicked, which
 * shows the transfer.
 */
final class Notice {
  private static final int WIDTH = 200;

  private final CLabel label;
  private Endings latest = Endings.NONE;
  private Endings seen = Endings.NONE;

  Notice(Composite parent) {
    label = new CLabel(parent, SWT.RIGHT);
    label.setMargins(0, 0, 0, 0);
    label.setCursor(parent.getDisplay().getSystemCursor(SWT.CURSOR_HAND));
    GridDataFactory.swtDefaults().hint(WIDTH, SWT.DEFAULT).applyTo(label);
    label.addListener(
        SWT.MouseUp,
        event ->
            subject()
                .ifPresent(
                    transfer -> {
                      seen = latest;
                      label.setText("");
                      label.setImage(null);
                      TransfersView.reveal(List.of(transfer.number()));
                    }));
  }

  private Optional<Transfer> subject() {
    return Optional.ofNullable(
        latest.failed() > seen.failed()
            ? latest.latestFailure()
            : latest.complete() > seen.complete() ? latest.latest() : null);
  }

  void show(Endings endings) {
    if (endings.equals(latest)) {
      return;
    }
    // A station counts from nothing when it starts again.
    seen =
        endings.failed() < latest.failed() || endings.complete() < latest.complete()
            ? Endings.NONE
            : seen;
    latest = endings;
    if (subject().isEmpty()) {
      label.setText("");
      label.setImage(null);
    }
    subject()
        .ifPresent(
            transfer -> {
              long failed = latest.failed() - seen.failed();
              long complete = latest.complete() - seen.complete();
              String name = Texts.literal(Words.printable(TransferOrder.title(transfer)));
              label.setImage((failed > 0 ? Icon.ERROR : Icon.OK).image());
              label.setText((failed > 0 ? failed + " failed: " : complete + " done: ") + name);
              label.setToolTipText(
                  name
                      + ": "
                      + transfer.state().words()
                      + ". "
                      + Texts.literal(Words.printable(transfer.reason()))
                      + "\n"
                      + complete
                      + " done and "
                      + failed
                      + " failed since this was last clicked.");
            });
  }
}
