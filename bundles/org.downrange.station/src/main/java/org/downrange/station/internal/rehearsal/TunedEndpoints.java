package org.downrange.station.internal.rehearsal;

import java.time.Duration;
import java.util.Locale;
import org.downrange.model.io.Values;
import org.downrange.model.mib.CatTpEndpoint;
import org.downrange.model.mib.CatTpPeer;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.Route;
import org.downrange.model.mib.ScpsEndpoint;
import org.downrange.model.mib.SimulatedInterface;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.pass.Exact;
import org.downrange.station.rehearsal.Simulation;
import org.downrange.wire.Quantities;

/**
 * Two endpoints whose windows and timeouts suit a simulation's link, unless they are to be told
 * nothing.
 *
 * @param host what the near one calls the far one
 */
record TunedEndpoints(TransportEndpoint near, TransportEndpoint far, String host) {
  private static final MibFactory MAKE = MibFactory.eINSTANCE;

  /** A window of this many round trips' data lets a loss be made good twice with no pause. */
  private static final int ROUND_TRIPS = 4;

  private static final long LEAST_BUFFER = 16 << 20;
  private static final long LARGEST_BUFFER = 256 << 20;
  private static final int CAT_TP_PDU = 1400;

  static TunedEndpoints of(Simulation simulation, SimulatedPath bench) {
    Duration roundTrip = bench.roundTrip().plus(bench.allowance());
    long window =
        (long)
            Math.min(
                ROUND_TRIPS * (bench.rate() / 8.0) * (roundTrip.toNanos() / 1e9),
                (double) Math.min(simulation.size(), LARGEST_BUFFER));
    if (simulation.variant() == Simulation.Variant.CAT_TP) {
      return new TunedEndpoints(
          catTp("card", bench, roundTrip, window),
          catTp("server", bench, roundTrip, window),
          "card");
    }
    String control =
        simulation.variant().name().substring("SCPS_".length()).toLowerCase(Locale.ROOT);
    return new TunedEndpoints(
        scps("10.0.0.1", "10.0.0.2", control, bench, window),
        scps("10.0.0.2", "10.0.0.1", control, bench, window),
        "10.0.0.2");
  }

  private static ScpsEndpoint scps(
      String address, String peer, String control, SimulatedPath bench, long window) {
    Duration roundTrip = bench.roundTrip().plus(bench.allowance());
    Route route = MAKE.createRoute();
    route.setDestination(peer);
    route.eSet(
        MibPackage.eINSTANCE.getRoute_Control(),
        Values.parse(MibPackage.eINSTANCE.getRoute_Control(), control));

    SimulatedInterface radio = MAKE.createSimulatedInterface();
    radio.setName("radio");
    radio.getRoutes().add(route);
    ScpsEndpoint model = MAKE.createScpsEndpoint();
    model.setName(address);
    model.setAddress(address);
    model.getInterfaces().add(radio);
    if (!bench.isTold()) {
      return model;
    }
    route.setRate(Exact.rate(bench.rate()));
    route.setRtt(Exact.duration(roundTrip));
    long buffer = Math.max(window, LEAST_BUFFER);
    model.setSendBuffer(Long.toString(buffer));
    model.setReceiveBuffer(Long.toString(buffer));
    model.setBufferBudget(
        Long.toString(Math.max(4 * buffer, Quantities.size(model.getBufferBudget()))));
    model.setRtoMax(atLeast(model.getRtoMax(), roundTrip.multipliedBy(4)));
    model.setR2Time(atLeast(model.getR2Time(), roundTrip.multipliedBy(40)));
    model.setMaxSegmentLifetime(atLeast(model.getMaxSegmentLifetime(), roundTrip));
    return model;
  }

  private static CatTpEndpoint catTp(
      String peer, SimulatedPath bench, Duration roundTrip, long window) {
    CatTpPeer other = MAKE.createCatTpPeer();
    other.setName(peer);
    other.setAddress("1");
    CatTpEndpoint model = MAKE.createCatTpEndpoint();
    model.setName("to " + peer);
    model.getPeers().add(other);
    if (!bench.isTold()) {
      return model;
    }
    model.setRate(Exact.rate(bench.rate()));
    model.setMaxPduSize(Integer.toString(CAT_TP_PDU));
    model.setWindow(Long.toString(Math.max(16, Math.min(16_384, window / CAT_TP_PDU + 16))));
    model.setInitialTimeout(
        atLeast(model.getInitialTimeout(), roundTrip.multipliedBy(3).dividedBy(2)));
    model.setMaxTimeout(atLeast(model.getMaxTimeout(), roundTrip.multipliedBy(4)));
    model.setIdleProbe(atLeast(model.getIdleProbe(), roundTrip.multipliedBy(8)));
    model.setInactivityLimit(atLeast(model.getInactivityLimit(), roundTrip.multipliedBy(60)));
    return model;
  }

  private static String atLeast(String usual, Duration needed) {
    return Quantities.duration(usual).compareTo(needed) >= 0 ? usual : Exact.duration(needed);
  }
}
