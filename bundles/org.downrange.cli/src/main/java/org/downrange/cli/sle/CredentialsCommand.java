package org.downrange.cli.sle;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.io.Console;
import java.io.IOException;
import java.util.List;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.remote.JsonLines;
import org.downrange.station.service.SleCredentials;
import org.downrange.wire.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The commands on SLE passwords. They change the workspace's own files, so only its owner can. */
@Command(
    name = "credentials",
    description = "Stores the passwords that an sleLink names.",
    footer = "  downrange sle credentials set north",
    subcommands = {
      CredentialsCommand.Store.class,
      CredentialsCommand.Listing.class,
      CredentialsCommand.Remove.class
    })
final class CredentialsCommand {
  /** {@code sle credentials set}. An argument would be seen by every user of the machine. */
  @Command(
      name = "set",
      description =
          "Stores the user's password and the provider's, in hexadecimal. It asks for them, or reads them as two lines of standard input.",
      footer = "  downrange sle credentials set north")
  static final class Store extends Job {
    private static final int LONGEST_INPUT = 4096;

    @Parameters(
        paramLabel = "NAME",
        description = "What the link's credentials attribute calls them.")
    String name = "";

    // Where Java has a console even for a pipe, it reads the two lines from that.
    @SuppressWarnings("SystemConsoleNull")
    @Override
    protected boolean run(Report report) throws IOException {
      SleCredentials.checkName(name);
      Console terminal = System.console();
      List<String> passwords =
          terminal == null ? read() : List.of(ask(terminal, "user"), ask(terminal, "provider"));
      new SleCredentials(workspaceFolder()).store(name, passwords.get(0), passwords.get(1));
      report.print(
          JsonLines.result(true),
          "Stored the credentials " + name + ". A link uses them at its next bind.");
      return true;
    }

    private static String ask(Console terminal, String whose) {
      char[] typed = terminal.readPassword("The %s's password, in hexadecimal: ", whose);
      return typed == null ? "" : new String(typed);
    }

    private static List<String> read() throws IOException {
      List<String> lines =
          new String(System.in.readNBytes(LONGEST_INPUT), UTF_8)
              .lines()
              .filter(line -> !line.isBlank())
              .toList();
      if (lines.size() != 2) {
        throw new IllegalArgumentException(
            "standard input must have two lines: the user's password, then the provider's");
      }
      return lines;
    }
  }

  /** {@code sle credentials list}. */
  @Command(
      name = "list",
      description = "Lists the names of the stored credentials.",
      footer = "  downrange sle credentials list")
  static final class Listing extends Job {
    @Override
    protected boolean run(Report report) throws IOException {
      List<String> names = new SleCredentials(workspaceFolder()).names();
      for (String name : names) {
        JsonObject line = JsonLines.event("entry");
        line.addProperty("name", name);
        report.print(line, name);
      }
      report.print(JsonLines.result(true), Words.count(names.size(), "name"));
      return true;
    }
  }

  /** {@code sle credentials remove}. */
  @Command(
      name = "remove",
      description = "Deletes stored credentials.",
      footer = "  downrange sle credentials remove north")
  static final class Remove extends Job {
    @Parameters(paramLabel = "NAME", description = "Their name.")
    String name = "";

    @Override
    protected boolean run(Report report) throws IOException {
      new SleCredentials(workspaceFolder()).remove(name);
      report.print(JsonLines.result(true), "Removed the credentials " + name + ".");
      return true;
    }
  }
}
