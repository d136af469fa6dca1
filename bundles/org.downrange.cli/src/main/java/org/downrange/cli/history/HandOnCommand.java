package org.downrange.cli.history;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.downrange.cli.job.Report;
import org.downrange.cli.options.MibOption;
import org.downrange.cli.run.MibEditJob;
import org.downrange.model.mib.HandOn;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.remote.JsonLines;
import org.downrange.station.MibCheck;
import org.downrange.station.service.HandOnRules;
import org.downrange.station.service.StationServices;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands on what becomes of received files. */
@Command(
    name = "hand-on",
    description = "Has received files moved into a folder, or given to a program.",
    footer = "  downrange hand-on add --pattern '*.img' --folder '/archive/{peer}/{date}'",
    subcommands = {
      HandOnCommand.Add.class,
      HandOnCommand.Listing.class,
      HandOnCommand.Remove.class
    })
public final class HandOnCommand {
  /** Changes the rules. */
  private abstract static class Edit extends MibEditJob {
    final boolean change(Report report, Consumer<Mib> change, String action, HandOn rule)
        throws IOException {
      Optional<StationServices> station = station();
      if (station.isPresent()) {
        station.get().mib().edit(change);
      } else {
        editFile(change, action, HandOnRules.words(rule));
      }
      report.print(JsonLines.result(true), action + ": " + HandOnRules.words(rule));
      return true;
    }
  }

  /** {@code hand-on add}. */
  @Command(
      name = "add",
      description = "Adds a rule, after those that there are. The first that fits a file applies.",
      footer = "  downrange hand-on add --from 99 --program /usr/local/bin/ingest")
  static final class Add extends Edit {
    @Option(
        names = "--pattern",
        paramLabel = "GLOB",
        order = 1,
        description = "Only files with such names. Default: all.")
    @Nullable String pattern;

    @Option(
        names = "--from",
        paramLabel = "ID",
        order = 2,
        description = "Only files from this entity.")
    @Nullable String peer;

    @Option(
        names = "--folder",
        paramLabel = "DIR",
        order = 3,
        description =
            "Move them here. It may hold {peer}, {id}, {date}, {year}, {month}, {day} and {doy}.")
    @Nullable String folder;

    @Option(
        names = "--program",
        paramLabel = "PROGRAM",
        order = 4,
        description = "Run this, with the file's path as its last argument.")
    @Nullable String program;

    @Option(
        names = "--arguments",
        paramLabel = "WORDS",
        order = 5,
        description = "The program's arguments before the path.")
    @Nullable String arguments;

    @Option(
        names = "--time-limit",
        paramLabel = "T",
        order = 6,
        description = "How long the program may take. Default: 10min.")
    @Nullable String timeLimit;

    @Override
    protected boolean work(Report report) throws IOException {
      MibPackage model = MibPackage.eINSTANCE;
      HandOn rule = MibFactory.eINSTANCE.createHandOn();
      MibOption values = new MibOption();
      values.set(rule, model.getHandOn_Pattern(), "--pattern", pattern);
      values.set(rule, model.getHandOn_Peer(), "--from", peer);
      values.set(
          rule, model.getHandOn_Folder(), "--folder", folder == null ? null : absolute(folder));
      values.set(
          rule,
          model.getHandOn_Program(),
          "--program",
          program == null || Path.of(program).getParent() == null ? program : absolute(program));
      values.set(rule, model.getHandOn_Arguments(), "--arguments", arguments);
      values.set(rule, model.getHandOn_TimeLimit(), "--time-limit", timeLimit);
      values.check(MibCheck.valueProblems(rule), Path.of("the rule"));
      HandOnRules.check(rule);
      return change(report, mib -> HandOnRules.add(mib, rule), "Hand on", rule);
    }

    /** The MIB's relative paths start at its own folder, and a command's at the working one. */
    private static String absolute(String path) {
      return path.isBlank() || path.startsWith("~/")
          ? path
          : Path.of(path).toAbsolutePath().normalize().toString();
    }
  }

  /** {@code hand-on list}. */
  @Command(
      name = "list",
      description = "Lists the rules, in the order in which they are tried.",
      footer = "  downrange hand-on list")
  static final class Listing extends MibEditJob {
    @Override
    protected boolean work(Report report) throws IOException {
      List<HandOn> rules = HandOnRules.of(readMib());
      for (int i = 0; i < rules.size(); i++) {
        HandOn rule = rules.get(i);
        JsonObject line = JsonLines.event("rule");
        line.addProperty("number", i + 1);
        rule.eClass()
            .getEAllAttributes()
            .forEach(each -> line.addProperty(each.getName(), (String) rule.eGet(each)));
        report.print(line, (i + 1) + "  " + HandOnRules.words(rule));
      }
      report.print(JsonLines.result(true), Words.count(rules.size(), "rule"));
      return true;
    }
  }

  /** {@code hand-on remove}. */
  @Command(
      name = "remove",
      description = "Removes a rule.",
      footer = "  downrange hand-on remove 1")
  static final class Remove extends Edit {
    @Parameters(paramLabel = "NUMBER", description = "Its number in hand-on list.")
    int number;

    @Override
    protected boolean work(Report report) throws IOException {
      List<HandOn> rules = HandOnRules.of(readMib());
      if (number < 1 || number > rules.size()) {
        throw new IllegalArgumentException("there is no rule " + number);
      }
      HandOn rule = rules.get(number - 1);
      return change(report, mib -> HandOnRules.remove(mib, rule), "Stop handing on", rule);
    }
  }
}
