package org.downrange.conformance.transport;

import java.io.IOException;
import java.util.Random;
import org.downrange.conformance.Plan;
import org.downrange.conformance.RunListener;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Suite;
import org.downrange.conformance.TestRun;
import org.downrange.conformance.harness.Harness;
import org.downrange.station.loan.BorrowedLink;
import org.downrange.station.service.StationServices;
import org.jspecify.annotations.Nullable;

/** A run over a host that a station lends. */
final class TransportRun implements TestRun {
  private final Plan plan;
  private final Suite.Request request;
  private final String endpoint;
  private final TransportSuite.Way way;
  private final Target target;
  private @Nullable Harness harness;
  private boolean cancelled;

  TransportRun(
      Plan plan, Suite.Request request, String endpoint, TransportSuite.Way way, Target target) {
    this.plan = plan;
    this.request = request;
    this.endpoint = endpoint;
    this.way = way;
    this.target = target;
  }

  @Override
  public Plan plan() {
    return plan;
  }

  @Override
  public RunRecord run(RunListener listener) throws IOException {
    StationServices station = request.station();
    if (station == null) {
      throw new IOException("no station runs the endpoint " + endpoint);
    }
    try (BorrowedLink link = BorrowedLink.endpoint(station, endpoint, way.host())) {
      return begin(listener).runOver(link);
    }
  }

  private synchronized Harness begin(RunListener listener) {
    Harness made =
        way.transport()
            .harness(plan, request.selection(), new Campaign(target, new Random()), listener);
    harness = made;
    if (cancelled) {
      made.cancel();
    }
    return made;
  }

  @Override
  public synchronized void cancel() {
    cancelled = true;
    if (harness != null) {
      harness.cancel();
    }
  }
}
