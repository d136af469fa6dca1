package org.downrange.ui.inspector.views;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.downrange.capture.Capture;
import org.downrange.capture.framing.Framing;
import org.downrange.ui.Icon;
import org.downrange.ui.inspector.Inspection;
import org.downrange.ui.inspector.Inspector;
import org.downrange.ui.widgets.Texts;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ProgressBar;

/**
 * The lines below the packet list: how many packets there are, how far reading has come, and what
 * is amiss.
 */
final class CaptureStatus {
  private static final int MOST_FRAMINGS = 3;

  private final Inspector inspector = Inspector.get();
  private final Label words;
  private final ProgressBar progress;
  private final Label news;
  private final Label notices;
  private final Label framing;

  CaptureStatus(Composite parent) {
    Composite counts = line(parent);
    words = Texts.wrapped(counts, "");
    progress = new ProgressBar(counts, SWT.NONE);
    GridDataFactory.swtDefaults().hint(120, SWT.DEFAULT).applyTo(progress);
    framing = Texts.wrapped(line(parent), "");
    notices = signed(parent, Icon.WARNING);
    news = signed(parent, Icon.INFO);
  }

  private static Composite line(Composite parent) {
    Composite line = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(6, 3).applyTo(line);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(line);
    return line;
  }

  private static Label signed(Composite parent, Icon icon) {
    Composite line = line(parent);
    new Label(line, SWT.NONE).setImage(icon.image());
    return Texts.wrapped(line, "");
  }

  void refresh() {
    Inspection inspection = inspector.inspection();
    Capture capture = inspection.capture();
    int percent = (int) (100 * inspection.matches().progress());
    List<String> parts = new ArrayList<>();
    parts.add(
        inspection.source().title()
            + (inspection.isPaused() ? ", paused" : "")
            + ": "
            + (inspection.isSampling()
                ? "only the newest packets are listed"
                : Words.count(Math.max(0, capture.last() - capture.first() + 1), "packet")));
    if (!inspector.filter().text().isEmpty()) {
      parts.add(Words.grouped(inspection.matches().numbers().size()) + " listed");
    }
    if (inspection.isLive() && !inspection.isSampling() && capture.source().first() > 1) {
      parts.add(Words.grouped(capture.source().first() - 1) + " older dropped");
    }
    if (inspection.isBusy()) {
      parts.add((capture.isComplete() ? "filtering, " : "reading, ") + percent + "%");
    }
    inspector
        .recorder()
        .current()
        .ifPresent(
            recording ->
                parts.add(
                    Words.count(recording.written(), "packet")
                        + " recorded in "
                        + recording.path().getFileName()));
    Texts.set(words, Words.printable(String.join("  ·  ", parts)));
    progress.setSelection(percent);
    List<String> found = inspection.framings();
    Texts.set(
        framing,
        Words.printable(
            (inspector.dissectors().framing().equals(Framing.OPEN)
                    ? "Framing: "
                    : "Framing, as overridden: ")
                + found.stream().limit(MOST_FRAMINGS).collect(Collectors.joining("; "))
                + (found.size() > MOST_FRAMINGS ? "; more under Capture > Framing." : ".")));
    Texts.reveal(framing.getParent(), !found.isEmpty());
    String amiss = String.join("; ", inspection.notices());
    Texts.set(
        notices,
        amiss.isEmpty() ? "" : Character.toUpperCase(amiss.charAt(0)) + amiss.substring(1) + ".");
    Texts.reveal(progress, inspection.isBusy());
    Texts.reveal(notices.getParent(), !amiss.isEmpty());
    Texts.set(news, Words.printable(inspector.news()));
    Texts.reveal(news.getParent(), !news.getText().isEmpty());
  }
}
