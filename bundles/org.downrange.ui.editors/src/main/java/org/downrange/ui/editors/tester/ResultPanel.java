package org.downrange.ui.editors.tester;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.downrange.conformance.Packet;
import org.downrange.conformance.Result;
import org.downrange.conformance.Step;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.report.Ladder;
import org.downrange.conformance.report.Plain;
import org.downrange.ui.Icon;
import org.downrange.ui.editors.forms.Widgets;
import org.downrange.ui.widgets.Column;
import org.downrange.ui.widgets.LiveTable;
import org.downrange.ui.widgets.Texts;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** The selected test: expected beside seen, and its steps. */
final class ResultPanel {
  private final LiveRun run;
  private final PacketOpener inspector;
  private final Composite body;
  private final Label title;
  private final Button packets;
  private final Button again;
  private final Text expected;
  private final Text seen;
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

  ResultPanel(Composite parent, LiveRun run, Runnable runAgain) {
    this.run = run;
    inspector = new PacketOpener(run);
    body = Widgets.sheet(parent);
    GridLayoutFactory.fillDefaults().margins(8, 4).spacing(0, 4).applyTo(body);
    Composite top = Widgets.grid(body, 3);
    title = Widgets.heading(top, "");
    packets = Widgets.button(top, "Show Packets", this::showPackets);
    again = Widgets.button(top, "Run Again", runAgain);
    Composite both = Widgets.grid(body, 2);
    ((GridLayout) both.getLayout()).makeColumnsEqualWidth = true;
    ((GridLayout) both.getLayout()).verticalSpacing = 2;
    Widgets.label(both, "Expected");
    Widgets.label(both, "Seen");
    expected = Widgets.lines(both, 3);
    seen = Widgets.lines(both, 3);
    expected.setEditable(false);
    seen.setEditable(false);
    steps =
        new LiveTable<>(
            body,
            Rung::place,
            List.of(
                Column.<Rung>of("Seconds", 8, 0, rung -> Plain.seconds(rung.time())),
                Column.<Rung>of(
                    "Packet",
                    7,
                    0,
                    rung ->
                        rung.step().packet() == 0 ? "" : Integer.toString(rung.step().packet())),
                Column.<Rung>of("Way", 13, 0, Rung::way).withIcon(Rung::icon),
                Column.<Rung>of("Step", 20, 1, rung -> Plain.text(rung.step().text()))));
    steps.embolden(Rung::cited);
    GridDataFactory.fillDefaults().grab(true, true).hint(100, 40).applyTo(steps.control());
    steps
        .table()
        .addListener(
            SWT.DefaultSelection,
            event ->
                steps.selected().stream()
                    .map(rung -> rung.step().packet())
                    .filter(number -> number > 0)
                    .findFirst()
                    .ifPresent(this::showPacket));
  }

  Control control() {
    return body;
  }

  void show(LiveRun.Line line) {
    Result result = line.result();
    again.setEnabled(!run.isRunning() && run.results() != null);
    if (line.equals(shown)) {
      return;
    }
    shown = line;
    TestCase test = line.test();
    Texts.set(
        title,
        test.title()
            + " ("
            + test.id()
            + (test.items().isEmpty() ? "" : "; shows " + String.join(", ", test.items()))
            + ")");
    packets.setEnabled(result != null && !Ladder.packets(result).isEmpty());
    expected.setText(result == null ? "" : Plain.text(result.expected()));
    seen.setText(result == null ? "" : Plain.text(result.seen()));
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
            : line.running()
                ? "The test is running."
                : test.setUp().isEmpty()
                    ? "The test has not run yet."
                    : "The test has not run yet. It needs: " + test.setUp());
  }

  void showPackets() {
    Result result = shown == null ? null : shown.result();
    if (result != null && !Ladder.cited(result).isEmpty()) {
      List<Integer> cited = Ladder.cited(result);
      showPacket(cited.get(cited.size() - 1));
    }
  }

  private void showPacket(int number) {
    inspector.open(requireNonNull(requireNonNull(shown).result()), number);
  }
}
