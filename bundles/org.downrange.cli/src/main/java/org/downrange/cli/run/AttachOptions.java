package org.downrange.cli.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.downrange.cli.job.Report;
import org.downrange.remote.StationAddress;
import org.downrange.remote.StationCard;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that send a command to a station other than its workspace's. */
public final class AttachOptions {

  @Option(
      names = "--station",
      paramLabel = "URL",
      order = 97,
      description =
          "Use the station at this address, with the token in " + StationAddress.TOKEN + ".")
  @Nullable String url;

  @Option(
      names = "--fingerprint",
      paramLabel = "SHA256",
      order = 98,
      description = "That of its certificate. Default: the one it showed first.")
  String fingerprint = "";

  public boolean isGiven() {
    return url != null;
  }

  /** The station that the options name, or else the one that runs in the workspace. */
  public Optional<StationAddress> find(Path workspace, Report report) throws IOException {
    if (url == null) {
      if (!fingerprint.isEmpty()) {
        throw new IllegalArgumentException("--fingerprint needs --station");
      }
      return StationCard.find(workspace).map(StationAddress::of);
    }
    return Optional.of(StationAddress.fromEnvironment(url, workspace, fingerprint, report::error));
  }
}
