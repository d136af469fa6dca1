package org.downrange.station.internal.link.scps;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.downrange.model.mib.ControlChoice;
import org.downrange.model.mib.ProtocolNumber;
import org.downrange.model.mib.Route;
import org.downrange.model.mib.ScpsEndpoint;
import org.downrange.model.mib.ScpsOptions;
import org.downrange.model.mib.SnackForm;
import org.downrange.scps.mib.Availability;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.mib.CongestionControl;
import org.downrange.scps.mib.ConnectionOptions;
import org.downrange.scps.mib.EndpointSettings;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.mib.LossSource;
import org.downrange.scps.mib.Prefix;
import org.downrange.scps.mib.RouteSettings;
import org.downrange.scps.service.DatagramOptions;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.transport.Endpoint;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/** Turns the MIB's SCPS-TP part (section 5) into the engine's settings. */
public final class ScpsSettings {
  /** The engine allows 64, of which one is the group of all hosts. */
  private static final int MOST_GROUPS = 63;

  private ScpsSettings() {}

  static List<Route> routes(ScpsEndpoint model) {
    return model.getInterfaces().stream().flatMap(each -> each.getRoutes().stream()).toList();
  }

  /** A route's number comes from its prefix, so that it stays the same when others are added. */
  static long number(Route route) {
    Prefix prefix = Prefix.parse(route.getDestination());
    return number(prefix.address().bits(), prefix.length());
  }

  private static long number(int address, int length) {
    return (Integer.toUnsignedLong(address) >>> (32 - length) << 8) | length;
  }

  /** Which of the routes of these numbers has the longest prefix of the address. */
  static long routeTo(int address, long[] numbers) {
    long best = Endpoint.NO_PEER;
    int longest = -1;
    for (long route : numbers) {
      int length = (int) (route & 0xFF);
      if (length > longest && number(address, length) == route) {
        best = route;
        longest = length;
      }
    }
    return best;
  }

  public static EndpointSettings of(ScpsEndpoint model) {
    return EndpointSettings.DEFAULT.with(
        draft -> {
          draft.address = Ipv4Address.parse(model.getAddress());
          draft.otherAddresses =
              model.getOtherAddresses().stream().map(Ipv4Address::parse).toList();
          draft.routes = routes(model).stream().map(ScpsSettings::of).toList();
          draft.sendBuffer = octets(model.getSendBuffer());
          draft.receiveBuffer = octets(model.getReceiveBuffer());
          draft.bufferBudget = Quantities.size(model.getBufferBudget());
          draft.maxConnections = model.getMaxConnections();
          draft.maxHalfOpen = model.getMaxHalfOpen();
          draft.r1 = model.getR1();
          draft.r2 = model.getR2();
          draft.r2Syn = model.getR2Syn();
          draft.r2Time = time(model.getR2Time());
          draft.keepAlive = time(model.getKeepAlive());
          draft.rtoMin = time(model.getRtoMin());
          draft.rtoMax = time(model.getRtoMax());
          draft.maxSegmentLifetime = time(model.getMaxSegmentLifetime());
          draft.timeToLive = model.getTimeToLive();
          draft.defConnPrecedence = model.getPrecedence();
          draft.defDatagramPrecedence = model.getDatagramPrecedence();
          draft.maxPrecedence = model.getMaxPrecedence();
        });
  }

  static RouteSettings of(Route route) {
    return RouteSettings.DEFAULT.with(
        draft -> {
          draft.number = number(route);
          draft.prefix = Prefix.parse(route.getDestination());
          draft.mtu = route.getMtu();
          draft.sendSpeed = MibValues.rate(route.getRate());
          draft.packetOverhead = route.getPacketOverhead();
          draft.sendPipe = octets(route.getSendPipe());
          draft.receivePipe = octets(route.getReceivePipe());
          draft.ssThresh = octets(route.getSlowStartThreshold());
          draft.rtt = time(route.getRtt());
          draft.rttVar = time(route.getRttVariance());
          draft.control = control(route.getControl().getLiteral());
          draft.lossSource = LossSource.valueOf(route.getLossSource().getName());
          draft.ackFrequency = route.getAckFrequency();
          draft.ackDelay = time(route.getAckDelay());
          draft.capabilities =
              chosen(
                  Map.of(
                      Capability.SNACK, route.getSnack() != SnackForm.NONE,
                      Capability.LONG_SNACK, route.getSnack() == SnackForm.LONG,
                      Capability.SACK, route.isSack(),
                      Capability.WINDOW_SCALE, route.isWindowScaling(),
                      Capability.TIMESTAMPS, route.isTimestamps(),
                      Capability.ECN, route.isEcn(),
                      Capability.COMPRESSION, route.isCompress(),
                      Capability.TRANSACTIONS, route.isTransactions()));
          draft.referenceImplementation = route.isReferenceImplementation();
          draft.protocol =
              route.getProtocol() == ProtocolNumber.AUTO
                  ? 0
                  : Integer.parseInt(route.getProtocol().getLiteral());
          draft.availability = Availability.valueOf(route.getState().getName());
          draft.corruptionAge = MibValues.corruptionAge(route.getCorruptionAge());
        });
  }

