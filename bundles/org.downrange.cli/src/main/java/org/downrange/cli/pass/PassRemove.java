package org.downrange.cli.pass;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Report;
import org.downrange.remote.JsonLines;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassSchedule;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code pass remove}. */
@Command(
    name = "remove",
    description = "Removes passes. A peer that is left with none is always in contact.",
    footer = "  downrange pass remove 1-3")
final class PassRemove extends PassJob {
  @Parameters(
      paramLabel = "NUMBER",
      arity = "1..*",
      description = "Numbers from pass list, or ranges such as 1-3.")
  List<String> ranges = new ArrayList<>();

  @Override
  protected boolean work(Report report) throws IOException {
    List<Pass> gone = Arguments.numbered(ranges, "pass", numbered(passes().schedule()));
    passes().replace(gone, List.of());
    PassSchedule left = passes().schedule();
    gone.stream()
        .map(Pass::peer)
        .distinct()
        .filter(peer -> left.passesWith(peer).isEmpty() && !left.forced().containsKey(peer))
        .forEach(
            peer ->
                report.warn("Peer " + peer + " has no passes now, and so is always in contact."));
    report.print(JsonLines.result(true), "Removed " + PassSchedule.count(gone.size()) + ".");
    return true;
  }
}
