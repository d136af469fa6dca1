package org.downrange.cli.rehearsal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.cli.job.TransferLines;
import org.downrange.cli.options.CaptureOption;
import org.downrange.cli.run.OwnSite;
import org.downrange.cli.run.StationRun;
import org.downrange.cli.run.TemporaryFolder;
import org.downrange.station.Demo;
import org.downrange.station.SendOptions;
import org.downrange.station.Station;
import org.downrange.station.Transfer;
import org.downrange.station.Workspace;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code demo}. */
@Command(
    name = "demo",
    description =
        "Sends a file up to the built-in spacecraft and one down, over a lossy emulated link.",
    footer = "  downrange demo")
public final class DemoCommand extends Job {
  private static final long SIZE = 1_000_000;

  @Mixin CaptureOption capture = new CaptureOption();

  @Override
  protected boolean run(Report report) throws IOException, InterruptedException {
    try (TemporaryFolder spare = new TemporaryFolder("downrange-demo");
        Workspace open = Workspace.open(workspace == null ? spare.path() : workspace);
        StationRun run =
            new StationRun(
                listener ->
                    new OwnSite(open, new Station(open, Demo.mib(), open.mibFile(), listener)),
                capture.file,
                report)) {
      report.say(
          "The spacecraft is simulated: a second entity, behind a link that loses 5% of its PDUs each way.");
      Path plan = open.stateFolder().resolve("demo-uplink.csv");
      Demo.writeSample(plan, SIZE);
      long up =
          run.station
              .queue()
              .send(Demo.SPACECRAFT, Map.of(plan, "uplink/demo.csv"), SendOptions.DEFAULT)
              .get(0);
      if (!await(run, transfer -> transfer.number() == up)) {
        return false;
      }
      String name = run.station.transfers().sampleDownlink(Demo.SPACECRAFT, SIZE);
      if (!await(run, transfer -> transfer.localName().equals(name))) {
        return false;
      }
      run.leave(List.of());
      Path spacecraft = open.root().resolve(Demo.SPACECRAFT_FOLDER);
      Path received = run.station.links().status().filestore().resolve(name);
      if (Files.mismatch(plan, spacecraft.resolve("uplink/demo.csv")) >= 0
          || Files.mismatch(received, spacecraft.resolve(received.getFileName())) >= 0) {
        report.error("a file differs from its original");
        return false;
      }
      report.say("Both files are identical to their originals.");
      return true;
    }
  }

  private static boolean await(StationRun run, Predicate<Transfer> which)
      throws IOException, InterruptedException {
    Transfer transfer = run.next();
    while (!which.test(transfer)) {
      transfer = run.next();
    }
    TransferLines.print(run.report, transfer);
    return transfer.state().isSuccess();
  }
}
