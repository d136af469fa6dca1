package org.downrange.cli.pics;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.downrange.cli.job.DocumentProblems;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.model.io.DocumentException;
import org.downrange.model.pics.Support;
import org.downrange.pics.Finding;
import org.downrange.pics.Judgement;
import org.downrange.pics.StatementFile;
import org.downrange.pics.Supports;
import org.downrange.pics.Warning;
import org.downrange.pics.proforma.Proformas;
import org.downrange.pics.traffic.Claim;
import org.downrange.pics.traffic.Traffic;
import org.downrange.remote.JsonLines;
import org.downrange.wire.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code pics check}. */
@Command(
    name = "check",
    description =
        "Judge a statement; the exit status is 1 unless it conforms, and no capture that is given contradicts it. Or check a proforma.",
    footer = {
      "  downrange pics check station.pics",
      "  downrange pics check station.pics --against pass.pcapng --address 10.77.0.2"
    })
final class PicsCheck extends Job {
  @Parameters(
      paramLabel = "FILE",
      description = "A statement, or a file whose name ends in .proforma.")
  Path file = Path.of("");

  @Mixin PicsCapture capture = new PicsCapture();

  @Override
  protected boolean run(Report report) throws IOException {
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(Proformas.EXTENSION)) {
      if (capture.isGiven()) {
        throw new IllegalArgumentException(
            "--against: a capture is held against a statement, not a proforma");
      }
      return checkProforma(report);
    }
    Judgement judgement = new Judgement(StatementFile.read(file));
    Traffic traffic = capture.isGiven() ? capture.read(judgement.pics(), report, json) : null;
    for (Finding finding : judgement.findings()) {
      JsonObject event = JsonLines.event("finding");
      event.addProperty("item", finding.item().key());
      event.addProperty("kind", finding.kind().word());
      event.addProperty("message", finding.message());
      report.print(event, finding.item() + ": " + finding.kind().word() + ": " + finding.message());
    }
    for (Warning warning : judgement.warnings()) {
      JsonObject event = JsonLines.event("warning");
      event.addProperty("item", warning.place());
      event.addProperty("message", warning.message());
      report.print(event, warning.place() + ": warning: " + warning.message());
    }
    judgement.pics().list().notices().forEach(report::say);
    List<Claim> claims = traffic == null ? List.of() : traffic.claims(judgement.pics());
    claims.forEach(claim -> print(claim, report));
    boolean ok = judgement.conforms() && Claim.Verdict.CONTRADICTED.countIn(claims) == 0;
    JsonObject result = JsonLines.result(ok);
    result.addProperty("findings", judgement.findings().size());
    result.addProperty("warnings", judgement.warnings().size());
    if (traffic != null) {
      result.addProperty("packets", traffic.packets());
      for (Claim.Verdict verdict : Claim.Verdict.values()) {
        result.addProperty(verdict.name().toLowerCase(Locale.ROOT), verdict.countIn(claims));
      }
      if (Claim.Verdict.UNANSWERED.countIn(claims) > 0) {
        report.say(
            "\"downrange pics fill\", with the same arguments, answers the open items that were seen.");
      }
    }
    report.print(
        result,
        file
            + ": "
            + judgement.verdict()
            + "."
            + (traffic == null
                ? ""
                : " Against "
                    + Words.count(traffic.packets(), "packet")
                    + " from "
                    + traffic.address()
                    + ": "
                    + Claim.tally(claims)
                    + "."));
    return ok;
  }

  private static void print(Claim claim, Report report) {
    JsonObject event = PicsCapture.event("claim", claim);
    event.addProperty("verdict", claim.verdict().words());
    event.addProperty("support", Supports.text(claim.support()));
    String answer =
        claim.support() == Support.UNANSWERED ? "" : Supports.text(claim.support()) + " for ";
    String verdict =
        claim.verdict() == Claim.Verdict.UNANSWERED
            ? "seen but unanswered"
            : claim.verdict().words();
    report.print(
        event, claim.item() + ": " + verdict + ": " + answer + PicsCapture.evidence(claim));
  }

  private boolean checkProforma(Report report) throws IOException {
    try {
      int items = Proformas.load(file.toString(), Path.of("")).items().size();
      JsonObject result = JsonLines.result(true);
      result.addProperty("items", items);
      report.print(result, file + ": a sound proforma of " + Words.count(items, "item") + ".");
      return true;
    } catch (DocumentException e) {
      DocumentProblems.print(report, file, e.problems());
      throw e;
    }
  }
}
