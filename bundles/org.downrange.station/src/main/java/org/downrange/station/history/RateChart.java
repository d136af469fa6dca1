package org.downrange.station.history;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.downrange.model.io.Markup;
import org.downrange.station.history.PassReport.Traffic;
import org.downrange.station.pass.Pass;
import org.downrange.wire.Words;

/** One rate through a pass as an SVG picture, with UTC along it and the rate up it. */
final class RateChart {
  private static final int MOST_BARS = 120;
  private static final int WIDTH = 960;
  private static final int LEFT = 92;
  private static final int RIGHT = WIDTH - 36;
  private static final int TOP = 10;
  private static final int BOTTOM = 140;
  private static final int MOST_TIMES = 8;

  /** In seconds. */
  private static final long[] TIME_STEPS = {
    1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400
  };

  private final long opens;
  private final long length;
  private final double[] rates;

  RateChart(Pass.Window span, List<Traffic> traffic, ToLongFunction<Traffic> octets) {
    opens = span.opens().toEpochMilli();
    length = span.closes().toEpochMilli() - opens;
    // Each bar holds whole samples, which are a little over a second apart.
    long[] bars = new long[(int) Math.max(1, Math.min(MOST_BARS, length / 1000))];
    long[] samples = new long[bars.length];
    for (Traffic each : traffic) {
      int bar = (int) ((each.time() - opens) * bars.length / length);
      bars[bar] += octets.applyAsLong(each);
      samples[bar]++;
    }
    rates =
        IntStream.range(0, bars.length)
            .mapToDouble(
                i -> 8 * bars[i] / Math.max((double) samples[i], length / 1e3 / bars.length))
            .toArray();
  }

  /** That of the highest bar, in bits a second. */
  double peak() {
    return Arrays.stream(rates).max().orElse(0);
  }

  /**
   * The picture.
   *
   * @param offered the link's rate, which is drawn as a line unless it is 0 or dwarfs the traffic
   */
  String svg(String name, String colour, long offered) {
    boolean showsOffer = offered > 0 && offered <= 10 * peak();
    double most = Math.max(peak(), showsOffer ? (double) offered : 0);
    double step = rateStep(most);
    double top = step * Math.ceil(most / step);
    StringBuilder svg =
        new StringBuilder(
            format(
                "<svg role=\"img\" aria-label=\"%s\" viewBox=\"0 0 %d %d\">\n",
                Markup.escaped(name), WIDTH, BOTTOM + 44));
    for (int i = 0; i * step <= top; i++) {
      svg.append(
              format("<path class=\"grid\" d=\"M%d %.1fH%d\"/>", LEFT - 4, y(i * step, top), RIGHT))
          .append(
              label(LEFT - 8, y(i * step, top) + 4, "end", i == 0 ? "0" : Words.rate(i * step)));
    }
    svg.append(format("<path fill=\"%s\" d=\"M%d %d", colour, LEFT, BOTTOM));
    for (int i = 0; i < rates.length; i++) {
      svg.append(
          format("V%.1fH%.1f", y(rates[i], top), LEFT + (RIGHT - LEFT) * (i + 1.0) / rates.length));
    }
    svg.append(format("V%dz\"/>\n", BOTTOM));
    if (showsOffer) {
      svg.append(
          format(
              "<path class=\"offer\" d=\"M%d %.1fH%d\"/>\n",
              LEFT, y((double) offered, top), RIGHT));
    }
    return svg.append(timeAxis()).append("</svg>\n").toString();
  }

  /** One, two or five times a power of ten, for two to four steps. */
  private static double rateStep(double most) {
    double power = Math.pow(10, Math.floor(Math.log10(Math.max(4, most) / 4)));
    return DoubleStream.of(1, 2, 5, 10)
        .map(each -> each * power)
        .filter(step -> most / step <= 4)
        .findFirst()
        .orElseThrow();
  }

  private String timeAxis() {
    long step =
        1000
            * LongStream.of(TIME_STEPS)
                .filter(seconds -> length / 1000 / seconds < MOST_TIMES)
                .findFirst()
                .orElse(86_400 * (length / 86_400_000 / MOST_TIMES + 1));
    DateTimeFormatter words =
        DateTimeFormatter.ofPattern(
                step < 60_000 ? "HH:mm:ss" : step < 21_600_000 ? "HH:mm" : "MM-dd HH:mm",
                Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    StringBuilder axis =
        new StringBuilder(
            format("<path class=\"axis\" d=\"M%d %dV%dH%d\"/>\n", LEFT, TOP, BOTTOM, RIGHT));
    for (long time = (opens + step - 1) / step * step; time <= opens + length; time += step) {
      double x = LEFT + (RIGHT - LEFT) * (double) (time - opens) / length;
      axis.append(format("<path class=\"axis\" d=\"M%.1f %dv5\"/>", x, BOTTOM))
          .append(label(x, BOTTOM + 20, "middle", words.format(Instant.ofEpochMilli(time))));
    }
    return axis + label((LEFT + RIGHT) / 2.0, BOTTOM + 39, "middle", "Time (UTC)");
  }

  private static double y(double rate, double top) {
    return BOTTOM - (BOTTOM - TOP) * rate / top;
  }

  private static String label(double x, double y, String anchor, String text) {
    return format("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n", x, y, anchor, text);
  }

  @SuppressWarnings(
      "AnnotateFormatMethod") // The annotation is Error Prone's own, and does not ship.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
