package org.downrange.ui.widgets;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;

/** One plot, laid out for one size of canvas. */
final class PlotPainter {
  private static final int MARGIN = 8;
  private static final int REACH = 24;

  final Scale x;
  final Rectangle area;
  private final Control canvas;
  private final Plot plot;
  private final Map<Plot.Axis, Scale> scales = new LinkedHashMap<>();
  private final int line;

  /** A point, and the series that it is of. */
  record Hit(Plot.Series series, Plot.Point point) {}

  /** Lays out the part of the plot that lies on this horizontal axis. */
  PlotPainter(Control canvas, GC gc, Plot plot, Plot.Axis shown) {
    this.canvas = canvas;
    this.plot = plot;
    line = gc.getFontMetrics().getHeight();
    Scale across =
        Scale.fitting(
            shown,
            plot.series().stream()
                .flatMap(each -> each.points().stream())
                .mapToDouble(Plot.Point::x)
                .summaryStatistics(),
            0.02,
            0,
            1);
    int top = line + 2 * MARGIN;
    int bottom =
        Math.max(
            top + 1, canvas.getSize().y - (1 + legend(gc, false)) * line - MARGIN - MARGIN / 2);
    for (Plot.Series series : plot.series()) {
      scales.computeIfAbsent(
          series.y(), axis -> Scale.fitting(axis, heights(axis, across), 0.05, bottom, top));
    }
    int[] gutters = scales.values().stream().mapToInt(scale -> widestLabel(gc, scale)).toArray();
    int left = Math.max(gutters[0], gc.stringExtent("0000").x) + 2 * MARGIN;
    int right =
        Math.max(left + 1, canvas.getSize().x - 2 * MARGIN - (gutters.length > 1 ? gutters[1] : 0));
    x = across.between(left, right);
    area = new Rectangle(left, top, right - left, bottom - top);
  }

  private DoubleSummaryStatistics heights(Plot.Axis axis, Scale across) {
    return plot.series().stream()
        .filter(each -> each.y().equals(axis))
        .flatMap(each -> each.points().stream())
        .filter(point -> across.has(point.x()))
        .mapToDouble(Plot.Point::y)
        .summaryStatistics();
  }

  private int widestLabel(GC gc, Scale scale) {
    return scale.ticks(2 * line).stream()
        .mapToInt(tick -> gc.stringExtent(tick.label()).x)
        .max()
        .orElse(0);
  }

  /** Paints it, with a ring round the first point that has this key. */
  void paint(GC gc, long marked) {
    axes(gc);
    gc.setAntialias(SWT.ON);
    legend(gc, true);
    gc.setClipping(area.x - 4, area.y - 6, area.width + 8, area.height + 12);
    plot.series().forEach(series -> series(gc, series));
    gc.setForeground(Palette.TEXT.on(canvas));
    hits()
        .filter(hit -> marked >= 0 && hit.point().key() == marked)
        .limit(1)
        .forEach(
            hit ->
                gc.drawOval(
                    x.pixel(hit.point().x()) - 6, y(hit.series(), hit.point()) - 6, 12, 12));
    gc.setClipping((Rectangle) null);
  }

  private void axes(GC gc) {
    int bottom = area.y + area.height;
    int right = area.x + area.width;
    boolean first = true;
    for (Scale scale : scales.values()) {
      for (Scale.Tick tick : scale.ticks(2 * line)) {
        int y = scale.pixel(tick.value());
        gc.setForeground(Palette.TRACK.on(canvas));
        gc.drawLine(first ? area.x : right - 4, y, right, y);
        gc.setForeground(Palette.MUTED.on(canvas));
        gc.drawString(
            tick.label(),
            first ? area.x - MARGIN - gc.stringExtent(tick.label()).x : right + MARGIN,
            y - line / 2,
            true);
      }
      gc.setForeground(Palette.TEXT.on(canvas));
      gc.drawString(
          scale.caption(),
          first ? MARGIN : canvas.getSize().x - MARGIN - gc.stringExtent(scale.caption()).x,
          MARGIN / 2,
          true);
      first = false;
    }
    gc.setForeground(Palette.MUTED.on(canvas));
    gc.drawLine(area.x, bottom, right, bottom);
    for (Scale.Tick tick : x.ticks(3 * line)) {
      int at = x.pixel(tick.value());
      gc.drawLine(at, bottom, at, bottom + 3);
      gc.drawString(
          tick.label(), at - gc.stringExtent(tick.label()).x / 2, bottom + MARGIN / 2, true);
    }
    gc.drawString(
        x.caption(), right - gc.stringExtent(x.caption()).x, bottom + line + MARGIN, true);
  }

