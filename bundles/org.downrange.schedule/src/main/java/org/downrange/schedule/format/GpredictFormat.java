package org.downrange.schedule.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.downrange.schedule.InputFile;
import org.downrange.schedule.ScheduleBuilder;
import org.downrange.schedule.ScheduleFormat;
import org.downrange.schedule.table.Dialect;
import org.downrange.schedule.table.Tables;

/** Gpredict's upcoming passes, with or without their details, and the details of one pass. */
public final class GpredictFormat implements ScheduleFormat {
  private static final Pattern TITLE =
      Pattern.compile("(?i)(?:upcoming passes|pass details) for (.+?)(?: \\(orbit \\d+\\))?");
  private static final Pattern EDGE = Pattern.compile("(?im)^ *(aos|los): *(.+?) +(utc|local) *$");

  @Override
  public boolean read(InputFile file, ScheduleBuilder schedule) throws IOException {
    boolean summary = file.hasLine("upcoming passes for ");
    if (!summary && !file.hasLine("pass details for ")) {
      return false;
    }
    List<MatchResult> edges = EDGE.matcher(file.text()).results().toList();
    Optional<Tables> tables =
        summary || edges.isEmpty()
            ? Tables.of(summary ? withoutDetails(file) : file)
            : Optional.of(details(file, edges));
    if (tables.isEmpty()) {
      return false;
    }
    schedule.format("Gpredict passes");
    if ((summary || edges.isEmpty()) && schedule.assumed().zone() == null) {
      if (edges.stream().anyMatch(edge -> edge.group(3).equalsIgnoreCase("local"))) {
        throw file.fault("its details are in local time; give the zone with --zone");
      }
      schedule.warn(
          "Gpredict does not say whether it was set to local time, so UTC is assumed; if it was, give the zone with --zone");
    }
    tables
        .get()
        .read(
            new Dialect() {
              @Override
              public Optional<Heading> heading(String line) {
                Matcher title = TITLE.matcher(line);
                return title.matches()
                    ? Optional.of(new Heading(title.group(1), ""))
                    : Optional.empty();
              }

              @Override
              public boolean isFurniture(String line) {
                return line.matches("(?i)lat:.* lon:.*|[al]os: .*");
              }
            },
            schedule);
    return true;
  }

  /** Each pass's look angles follow the summary, under its orbit's number. */
  private static InputFile withoutDetails(InputFile file) {
    String text = file.text().replaceAll("(?ims)^ *orbit \\d+ *$.*?(?=^upcoming passes|\\z)", "");
    return new InputFile(file.name(), file.octets(), text, false);
  }

  /** The lines above each table of look angles give the pass exactly, and its zone. */
  private static Tables details(InputFile file, List<MatchResult> edges) throws IOException {
    if (edges.size() % 2 != 0) {
      throw file.fault("a pass has an AOS line and no LOS line");
    }
    List<List<String>> passes = new ArrayList<>();
    for (int i = 0; i < edges.size(); i += 2) {
      String above =
          file.text().substring(i == 0 ? 0 : edges.get(i - 1).end(), edges.get(i).start());
      passes.add(
          List.of(
              above
                  .lines()
                  .map(line -> TITLE.matcher(line.strip()))
                  .filter(Matcher::matches)
                  .map(title -> title.group(1))
                  .findFirst()
                  .orElse(""),
              above
                  .lines()
                  .filter(line -> line.matches("(?i)observer: .*"))
                  .map(line -> line.substring(10).replaceFirst(",.*", ""))
                  .findFirst()
                  .orElse(""),
              edges.get(i).group(2),
              edges.get(i + 1).group(2)));
    }
    return Tables.of(
        file,
        List.of("Spacecraft name", "Site", "AOS (" + edges.get(0).group(3) + ")", "LOS"),
        passes);
  }
}
