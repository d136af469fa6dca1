package org.downrange.cli.link;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.downrange.cli.job.Report;
import org.downrange.cli.run.RecordsJob;
import org.downrange.remote.JsonLines;
import org.downrange.station.StationStatus;
import org.downrange.station.service.LinkService;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code link show}. */
@Command(
    name = "show",
    description = "Shows each layer of a link with its counts and drops, COP-1 and the last CLCW.",
    footer = "  downrange link show radio")
final class LinkShow extends RecordsJob {
  @Parameters(paramLabel = "LINK", description = "Its name in the MIB. Default: every link.")
  List<String> names = new ArrayList<>();

  @Override
  protected boolean work(Report report) throws IOException {
    LinkService links =
        station().orElseThrow(() -> LinkCommand.noStation(workspaceFolder())).links();
    for (String name :
        names.isEmpty()
            ? links.status().allLinks().stream().map(StationStatus.LinkStatus::name).toList()
            : names) {
      LinkCommand.print(report, links.layers(name));
    }
    report.event(JsonLines.result(true));
    return true;
  }
}