  /** What one connection has in place of its route's settings. */
  static Consumer<ConnectionOptions.Draft> changes(ScpsOptions options) {
    return draft -> {
      if (options.getControl() != ControlChoice.ROUTE) {
        draft.control = control(options.getControl().getLiteral());
      }
      draft.precedence = count(options.getPrecedence(), draft.precedence);
      Set<Capability> offered =
          chosen(
              Map.of(
                  Capability.COMPRESSION, options.isCompress(), Capability.BETS, options.isBets()));
      offered.addAll(draft.capabilities);
      draft.capabilities = offered;
      draft.noDelay = !options.isNagle();
      draft.be1 = options.getBetsShare();
      draft.be2 = time(options.getBetsWait());
      draft.r2 = count(options.getR2(), draft.r2);
      draft.mfx = options.getMfx();
      draft.typeOfService = options.getTypeOfService();
      draft.networkOptions = MibValues.ipOptions(options.getIpOptions());
      draft.openTimeout = time(options.getOpenTimeout());
      draft.extendedCapabilities =
          options.getExtendedCapabilities().stream().map(MibValues::binding).toList();
    };
  }

  /** How each datagram of a UDP port is sent. */
  static DatagramOptions datagrams(ScpsOptions options) {
    return new DatagramOptions(
        Ipv4Address.ANY,
        options.getPrecedence() == null ? null : count(options.getPrecedence(), 0),
        true,
        MibValues.ipOptions(options.getIpOptions()),
        options.getTypeOfService());
  }

  /** The multicast groups that a port joins. */
  static List<Ipv4Address> groups(ScpsOptions options) {
    List<Ipv4Address> groups = options.getGroups().stream().map(Ipv4Address::parse).toList();
    if (!groups.isEmpty() && !options.isUdp()) {
      throw new IllegalArgumentException("only UDP can join a multicast group (6.2.4.1.4)");
    }
    if (groups.size() > MOST_GROUPS) {
      throw new IllegalArgumentException("a port can join " + MOST_GROUPS + " groups at most");
    }
    for (Ipv4Address group : groups) {
      if (!group.isMulticast()) {
        throw new IllegalArgumentException(
            group + " is not a multicast address, such as 239.1.2.3");
      }
    }
    return groups;
  }

  /** The octets of each record or datagram; 0 if they are not cut to a size. */
  static int recordSize(ScpsOptions options) {
    return octets(options.getRecordSize());
  }

  static int localPort(ScpsOptions options) {
    return count(options.getLocalPort(), 0);
  }

  private static Set<Capability> chosen(Map<Capability, Boolean> choices) {
    Set<Capability> chosen = EnumSet.noneOf(Capability.class);
    choices.keySet().stream().filter(choices::get).forEach(chosen::add);
    return chosen;
  }

  private static CongestionControl control(String word) {
    return switch (word) {
      case "vegas" -> CongestionControl.VEGAS;
      case "rate" -> CongestionControl.RATE;
      case "vj" -> CongestionControl.VAN_JACOBSON;
      default -> CongestionControl.AUTO;
    };
  }

  private static int count(@Nullable String text, int otherwise) {
    return text == null ? otherwise : (int) Unsigned.parse(text);
  }

  private static int octets(@Nullable String text) {
    return text == null ? 0 : (int) Quantities.size(text);
  }

  private static Duration time(@Nullable String text) {
    return text == null ? Duration.ZERO : Quantities.duration(text);
  }
}
