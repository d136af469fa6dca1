package org.downrange.cli.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.downrange.model.io.Problem;
import org.downrange.model.mib.Mib;
import org.downrange.station.MibCheck;
import org.downrange.station.MibFile;
import org.downrange.station.Workspace;
import org.downrange.station.history.AuditLog;
import org.downrange.station.service.StationServices;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that changes the MIB: the station's if one runs, or else its file. */
public abstract class MibEditJob extends RecordsJob {
  @Option(
      names = "--mib",
      paramLabel = "FILE",
      order = 20,
      description = "The MIB to use. Default: the workspace's.")
  @Nullable Path named;

  @Override
  protected final boolean attaches() {
    return named == null;
  }

  protected final Mib readMib() throws IOException {
    Optional<StationServices> station = station();
    return station.isPresent()
        ? station.get().mib().read().parse()
        : named == null
            ? MibFile.loadOrCreate(Workspace.visit(workspaceFolder()))
            : MibFile.load(named);
  }

  /** Changes the file, where no station runs. */
  protected final void editFile(Consumer<Mib> change, String action, String details)
      throws IOException {
    Workspace workspace = Workspace.visit(workspaceFolder());
    Mib mib = readMib();
    change.accept(mib);
    List<Problem> problems = MibCheck.problems(mib);
    if (!problems.isEmpty()) {
      throw new IllegalArgumentException(problems.get(0).message());
    }
    MibFile.save(mib, named == null ? workspace.mibFile() : named);
    new AuditLog(workspace.root()).record(action, details);
  }
}
