package org.downrange.ui.inspector.commands;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.capture.filter.Filter;
import org.downrange.capture.filter.FilterException;
import org.downrange.ui.Session;
import org.downrange.ui.inspector.AnalysisPerspective;
import org.downrange.ui.inspector.Inspection;
import org.downrange.ui.inspector.Inspector;
import org.downrange.ui.inspector.Source;
import org.downrange.ui.inspector.views.PacketsView;
import org.downrange.ui.widgets.Busy;
import org.downrange.ui.widgets.Texts;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.IWorkbenchPage;
import org.jspecify.annotations.Nullable;

/** Every command of the Capture menu, and Show Packets. */
public final class CaptureHandler extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    String command = event.getCommand().getId().substring(AnalysisPerspective.PREFIX.length());
    run(command, event.getParameter(command.equals("showPackets") ? "filter" : "path"));
    String packet = event.getParameter("packet");
    if (packet != null) {
      Inspector.get()
          .filter(requireNonNullElse(event.getParameter("filter"), "frame.number == " + packet));
      Inspector.get().select(Long.parseLong(packet));
    }
    return null;
  }

  /** Runs the command whose ID ends in this name. */
  public static void run(String command, @Nullable String parameter) {
    IWorkbenchPage page = AnalysisPerspective.show();
    Inspector inspector = Inspector.get();
    Inspection inspection = inspector.inspection();
    switch (command) {
      case "showPackets" -> showPackets(inspector, requireNonNullElse(parameter, ""));
      case "open" -> open(Choosers.captures(parameter), List.of());
      case "add" -> open(Choosers.captures(parameter), inspection.source().files());
      case "framing" -> new FramingDialog(inspector).open();
      case "live" -> {
        watchLinks(inspector);
        inspector.inspection().pause(false);
        inspector.follow(true);
      }
      case "pause" -> ifLive(inspection, () -> pause(inspection));
      case "follow" -> ifLive(inspection, () -> inspector.follow(!inspector.isFollowing()));
      case "record" -> record(inspector, parameter);
      case "pasteHex" -> new HexDialog(inspector).open();
      case "decodeAs" -> Questions.decodeAs(inspector);
      case "goTo" -> Questions.goTo(inspector);
      case "editFilter" -> PacketsView.in(page).ifPresent(PacketsView::editFilter);
      case "exportListed" ->
          Exports.packets(
              inspection,
              () -> inspection.matches().numbers().between(1, Long.MAX_VALUE),
              true,
              parameter);
      case "exportSelected" ->
          PacketsView.in(page)
              .ifPresent(view -> Exports.packets(inspection, view::chosen, false, parameter));
      case "rebuild" -> Exports.files(inspection, parameter);
      default -> throw new IllegalArgumentException(command);
    }
    inspector.changed();
  }

  /** Opens these files together with those, unless there are none of these. */
  public static void open(List<Path> files, List<Path> earlier) {
    if (!files.isEmpty()) {
      Inspector.get()
          .open(Source.of(Stream.concat(earlier.stream(), files.stream()).distinct().toList()));
    }
  }

  private static void showPackets(Inspector inspector, String filter) {
    try {
      Filter.parse(filter, inspector.dissectors().vocabulary());
    } catch (FilterException e) {
      MessageDialog.openError(
          AnalysisPerspective.window().getShell(),
          "Show Packets",
          Texts.literal(filter + ": " + e.getMessage()));
      return;
    }
    watchLinks(inspector);
    inspector.filter(filter);
  }

  private static void watchLinks(Inspector inspector) {
    if (!inspector.inspection().isLive()) {
      inspector.open(Source.links());
    }
  }

  private static void ifLive(Inspection inspection, Runnable action) {
    if (inspection.isLive()) {
      action.run();
    } else {
      Inspector.get().announce("These packets are not live. Choose Capture > Watch the Links.");
    }
  }

  private static void record(Inspector inspector, @Nullable String path) {
    if (inspector.recorder().current().isPresent()) {
      inspector.recorder().stop();
    } else {
      Choosers.recording(path, inspector.inspection()).ifPresent(inspector.recorder()::start);
    }
  }

  private static void pause(Inspection inspection) {
    if (inspection.isSampling() && !inspection.isPaused()) {
      Busy.run("Pause", () -> Session.get().withAllTraffic(() -> inspection.pause(true)));
    } else {
      inspection.pause(!inspection.isPaused());
    }
  }
}
