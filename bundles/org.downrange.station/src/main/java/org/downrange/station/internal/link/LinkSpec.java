package org.downrange.station.internal.link;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.downrange.link.PeerAddresses;
import org.downrange.link.SocketCarrier;
import org.downrange.link.SpacePacketCarrier;
import org.downrange.link.TcpCarrier;
import org.downrange.link.serial.SerialCarrier;
import org.downrange.station.StationListener;
import org.downrange.station.internal.mib.LinkLayers;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.transport.Wiring;
import org.jspecify.annotations.Nullable;

/**
 * What a link is made of, be it a CFDP link or an endpoint's interface or card.
 *
 * @param wire its name, and how a capture is to read its packets
 * @param carriage how it carries them, in words
 * @param address where it is at this end, if its socket cannot say
 * @param spacePackets the Space Packets that the link itself makes and reads
 * @param simulated whether its far end is built in, and impairs the inbound direction itself
 * @param layers its stack, if it has more than plain Space Packets
 * @param receiveOver the means by which it receives, if its socket only sends
 * @param passKeys by each peer's number, what passes call it; empty if they cannot name it
 */
public record LinkSpec(
    StationListener.Wire wire,
    String carriage,
    @Nullable String address,
    SocketCarrier socket,
    SpacePacketCarrier.@Nullable Settings spacePackets,
    LinkSettings.@Nullable Emulated emulation,
    boolean simulated,
    long rate,
    PeerAddresses addresses,
    Map<Long, String> passKeys,
    @Nullable LinkLayers layers,
    @Nullable LinkSpec receiveOver) {
  static LinkSpec of(
      LinkSettings link,
      SocketCarrier socket,
      PeerAddresses addresses,
      @Nullable LinkSpec receiveOver) {
    // The inspector works a stack's layers out from its traffic.
    String carries = link.layers() != null ? "" : link.spacePackets() == null ? "cfdp" : "ccsds";
    return new LinkSpec(
        new StationListener.Wire(
            link.name(), socket instanceof TcpCarrier || socket instanceof SerialCarrier, carries),
        link.carriage(),
        link.radio() != null
            ? link.radio().place()
            : link.connection() == null ? null : link.connection().words(),
        socket,
        link.whole() ? null : link.spacePackets(),
        link.emulation(),
        link.simulated(),
        link.rate(),
        addresses,
        keys(link.peers().keySet(), PassPeer::key),
        link.layers(),
        receiveOver);
  }

  public static LinkSpec of(
      String protocol,
      Wiring wiring,
      SocketCarrier socket,
      PeerAddresses addresses,
      LongFunction<String> passKey) {
    boolean tun = wiring.kind() == Wiring.Kind.TUN;
    return new LinkSpec(
        new StationListener.Wire(wiring.name(), false, wiring.carries()),
        protocol + (tun ? " through a TUN device" : " over UDP"),
        tun ? wiring.name() : null,
        socket,
        null,
        LinkSettings.Emulated.of(wiring.emulation()),
        wiring.kind() == Wiring.Kind.SIMULATED,
        wiring.rate(),
        addresses,
        keys(wiring.peers().keySet(), passKey),
        null,
        null);
  }

  private static Map<Long, String> keys(Set<Long> peers, LongFunction<String> passKey) {
    Map<Long, String> keys = new LinkedHashMap<>();
    peers.forEach(peer -> keys.put(peer, passKey.apply(peer)));
    return keys;
  }

  public String name() {
    return wire.link();
  }

  /** Itself, and the means by which it receives if that is another. */
  Stream<LinkSpec> means() {
    return Stream.concat(Stream.of(this), Stream.ofNullable(receiveOver));
  }

  public String localAddress() {
    return address == null ? socket.localAddress().toString() : address;
  }

  /** Whether the earlier link's layers can go on, with what is in flight on its emulation. */
  boolean canContinue(LinkSpec earlier) {
    return means()
            .map(LinkSpec::socket)
            .toList()
            .equals(earlier.means().map(LinkSpec::socket).toList())
        && wire.equals(earlier.wire)
        && Objects.equals(layers, earlier.layers)
        && Objects.equals(spacePackets, earlier.spacePackets)
        && simulated == earlier.simulated
        && rate == earlier.rate
        // A packet for a peer that has gone would hold up those behind it.
        && passKeys.keySet().containsAll(earlier.passKeys.keySet())
        && ((emulation == null || earlier.emulation == null)
            ? Objects.equals(emulation, earlier.emulation)
            : emulation.seed() == earlier.emulation.seed());
  }
}
