package org.downrange.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.List;
import org.downrange.cli.cfdp.CfdpCommand;
import org.downrange.cli.conform.ConformCommand;
import org.downrange.cli.history.AuditCommand;
import org.downrange.cli.history.HandOnCommand;
import org.downrange.cli.history.KeptCommand;
import org.downrange.cli.history.TransferList;
import org.downrange.cli.inspect.InspectCommand;
import org.downrange.cli.job.Job;
import org.downrange.cli.link.LinkCommand;
import org.downrange.cli.mib.MibCommand;
import org.downrange.cli.mirror.MirrorCommand;
import org.downrange.cli.pass.ForecastCommand;
import org.downrange.cli.pass.PassCommand;
import org.downrange.cli.pics.PicsCommand;
import org.downrange.cli.queue.QueueCommand;
import org.downrange.cli.rehearsal.DemoCommand;
import org.downrange.cli.rehearsal.RelayCommand;
import org.downrange.cli.rehearsal.SimulateCommand;
import org.downrange.cli.sle.SleCommand;
import org.downrange.cli.station.FilesCommand;
import org.downrange.cli.station.StationCommand;
import org.downrange.cli.transport.CatTpCommand;
import org.downrange.cli.transport.ScpsCommand;
import org.downrange.station.Launch;
import org.downrange.wire.Words;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The top of the command tree. */
@Command(
    name = "downrange",
    description = "A workbench for mission operators. With no command, it opens the window.",
    version = "Downrange " + Launch.VERSION,
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    footerHeading = "%nExample:%n",
    footer = "  downrange demo")
public final class Downrange {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          StationCommand.class,
          LinkCommand.class,
          CfdpCommand.class,
          QueueCommand.class,
          MirrorCommand.class,
          PassCommand.class,
          ForecastCommand.class,
          FilesCommand.class,
          TransferList.History.class,
          AuditCommand.class,
          KeptCommand.class,
          HandOnCommand.class,
          SimulateCommand.class,
          RelayCommand.class,
          SleCommand.class,
          ScpsCommand.class,
          CatTpCommand.class,
          InspectCommand.class,
          PicsCommand.class,
          ConformCommand.class,
          MibCommand.class);

  private Downrange() {}

  public static void main(String[] arguments) {
    // A command would wait for ever on a thread that has died.
    Thread.setDefaultUncaughtExceptionHandler(new LastWords());
    System.exit(
        execute(List.of(arguments), writer(FileDescriptor.out), writer(FileDescriptor.err)));
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
  }

  /** Runs a command line, and returns its exit status. */
  static int execute(List<String> arguments, PrintWriter out, PrintWriter err) {
    CommandLine root = new CommandLine(new Downrange());
    // To read every command's options would take a third of a command's start.
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                each ->
                    !arguments.isEmpty()
                        && requireNonNull(each.getAnnotation(Command.class))
                            .name()
                            .equals(arguments.get(0)))
            .toList();
    (named.isEmpty() ? COMMANDS : named).forEach(root::addSubcommand);
    return root.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(out)
        .setErr(err)
        .setParameterExceptionHandler((wrong, all) -> refuse(wrong))
        .execute(arguments.toArray(String[]::new));
  }

  private static int refuse(ParameterException wrong) {
    CommandLine command = wrong.getCommandLine();
    String hint = "See \"" + command.getCommandSpec().qualifiedName() + " --help\".";
    if (wrong instanceof UnmatchedArgumentException unknown
        && !unknown.getSuggestions().isEmpty()) {
      hint = "Did you mean " + String.join(" or ", unknown.getSuggestions()) + "? " + hint;
    }
    command.getErr().println("downrange: " + Words.printable(Words.cause(wrong)));
    command.getErr().println(hint);
    return Job.WRONG_INPUT;
  }
}
