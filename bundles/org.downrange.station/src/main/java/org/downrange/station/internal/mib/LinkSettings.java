package org.downrange.station.internal.mib;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.downrange.link.Address;
import org.downrange.link.Carrier;
import org.downrange.link.SpacePacketCarrier;
import org.downrange.link.emulation.EmulatedCarrier;
import org.downrange.link.emulation.Impairments;
import org.downrange.model.mib.ConnectionLink;
import org.downrange.model.mib.Emulation;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.NetworkLink;
import org.downrange.model.mib.PacketType;
import org.downrange.model.mib.ReceiveOver;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.SerialLink;
import org.downrange.model.mib.SimulatedLink;
import org.downrange.model.mib.SleLink;
import org.downrange.model.mib.SpacePackets;
import org.downrange.model.mib.TcpLink;
import org.downrange.model.mib.TcpRole;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/**
 * One link of a checked MIB.
 *
 * @param spacePackets plain ones, on a link that has no other layers
 * @param peers each peer's address; a simulated one has none until it runs
 * @param whole whether its Space Packets are made and read by a peer's session, and not by the link
 * @param receiveOver the means by which it receives, if that is not its own
 * @param radio its serial port or SLE services
 */
public record LinkSettings(
    String name,
    Kind kind,
    Address bind,
    long rate,
    SpacePacketCarrier.@Nullable Settings spacePackets,
    @Nullable Emulated emulation,
    @Nullable OverConnection connection,
    Map<Long, Optional<Address>> peers,
    boolean whole,
    @Nullable LinkLayers layers,
    @Nullable LinkSettings receiveOver,
    boolean receiveOnly,
    @Nullable Radio radio) {
  private static final Address ANY_PORT = Address.parse("0");

  /** What carries it. */
  public enum Kind {
    UDP,
    TCP_CLIENT,
    TCP_SERVER,
    CONNECTION,
    SIMULATED,
    SERIAL,
    SLE;

    static Kind of(Link link) {
      if (link instanceof SerialLink) {
        return SERIAL;
      } else if (link instanceof SleLink) {
        return SLE;
      }
      return link instanceof TcpLink tcp
          ? tcp.getRole() == TcpRole.SERVER ? TCP_SERVER : TCP_CLIENT
          : link instanceof ConnectionLink
              ? CONNECTION
              : link instanceof SimulatedLink ? SIMULATED : UDP;
    }

    /** Whether what it receives is cut anywhere. */
    boolean isStream() {
      return switch (this) {
        case UDP, SIMULATED, SLE -> false;
        case TCP_CLIENT, TCP_SERVER, CONNECTION, SERIAL -> true;
      };
    }
  }

  /** The emulated link at this end. */
  public record Emulated(Impairments outbound, Impairments inbound, long seed) {
    public static @Nullable Emulated of(@Nullable Emulation model) {
      return model == null
          ? null
          : new Emulated(
              impairments(model.getOutbound()), impairments(model.getInbound()), model.getSeed());
    }

    /**
     * The carrier behind the emulated link, if there is one. A built-in peer impairs the inbound
     * direction itself.
     */
    public static Carrier over(Carrier bare, @Nullable Emulated emulation, boolean simulated) {
      return emulation == null
          ? bare
          : new EmulatedCarrier(
              bare,
              emulation.outbound(),
              simulated ? Impairments.NONE : emulation.inbound(),
              emulation.seed());
    }
  }

  /**
   * The connections that carry it.
   *
   * @param listenPort 0 if it connects
   */
  public record OverConnection(
      String protocol, String endpoint, int listenPort, @Nullable EObject options) {
    static OverConnection of(Mib mib, ConnectionLink link) {
      TransportEndpoint endpoint = requireNonNull(MibValues.endpoint(mib, link.getEndpoint()));
      return new OverConnection(
          Protocols.of(endpoint).name(),
          endpoint.getName(),
          link.getListenPort() == null ? 0 : (int) Unsigned.parse(link.getListenPort()),
          EcoreUtil.copy(MibValues.options(link)));
    }

    public String words() {
      return endpoint + (listenPort == 0 ? "" : ", port " + listenPort);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof OverConnection that
          && protocol.equals(that.protocol)
          && words().equals(that.words())
          && EcoreUtil.equals(options, that.options);
    }

    @Override
    public int hashCode() {
      return words().hashCode();
    }
  }

  public static LinkSettings of(Mib mib, Link link) {
    boolean simulated = link instanceof SimulatedLink;
    Map<Long, Optional<Address>> peers = new LinkedHashMap<>();
    for (RemoteEntity peer : MibValues.peersOn(mib, link)) {
      peers.put(
          Unsigned.parse(peer.getId()),
          Optional.ofNullable(simulated ? null : peer.getAddress()).map(Address::parse));
    }
    ReceiveOver over = link.getReceiveOver();
    LinkSettings receiver = null;
    if (over != null) {
      Map<Long, Optional<Address>> heard = new LinkedHashMap<>();
      peers
          .keySet()
          .forEach(
              peer -> heard.put(peer, Optional.ofNullable(over.getAddress()).map(Address::parse)));
      receiver = of(mib, link, MibValues.receiver(link), heard, null);
    }
    return of(mib, link, link, peers, receiver);
  }

  /** The link's layers over one means, which is the link itself or the one that receives for it. */
  private static LinkSettings of(
      Mib mib,
      Link link,
      Link means,
      Map<Long, Optional<Address>> peers,
      @Nullable LinkSettings receiveOver) {
    SpacePackets packets = MibValues.spacePackets(link);
    LinkLayers layers = LinkLayers.of(mib, link);
    return new LinkSettings(
        means.equals(link) ? link.getName() : link.getName() + ", " + means.getName(),
        Kind.of(means),
        means instanceof NetworkLink socket ? Address.parse(socket.getBind()) : ANY_PORT,
        MibValues.sendRate(link),
        packets == null || layers != null ? null : spacePackets(packets),
        Emulated.of(link.getEmulation()),
        means instanceof ConnectionLink over ? OverConnection.of(mib, over) : null,
        peers,
        false,
        layers,
        receiveOver,
        link.isReceiveOnly() || !means.equals(link),
        RadioValues.of(means, link));
  }

  public LinkSettings withWholePackets(boolean passed) {
    return new LinkSettings(
        name,
        kind,
        bind,
        rate,
        spacePackets,
        emulation,
        connection,
        peers,
        passed,
        passed && layers != null ? layers.withReadyMadePackets() : layers,
        receiveOver,
        receiveOnly,
        radio);
  }

  /** Where a peer is. Beyond a connection, the host is a name that only its endpoint knows. */
  public InetSocketAddress resolve(Address peer) throws IOException {
    return connection == null
        ? peer.resolve()
        : InetSocketAddress.createUnresolved(peer.host(), peer.port());
  }

  public boolean simulated() {
    return kind == Kind.SIMULATED;
  }

  /** How it carries PDUs, in words. */
  public String carriage() {
    String means =
        receiveOver != null
            ? means() + " out, " + receiveOver.means() + " in"
            : receiveOnly ? means() + ", receiving only" : means();
    return layers != null
        ? layers.words() + " over " + means
        : spacePackets == null ? means : "Space Packets over " + means;
  }

  private String means() {
    return switch (kind) {
      case UDP, SIMULATED -> "UDP";
      case TCP_CLIENT -> "TCP client";
      case TCP_SERVER -> "TCP server";
      case SERIAL -> "a serial port";
      case SLE -> "SLE";
      case CONNECTION -> requireNonNull(connection).protocol();
    };
  }

  private static SpacePacketCarrier.Settings spacePackets(SpacePackets model) {
    return new SpacePacketCarrier.Settings(
        (int) Unsigned.parse(model.getSendApid()),
        (int) Unsigned.parse(model.getReceiveApid()),
        model.getSendType() == PacketType.TELECOMMAND,
        model.getSendSecondaryHeader(),
        model.getReceiveSecondaryHeader());
  }

  private static Impairments impairments(org.downrange.model.mib.@Nullable Impairments model) {
    if (model == null) {
      return Impairments.NONE;
    }
    return new Impairments(
        MibValues.rate(model.getRate()),
        Quantities.duration(model.getDelay()),
        Quantities.probability(model.getLoss()),
        Quantities.probability(model.getBitErrorRate()),
        Quantities.probability(model.getReordering()),
        Quantities.duration(model.getReorderDelay()),
        Quantities.probability(model.getDuplication()),
        model.getOutages().stream()
            .map(
                each ->
                    new Impairments.Outage(
                        Quantities.duration(each.getStart()),
                        Quantities.duration(each.getLength()),
                        MibValues.interval(each.getEvery())))
            .toList(),
        model.getQueue() == null ? null : Quantities.duration(model.getQueue()));
  }
}
