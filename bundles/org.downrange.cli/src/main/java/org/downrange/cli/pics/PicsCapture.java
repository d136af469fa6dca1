package org.downrange.cli.pics;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.downrange.capture.dissect.Dissectors;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Report;
import org.downrange.pics.Pics;
import org.downrange.pics.traffic.Address;
import org.downrange.pics.traffic.Claim;
import org.downrange.pics.traffic.Sighting;
import org.downrange.pics.traffic.Traffic;
import org.downrange.remote.JsonLines;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that hold a statement against a capture. */
final class PicsCapture {
  @Option(
      names = "--against",
      paramLabel = "CAPTURE",
      description = "A pcap or pcapng file of the implementation's traffic.")
  @Nullable Path file;

  @Option(
      names = "--address",
      paramLabel = "ADDRESS",
      description =
          "The implementation in the capture: an IP address, ADDRESS:PORT, or a CFDP entity ID.")
  @Nullable String address;

  @Option(
      names = "--decode-as",
      paramLabel = "FIELD==N,PROTOCOL",
      description = "As for inspect. Repeats.")
  List<String> choices = new ArrayList<>();

  boolean isGiven() {
    return file != null || address != null || !choices.isEmpty();
  }

  Traffic read(Pics pics, Report report, boolean json) throws IOException {
    Path capture = file;
    String typed = address;
    if (capture == null) {
      throw new IllegalArgumentException("give the capture with --against CAPTURE");
    }
    Traffic traffic =
        Traffic.read(
            pics.list(),
            capture,
            Arguments.parse("--decode-as", () -> Dissectors.installed().decodeAs(choices)),
            typed == null ? null : Arguments.parse("--address", () -> Address.parse(typed)),
            share -> {
              if (report.showsProgress()) {
                report.progress("Reading: " + (int) (100 * share) + "%");
              }
              return true;
            });
    traffic.notices().forEach(notice -> PicsCommand.warn(report, json, capture + ": " + notice));
    return traffic;
  }

  /** A claim as an event, with its packet if it has one. */
  static JsonObject event(String kind, Claim claim) {
    JsonObject event = JsonLines.event(kind);
    event.addProperty("item", claim.item().key());
    Sighting sighting = claim.sighting();
    if (sighting != null) {
      event.addProperty("packet", sighting.packet());
      event.addProperty("shows", sighting.supported() ? "Y" : "N");
      event.addProperty("message", sighting.words());
    }
    return event;
  }

  static String evidence(Claim claim) {
    Sighting sighting = claim.sighting();
    return claim.item().title()
        + (sighting == null ? "" : "; in packet " + sighting.packet() + " it " + sighting.words());
  }
}
