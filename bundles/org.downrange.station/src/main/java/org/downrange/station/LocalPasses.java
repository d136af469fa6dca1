package org.downrange.station;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.downrange.model.mib.Mib;
import org.downrange.station.history.AuditLog;
import org.downrange.station.history.PassReport;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.internal.rehearsal.Forecaster;
import org.downrange.station.internal.transfer.TrafficLog;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassBook;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.pass.TimerAdvice;
import org.downrange.station.rehearsal.Forecast;
import org.downrange.station.service.Caller;
import org.downrange.station.service.PassService;
import org.downrange.wire.Unsigned;
import org.downrange.wire.Words;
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
    if (!pass.peer().matches("\\d+")) {
      throw new IllegalArgumentException(
          "a report tells of CFDP, and " + peer.name() + " is no remote entity");
    } else if (now.isBefore(span.opens())) {
      throw new IllegalArgumentException("the pass of " + pass.words() + " has not begun");
    }
    long id = Unsigned.parse(pass.peer());
    TrafficLog.Extract extract =
        await(
            station.call(
                () ->
                    station.node.extract(
                        span.opens().toEpochMilli(), span.closes().toEpochMilli())));
    List<Transfer> all = station.driver.call(station.node::publishNow);
    Set<String> others =
        all.stream()
            .filter(each -> each.peerId() != id && !each.transaction().isEmpty())
            .map(Transfer::transaction)
            .collect(Collectors.toSet());
    return new PassReport(
        station.node.status().name(),
        peer,
        pass,
        span,
        now,
        rate(PeerProfile.inForce(station.mib()), id, pass),
        all.stream()
            .filter(
                each ->
                    each.peerId() == id
                        && !(each.auxiliary() && each.state().isSuccess())
                        && overlaps(each, span))
            .toList(),
        extract.traffic().stream().filter(each -> each.peer() == id).toList(),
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

  /** The least of the rates that the pass, the link and its emulation set. */
  private static long rate(Mib mib, long peer, Pass pass) {
    return LongStream.concat(
            LongStream.of(pass.rate()),
            mib.getLinks().stream()
                .map(link -> LinkSettings.of(mib, link))
                .filter(link -> link.peers().containsKey(peer))
                .flatMapToLong(
                    link ->
                        LongStream.of(
                            link.rate(),
                            link.emulation() == null ? 0 : link.emulation().outbound().rate())))
        .filter(rate -> rate > 0)
        .min()
        .orElse(0);
  }

  private static <T> T await(CompletableFuture<T> result) throws IOException {
    try {
      return result.join();
    } catch (CompletionException e) {
      throw new IOException(Words.cause(Objects.requireNonNullElse(e.getCause(), e)), e);
    }
  }
}
