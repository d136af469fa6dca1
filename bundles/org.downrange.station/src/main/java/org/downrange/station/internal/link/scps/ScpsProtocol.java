package org.downrange.station.internal.link.scps;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.downrange.link.Address;
import org.downrange.link.Pacer;
import org.downrange.model.io.Problem;
import org.downrange.model.mib.Emulation;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.Route;
import org.downrange.model.mib.RouteState;
import org.downrange.model.mib.ScpsEndpoint;
import org.downrange.model.mib.ScpsInterface;
import org.downrange.model.mib.ScpsOptions;
import org.downrange.model.mib.Service;
import org.downrange.model.mib.ServiceKind;
import org.downrange.model.mib.SimulatedInterface;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.model.mib.TunInterface;
import org.downrange.model.mib.UdpInterface;
import org.downrange.scps.mib.ConnectionOptions;
import org.downrange.scps.mib.EndpointSettings;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.mib.Prefix;
import org.downrange.station.internal.mib.MibRules;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.transport.Destination;
import org.downrange.station.transport.Endpoint;
import org.downrange.station.transport.EndpointPeer;
import org.downrange.station.transport.Protocol;
import org.downrange.station.transport.Wiring;
import org.downrange.wire.Quantities;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** SCPS-TP, with IPv4 in UDP datagrams or through a TUN device. */
public final class ScpsProtocol implements Protocol {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;
  private static final Address ANY_PORT = Address.parse("0");
  private static final int USUAL_PORT = 5001;

  /** What a built-in spacecraft offers: a downlink to watch, and the ports of RFC 862 and 863. */
  private static final List<Map.Entry<Integer, ServiceKind>> BUILT_IN =
      List.of(
          Map.entry(USUAL_PORT, ServiceKind.TELEMETRY),
          Map.entry(9, ServiceKind.DISCARD),
          Map.entry(7, ServiceKind.ECHO));

  @Override
  public String name() {
    return "SCPS-TP";
  }

  @Override
  public boolean serves(TransportEndpoint model) {
    return model instanceof ScpsEndpoint;
  }

  @Override
  public List<Problem> problems(TransportEndpoint endpoint) {
    ScpsEndpoint model = (ScpsEndpoint) endpoint;
    List<Problem> problems = new ArrayList<>();
    problems.addAll(
        MibRules.repeats(
            model.getInterfaces(), MODEL.getScpsInterface_Name(), ScpsInterface::getName));
    problems.addAll(
        MibRules.repeats(
            ScpsSettings.routes(model), MODEL.getRoute_Destination(), ScpsSettings::number));
    for (ScpsInterface each : model.getInterfaces()) {
      for (Route route : each.getRoutes()) {
        problems.addAll(
            MibRules.refusal(route, MODEL.getRoute_Control(), () -> ScpsSettings.of(route)));
        if (each instanceof UdpInterface udp) {
          problems.addAll(
              MibRules.reachPort(route, MODEL.getRoute_Via(), Address.parse(udp.getBind())));
        } else if (each instanceof SimulatedInterface
            && (each.getRoutes().size() > 1
                || Prefix.parse(route.getDestination()).length() != 32)) {
          problems.add(
              Problem.of(
                  route,
                  MODEL.getRoute_Destination(),
                  "a simulated interface has one route, to one address"));
        }
      }
    }
    if (problems.isEmpty()) {
      problems.addAll(
          MibRules.refusal(model, MODEL.getScpsEndpoint_Address(), () -> ScpsSettings.of(model)));
    }
    if (problems.isEmpty()) {
      EndpointSettings settings = ScpsSettings.of(model);
      for (Service service : model.getServices()) {
        problems.addAll(options(service.getScpsOptions(), settings));
        ScpsOptions options = service.getScpsOptions();
        if (options != null) {
          problems.addAll(
              MibRules.refusal(
                  options, MODEL.getScpsOptions_Groups(), () -> ScpsSettings.groups(options)));
        }
      }
    }
    return problems;
  }

  /** A port that listens may get a connection by any route. */
  private static List<Problem> options(@Nullable ScpsOptions options, EndpointSettings settings) {
    return options == null
        ? List.of()
        : MibRules.refusal(
            options,
            MODEL.getScpsOptions_Control(),
            () ->
                settings
                    .routes()
                    .forEach(
                        route ->
                            ConnectionOptions.of(settings, route)
                                .with(ScpsSettings.changes(options))
                                .checkAgainst(route)));
  }

  @Override
  public void checkHost(TransportEndpoint model, String host) {
    Ipv4Address address = Ipv4Address.parse(host);
    if (ScpsSettings.routes((ScpsEndpoint) model).stream()
        .noneMatch(route -> Prefix.parse(route.getDestination()).contains(address))) {
      throw new IllegalArgumentException(model.getName() + " has no route to " + host);
    }
  }

