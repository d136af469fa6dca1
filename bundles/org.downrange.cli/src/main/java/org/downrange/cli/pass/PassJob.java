package org.downrange.cli.pass;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Report;
import org.downrange.cli.run.RecordsJob;
import org.downrange.model.mib.Mib;
import org.downrange.station.Demo;
import org.downrange.station.MibFile;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassBook;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.schedule.SourceBook;
import org.downrange.station.service.Caller;
import org.downrange.station.service.PassSourceService;
import org.downrange.station.service.ScheduleService;
import org.downrange.station.service.StationServices;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command on the schedule. */
abstract class PassJob extends RecordsJob {
  @Option(
      names = "--mib",
      paramLabel = "FILE",
      order = 20,
      description = "The MIB that names the peers. Default: the workspace's.")
  @Nullable Path named;

  Path mibFile() {
    return named == null ? workspaceFolder().resolve("station.mib") : named;
  }

  Mib mib() throws IOException {
    return named == null && Files.notExists(mibFile()) ? Demo.mib() : MibFile.load(mibFile());
  }

  @Override
  protected boolean attaches() {
    return named == null;
  }

  ScheduleService passes() {
    return station()
        .<ScheduleService>map(StationServices::passes)
        .orElseGet(() -> new StoredSchedule(new PassBook(workspaceFolder()), this::mib));
  }

  PassSourceService sources() {
    return station()
        .map(StationServices::passSources)
        .orElseGet(
            () ->
                new SourceBook(
                    workspaceFolder(),
                    new PassBook(workspaceFolder()),
                    passes()::peers,
                    Clock.systemUTC(),
                    Caller.self()));
  }

  /** The peer that --peer names. A station made of options has entities that no MIB does. */
  PassPeer peer(String text, Report report) throws IOException {
    List<PassPeer> peers = passes().peers();
    if (text.matches("[1-9]\\d{0,18}")
        && peers.stream().noneMatch(each -> each.key().equals(text) || each.name().equals(text))) {
      report.warn(
          "The MIB has no entity "
              + text
              + ", so this counts only for a station that is given one.");
      return new PassPeer(text, "entity " + text, Duration.ZERO);
    }
    return Arguments.parse("--peer", () -> PassPeer.named(peers, text));
  }

  /** The passes by the numbers that {@code pass list} shows. */
  static Map<Long, Pass> numbered(PassSchedule schedule) {
    Map<Long, Pass> all = new LinkedHashMap<>();
    schedule.passes().forEach(pass -> all.put(all.size() + 1L, pass));
    return all;
  }
}
