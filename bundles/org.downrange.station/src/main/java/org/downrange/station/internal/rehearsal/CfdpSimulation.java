package org.downrange.station.internal.rehearsal;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.function.BooleanSupplier;
import org.downrange.cfdp.mib.EntitySettings;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.station.SendOptions;
import org.downrange.station.internal.mib.CfdpSettings;
import org.downrange.station.pass.Exact;
import org.downrange.station.rehearsal.Simulation;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** Simulates one CFDP transaction. */
public final class CfdpSimulation {
  private static final long GROUND = 1;
  private static final long SPACECRAFT = 2;

  /** Keeps one end's report of the outcome. */
  private static final class End implements VirtualEntity.User {
    @Nullable StatusReport concluded;

    @Override
    public void hear(Indication indication) {
      if (concluded == null && indication instanceof Indication.Concluded last) {
        concluded = last.report();
      }
    }
  }

  private CfdpSimulation() {}

  public static Simulation.Result run(Simulation simulation, BooleanSupplier cancelled) {
    SimulatedPath bench = new SimulatedPath(simulation);
    Mib mib = mib(bench, simulation.layers());
    EntitySettings settings = CfdpSettings.of(mib);
    End sender = new End();
    End receiver = new End();
    VirtualEntity ground = new VirtualEntity(settings, Instant.EPOCH, sender);
    VirtualEntity spacecraft =
        new VirtualEntity(
            VirtualEntity.farEnd(settings, requireNonNull(settings.peers().get(SPACECRAFT))),
            Instant.EPOCH,
            receiver);
    VirtualPath path =
        bench.join(
            ground,
            SPACECRAFT,
            spacecraft,
            GROUND,
            mib.getLinks().isEmpty() ? null : RehearsedLayers.of(mib, mib.getLinks().get(0)));
    boolean acknowledged = simulation.variant() == Simulation.Variant.CFDP_CLASS_2;
    TransactionId id =
        ground.put(
            SPACECRAFT,
            simulation.size(),
            "file",
            SendOptions.DEFAULT.withClass(acknowledged ? 2 : 1));
    // Only the receiver knows how class 1 went.
    End judge = acknowledged ? sender : receiver;
    bench.run(() -> judge.concluded != null, cancelled);
    StatusReport there =
        receiver.concluded == null ? spacecraft.entity.status(id) : receiver.concluded;
    Outcome outcome = judge.concluded == null ? null : judge.concluded.outcome();
    return bench.result(
        path,
        there == null ? 0 : there.octets(),
        outcome == null
            ? "the transaction did not end"
            : outcome.isSuccess()
                ? ""
                : outcome.condition().words()
                    + (outcome.detail().isEmpty() ? "" : ": " + outcome.detail()));
  }

  private static Mib mib(SimulatedPath bench, @Nullable Link layers) {
    Mib mib = MibFactory.eINSTANCE.createMib();
    mib.setLocalEntity(MibFactory.eINSTANCE.createLocalEntity());
    mib.getLocalEntity().setId(Long.toString(GROUND));
    RemoteEntity peer = MibFactory.eINSTANCE.createRemoteEntity();
    peer.setId(Long.toString(SPACECRAFT));
    peer.setName("the receiver");
    if (bench.isTold()) {
      peer.setOneWayLightTime(Exact.duration(bench.roundTrip().dividedBy(2)));
      peer.setQueuingAllowance(Exact.duration(bench.allowance()));
    }
    mib.getRemoteEntities().add(peer);
    if (layers != null) {
      Link link = EcoreUtil.copy(layers);
      link.setRate(bench.isTold() ? Long.toString(bench.rate()) : null);
      mib.getLinks().add(link);
      if (bench.isTold() && link.getSendFrames() != null && link.getSendFrames().isCop1()) {
        // The CLCW that repairs a loss may be lost too, and the next comes with an idle frame.
        peer.setQueuingAllowance(Exact.duration(bench.allowance().plusSeconds(1)));
      }
    }
    return mib;
  }
}
