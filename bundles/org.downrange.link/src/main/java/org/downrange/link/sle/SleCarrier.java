package org.downrange.link.sle;

import static java.util.Objects.requireNonNull;

import eu.dariolucia.ccsds.sle.utl.si.PeerAbortReasonEnum;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.downrange.link.Address;
import org.downrange.link.PeerAddresses;
import org.downrange.link.SocketCarrier;
import org.downrange.link.Tap;
import org.downrange.wire.Drops;
import org.downrange.wire.Origin;
import org.jspecify.annotations.Nullable;

/**
 * A ground station's SLE services, beyond which every peer lies. Each arrival is one transfer
 * frame, and each packet that it is given must be one CLTU.
 */
public final class SleCarrier implements SocketCarrier {
  /** How long closing waits for the provider to confirm the STOP and the UNBIND. */
  private static final long PARTING = 1_000_000_000;

  private final Drops drops = new Drops();
  private final List<Association> services = new ArrayList<>();
  private final @Nullable ReturnService down;
  private final @Nullable CltuService up;
  private final Address address;
  private Origin origin;
  private Tap tap = Tap.NONE;
  private BiConsumer<Origin, ByteBuffer> sink = (from, frame) -> {};
  private long time;

  /** How one service stands, in words. */
  public record ServiceStatus(String name, String state) {}

  /** Looks up the provider's addresses. It binds at its first turn. */
  public SleCarrier(SleSettings settings, SlePasswords.Source passwords) throws IOException {
    SleSettings.Return frames = settings.down();
    if (frames == null) {
      down = null;
    } else if (frames.channel() == null) {
      down =
          new RafService(
              settings, frames.instance(), frames.allFrames(), passwords, drops, this::deliver);
    } else {
      down =
          new RcfService(
              settings, frames.instance(), frames.channel(), passwords, drops, this::deliver);
    }
    up = settings.up() == null ? null : new CltuService(settings, settings.up(), passwords, drops);
    Stream.of(down, up).filter(Objects::nonNull).forEach(services::add);
    address = (frames == null ? requireNonNull(settings.up()) : frames.instance()).address();
    origin = new Origin(address.toString(), Set.of());
  }

  private void deliver(byte[] octets) {
    ByteBuffer frame = ByteBuffer.wrap(octets);
    tap.packet(false, requireNonNull(down).local(), down.provider, frame);
    sink.accept(origin, frame);
  }

  @Override
  public boolean receive(long now, BiConsumer<Origin, ByteBuffer> next) {
    time = now;
    sink = next;
    services.forEach(service -> service.turn(now));
    return false;
  }

  @Override
  public boolean isConnected(long peer) {
    return (up != null ? up : requireNonNull(down)).isActive();
  }

  @Override
  public boolean isReceiving(long peer) {
    return (down != null ? down : requireNonNull(up)).isActive();
  }

  @Override
  public boolean isReady(long now, long peer) {
    return up != null && up.isReady();
  }

  @Override
  public void send(long now, long peer, ByteBuffer packet) {
    CltuService forward = requireNonNull(up);
    tap.packet(true, forward.local(), forward.provider, packet);
    byte[] cltu = new byte[packet.remaining()];
    packet.get(cltu);
    forward.send(now, cltu);
  }

  @Override
  public long nextDeadline(long now) {
    return services.stream().mapToLong(Association::nextDeadline).min().orElseThrow();
  }

  @Override
  public boolean isDrained() {
    return up == null || up.isDrained();
  }

  @Override
  public List<Drops.Drop> drops() {
    return drops.all();
  }

  @Override
  public void register(Selector selector) throws IOException {
    for (Association service : services) {
      service.register(selector);
    }
  }

  @Override
  public @Nullable String problem() {
    return services.stream()
        .map(Association::problem)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** The return service first. */
  public List<ServiceStatus> status() {
    return services.stream().map(Association::status).toList();
  }

  /** The provider's, since this end has none that lasts. */
  @Override
  public Address localAddress() {
    return address;
  }

  @Override
  public void setPeers(PeerAddresses peers) {
    origin = new Origin(address.toString(), Set.copyOf(peers.byPeer().keySet()));
  }

  @Override
  public void setTap(Tap next) {
    tap = next;
  }

  /** Stops and unbinds each service, and aborts those that the provider is slow to release. */
  @Override
  public void close() throws IOException {
    tap = Tap.NONE;
    sink = (from, frame) -> {};
    services.forEach(Association::end);
    try (Selector selector = Selector.open()) {
      register(selector);
      long start = System.nanoTime();
      long waited = 0;
      while (waited < PARTING && services.stream().anyMatch(Association::isBound)) {
        selector.select(key -> {}, (PARTING - waited) / 1_000_000 + 1);
        waited = System.nanoTime() - start;
        for (Association service : services) {
          service.turn(time + waited);
        }
      }
    } finally {
      services.forEach(
          service ->
              service.lose(
                  new PeerAbort(
                      PeerAbortReasonEnum.OPERATIONAL_REQUIREMENTS, "the link is closed")));
    }
  }
}
