package org.downrange.cli.pass;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.downrange.cli.job.Report;
import org.downrange.model.io.AtomicFile;
import org.downrange.remote.JsonLines;
import org.downrange.station.pass.Contact;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.pass.PassTable;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code pass list}. */
@Command(
    name = "list",
    description = "Lists the passes, and says how each link stands now.",
    footer = "  downrange pass list")
final class PassList extends PassJob {
  @Option(
      names = "--csv",
      paramLabel = "FILE",
      order = 1,
      description = "Also write them to this file.")
  @Nullable Path csv;

  @Override
  protected boolean work(Report report) throws IOException {
    PassSchedule schedule = passes().schedule();
    List<PassPeer> peers = passes().peers();
    if (csv != null) {
      AtomicFile.write(csv, PassTable.write(schedule.passes()));
    }
    numbered(schedule)
        .forEach(
            (number, pass) -> print(report, number, pass, PassPeer.withKey(peers, pass.peer())));
    Instant now = Instant.now();
    Stream.concat(schedule.passes().stream().map(Pass::peer), schedule.forced().keySet().stream())
        .distinct()
        .forEach(
            key -> {
              PassPeer peer = PassPeer.withKey(peers, key);
              Contact contact = schedule.contact(peer, now);
              JsonObject line = JsonLines.event("contact");
              line.addProperty("peer", key);
              line.addProperty("transmit", contact.transmit().open());
              line.addProperty("receive", contact.receive().open());
              line.addProperty("next", Objects.toString(contact.nextChange(), null));
              report.print(line, peer.name() + ": " + contact.words(now));
            });
    report.print(JsonLines.result(true), PassSchedule.count(schedule.passes().size()));
    return true;
  }

  private static void print(Report report, long number, Pass pass, PassPeer peer) {
    Duration lightTime = pass.lightTime(peer.lightTime());
    JsonObject line = JsonLines.event("pass");
    line.addProperty("number", number);
    describe(pass, line);
    line.addProperty("lightTime", lightTime.toNanos() / 1e9);

    report.print(
        line,
        String.format(
            Locale.ROOT,
            "%4d  %s: %s%s, light time %s%s%s",
            number,
            peer.name(),
            pass.words(),
            pass.rate() == 0 ? "" : ", " + Words.rate((double) pass.rate()),
            Words.duration(lightTime),
            pass.siteWords().isEmpty() ? "" : ", " + pass.siteWords(),
            pass.name().isEmpty() ? "" : ". " + pass.name()));
  }

  static void describe(Pass pass, JsonObject line) {
    line.addProperty("peer", pass.peer());
    line.addProperty("direction", pass.direction().word());
    line.addProperty("start", pass.start().toString());
    line.addProperty("end", pass.end().toString());
    line.addProperty("rate", pass.rate());
    line.addProperty("name", pass.name());
    line.addProperty("site", pass.site());
    line.addProperty("maxElevation", pass.maxElevation());
    line.addProperty("source", pass.source());
  }
}
