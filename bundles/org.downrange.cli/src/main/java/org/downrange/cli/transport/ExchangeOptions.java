package org.downrange.cli.transport;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.downrange.cli.job.Arguments;
import org.downrange.station.connection.Script;
import org.downrange.station.connection.Use;
import org.downrange.wire.Quantities;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a command says on its connection, what it keeps of the answer, and when it closes. */
final class ExchangeOptions {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 3,
      description = "Save what arrives. The file appears when it is whole.")
  @Nullable Path out;

  @Option(
      names = "--script",
      paramLabel = "FILE",
      order = 5,
      description = "Send one SDU for each line of hex, show each answer, and close.")
  @Nullable Path script;

  @Option(
      names = "--answer-timeout",
      paramLabel = "T",
      order = 6,
      description = "How long each of a script's answers may take. Default: 10s.")
  @Nullable String answerTimeout;

  @Option(
      names = "--quiet",
      paramLabel = "T",
      order = 7,
      description =
          "Close when all is sent and the peer has been silent this long. Default: 3s for send; listen lets the peer close.")
  @Nullable String quiet;

  /** The use of the end that connects, which is the one to close. */
  Use connecting(@Nullable Path file) throws IOException {
    if ((file == null) == (script == null)) {
      throw new IllegalArgumentException("give either a FILE to send, or --script FILE");
    }
    Use.Exchange use = use(file, Use.Exchange.USUAL_QUIET);
    return file != null && out == null && quiet == null ? new Use.SendFile(file) : use;
  }

  /** The use of the end that listens. With no {@code usualQuiet}, the close is left to the peer. */
  Use listening(@Nullable Path file, @Nullable Duration usualQuiet) throws IOException {
    if (file == null && script == null && out == null) {
      throw new IllegalArgumentException("give --out FILE, --send FILE or --script FILE");
    }
    return use(file, usualQuiet);
  }

  private Use.Exchange use(@Nullable Path file, @Nullable Duration usual) throws IOException {
    if (script == null && answerTimeout != null) {
      throw new IllegalArgumentException("--answer-timeout needs --script");
    }
    Script lines =
        script == null
            ? null
            : Script.read(
                script,
                answerTimeout == null
                    ? Script.USUAL_TIMEOUT
                    : time("--answer-timeout", answerTimeout));
    return new Use.Exchange(
        file,
        lines,
        out,
        quiet != null ? time("--quiet", quiet) : lines != null ? Duration.ZERO : usual);
  }

  private static Duration time(String option, String text) {
    return Arguments.parse(option, () -> Quantities.duration(text));
  }
}
