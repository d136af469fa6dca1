package org.downrange.station.history;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.downrange.model.io.Markup;
import org.downrange.station.Transfer;
import org.downrange.station.history.PassReport.Traffic;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.Times;
import org.downrange.wire.Words;

/** A pass report as one HTML page that needs no other file. */
final class PassPage {

  private static final String STYLE =
      """
      :root { color-scheme: light dark }
      body { font: 15px/1.4 system-ui, sans-serif; max-width: 64em; margin: 2em auto; padding: 0 1em }
      table { border-collapse: collapse } td { overflow-wrap: anywhere }
      th, td { text-align: left; vertical-align: top; padding: .25em 1.2em .25em 0; border-bottom: 1px solid #8885 }
      svg { width: 100% } svg text { font-size: 13px; fill: currentColor } h3 { margin-bottom: .2em }
      .grid { stroke: #8884 } .axis, .offer { stroke: currentColor; fill: none } .offer { stroke-dasharray: 6 4 }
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
    element(
        "p",
        "The graphs share the pass's time, and each has its own scale. A dashed line is the link's rate.");
    graph("Uplink", Traffic::sent, "#2f7fe0", report.rate());
    graph("Downlink", Traffic::received, "#2a9d5c", report.downlinkRate());
    graph("Lost and sent again, either way", Traffic::resent, "#e09a1f", 0);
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
    page.append("<table>\n<tr>");
    Stream.of("", "Up", "Down").forEach(title -> element("th", title));
    if (hasFiles()) {
      files("Files complete", report.completed(), true);
      files(
          "Files failed",
          report.files().stream()
              .filter(file -> report.endedIn(file) && file.state() == Transfer.State.FAILED)
              .toList(),
          false);
      files(
          "Files carried over",
          report.files().stream().filter(file -> !report.endedIn(file)).toList(),
          false);
    }
    long sent = report.total(Traffic::sent);
    long received = report.total(Traffic::received);
    long resent = report.total(Traffic::resent);
    fact("Traffic, with headers", octets(sent), octets(received));
    fact(
        "Highest rate",
        Words.rate(chart(Traffic::sent).peak()),
        Words.rate(chart(Traffic::received).peak()));
    fact(
        "Use of the link",
        use(report.uplinkUse(), report.rate(), Pass.Direction.DOWN),
        use(report.downlinkUse(), report.downlinkRate(), Pass.Direction.UP));
    page.append("</table>\n");
    element(
        "p",
        (resent == 0
                ? "Nothing was lost and sent again. "
                : octets(resent)
                    + " was lost and sent again, "
                    + percent((double) resent / Math.max(resent, sent + received))
                    + " of the traffic. ")
            + Words.count(report.faults().size(), "fault")
            + ".");
  }

  private void files(String label, List<Transfer> files, boolean withSize) {
    Function<Transfer.Direction, String> words =
        way -> {
          LongSummaryStatistics sizes =
              files.stream()
                  .filter(file -> file.direction() == way)
                  .mapToLong(Transfer::octets)
                  .summaryStatistics();
          return Words.grouped(sizes.getCount())
              + (withSize && sizes.getCount() > 0 ? ", of " + octets(sizes.getSum()) : "");
        };
    fact(label, words.apply(Transfer.Direction.SEND), words.apply(Transfer.Direction.RECEIVE));
  }

  private String use(OptionalDouble share, long rate, Pass.Direction otherWay) {
    return share.isPresent()
        ? percent(share.getAsDouble()) + " of " + Words.rate((double) rate)
        : report.pass().direction() == otherWay
            ? "Not part of this pass"
            : "No rate to compare with";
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

  private RateChart chart(ToLongFunction<Traffic> octets) {
    return new RateChart(report.span(), report.traffic(), octets);
  }

  private void graph(String name, ToLongFunction<Traffic> octets, String colour, long offered) {
    RateChart chart = chart(octets);
    element("h3", name);
    if (chart.peak() == 0) {
      element("p", "Nothing.");
    } else {
      page.append(chart.svg(name, colour, offered));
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

  private void fact(String label, String up, String down) {
    page.append("<tr>");
    element("th", label);
    element("td", up);
    element("td", down);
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
