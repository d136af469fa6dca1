package org.downrange.station;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.downrange.station.history.AuditLog;
import org.downrange.station.history.PassReport;
import org.downrange.station.internal.host.IoFutures;
import org.downrange.station.internal.journal.TrafficExtract;
import org.downrange.station.internal.link.PassRate;
import org.downrange.station.internal.rehearsal.Forecaster;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassBook;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.pass.TimerAdvice;
import org.downrange.station.rehearsal.Forecast;
import org.downrange.station.service.Caller;
import org.downrange.station.service.PassService;
import org.jspecify.annotations.Nullable;

/** The passes of a station in this process. */
record LocalPasses(RunningStation station, Caller caller) implements PassService {
  private PassBook book() {
    Path root = station.workspace.root();
    return new PassBook(root, stale -> station.followSchedule(), new AuditLog(root, caller.name()));
  }

  @Override
  public PassSchedule schedule() throws IOException {
    return station.passes.read();
  }

  @Override
  public List<PassPeer> peers() {
    return station.node.status().passPeers();
  }

  @Override
  public void replace(List<Pass> removed, List<Pass> added) throws IOException {
    book().replace(removed, added);
  }

  @Override
  public void force(PassPeer peer, @Nullable Boolean up) throws IOException {
    book().force(peer, up);
  }

  @Override
  public List<TimerAdvice> timerAdvice() {
    return TimerAdvice.of(station.mib(), station.node.status().schedule(), station.clock.instant());
  }

  @Override
  public Forecast forecast() throws IOException {
    return forecast(() -> false);
  }

  @Override
  public Forecast forecast(BooleanSupplier cancelled) throws IOException {
    List<Transfer> transfers = station.driver.call(station.node::publishNow);
    return Forecaster.run(
        station.mib(),
        station.node.status().schedule(),
        transfers,
        station.clock.instant(),
        cancelled);
  }

  @Override
  public PassReport report(Pass pass) throws IOException {
    PassPeer peer = PassPeer.withKey(station.node.status().passPeers(), pass.peer());
    Pass.Window span = pass.span(peer.lightTime());
    Instant now = station.clock.instant();
    if (now.isBefore(span.opens())) {
      throw new IllegalArgumentException("the pass of " + pass.words() + " has not begun");
    }
    TrafficExtract extract =
        IoFutures.await(
            station.call(
                () ->
                    station.node.extract(
                        pass.peer(), span.opens().toEpochMilli(), span.closes().toEpochMilli())));
    Predicate<Transfer> own = each -> PassPeer.key(each.peerId()).equals(pass.peer());
    List<Transfer> all = station.driver.call(station.node::publishNow);
    Set<String> others =
        all.stream()
            .filter(each -> !own.test(each) && !each.transaction().isEmpty())
            .map(Transfer::transaction)
            .collect(Collectors.toSet());
    return new PassReport(
        station.node.status().name(),
        peer,
        pass,
        span,
        now,
        PassRate.of(PeerProfile.inForce(station.mib()), pass),
        all.stream()
            .filter(
                each ->
                    own.test(each)
                        && !(each.auxiliary() && each.state().isSuccess())
                        && overlaps(each, span))
            .toList(),
        extract.traffic(),
        once(
            extract.faults().stream()
                .filter(each -> !others.contains(each.transaction()))
                .toList()));
  }

  /** A transaction's fault is told again when it ends the transaction. */
  private static List<PassReport.Fault> once(List<PassReport.Fault> faults) {
    Set<String> told = new HashSet<>();
    return faults.stream()
        .filter(
            each -> told.add(each.transaction()) || !each.text().startsWith("Transaction-Finished"))
        .toList();
  }

  private static boolean overlaps(Transfer transfer, Pass.Window span) {
    if (transfer.ended() == null) {
      return !transfer.state().hasEnded()
          && transfer.place() == null
          && transfer.started().isBefore(span.closes());
    }
    return span.covers(transfer.ended())
        || (!transfer.transaction().isEmpty()
            && transfer.started().isBefore(span.closes())
            && transfer.ended().isAfter(span.opens()));
  }
}
