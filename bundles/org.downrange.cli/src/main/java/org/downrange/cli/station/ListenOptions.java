package org.downrange.cli.station;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.job.Report;
import org.downrange.link.Address;
import org.downrange.remote.JsonLines;
import org.downrange.remote.StationServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the API is, and the line that tells of it. */
final class ListenOptions {
  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      order = 1,
      description =
          "Where the API is. Default: a free port on loopback. Any other address has TLS.")
  @Nullable String address;

  @Option(names = "--tls", order = 2, description = "Have TLS on loopback too.")
  boolean tls;

  @Option(
      names = "--certificate",
      paramLabel = "FILE.pem",
      order = 3,
      description = "The certificate for TLS. Default: one that is made in the workspace.")
  @Nullable Path certificate;

  @Option(
      names = "--key",
      paramLabel = "FILE.pem",
      order = 4,
      description = "Its private key, unless that is in the same file.")
  @Nullable Path key;

  StationServer.Listen listen() {
    if (key != null && certificate == null) {
      throw new IllegalArgumentException("--key needs --certificate");
    }
    String text = address;
    return new StationServer.Listen(
        text == null ? null : Arguments.parse("--listen", () -> Address.parse(text)),
        tls,
        certificate,
        key);
  }

  static void ready(Report report, String words, String url, String fingerprint, long pid) {
    JsonObject ready = JsonLines.event("ready");
    ready.addProperty("url", url);
    ready.addProperty("pid", pid);
    if (!fingerprint.isEmpty()) {
      ready.addProperty("fingerprint", fingerprint);
    }
    report.print(
        ready,
        words
            + " at "
            + url
            + ", as process "
            + pid
            + "."
            + (fingerprint.isEmpty()
                ? ""
                : " Its certificate's fingerprint is " + fingerprint + "."));
  }
}
