package org.downrange.station.connection;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What a connection is for. */
public sealed interface Use {
  /** The operator sends what they like, and sees the latest of what arrives. */
  record Show() implements Use {}

  /** Sends a file, and closes. */
  record SendFile(Path file) implements Use {}

  /** Writes what arrives to a file. A port that listens for this takes one connection. */
  record SaveAs(Path file) implements Use {}

  /** Writes what arrives to a new file in a folder. */
  record SaveIn(Path folder) implements Use {}

  /**
   * Sends a file or runs a script, and saves what arrives meanwhile. A port that listens for this
   * takes one connection.
   *
   * @param quiet how long the peer must be silent, once all is sent, for this end to close; null
   *     leaves the close to the peer. A stream has a half close, and so does not wait
   */
  record Exchange(
      @Nullable Path send, @Nullable Script script, @Nullable Path save, @Nullable Duration quiet)
      implements Use {
    public static final Duration USUAL_QUIET = Duration.ofSeconds(3);

    public Exchange {
      if (send != null && script != null) {
        throw new IllegalArgumentException("send either a file or a script, not both");
      }
      if (quiet != null && (quiet.isNegative() || quiet.toDays() > 365)) {
        throw new IllegalArgumentException("the quiet time must be from zero to a year");
      }
    }
  }

  /** Sends back what arrives. */
  record Echo() implements Use {}

  /** Counts what arrives. */
  record Discard() implements Use {}

  /** Sends made-up readings without end. */
  record Telemetry() implements Use {}

  /** The far end of a gateway: joins the connection to an ordinary TCP server. */
  record Forward(InetSocketAddress server) implements Use {}
}
