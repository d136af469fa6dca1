package org.downrange.cli.transport;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.downrange.cli.job.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The CAT_TP commands. */
@Command(
    name = "cattp",
    description = "Carries files over CAT_TP.",
    footer = "  downrange cattp send --via 127.0.0.1:9000 --port 1 applet.cap",
    subcommands = {CatTpCommand.Listen.class, CatTpCommand.Send.class})
public final class CatTpCommand {
  /** {@code cattp listen}. */
  @Command(
      name = "listen",
      description =
          "Takes one connection, and writes its SDUs to a file. With no --via, any peer may connect.",
      footer = "  downrange cattp listen --bind 127.0.0.1:9000 --port 1 --out applet.cap")
  static final class Listen extends ConnectionJob {
    @Option(
        names = "--out",
        paramLabel = "FILE",
        required = true,
        order = 3,
        description = "The file. It appears when the peer resets with reason 0.")
    Path out = Path.of("");

    @Mixin CatTpSocket socket = new CatTpSocket();

    @Override
    protected boolean run(Report report) throws IOException, InterruptedException {
      return listen(socket, out, report);
    }
  }

  /** {@code cattp send}. */
  @Command(
      name = "send",
      description = "Connects, sends a file as SDUs, and closes.",
      footer =
          "  downrange cattp send --bind 127.0.0.1:9001 --via 127.0.0.1:9000 --port 1 applet.cap")
  static final class Send extends ConnectionJob {
    @Option(
        names = "--to",
        paramLabel = "NAME",
        order = 1,
        description = "With --mib, the peer's name.")
    @Nullable String to;

    @Parameters(paramLabel = "FILE", description = "The file.")
    Path file = Path.of("");

    @Mixin CatTpSocket socket = new CatTpSocket();

    @Override
    protected boolean run(Report report) throws IOException, InterruptedException {
      if (socket.mibFile == null ? socket.via == null : to == null) {
        throw new IllegalArgumentException(
            "say where to send: --via HOST:PORT, or --mib with --to NAME");
      }
      return send(
          socket, socket.mibFile == null ? CatTpSocket.PEER : requireNonNull(to), file, report);
    }
  }
}
