package org.downrange.station.history;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.downrange.model.io.Markup;
import org.downrange.station.Transfer;
import org.downrange.station.history.PassReport.Traffic;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.Times;
import org.downrange.wire.Words;

/** A pass report as one HTML page that needs no other file. */
final class PassPage {
  private static final int MOST_BARS = 120;
  private static final String STYLE =
      """
      :root { color-scheme: light dark }
      body { font: 15px/1.4 system-ui, sans-serif; max-width: 64em; margin: 2em auto; padding: 0 1em }
      table { border-collapse: collapse } td { overflow-wrap: anywhere }
      th, td { text-align: left; vertical-align: top; padding: .25em 1.2em .25em 0; border-bottom: 1px solid #8885 }
      svg { width: 100%; height: 8em; border-bottom: 1px solid #888 }
      """;

  private final PassReport report;
  private final StringBuilder page = new StringBuilder();

  PassPage(PassReport report) {
    this.report = report;
  }

  String html() {
    String title =
        "Pass with "
            + report.peer().name()
            + (report.pass().name().isEmpty() ? "" : ": " + report.pass().name());
    page.append("<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n");
    element("title", title);
    page.append("<style>\n").append(STYLE).append("</style>\n");
    element("h1", title);
    element(
        "p",
        report.pass().words()
            + ". Reported by "
            + report.station()
            + " at "
            + Times.words(report.made())
            + " UTC"
            + (report.span().covers(report.made()) ? ", before the pass was over." : "."));
    summary();
    element("h2", "Use of the link");
    graph("Sent", Traffic::sent, "#2f7fe0");
    graph("Received", Traffic::received, "#2a9d5c");
    graph("Lost and sent again", Traffic::resent, "#e09a1f");
    faults();
    if (hasFiles()) {
      element("h2", "Files");
      table(
          List.of("File", "Way", "Size", "Sent again", "Result", "Ended (UTC)"),
          report.files().stream().map(this::row).toList());
    }
    return page.append("</html>\n").toString();
  }

  /** An endpoint's peer has connections, and neither files nor transactions. */
  private boolean hasFiles() {
    return PassPeer.isEntity(report.peer().key());
  }

  private void faults() {
    element("h2", "Faults");
    table(
        hasFiles() ? List.of("Time (UTC)", "Transaction", "Fault") : List.of("Time (UTC)", "Fault"),
        report.faults().stream()
            .map(
                fault -> {
                  String time = time(Instant.ofEpochMilli(fault.time()));
                  return hasFiles()
                      ? List.of(time, fault.transaction(), fault.text())
                      : List.of(time, fault.text());
                })
            .toList());
  }

  private void summary() {
    long sent = report.total(Traffic::sent);
    long received = report.total(Traffic::received);
    long resent = report.total(Traffic::resent);
    OptionalDouble use = report.uplinkUse();
    page.append("<table>\n");
    if (hasFiles()) {
      fact(
          "Files complete",
          report.completed().size()
              + ", of "
              + octets(report.completed().stream().mapToLong(Transfer::octets).sum()));
      fact("Files failed", Long.toString(report.failed()));
      fact(
          "Files carried over",
          Long.toString(report.files().stream().filter(file -> !report.endedIn(file)).count()));
    }
    String units = hasFiles() ? "PDUs" : "Packets";
    fact(units + " sent", octets(sent));
    fact(units + " received", octets(received));
    fact(
        "Lost and sent again",
        octets(resent)
            + (resent == 0
                ? ""
                : ", "
                    + percent((double) resent / Math.max(resent, sent + received))
                    + " of the traffic"));
    fact("Faults", Integer.toString(report.faults().size()));
    fact(
        "Use of the uplink",
        use.isPresent()
            ? percent(use.getAsDouble()) + " of " + Words.rate((double) report.rate())
            : "No rate to compare with");
    page.append("</table>\n");
  }

  private List<String> row(Transfer file) {
    boolean here = report.endedIn(file);
    return List.of(
        file.title().isEmpty() ? file.localName() : file.title(),
        file.direction() == Transfer.Direction.SEND ? "Up" : "Down",
        file.size() < 0 ? "" : Words.size(file.size()),
        Words.size(file.resent()),
        here
            ? file.state().words() + (file.reason().isEmpty() ? "" : ": " + file.reason())
            : "Carried over; now " + file.state().words().toLowerCase(Locale.ROOT),
        file.ended() == null ? "" : time(file.ended()));
  }

  private void graph(String name, ToLongFunction<Traffic> octets, String colour) {
    long opens = report.span().opens().toEpochMilli();
    long length = report.span().closes().toEpochMilli() - opens;
    // Each bar holds whole samples, which are a little over a second apart.
    long[] bars = new long[(int) Math.max(1, Math.min(MOST_BARS, length / 1000))];
    long[] samples = new long[bars.length];
    for (Traffic each : report.traffic()) {
      int bar = (int) ((each.time() - opens) * bars.length / length);
      bars[bar] += octets.applyAsLong(each);
      samples[bar]++;
    }
    double[] rates =
        IntStream.range(0, bars.length)
            .mapToDouble(
                i -> 8 * bars[i] / Math.max((double) samples[i], length / 1e3 / bars.length))
            .toArray();
    double most = Arrays.stream(rates).max().orElse(0);
    element(
        "p",
        name
            + (most == 0
                ? ": nothing."
                : ", from "
                    + time(report.span().opens())
                    + " to "
                    + time(report.span().closes())
                    + ". The top is "
                    + Words.rate(most)
                    + "."));
    if (most > 0) {
      page.append(
          "<svg role=\"img\" aria-label=\""
              + name
              + "\" preserveAspectRatio=\"none\" viewBox=\"0 0 "
              + bars.length
              + " 100\"><path fill=\""
              + colour
              + "\" d=\"M0 100");
      Arrays.stream(rates)
          .forEach(
              rate -> page.append("V").append(Math.round(100 - 100 * rate / most)).append("h1"));
      page.append("V100z\"/></svg>\n");
    }
  }

  private void table(List<String> titles, List<List<String>> rows) {
    if (rows.isEmpty()) {
      element("p", "None.");
      return;
    }
    page.append("<table>\n<tr>");
    titles.forEach(title -> element("th", title));
    for (List<String> row : rows) {
      page.append("<tr>");
      row.forEach(cell -> element("td", cell));
    }
    page.append("</table>\n");
  }

  private void fact(String label, String value) {
    page.append("<tr>");
    element("th", label);
    element("td", value);
  }

  private void element(String tag, String text) {
    page.append("<" + tag + ">" + Markup.escaped(Words.printable(text)) + "</" + tag + ">\n");
  }

  private String time(Instant time) {
    return Times.near(time, report.pass().start());
  }

  private static String octets(long count) {
    return Words.size(count) + (count < 1000 ? "" : " (" + Words.count(count, "octet") + ")");
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
