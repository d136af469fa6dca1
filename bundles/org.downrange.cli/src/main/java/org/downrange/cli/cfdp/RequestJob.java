package org.downrange.cli.cfdp;

import java.io.IOException;
import java.util.List;
import org.downrange.cli.run.StationJob;
import org.downrange.cli.run.StationRun;
import org.downrange.station.Transfer;
import org.downrange.station.service.StationServices;

/** A command that asks a peer for one user operation, and waits for the answer. */
abstract class RequestJob extends StationJob {
  /** Makes the request, and returns its transfer's number. */
  abstract long request(StationServices station) throws IOException;

  /** Prints the answer of a request that succeeded, before its result. */
  void print(StationRun run, Transfer request) throws IOException {}

  @Override
  protected final boolean run(StationRun run) throws IOException, InterruptedException {
    return run.finish(List.of(request(run.station)), done -> print(run, done));
  }
}
