package org.downrange.cli.pass;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.downrange.cli.job.Report;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.pass.PassTable;
import org.downrange.station.pass.Times;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pass import}. */
@Command(
    name = "import",
    description =
        "Adds the passes of a CSV file, with the columns Peer, Start and End, and perhaps Direction, Rate, Light time and Name.",
    footer = "  downrange pass import week.csv")
final class PassImport extends PassJob {
  @Parameters(paramLabel = "FILE", description = "The table.")
  Path file = Path.of("");

  @Option(
      names = "--peer",
      paramLabel = "PEER",
      order = 1,
      description = "Whom the rows that name no peer are for.")
  @Nullable String peer;

  @Option(
      names = "--dates",
      paramLabel = "ORDER",
      order = 2,
      description = "day-first or month-first, for dates such as 01/02/2027.")
  String dates = "";

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = 3,
      description = "That of a file that is not Unicode, such as windows-1251.")
  @Nullable Charset encoding;

  @Override
  protected boolean work(Report report) throws IOException {
    Times.DateOrder order =
        switch (dates) {
          case "" -> Times.DateOrder.UNKNOWN;
          case "day-first" -> Times.DateOrder.DAY_FIRST;
          case "month-first" -> Times.DateOrder.MONTH_FIRST;
          default ->
              throw new IllegalArgumentException(
                  "--dates: \"" + dates + "\" is not day-first or month-first");
        };
    PassPeer usual = peer == null ? null : peer(peer, report);
    PassTable table =
        PassTable.read(
            file,
            Stream.concat(passes().peers().stream(), Stream.ofNullable(usual)).distinct().toList(),
            new PassTable.Assumptions(usual, order, encoding));
    table.warnings().forEach(report::warn);
    return add(
        table.passes(), report, "Imported " + PassSchedule.count(table.passes().size()) + ".");
  }
}
