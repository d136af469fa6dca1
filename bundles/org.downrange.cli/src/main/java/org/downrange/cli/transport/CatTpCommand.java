package org.downrange.cli.transport;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.downrange.cli.job.Report;
import org.downrange.model.mib.CatTpOptions;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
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
          "Takes one connection: saves its SDUs, sends a file or runs a script. With no --via, any peer may connect.",
      footer = {
        "  downrange cattp listen --bind 127.0.0.1:9000 --port 1 --out applet.cap",
        "  downrange cattp listen --bind 127.0.0.1:9000 --port 1 --script install.hex"
      })
  static final class Listen extends ConnectionJob {
    @Option(
        names = "--send",
        paramLabel = "FILE",
        order = 4,
        description = "Send this file once the connection opens.")
    @Nullable Path file;

    @Option(
        names = "--client-port",
        paramLabel = "PORT",
        order = 8,
        description = "Take a connection only from this CAT_TP port.")
    @Nullable String clientPort;

    @Mixin ExchangeOptions exchange = new ExchangeOptions();

    @Mixin CatTpSocket socket = new CatTpSocket();

    @Override
    protected boolean run(Report report) throws IOException, InterruptedException {
      CatTpOptions options = MibFactory.eINSTANCE.createCatTpOptions();
      socket.values.set(
          options, MibPackage.eINSTANCE.getCatTpOptions_ClientPort(), "--client-port", clientPort);
      return listen(socket, options, exchange.listening(file, null), report);
    }
  }

  /** {@code cattp send}. */
  @Command(
      name = "send",
      description = "Connects, sends a file as SDUs or runs a script, and closes.",
      footer =
          "  downrange cattp send --bind 127.0.0.1:9001 --via 127.0.0.1:9000 --port 1 applet.cap")
  static final class Send extends ConnectionJob {
    @Option(
        names = "--to",
        paramLabel = "NAME",
        order = 1,
        description = "With --mib, the peer's name.")
    @Nullable String to;

    @Option(
        names = "--local-port",
        paramLabel = "PORT",
        order = 8,
        description = "This end's CAT_TP port. Default: one is allocated.")
    @Nullable String localPort;

    @Parameters(
        paramLabel = "FILE",
        arity = "0..1",
        description = "The file, unless there is a --script.")
    @Nullable Path file;

    @Mixin ExchangeOptions exchange = new ExchangeOptions();

    @Mixin CatTpSocket socket = new CatTpSocket();

    @Override
    protected boolean run(Report report) throws IOException, InterruptedException {
      if (socket.mibFile == null ? socket.via == null : to == null) {
        throw new IllegalArgumentException(
            "say where to send: --via HOST:PORT, or --mib with --to NAME");
      }
      CatTpOptions options = MibFactory.eINSTANCE.createCatTpOptions();
      socket.values.set(
          options, MibPackage.eINSTANCE.getCatTpOptions_LocalPort(), "--local-port", localPort);
      return send(
          socket,
          options,
          socket.mibFile == null ? CatTpPath.PEER : requireNonNull(to),
          exchange.connecting(file),
          report);
    }
  }
}
