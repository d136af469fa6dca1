package org.downrange.remote;

import java.io.IOException;
import java.time.Instant;

/** The process that a station runs in. */
public interface ProcessService {
  /**
   * The process, and how it sees the caller.
   *
   * @param command such as {@code station run} or {@code cfdp serve}
   * @param fingerprint that of its certificate; empty without TLS
   * @param role owner, operator or viewer
   * @param clients how many windows and commands are attached
   */
  record About(
      String version,
      long pid,
      String command,
      Instant started,
      String url,
      String fingerprint,
      String caller,
      String role,
      int clients) {}

  About about() throws IOException;

  /** Has the station stop soon. Unfinished transfers stay in its journal. */
  void stop() throws IOException;
}
