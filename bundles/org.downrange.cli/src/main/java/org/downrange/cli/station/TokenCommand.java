package org.downrange.cli.station;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.remote.JsonLines;
import org.downrange.remote.Tokens;
import org.downrange.station.pass.Times;
import org.downrange.wire.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands on tokens. They change the workspace's own file, so only its owner can use them. */
@Command(
    name = "token",
    description = "Lets scripts and other people use the station.",
    footer = "  downrange station token add night-shift --role operator",
    subcommands = {TokenCommand.Add.class, TokenCommand.Listing.class, TokenCommand.Remove.class})
final class TokenCommand {
  /** {@code station token add}. */
  @Command(
      name = "add",
      description = "Makes a token, and prints it this once.",
      footer = "  downrange station token add night-shift --role operator")
  static final class Add extends Job {
    @Parameters(paramLabel = "NAME", description = "What the audit log calls whoever uses it.")
    String name = "";

    @Option(
        names = "--role",
        paramLabel = "viewer|operator",
        required = true,
        order = 1,
        description = "A viewer only looks.")
    Tokens.Role role = Tokens.Role.VIEWER;

    @Override
    protected boolean run(Report report) throws IOException {
      String secret = new Tokens(workspaceFolder()).add(name, role);
      JsonObject line = JsonLines.event("token");
      line.addProperty("token", secret);
      line.addProperty("name", name);
      line.addProperty("role", role.word());
      report.print(line, secret);
      return true;
    }
  }

  /** {@code station token list}. */
  @Command(
      name = "list",
      description = "Lists the tokens' names and roles.",
      footer = "  downrange station token list")
  static final class Listing extends Job {
    @Override
    protected boolean run(Report report) throws IOException {
      List<Tokens.Token> all = new Tokens(workspaceFolder()).list();
      for (Tokens.Token token : all) {
        JsonObject line = JsonLines.event("entry");
        line.addProperty("name", token.name());
        line.addProperty("role", token.role().word());
        line.addProperty("made", token.made().toString());
        report.print(
            line,
            String.format(
                "%s  %-8s  %s", Times.words(token.made()), token.role().word(), token.name()));
      }
      report.print(JsonLines.result(true), Words.count(all.size(), "token"));
      return true;
    }
  }

  /** {@code station token remove}. */
  @Command(
      name = "remove",
      description = "Withdraws a token at once.",
      footer = "  downrange station token remove night-shift")
  static final class Remove extends Job {
    @Parameters(paramLabel = "NAME", description = "Its name.")
    String name = "";

    @Override
    protected boolean run(Report report) throws IOException {
      new Tokens(workspaceFolder()).remove(name);
      report.print(JsonLines.result(true), "Withdrew the token " + name + ".");
      return true;
    }
  }
}
