package org.downrange.cli.mirror;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.downrange.cli.job.Report;
import org.downrange.cli.run.StationJob;
import org.downrange.cli.run.StationRun;
import org.downrange.remote.JsonLines;
import org.downrange.remote.StationServer;
import org.downrange.station.Station;
import org.downrange.station.pass.Contact;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.service.Mirror;
import org.downrange.station.service.MirrorStatus;
import org.downrange.station.service.QueueService;
import org.downrange.wire.Words;
import picocli.CommandLine.Command;

/** {@code mirror list}. */
@Command(
    name = "list",
    description = "Shows the mirrored folders, and how each stands.",
    footer = "  downrange mirror list")
class MirrorList extends StationJob {
  @Override
  protected boolean run(StationRun run) throws IOException, InterruptedException {
    return print(run.report, run.station.queue().mirrors(), true);
  }

  static boolean print(Report report, List<MirrorStatus> all, boolean ok) {
    for (MirrorStatus each : all) {
      Mirror mirror = each.mirror();
      JsonObject line = JsonLines.event("mirror");
      line.addProperty("peer", new BigInteger(Long.toUnsignedString(mirror.peer())));
      line.addProperty("remote", mirror.remoteFolder());
      line.addProperty("local", mirror.folderHere());
      line.addProperty("delete", mirror.delete());
      line.addProperty("state", each.state());
      line.addProperty("listed", Objects.toString(each.listed(), null));
      line.addProperty("waiting", each.waiting());
      line.addProperty("fetched", each.fetched());
      line.addProperty("deleted", each.deleted());
      line.addProperty("problem", each.problem());
      report.print(
          line,
          mirror.words()
              + ". "
              + each.state()
              + "; "
              + each.counts()
              + (each.problem().isEmpty() ? "" : ". " + each.problem()));
    }
    JsonObject result = JsonLines.result(ok);
    result.addProperty("mirrors", all.size());
    report.print(result, Words.count(all.size(), "mirrored folder"));
    return ok;
  }

  /** {@code mirror run}. */
  @Command(
      name = "run",
      description =
          "Lists each mirrored folder as soon as there is contact, and ends when what is new has come.",
      footer = "  downrange mirror run")
  static final class Run extends MirrorList {
    private static final Duration LOOK_PERIOD = Duration.ofMillis(200);

    @Override
    protected Station.Duty duty() {
      return Station.Duty.ALL;
    }

    @Override
    protected boolean run(StationRun run) throws IOException, InterruptedException {
      QueueService queue = run.station.queue();
      if (queue.mirrors().isEmpty()) {
        throw new IllegalArgumentException(
            "no folder is mirrored; see \"downrange mirror add --help\"");
      }
      if (run.site.isOwn()) {
        serve(run, StationServer.Listen.LOOPBACK, false);
      } else {
        queue.refreshMirrors();
      }
      run.report.print(JsonLines.event("ready"), "Mirroring, as the passes allow.");
      List<MirrorStatus> all;
      do {
        run.follow(LOOK_PERIOD);
        all = queue.mirrors();
      } while (all.stream().anyMatch(each -> each.busy() && hasPassLeft(run, each)));
      run.leave(List.of());
      return print(
          run.report,
          all,
          all.stream()
              .allMatch(each -> !each.busy() && each.waiting() == 0 && each.problem().isEmpty()));
    }

    private static boolean hasPassLeft(StationRun run, MirrorStatus status) {
      Contact contact = run.station.links().status().contact(PassPeer.key(status.mirror().peer()));
      return contact.rule() != Contact.Rule.PASSES || contact.nextEdge() != null;
    }
  }
}
