package org.downrange.cli.transport;

import org.downrange.model.mib.Route;
import org.downrange.model.mib.ScpsEndpoint;
import org.downrange.model.mib.ScpsInterface;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how packets reach an SCPS-TP peer. */
class ScpsPath extends EndpointOptions<ScpsEndpoint> {
  @Option(
      names = "--address",
      paramLabel = "ADDRESS",
      order = 22,
      description = "This end's IPv4 address, such as 10.77.0.1.")
  @Nullable String address;

  @Option(
      names = "--tun",
      paramLabel = "NAME",
      order = 25,
      description = "Use this TUN device, in place of --bind and --via.")
  @Nullable String tun;

  @Option(
      names = "--rate",
      paramLabel = "RATE",
      order = 31,
      description = "The link's rate from here, such as 10Mbit. Default: no limit.")
  @Nullable String rate;

  @Option(
      names = "--reference",
      order = 47,
      description =
          "Assume the habits of MITRE's code, and connect in 106 unless --protocol says 6.")
  boolean reference;

  @Option(
      names = "--protocol",
      paramLabel = "6|106",
      order = 48,
      description = "The IP protocol number to connect in. A peer is answered in its own.")
  @Nullable String protocol;

  @Override
  Class<ScpsEndpoint> type() {
    return ScpsEndpoint.class;
  }

  @Override
  ScpsEndpoint create() {
    if (address == null) {
      throw new IllegalArgumentException(
          "--address is missing; give this end's IPv4 address, or --mib");
    }
    if (tun == null ? via == null : via != null || bind != null) {
      throw new IllegalArgumentException(
          "give either --tun NAME, or --bind HOST:PORT with --via HOST:PORT");
    }
    ScpsEndpoint endpoint = MAKE.createScpsEndpoint();
    endpoint.setName("SCPS-TP");
    ScpsInterface way = tun == null ? MAKE.createUdpInterface() : MAKE.createTunInterface();
    way.setName("UDP");
    values.set(way, MODEL.getScpsInterface_Name(), "--tun", tun);
    values.set(way, MODEL.getUdpInterface_Bind(), "--bind", bind);
    Route route = MAKE.createRoute();
    route.setDestination("0.0.0.0/0");
    values.set(route, MODEL.getRoute_Via(), "--via", via);
    way.getRoutes().add(route);
    endpoint.getInterfaces().add(way);
    return endpoint;
  }

  @Override
  void override(ScpsEndpoint endpoint) {
    if (mibFile != null && tun != null) {
      throw new IllegalArgumentException("--mib cannot go with --tun");
    }
    values.set(endpoint, MODEL.getScpsEndpoint_Address(), "--address", address);
    for (ScpsInterface way : endpoint.getInterfaces()) {
      way.setEmulation(emulation.over(way.getEmulation(), values));
      way.getRoutes().forEach(this::override);
    }
  }

  void override(Route route) {
    values.set(route, MODEL.getRoute_Rate(), "--rate", rate);
    values.set(route, MODEL.getRoute_ReferenceImplementation(), "--reference", reference);
    values.set(route, MODEL.getRoute_Protocol(), "--protocol", protocol);
  }
}
