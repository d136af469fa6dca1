package org.downrange.conformance.report;

import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.conformance.Packet;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.Verdict;
import org.downrange.model.io.Markup;
import org.downrange.model.pics.Support;
import org.downrange.pics.Supports;
import org.downrange.wire.Words;

/** Writes a run as one HTML file that loads and runs nothing. What went wrong comes first. */
final class HtmlReport {
  private static final int MOST_DUMPS = 3;
  private static final int DUMPED_OCTETS = 96;
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <style>
      body { font: 15px/1.4 system-ui, sans-serif; color: #1c232b; background: #fff; max-width: 68em; margin: 2em auto; padding: 0 1em; }
      h1 { font-size: 1.6em; margin-bottom: 0.2em; }
      h2, h3 { break-after: avoid; margin: 1.4em 0 0.4em; }
      section { border-left: 4px solid #c0281e; padding-left: 1em; margin-bottom: 2em; }
      table { border-collapse: collapse; table-layout: fixed; width: 100%; margin: 0.6em 0; }
      tr, svg { break-inside: avoid; }
      th, td { border: 1px solid #b4bcc6; padding: 0.25em 0.5em; text-align: start; vertical-align: top; }
      td { white-space: pre-wrap; }
      td, p, li, h1, h3 { overflow-wrap: anywhere; }
      th { background: #e1e6ec; }
      a { color: #1558b0; }
      code { font-size: 0.85em; }
      .minor { color: #49535e; font-size: 0.9em; }
      .verdict { font-size: 1.2em; padding: 0.5em 0.7em; }
      .pass, .yes { background: #dff3e6; }
      .fail { background: #ffdfdb; }
      .inconclusive, .caution { background: #fdf0d5; }
      p.caution { padding: 0.5em 0.7em; }
      svg { width: 100%; max-width: 900px; font: 12.5px ui-monospace, "DejaVu Sans Mono", monospace; }
      svg path { fill: none; stroke: #49535e; stroke-width: 1.2; }
      svg .life { stroke: #b4bcc6; stroke-width: 3; }
      svg text { fill: #1c232b; text-anchor: middle; }
      svg .end { text-anchor: end; fill: #49535e; }
      svg .party { font-weight: bold; }
      svg .received path { stroke: #1558b0; }
      svg .withheld path { stroke-dasharray: 5 3; }
      svg .note text, svg .withheld text { font-style: italic; fill: #49535e; }
      svg .cited path { stroke: #c0281e; stroke-width: 2; }
      svg .cited text { fill: #c0281e; font-weight: bold; }
      </style>
      """;

  private final StringBuilder out = new StringBuilder(HEAD);
  private final RunResults results;
  private final RunRecord run;

  private HtmlReport(RunResults results) {
    this.results = results;
    run = results.run();
  }

  static String write(RunResults results, String capture) {
    HtmlReport report = new HtmlReport(results);
    report.summary(capture);
    report.contradictions();
    report.failures();
    report.tests();
    report.items();
    report.out.append("<h2>What the run was to do</h2>\n<ul>\n");
    report.run.plan().actions().forEach(each -> report.out.append(element("li", "", each)));
    return report.out.append("</ul>\n</body>\n</html>\n").toString();
  }

  private void summary(String capture) {
    String title = results.proforma().title() + " tests of " + run.plan().peer();
    out.append(element("title", "", title))
        .append("</head>\n<body>\n")
        .append(element("h1", "", title));
    out.append(
        element(
            "p",
            "minor",
            "Run by Downrange at "
                + run.started().truncatedTo(ChronoUnit.SECONDS)
                + ", in "
                + Words.duration(run.duration())
                + ". "
                + Words.count(run.packets().size(), "packet")
                + " crossed; they are numbered as in "
                + capture
                + "."));
    out.append(
        element(
            "p",
            results.isSuccess() ? "verdict pass" : "verdict fail",
            (run.cancelled() ? "Cut short: " : "")
                + RunResults.tally(run.results())
                + (results.claims() == null
                    ? "."
                    : "; "
                        + Words.count(results.contradictions().size(), "contradiction")
                        + " of the supplier's statement.")));
    run.remarks().forEach(each -> out.append(element("p", "caution", each)));
  }

  private void contradictions() {
    if (!results.contradictions().isEmpty()) {
      out.append("<h2>Contradictions of the supplier's statement</h2>\n");
      table(
          List.of("Item", "Feature", "Claimed", "Tested", "Grounds"),
          List.of(15, 25, 8, 8, 44),
          results.contradictions().stream()
              .map(
                  each ->
                      cell(each.tested().item().key())
                          + cell(each.tested().item().title())
                          + cell(Supports.text(each.claimed()))
                          + answer(each.tested())
                          + grounds(each.tested())));
    }
  }

  private void failures() {
    List<Result> failed =
        run.results().stream().filter(each -> each.verdict() == Verdict.FAIL).toList();
    out.append(failed.isEmpty() ? "" : "<h2>Failures</h2>\n");
    for (Result result : failed) {
      TestCase test = result.test();
      out.append("<section id=\"")
          .append(anchor(result))
          .append("\">\n")
          .append(element("h3", "", test.title()));
      out.append(
          element(
              "p",
              "minor",
              "Test "
                  + test.id()
                  + ", clause "
                  + test.clause()
                  + "."
                  + (test.items().isEmpty()
                      ? ""
                      : " It answers N to " + String.join(", ", test.items()) + ".")));
      table(
          List.of("Expected", "Seen"),
          List.of(50, 50),
          Stream.of(cell(result.expected()) + cell(result.seen())));
      out.append(LadderSvg.draw(result, run));
      result.evidence().stream().limit(MOST_DUMPS).map(run::packet).forEach(this::dump);
      out.append("</section>\n");
    }
  }

  private void dump(Packet packet) {
    byte[] first = new byte[Math.min(DUMPED_OCTETS, packet.octets().length())];
    packet.octets().buffer().get(first);
    out.append("<p class=\"minor\">Packet ")
        .append(packet.number())
        .append(packet.outbound() ? ", to the peer, " : ", from the peer, ")
        .append(Words.count(packet.octets().length(), "octet"))
        .append(": <code>")
        .append(HexFormat.ofDelimiter(" ").formatHex(first))
        .append(first.length < packet.octets().length() ? " …" : "")
        .append("</code></p>\n");
  }

  private void tests() {
    out.append("<h2>Every test</h2>\n");
    table(
        List.of("Verdict", "Clause", "Test", "Expected", "Seen", "Packets"),
        List.of(11, 9, 25, 22, 22, 11),
        run.results().stream()
            .map(
                each ->
                    verdict(each)
                        + cell(each.test().clause())
                        + "<td>"
                        + escaped(each.test().title())
                        + "\n<span class=\"minor\">"
                        + escaped(each.test().id())
                        + "</span></td>"
                        + cell(each.expected())
                        + cell(each.seen())
                        + cell(Plain.packets(Ladder.cited(each)).replaceFirst("^packets? ", ""))));
  }

  private String verdict(Result result) {
    String word = result.verdict().word();
    return "<td class=\""
        + word
        + "\">"
        + (result.verdict() == Verdict.FAIL
            ? "<a href=\"#" + anchor(result) + "\">" + word + "</a>"
            : word)
        + "</td>";
  }

  private String anchor(Result result) {
    return "test-" + (run.results().indexOf(result) + 1);
  }

  private void items() {
    out.append("<h2>The statement</h2>\n")
        .append(
            element(
                "p",
                "",
                "Of the "
                    + results.proforma().items().stream().filter(each -> !each.isRepeat()).count()
                    + " items of the proforma, the run answers "
                    + results.count(Support.YES)
                    + " Y and "
                    + results.count(Support.NO)
                    + " N. The others stay unanswered."));
    table(
        List.of("Item", "Feature", "Answer", "Grounds"),
        List.of(17, 29, 11, 43),
        results.items().stream()
            .map(
                each ->
                    cell(each.item().key())
                        + cell(
                            each.item().title()
                                + (each.value().isEmpty() ? "" : ": " + each.value()))
                        + answer(each)
                        + grounds(each)));
  }

  private static String answer(TestedItem item) {
    boolean failed = item.grounds().stream().anyMatch(each -> each.verdict() == Verdict.FAIL);
    return element(
        "td",
        failed ? "fail" : item.support() == Support.YES ? "yes" : "",
        item.support().getLiteral());
  }

  private static String grounds(TestedItem item) {
    return "<td class=\"minor\">" + Markup.escaped(item.note()) + "</td>";
  }

  private void table(List<String> titles, List<Integer> percents, Stream<String> rows) {
    out.append("<table>\n<thead><tr>");
    for (int i = 0; i < titles.size(); i++) {
      out.append("<th scope=\"col\" style=\"width:")
          .append(percents.get(i))
          .append("%\">")
          .append(titles.get(i))
          .append("</th>");
    }
    out.append("</tr></thead>\n");
    rows.forEach(row -> out.append("<tr>").append(row).append("</tr>\n"));
    out.append("</table>\n");
  }

  private static String cell(String words) {
    return element("td", "", words);
  }

  private static String element(String name, String style, String words) {
    return "<"
        + name
        + (style.isEmpty() ? "" : " class=\"" + style + "\"")
        + ">"
        + escaped(words)
        + "</"
        + name
        + ">\n";
  }

  private static String escaped(String words) {
    return Markup.escaped(Plain.text(words));
  }
}
