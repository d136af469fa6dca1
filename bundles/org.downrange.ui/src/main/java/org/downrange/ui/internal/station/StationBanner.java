package org.downrange.ui.internal.station;

import java.nio.file.Files;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.downrange.remote.StationClient;
import org.downrange.station.pass.Times;
import org.downrange.ui.Icon;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Commands;
import org.downrange.ui.widgets.Palette;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Ticker;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CLabel;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Layout;
import org.eclipse.swt.widgets.Shell;

/** The line above every perspective that says when the station is lost, or is another machine's. */
public final class StationBanner {
  private final Composite area;
  private final Composite line;
  private final CLabel label;
  private final Button button;
  private boolean shown;

  /** Puts it at the top of the part of the window that the perspectives fill. */
  public static void install(Shell window) {
    Stream.of(window.getChildren())
        .filter(child -> child instanceof Composite part && part.getLayout() instanceof FillLayout)
        .findFirst()
        .ifPresent(
            area -> {
              StationBanner banner = new StationBanner((Composite) area);
              Ticker.start(banner.line, banner::refresh);
            });
  }

  private StationBanner(Composite area) {
    this.area = area;
    line = new Composite(area, SWT.NONE);
    line.setVisible(false);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(6, 3).applyTo(line);
    label = new CLabel(line, SWT.NONE);
    label.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
    GridDataFactory.fillDefaults().grab(true, true).hint(100, 30).applyTo(label);
    button = Texts.button(line, "", () -> notice(Attachment.get()).action().run());
    area.setLayout(
        new Layout() {
          @Override
          protected Point computeSize(Composite parent, int width, int height, boolean fresh) {
            return new Point(Math.max(0, width), Math.max(0, height));
          }

          @Override
          protected void layout(Composite parent, boolean fresh) {
            Rectangle all = parent.getClientArea();
            int top = shown ? line.computeSize(all.width, SWT.DEFAULT).y : 0;
            for (Control child : parent.getChildren()) {
              child.setBounds(
                  child.equals(line)
                      ? new Rectangle(all.x, all.y, all.width, top)
                      : new Rectangle(all.x, all.y + top, all.width, all.height - top));
            }
          }
        });
  }

  private void refresh() {
    Attachment attachment = Attachment.get();
    Notice notice = notice(attachment);
    String words = Texts.literal(Words.printable(notice.words().replace('\n', ' ')));
    button.setEnabled(!attachment.isStarting());
    if (!words.equals(Objects.toString(label.getText(), ""))) {
      label.setText(words);
      label.setToolTipText(words);
      label.setImage(notice.icon().image());
      button.setText(notice.button());
      shown = !words.isEmpty();
      line.setVisible(shown);
      area.layout(true);
      line.layout(true);
    }
    if (shown) {
      // The theme sets its own colours whenever it is applied.
      Color tint =
          (notice.icon() == Icon.STATION ? Palette.SELECTED : Palette.ALARM).on(area.getShell());
      Stream.of(line, label)
          .filter(each -> !tint.equals(each.getBackground()))
          .forEach(each -> each.setBackground(tint));
    }
  }

  /** What the line says, and what its button does. With no words it is hidden. */
  private record Notice(Icon icon, String words, String button, Runnable action) {}

  private static Notice notice(Attachment attachment) {
    Optional<String> url = attachment.elsewhere();
    String name = "The station" + url.map(each -> " at " + each).orElse("");
    String button = url.isPresent() ? "Use This Workspace's Station" : "Start the Station";
    Runnable action =
        () ->
            Commands.run(
                url.isPresent() ? "org.downrange.ui.ownStation" : "org.downrange.ui.startStation",
                Map.of());
    Attachment.Attached attached = attachment.attached().orElse(null);
    if (attached == null) {
      return new Notice(
          Icon.ERROR, attachment.isStarting() ? "" : attachment.problem(), button, action);
    }
    return attached
        .loss()
        .map(
            loss ->
                new Notice(
                    Icon.ERROR,
                    (attachment.problem().isEmpty()
                            ? name
                                + " "
                                + loss.words()
                                + (Files.exists(Session.get().workspace().root())
                                    ? "."
                                    : ", and its workspace is gone.")
                            : attachment.problem())
                        + " What you see is stale: it is as of "
                        + when(loss)
                        + "."
                        + (attachment.isStarting() ? " It is being started again." : ""),
                    button,
                    action))
        .or(
            () ->
                attachment
                    .outage()
                    .map(
                        loss ->
                            new Notice(
                                Icon.WARNING,
                                name + " was lost at " + when(loss) + ", and is back.",
                                "Dismiss",
                                attachment::dismissOutage)))
        .orElse(
            new Notice(
                Icon.STATION,
                url.map(
                        each ->
                            "Attached to "
                                + each
                                + " as "
                                + attached.about().caller()
                                + " ("
                                + attached.about().role()
                                + ").")
                    .orElse(""),
                button,
                action));
  }

  private static String when(StationClient.Loss loss) {
    return Times.near(loss.heard(), Instant.now()) + " UTC";
  }
}