  /**
   * Flows the series' names beside the caption below the axis, and returns how many lines they
   * take.
   */
  private int legend(GC gc, boolean draw) {
    int room = canvas.getSize().x - gc.stringExtent(plot.x().title() + " (Mbit/s)").x - MARGIN;
    int at = MARGIN;
    int row = 0;
    for (Plot.Series series : plot.series()) {
      int width = gc.stringExtent(series.name()).x + 4 * MARGIN;
      if (at > MARGIN && at + width > room) {
        at = MARGIN;
        row++;
      }
      if (draw) {
        int y = area.y + area.height + (row + 1) * line + MARGIN;
        trace(
            gc,
            series,
            series.style().isLine()
                ? new int[] {at, y + line / 2, at + 14, y + line / 2}
                : new int[] {at + 7, y + line / 2});
        gc.setForeground(Palette.MUTED.on(canvas));
        gc.drawString(series.name(), at + 18, y, true);
      }
      at += width;
    }
    return row + 1;
  }

  private void series(GC gc, Plot.Series series) {
    IntStream.Builder pixels = IntStream.builder();
    Set<Integer> taken = new HashSet<>();
    Scale y = requireNonNull(scales.get(series.y()));
    for (Plot.Point point : series.points()) {
      int across = x.pixel(point.x());
      int up = y.pixel(point.y());
      // Thousands of points fall on a few hundred pixels.
      if (series.style().isLine() || (x.has(point.x()) && taken.add((across << 16) ^ up))) {
        pixels.add(across).add(up);
      }
    }
    trace(gc, series, pixels.build().toArray());
  }

  private void trace(GC gc, Plot.Series series, int[] pixels) {
    gc.setForeground(series.colour().on(canvas));
    gc.setBackground(series.colour().on(canvas));
    if (series.style().isLine() && pixels.length > 2) {
      gc.setLineWidth(2);
      gc.setLineStyle(series.style() == Plot.Style.LINE ? SWT.LINE_SOLID : SWT.LINE_DOT);
      gc.drawPolyline(pixels);
      gc.setLineStyle(SWT.LINE_SOLID);
      gc.setLineWidth(1);
      return;
    }
    for (int i = 0; i < pixels.length; i += 2) {
      int across = pixels[i];
      int up = pixels[i + 1];
      switch (series.style()) {
        case DIAMONDS ->
            gc.fillPolygon(
                new int[] {across - 4, up, across, up - 4, across + 4, up, across, up + 4});
        case CROSSES -> {
          gc.drawLine(across - 3, up - 3, across + 3, up + 3);
          gc.drawLine(across - 3, up + 3, across + 3, up - 3);
        }
        default -> gc.fillOval(across - 2, up - 2, 4, 4);
      }
    }
  }

  /** The point nearest to a pixel, if one is within reach. */
  Optional<Hit> nearest(int across, int up) {
    ToDoubleFunction<Hit> distance =
        hit -> Math.hypot(x.pixel(hit.point().x()) - across, y(hit.series(), hit.point()) - up);
    return hits()
        .filter(hit -> distance.applyAsDouble(hit) <= REACH)
        .min(Comparator.comparingDouble(distance));
  }

  private Stream<Hit> hits() {
    return plot.series().stream()
        .flatMap(
            series ->
                series.points().stream()
                    .filter(point -> x.has(point.x()))
                    .map(point -> new Hit(series, point)));
  }

  private int y(Plot.Series series, Plot.Point point) {
    return requireNonNull(scales.get(series.y())).pixel(point.y());
  }
}
