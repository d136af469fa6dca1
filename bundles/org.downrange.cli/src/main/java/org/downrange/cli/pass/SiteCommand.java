package org.downrange.cli.pass;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Report;
import org.downrange.remote.JsonLines;
import org.downrange.schedule.orbit.GroundSite;
import org.downrange.wire.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code pass site}. */
@Command(
    name = "site",
    description = "Keeps the ground sites that passes are predicted for.",
    footer = "  downrange pass site add Northfield --at=52.1,4.3,10 --mask 5",
    subcommands = {SiteCommand.Add.class, SiteCommand.Show.class, SiteCommand.Remove.class})
final class SiteCommand {
  @Command(
      name = "add",
      description = "Adds a site, or changes the one of that name.",
      footer = "  downrange pass site add Santiago --at=-33.15,-70.67,720 --mask 10")
  static final class Add extends PassJob {
    @Parameters(paramLabel = "NAME", description = "What to call it.")
    String name = "";

    @Option(
        names = "--at",
        paramLabel = "LAT,LON,METRES",
        required = true,
        order = 1,
        description = "Degrees north and east, and the height, on WGS 84.")
    String place = "";

    @Option(
        names = "--mask",
        paramLabel = "DEGREES",
        order = 2,
        description = "The lowest elevation. Default: 5.")
    String mask = GroundSite.plain(GroundSite.USUAL_MASK);

    @Override
    protected boolean work(Report report) throws IOException {
      GroundSite site =
          GroundSite.parse(name, place, Arguments.parse("--mask", () -> GroundSite.number(mask)));
      sources().putSite(site);
      report.print(JsonLines.result(true), "Set the site " + site.words() + ".");
      return true;
    }
  }

  @Command(name = "list", description = "Lists the sites.", footer = "  downrange pass site list")
  static final class Show extends PassJob {
    @Override
    protected boolean work(Report report) throws IOException {
      List<GroundSite> sites = sources().sources().sites();
      for (GroundSite site : sites) {
        JsonObject line = JsonLines.event("site");
        line.addProperty("name", site.name());
        line.addProperty("latitude", site.latitude());
        line.addProperty("longitude", site.longitude());
        line.addProperty("height", site.height());
        line.addProperty("mask", site.mask());
        report.print(line, site.words());
      }
      report.print(JsonLines.result(true), Words.count(sites.size(), "site"));
      return true;
    }
  }

  @Command(
      name = "remove",
      description = "Removes a site. Its passes stay.",
      footer = "  downrange pass site remove Santiago")
  static final class Remove extends PassJob {
    @Parameters(paramLabel = "NAME", description = "From pass site list.")
    String name = "";

    @Override
    protected boolean work(Report report) throws IOException {
      sources().removeSite(name);
      report.print(JsonLines.result(true), "Removed the site " + name + ".");
      return true;
    }
  }
}
