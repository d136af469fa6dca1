package org.downrange.cli.pass;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Report;
import org.downrange.schedule.Zones;
import org.downrange.station.pass.Times;
import org.downrange.station.schedule.ImportOptions;
import org.downrange.station.schedule.ScheduleImport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pass import}. */
@Command(
    name = "import",
    description =
        "Adds the passes of a schedule: a table with Start and End (CSV, aligned or XLSX), STK, GMAT, Gpredict, SatNOGS, AWS Ground Station, CCSDS Simple Schedule, ION or iCalendar.",
    footer = "  downrange pass import week.csv --peer 99 --replace")
final class PassImport extends IncomingJob {
  @Parameters(paramLabel = "FILE", description = "The schedule.")
  Path file = Path.of("");

  @Option(
      names = "--peer",
      paramLabel = "PEER",
      order = 1,
      description = "Whom the rows that name no peer of the MIB are for.")
  @Nullable String peer;

  @Option(
      names = "--dates",
      paramLabel = "ORDER",
      order = 2,
      description = "day-first or month-first, for dates such as 01/02/2027.")
  String dates = "";

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      order = 3,
      description =
          "That of times for which the file states none, such as +01:00 or Europe/Berlin. Default: UTC.")
  String zone = "";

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
    Arguments.parse("--zone", () -> Zones.parse(zone));
    ImportOptions options =
        new ImportOptions(
            peer == null ? "" : peer(peer, report).key(), spacecraft, zone, order, encodingName());
    return bring(
        report,
        "Imported",
        () -> ScheduleImport.read(file, options, passes().peers(), Instant.now()),
        () ->
            dryRun
                ? sources().previewSchedule(file.toAbsolutePath(), options, replace)
                : sources().watchSchedule(file.toAbsolutePath(), options, replace));
  }
}
