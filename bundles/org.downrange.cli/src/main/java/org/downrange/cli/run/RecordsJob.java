package org.downrange.cli.run;

import java.io.IOException;
import java.util.Optional;
import org.downrange.cli.job.Job;
import org.downrange.cli.job.Report;
import org.downrange.remote.StationAddress;
import org.downrange.remote.StationClient;
import org.downrange.station.service.ForbiddenException;
import org.downrange.station.service.StationServices;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** A command on what a workspace has stored. It needs no station, and one may be running. */
public abstract class RecordsJob extends Job {
  @Mixin AttachOptions attach = new AttachOptions();
  private @Nullable StationClient client;

  protected abstract boolean work(Report report) throws IOException;

  /** Whether it goes to the workspace's station, if one runs. */
  protected boolean attaches() {
    return true;
  }

  /** The station to work through; empty where the files are to be used. */
  protected final Optional<StationServices> station() {
    return Optional.ofNullable(client).map(StationClient::services);
  }

  @Override
  protected final boolean run(Report report) throws IOException {
    Optional<StationAddress> address = address(report);
    try (StationClient attached = address.isPresent() ? address.get().attach() : null) {
      client = attached;
      return work(report);
    }
  }

  private Optional<StationAddress> address(Report report) throws IOException {
    if (!attaches() && attach.isGiven()) {
      throw new IllegalArgumentException("--station cannot go with --mib");
    }
    try {
      return attaches() ? attach.find(workspaceFolder(), report) : Optional.empty();
    } catch (ForbiddenException e) {
      // Another account has no token, and does with the files what their modes allow.
      return Optional.empty();
    }
  }
}
