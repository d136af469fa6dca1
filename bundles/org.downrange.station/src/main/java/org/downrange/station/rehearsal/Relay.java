package org.downrange.station.rehearsal;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.downrange.link.Address;
import org.downrange.link.emulation.EmulatedCarrier;
import org.downrange.link.emulation.Interference;
import org.downrange.link.emulation.UdpRelay;
import org.downrange.model.mib.Emulation;
import org.downrange.station.internal.mib.LinkSettings;

/** The emulated link between two outside programs. It needs no station. */
public final class Relay extends EmulatedLink implements EmulationControl, Closeable {
  private final Emulation emulation;
  private final UdpRelay relay;
  private final Address to;

  public Relay(
      UdpRelay.Addresses addresses,
      Emulation emulation,
      BiConsumer<String, String> audit,
      Consumer<Exception> defects)
      throws IOException {
    super(audit);
    this.emulation = emulation;
    LinkSettings.Emulated both = requireNonNull(LinkSettings.Emulated.of(emulation));
    relay = new UdpRelay(addresses, both.outbound(), both.inbound(), both.seed(), defects);
    to = addresses.to();
  }

  public Address listen() {
    return relay.listen();
  }

  public Address listenBack() {
    return relay.listenBack();
  }

  /** Toward the second program, and then back. */
  public List<EmulatedCarrier.Tally> tallies() throws IOException {
    return relay.tallies();
  }

  @Override
  public String name() {
    return "Relay from " + listen() + " to " + to;
  }

  @Override
  public synchronized Conditions conditions() {
    return Conditions.of(emulation);
  }

  @Override
  protected Interference interference() {
    return relay.interference();
  }

  @Override
  protected synchronized void apply(Conditions next, boolean withTimers) throws IOException {
    next.applyTo(emulation);
    LinkSettings.Emulated both = requireNonNull(LinkSettings.Emulated.of(emulation));
    relay.change(both.outbound(), both.inbound());
  }

  @Override
  public void close() throws IOException {
    relay.close();
  }
}
