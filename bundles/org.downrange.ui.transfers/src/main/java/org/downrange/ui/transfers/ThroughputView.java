package org.downrange.ui.transfers;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.downrange.station.StationStatus;
import org.downrange.station.history.Throughput;
import org.downrange.ui.Session;
import org.downrange.ui.widgets.Chart;
import org.downrange.ui.widgets.Palette;
import org.downrange.ui.widgets.Plot;
import org.downrange.ui.widgets.Texts;
import org.downrange.ui.widgets.Ticker;
import org.downrange.ui.widgets.Unit;
import org.downrange.wire.Words;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/** A link's throughput and retransmissions. */
public final class ThroughputView extends ViewPart {
  private static final List<Integer> MINUTES = List.of(1, 5, 30);
  private static final Plot.Axis RATE = Plot.Axis.of("Rate", Unit.BITS_PER_SECOND).from(0);

  private @Nullable Combo first;

  @Override
  public void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().numColumns(2).margins(6, 4).applyTo(parent);
    Composite choices = new Composite(parent, SWT.NONE);
    GridDataFactory.swtDefaults()
        .align(SWT.BEGINNING, SWT.BEGINNING)
        .hint(150, SWT.DEFAULT)
        .applyTo(choices);
    GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(choices);
    Combo link = Texts.choice(choices, "&Link:", List.of());
    Combo period =
        Texts.choice(
            choices,
            "Las&t:",
            MINUTES.stream().map(minutes -> Words.count(minutes, "minute")).toList());

    first = link;
    Chart chart = new Chart(parent);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(chart.control());
    Ticker.whileVisible(
        parent,
        () ->
            Session.get()
                .services()
                .filter(station -> parent.isVisible())
                .ifPresent(
                    station -> {
                      String[] names =
                          station.links().status().allLinks().stream()
                              .map(StationStatus.LinkStatus::name)
                              .toArray(String[]::new);
                      if (!Arrays.equals(names, link.getItems())) {
                        link.setItems(names);
                        link.select(0);
                      }
                      chart.show(
                          plot(
                              station.links().throughput(link.getText()),
                              60L * MINUTES.get(period.getSelectionIndex())),
                          "No traffic on this link in that time.");
                    }));
  }

  private static Plot plot(List<Throughput> all, long seconds) {
    Instant last = all.isEmpty() ? Instant.EPOCH : all.get(all.size() - 1).time();
    List<Throughput> recent =
        all.stream().filter(each -> !each.time().isBefore(last.minusSeconds(seconds))).toList();
    List<Throughput> shown =
        recent.stream().anyMatch(each -> each.sent() + each.received() > 0) ? recent : List.of();
    Function<ToDoubleFunction<Throughput>, List<Plot.Point>> points =
        rate ->
            shown.stream()
                .map(
                    each ->
                        new Plot.Point(
                            Duration.between(last, each.time()).toMillis() / 1e3,
                            rate.applyAsDouble(each)))
                .toList();
    return new Plot(
        Plot.Axis.of("Time before now", Unit.SECONDS).from((double) -seconds).to(0),
        List.of(
            new Plot.Series(
                "Sent", RATE, Plot.Style.LINE, Palette.ACTIVE, points.apply(Throughput::sent)),
            new Plot.Series(
                "Received",
                RATE,
                Plot.Style.LINE,
                Palette.GOOD,
                points.apply(Throughput::received)),
            new Plot.Series(
                "Retransmitted",
                RATE,
                Plot.Style.DASHED_LINE,
                Palette.CAUTION,
                points.apply(Throughput::resent))));
  }

  @Override
  public void setFocus() {
    if (first != null) {
      first.setFocus();
    }
  }
}
