package org.downrange.cli.cfdp;

import com.google.gson.JsonObject;
import java.io.IOException;
import org.downrange.cli.job.Arguments;
import org.downrange.cli.run.StationRun;
import org.downrange.remote.JsonLines;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.Transfer;
import org.downrange.station.service.StationServices;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that ask a remote entity about one transaction. */
abstract class RemoteCommand extends RequestJob {
  private final RemoteRequest.Kind kind;

  @Option(
      names = "--at",
      paramLabel = "ID",
      required = true,
      order = 1,
      description = "The entity to ask.")
  String at = "";

  @Parameters(
      paramLabel = "TRANSACTION",
      description = "Its source entity and sequence number, such as 2:41.")
  String transaction = "";

  RemoteCommand(RemoteRequest.Kind kind) {
    this.kind = kind;
  }

  @Override
  final long request(StationServices station) throws IOException {
    return station
        .transfers()
        .request(
            Arguments.entity("--at", at),
            RemoteRequest.about(kind, transaction),
            SendOptions.DEFAULT);
  }

  @Command(
      name = "status",
      description = "Asks a remote entity for a report on a transaction.",
      footer = "  downrange cfdp status --mib ground.mib --at 2 2:41")
  static final class Status extends RemoteCommand {
    Status() {
      super(RemoteRequest.Kind.STATUS);
    }

    @Override
    void print(StationRun run, Transfer request) throws IOException {
      for (String line : run.station.transfers().answer(request.number()).lines().toList()) {
        JsonObject report = JsonLines.event("report");
        report.addProperty("text", line);
        run.report.print(report, line);
      }
    }
  }

  @Command(
      name = "suspend",
      description = "Asks a remote entity to suspend a transaction.",
      footer = "  downrange cfdp suspend --mib ground.mib --at 2 2:41")
  static final class Suspend extends RemoteCommand {
    Suspend() {
      super(RemoteRequest.Kind.SUSPEND);
    }
  }

  @Command(
      name = "resume",
      description = "Takes back this entity's order to suspend a transaction.",
      footer = "  downrange cfdp resume --mib ground.mib --at 2 2:41")
  static final class Resume extends RemoteCommand {
    Resume() {
      super(RemoteRequest.Kind.RESUME);
    }
  }

  @Command(
      name = "cancel",
      description =
          "Cancels a get, named by the transaction that asked for it; at a cFS, any transaction.",
      footer = "  downrange cfdp cancel --mib ground.mib --at 2 1:17")
  static final class Cancel extends RemoteCommand {
    Cancel() {
      super(RemoteRequest.Kind.PROXY_CANCEL);
    }
  }
}
