package org.downrange.ui.editors.tester;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.downrange.conformance.Packet;
import org.downrange.conformance.Result;
import org.downrange.conformance.Step;
import org.downrange.conformance.report.Ladder;
import org.downrange.conformance.report.Plain;
import org.downrange.ui.Icon;
import org.downrange.ui.widgets.Column;
import org.downrange.ui.widgets.LiveTable;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.jspecify.annotations.Nullable;

/** The steps of the selected test, with the cited packets in bold. */
final class StepTable {
  private final LiveRun run;
  private final LiveTable<Rung> steps;
  private LiveRun.@Nullable Line shown;

  private record Rung(int place, Duration time, Step step, boolean cited) {
    String way() {
      return switch (step.kind()) {
        case SENT -> "To the peer";
        case RECEIVED -> "From the peer";
        case WITHHELD -> "Withheld";
        case NOTE -> "";
      };
    }

    Icon icon() {
      return switch (step.kind()) {
        case SENT -> Icon.SEND;
        case RECEIVED -> Icon.RECEIVE;
        case WITHHELD -> Icon.CANCELLED;
        case NOTE -> Icon.INFO;
      };
    }
  }

  StepTable(Composite parent, LiveRun run, PacketOpener inspector) {
    this.run = run;
    steps =
        new LiveTable<>(
            parent,
            Rung::place,
            List.of(
                Column.<Rung>of("Seconds", 8, 0, rung -> Plain.seconds(rung.time())),
                Column.<Rung>of(
                    "Packet",
                    7,
                    0,
                    rung ->
                        rung.step().packet() == 0 ? "" : Integer.toString(rung.step().packet())),
                Column.<Rung>of("Way", 15, 0, Rung::way).withIcon(Rung::icon),
                Column.<Rung>of("Step", 20, 1, rung -> Plain.text(rung.step().text()))));
    steps.embolden(Rung::cited);
    steps
        .table()
        .addListener(
            SWT.DefaultSelection,
            event ->
                steps.selected().stream()
                    .map(rung -> rung.step().packet())
                    .filter(number -> number > 0)
                    .findFirst()
                    .ifPresent(
                        number ->
                            inspector.open(
                                requireNonNull(requireNonNull(shown).result()), number)));
  }

  Control control() {
    return steps.control();
  }

  void show(LiveRun.Line line) {
    if (line.equals(shown)) {
      return;
    }
    shown = line;
    Result result = line.result();
    List<Rung> rungs = new ArrayList<>();
    if (result != null) {
      List<Packet> all = run.packets();
      List<Step> ladder = Ladder.steps(result, number -> all.get(number - 1));
      ladder.forEach(
          step ->
              rungs.add(
                  new Rung(
                      rungs.size(),
                      step.time().minus(ladder.get(0).time()),
                      step,
                      result.evidence().contains(step.packet()))));
    }
    steps.show(
        rungs,
        result != null
            ? "The test sent nothing."
            : line.running() ? "The test is running." : "The test has not run yet.");
    rungs.stream()
        .filter(Rung::cited)
        .findFirst()
        .ifPresent(first -> steps.table().setTopIndex(Math.max(0, first.place() - 3)));
  }
}
