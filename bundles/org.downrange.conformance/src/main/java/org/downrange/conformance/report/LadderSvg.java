package org.downrange.conformance.report;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Step;
import org.downrange.model.io.Markup;

/** Draws a test's steps between the tester's line and the peer's. */
final class LadderSvg {
  private static final int WIDTH = 900;
  private static final int LEFT = 150;
  private static final int RIGHT = 840;
  private static final int MIDDLE = (LEFT + RIGHT) / 2;
  private static final int LINE = 16;

  /** What fits between the two lines, in the style's fixed-width letters. */
  private static final int LETTERS = 88;

  private static final int MOST_LINES = 4;

  private final StringBuilder rungs = new StringBuilder();
  private int level = 30;

  private LadderSvg() {}

  static String draw(Result result, RunRecord run) {
    List<Step> steps = Ladder.abridged(result, run::packet);
    if (steps.isEmpty()) {
      return "";
    }
    LadderSvg svg = new LadderSvg();
    for (Step step : steps) {
      svg.rung(step, steps.get(0).time(), result.evidence().contains(step.packet()));
    }
    int height = svg.level + 8;
    return "<svg viewBox=\"0 0 "
        + WIDTH
        + " "
        + height
        + "\" role=\"img\" aria-label=\"Ladder diagram\">\n"
        + "<path class=\"life\" d=\"M"
        + LEFT
        + " 24V"
        + height
        + "M"
        + RIGHT
        + " 24V"
        + height
        + "\"/>\n"
        + text("end", 70, 16, "Seconds")
        + text("end", 132, 16, "Packet")
        + text("party", LEFT + 22, 16, "Tester")
        + text("party", RIGHT, 16, "Peer")
        + svg.rungs
        + "</svg>\n";
  }

  private void rung(Step step, Duration start, boolean cited) {
    rungs
        .append("<g class=\"")
        .append(step.kind().name().toLowerCase(Locale.ROOT))
        .append(cited ? " cited" : "")
        .append("\">");
    for (String line :
        lines((step.kind() == Step.Kind.WITHHELD ? "Withheld: " : "") + Plain.text(step.text()))) {
      level += LINE;
      rungs.append(text("words", MIDDLE, level, line));
    }
    level += 6;
    String arrow =
        switch (step.kind()) {
          case SENT -> "M" + LEFT + " " + level + "H" + RIGHT + "m-9 -4l9 4l-9 4";
          case RECEIVED -> "M" + RIGHT + " " + level + "H" + LEFT + "m9 -4l-9 4l9 4";
          case WITHHELD -> "M" + LEFT + " " + level + "H" + MIDDLE + "m-4 -4l8 8m0 -8l-8 8";
          case NOTE -> "";
        };
    int baseline = level + (arrow.isEmpty() ? -6 : 4);
    rungs
        .append(arrow.isEmpty() ? "" : "<path d=\"" + arrow + "\"/>")
        .append(text("end", 70, baseline, Plain.seconds(step.time().minus(start))))
        .append(
            step.packet() == 0
                ? ""
                : text("end", 132, baseline, (cited ? "▶ " : "") + step.packet()))
        .append("</g>\n");
    level += 6;
  }

  private static List<String> lines(String words) {
    List<String> lines =
        Pattern.compile("\\S.{0," + (LETTERS - 1) + "}(?= |$)|\\S{" + LETTERS + "}")
            .matcher(words)
            .results()
            .map(MatchResult::group)
            .toList();
    return lines.size() <= MOST_LINES
        ? lines
        : Stream.concat(lines.stream().limit(MOST_LINES - 1), Stream.of("…")).toList();
  }

  private static String text(String style, int x, int y, String words) {
    return "<text class=\""
        + style
        + "\" x=\""
        + x
        + "\" y=\""
        + y
        + "\">"
        + Markup.escaped(words)
        + "</text>";
  }
}
