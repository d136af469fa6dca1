package org.downrange.cli.station;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.cli.run.AttachOptions;
import org.downrange.remote.JsonLines;
import org.downrange.remote.ProcessService;
import org.downrange.remote.StationAddress;
import org.downrange.remote.StationClient;
import org.downrange.station.StationStatus;
import org.downrange.station.Transfer;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.Times;
import org.downrange.wire.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code station status}. */
@Command(
    name = "status",
    description =
        "Says whether the station runs, and how it stands; the exit status is 1 if none does.",
    footer = "  downrange station status")
final class StatusCommand extends Job {
  @Mixin AttachOptions attach = new AttachOptions();

  @Override
  protected boolean run(Report report) throws IOException {
    Optional<StationAddress> address = attach.find(workspaceFolder(), report);
    JsonObject result = JsonLines.result(address.isPresent());
    result.addProperty("running", address.isPresent());
    if (address.isEmpty()) {
      report.printFailure(result, StationCommand.noneIn(workspaceFolder()));
      return false;
    }
    ProcessService.About about = address.get().process().about();
    try (StationClient client = address.get().attach()) {
      StationStatus status = client.services().links().status();
      List<Transfer> unfinished =
          client.services().transfers().all().stream()
              .filter(each -> !each.state().hasEnded())
              .toList();
      long queued = unfinished.stream().filter(each -> each.place() != null).count();
      report.say(
          status.name()
              + ", entity "
              + Long.toUnsignedString(status.id())
              + ", runs at "
              + about.url()
              + " since "
              + Times.words(about.started())
              + " UTC ("
              + about.command()
              + ", process "
              + about.pid()
              + ").");
      if (!about.fingerprint().isEmpty()) {
        report.say("Its certificate's fingerprint is " + about.fingerprint() + ".");
      }
      sayLinks(report, status);
      result.addProperty("url", about.url());
      result.addProperty("pid", about.pid());
      result.addProperty("started", about.started().toString());
      result.addProperty("fingerprint", about.fingerprint());
      result.addProperty("entity", new BigInteger(Long.toUnsignedString(status.id())));
      result.addProperty("clients", about.clients());
      result.addProperty("queued", queued);
      result.addProperty("active", unfinished.size() - queued);
      result.addProperty("complete", status.endings().complete());
      result.addProperty("failed", status.endings().failed());
      report.print(
          result,
          Words.count(unfinished.size() - queued, "transfer")
              + " under way and "
              + queued
              + " queued; "
              + status.endings().complete()
              + " complete and "
              + status.endings().failed()
              + " failed in this run. "
              + Words.count(about.clients(), "other client")
              + " attached.");
    }
    return true;
  }

  private static void sayLinks(Report report, StationStatus status) {
    Instant now = Instant.now();
    for (StationStatus.LinkStatus link : status.allLinks()) {
      report.say(
          link.name()
              + ": "
              + Words.rate(link.sendRate())
              + " out, "
              + Words.rate(link.receiveRate())
              + " in"
              + (link.problem() == null ? "" : "; " + link.problem()));
      for (StationStatus.PeerStatus peer : link.peers()) {
        Duration since = status.reception().sinceHeard().get(peer.id());
        report.say(
            "  "
                + peer.label()
                + ": "
                + (since == null ? "not heard yet" : "heard " + Words.duration(since) + " ago")
                + ". "
                + status.contact(PassPeer.key(peer.id())).words(now));
      }
      status
          .reception()
          .linkDrops()
          .getOrDefault(link.name(), List.of())
          .forEach(drop -> report.say("  " + drop));
    }
    status.reception().drops().forEach(report::say);
  }
}
