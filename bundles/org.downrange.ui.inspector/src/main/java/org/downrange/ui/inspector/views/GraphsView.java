package org.downrange.ui.inspector.views;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.downrange.capture.Throughput;
import org.downrange.capture.Timeline;
import org.downrange.capture.dissect.Conversation;
import org.downrange.capture.dissect.Step;
import org.downrange.ui.inspector.Inspector;
import org.downrange.ui.widgets.Chart;
import org.downrange.ui.widgets.Plot;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Unit;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.part.ViewPart;

/** The selected conversation's offsets or sequence numbers, and its throughput, against time. */
public final class GraphsView extends ViewPart {
  private static final Plot.Axis TIME = Plot.Axis.of("Time", Unit.SECONDS);
  private static final Plot.Axis RATE = Plot.Axis.of("Throughput", Unit.BITS_PER_SECOND).from(0);

  private final Inspector inspector = Inspector.get();
  private List<Chart> charts = List.of();
  private Optional<Timeline> followed = Optional.empty();
  private List<Object> shown = List.of();

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().extendedMargins(0, 0, 4, 0).applyTo(parent);
    Label title = Texts.wrapped(parent, "");
    ((GridData) title.getLayoutData()).horizontalIndent = 8;
    SashForm halves = new SashForm(parent, SWT.VERTICAL);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(halves);
    charts = List.of(new Chart(halves), new Chart(halves));
    halves.setWeights(58, 42);
    charts.forEach(chart -> chart.onClick(point -> inspector.reveal(point.key())));
    inspector.watch(
        parent,
        () -> {
          Optional<Conversation.Description> words =
              inspector.inspection().conversation().map(Conversation.Summary::description);
          Texts.set(title, Words.printable(words.map(Conversation.Description::title).orElse("")));
          Optional<Timeline> timeline =
              inspector.inspection().timeline().filter(each -> words.isPresent());
          if (!timeline.equals(followed)) {
            followed = timeline;
            charts.forEach(Chart::zoomOut);
          }
          String hint = inspector.inspection().hint("Select a transaction or a connection.");
          List<Object> now =
              List.of(
                  hint,
                  timeline,
                  timeline.map(each -> List.of(each.numbers().get(0), each.numbers().size())));
          if (!now.equals(shown)) {
            shown = now;
            if (timeline.isPresent()) {
              plot(timeline.get(), words.orElseThrow());
            } else {
              charts.get(0).show(new Plot(TIME, List.of()), hint);
              charts.get(1).show(new Plot(TIME, List.of()), "");
            }
          }
          charts.get(0).mark(inspector.selected());
        });
  }

  private void plot(Timeline timeline, Conversation.Description words) {
    Plot.Axis position =
        Plot.Axis.of(words.axis().title(), words.axis().inOctets() ? Unit.OCTETS : Unit.COUNT);
    charts
        .get(0)
        .show(
            new Plot(
                TIME,
                List.of(
                    steps("Data", Plot.Style.DOTS, timeline, Step.Kind.DATA, position),
                    steps("Asked for", Plot.Style.CROSSES, timeline, Step.Kind.REQUEST, position),
                    steps(
                        "Sent again", Plot.Style.DIAMONDS, timeline, Step.Kind.REPAIR, position))),
            timeline.numbers().size() == 0 ? "Reading..." : "It has carried no data.");
    List<Throughput.Interval> intervals =
        Throughput.of(timeline.points(Step.Kind.DATA), timeline.points(Step.Kind.REPAIR));
    charts
        .get(1)
        .show(
            new Plot(
                TIME,
                List.of(
                    new Plot.Series(
                        "All data",
                        RATE,
                        Plot.Style.LINE,
                        Looks.colour(Step.Kind.DATA),
                        rates(intervals, Throughput.Interval::rate)),
                    new Plot.Series(
                        "Sent again",
                        RATE,
                        Plot.Style.DASHED_LINE,
                        Looks.colour(Step.Kind.REPAIR),
                        rates(intervals, Throughput.Interval::repairRate)))),
            "");
  }

  private static Plot.Series steps(
      String name, Plot.Style style, Timeline timeline, Step.Kind kind, Plot.Axis axis) {
    return new Plot.Series(
        name,
        axis,
        style,
        Looks.colour(kind),
        timeline.points(kind).stream()
            .map(
                point ->
                    new Plot.Point(
                        point.elapsed() / 1e9, (double) point.position(), point.packet()))
            .toList());
  }

  private static List<Plot.Point> rates(
      List<Throughput.Interval> intervals, ToDoubleFunction<Throughput.Interval> rate) {
    return intervals.stream()
        .map(each -> new Plot.Point(each.middle(), rate.applyAsDouble(each), each.packet()))
        .toList();
  }

  @Override
  public void setFocus() {
    charts.stream().findFirst().ifPresent(chart -> chart.control().setFocus());
  }
}