  @Override
  public List<Wiring> wiring(TransportEndpoint model) {
    return ((ScpsEndpoint) model).getInterfaces().stream().map(ScpsProtocol::wiring).toList();
  }

  private static Wiring wiring(ScpsInterface model) {
    Map<Long, Optional<Address>> peers = new LinkedHashMap<>();
    for (Route route : model.getRoutes()) {
      peers.put(
          ScpsSettings.number(route),
          Optional.ofNullable(model instanceof UdpInterface ? route.getVia() : null)
              .map(Address::parse));
    }
    Wiring.Kind kind =
        model instanceof UdpInterface
            ? Wiring.Kind.UDP
            : model instanceof TunInterface ? Wiring.Kind.TUN : Wiring.Kind.SIMULATED;
    return new Wiring(
        model.getName(),
        kind,
        model instanceof UdpInterface udp ? Address.parse(udp.getBind()) : ANY_PORT,
        "ip",
        peers,
        Pacer.UNLIMITED,
        model.getEmulation(),
        false);
  }

  @Override
  public List<EndpointPeer> peers(TransportEndpoint model) {
    return ScpsSettings.routes((ScpsEndpoint) model).stream()
        .map(
            route ->
                new EndpointPeer(
                    ScpsSettings.number(route),
                    route.getDestination(),
                    lightTime(route),
                    MibValues.rate(route.getRate())))
        .toList();
  }

  /** The default round trip is a first guess for the timers, and says nothing of distance. */
  private static Duration lightTime(Route route) {
    return route.eIsSet(MODEL.getRoute_Rtt())
        ? Quantities.duration(route.getRtt()).dividedBy(2)
        : Duration.ZERO;
  }

  @Override
  public Endpoint create(TransportEndpoint model, RandomGenerator random) {
    return new RunningScpsEndpoint((ScpsEndpoint) model, random);
  }

  @Override
  public TransportEndpoint farEnd(TransportEndpoint endpoint, Wiring wiring, Address near) {
    ScpsEndpoint model = (ScpsEndpoint) endpoint;
    Route there =
        model.getInterfaces().stream()
            .filter(each -> each.getName().equals(wiring.name()))
            .findFirst()
            .orElseThrow()
            .getRoutes()
            .get(0);
    Route back = EcoreUtil.copy(there);
    back.setDestination(model.getAddress());
    back.setVia(near.toString());
    back.setState(RouteState.UP);
    Emulation emulation = MibValues.farEnd(wiring.emulation());
    if (back.getRate() != null && emulation != null && emulation.getOutbound() != null) {
      back.setRate(requireNonNullElse(emulation.getOutbound().getRate(), back.getRate()));
    }
    // It agrees to whatever a connection offers.
    back.setCompress(true);
    UdpInterface radio = MibFactory.eINSTANCE.createUdpInterface();
    radio.setName(wiring.name());
    radio.setEmulation(emulation);
    radio.getRoutes().add(back);
    ScpsEndpoint far = MibFactory.eINSTANCE.createScpsEndpoint();
    far.setAddress(Prefix.parse(there.getDestination()).address().toString());
    far.getInterfaces().add(radio);
    for (Map.Entry<Integer, ServiceKind> offered : BUILT_IN) {
      Service service = MibValues.service(offered.getKey(), offered.getValue());
      service.setScpsOptions(MibFactory.eINSTANCE.createScpsOptions());
      service.getScpsOptions().setBets(true);
      service.getScpsOptions().setRecords(offered.getValue() == ServiceKind.ECHO);
      far.getServices().add(service);
    }
    Service datagrams = MibValues.service(7, ServiceKind.ECHO);
    datagrams.setScpsOptions(MibFactory.eINSTANCE.createScpsOptions());
    datagrams.getScpsOptions().setUdp(true);
    far.getServices().add(datagrams);
    return far;
  }

  @Override
  public List<Destination> destinations(TransportEndpoint model) {
    List<Destination> all = new ArrayList<>();
    for (Route route : ScpsSettings.routes((ScpsEndpoint) model)) {
      Prefix prefix = Prefix.parse(route.getDestination());
      String host = prefix.address().toString();
      if (route.eContainer() instanceof SimulatedInterface) {
        BUILT_IN.forEach(
            offered ->
                all.add(
                    new Destination(
                        host,
                        offered.getKey(),
                        "Simulated spacecraft: " + offered.getValue().getLiteral(),
                        true)));
      } else if (prefix.length() == 32) {
        all.add(
            new Destination(
                host,
                USUAL_PORT,
                host + ", by " + ((ScpsInterface) route.eContainer()).getName(),
                false));
      }
    }
    return all;
  }

  @Override
  public EClass optionsType() {
    return MODEL.getScpsOptions();
  }

  @Override
  public boolean keepsMessages() {
    return false;
  }
}
