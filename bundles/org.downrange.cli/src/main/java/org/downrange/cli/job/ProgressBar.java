package org.downrange.cli.job;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.downrange.station.Transfer;
import org.downrange.wire.Words;

/** One line on the terminal for all the transfers under way. */
public final class ProgressBar {
  private static final int WIDTH = 20;
  private static final int LINE = 79;

  private List<Transfer> drawn = List.of();

  public void draw(Report report, List<Transfer> transfers) {
    if (!transfers.equals(drawn)) {
      drawn = transfers;
      List<Transfer> open =
          transfers.stream().filter(each -> each.open() && !each.state().hasEnded()).toList();
      String line = open.isEmpty() ? "" : line(open);
      report.progress(line.substring(0, Math.min(line.length(), LINE)));
    }
  }

  public static String line(List<Transfer> open) {
    long size = open.stream().mapToLong(each -> Math.max(each.size(), each.octets())).sum();
    long octets = open.stream().mapToLong(Transfer::octets).sum();
    double rate = open.stream().mapToDouble(Transfer::rate).sum();
    return line(octets, size, rate, open.get(0).reason());
  }

  /** The bar for so many octets of a size, or the reason while nothing moves. */
  public static String line(long octets, long size, double rate, String reason) {
    int filled = size == 0 ? 0 : (int) (WIDTH * octets / size);
    String tail =
        rate < 1
            ? reason
            : Words.rate(rate)
                + ", "
                + Words.duration(Duration.ofSeconds((long) Math.ceil((size - octets) * 8 / rate)))
                + " left";
    return String.format(
        Locale.ROOT,
        "[%s%s] %3d%% of %s  %s",
        "#".repeat(filled),
        "-".repeat(WIDTH - filled),
        size == 0 ? 0 : 100 * octets / size,
        Words.size(size),
        tail);
  }
}
