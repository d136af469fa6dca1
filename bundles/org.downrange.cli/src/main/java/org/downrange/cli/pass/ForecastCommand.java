package org.downrange.cli.pass;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.downrange.cli.job.TransferLines;
import org.downrange.cli.run.StationJob;
import org.downrange.cli.run.StationRun;
import org.downrange.remote.JsonLines;
import org.downrange.station.Transfer;
import org.downrange.station.history.TransferOrder;
import org.downrange.station.pass.Times;
import org.downrange.station.rehearsal.Forecast;
import picocli.CommandLine.Command;

/** {@code forecast}. */
@Command(
    name = "forecast",
    description =
        "Rehearses the queue against the coming passes; the exit status is 1 if a file will not fit or be late.",
    footer = "  downrange forecast")
public final class ForecastCommand extends StationJob {
  @Override
  protected boolean run(StationRun run) throws IOException {
    List<Transfer> transfers = run.station.transfers().now();
    Forecast forecast = run.station.passes().forecast();
    for (Transfer transfer : transfers.stream().sorted(TransferOrder.QUEUE).toList()) {
      Forecast.Prospect prospect = forecast.prospects().get(transfer.number());
      if (prospect != null) {
        JsonObject line = JsonLines.event("forecast");
        line.addProperty("number", transfer.number());
        line.addProperty("local", transfer.localName());
        line.addProperty(
            "verdict", prospect.verdict().name().toLowerCase(Locale.ROOT).replace('_', '-'));
        line.addProperty("start", Objects.toString(prospect.start(), null));
        line.addProperty("finish", Objects.toString(prospect.finish(), null));
        line.addProperty("reason", prospect.reason());
        line.addProperty("late", prospect.late());
        run.report.print(
            line,
            String.format(
                Locale.ROOT,
                "%6d  %-12s  %-19s  %s%s",
                transfer.number(),
                prospect.verdict().words(),
                prospect.finish() == null ? "" : Times.words(prospect.finish()),
                TransferLines.what(transfer),
                prospect.reason().isEmpty() ? "" : ". " + prospect.reason()));
      }
    }
    forecast.assumptions().forEach(run.report::warn);
    run.station.passes().timerAdvice().forEach(advice -> run.report.warn(PassTimers.words(advice)));
    JsonObject result = JsonLines.result(forecast.fits());
    result.addProperty("files", forecast.prospects().size());
    result.addProperty("fit", forecast.count(Forecast.Verdict.FITS));
    result.addProperty("made", forecast.made().toString());
    result.addProperty("finish", forecast.finish().map(Instant::toString).orElse(null));
    run.report.print(result, forecast.summary());
    return forecast.fits();
  }
}
