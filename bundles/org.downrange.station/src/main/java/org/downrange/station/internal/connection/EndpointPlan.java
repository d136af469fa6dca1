package org.downrange.station.internal.connection;

import java.util.List;
import java.util.Map;
import org.downrange.model.mib.Gateway;
import org.downrange.model.mib.Service;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.connection.Use;
import org.downrange.station.internal.link.LinkSpec;
import org.downrange.station.transport.Protocol;

/**
 * A checked endpoint with its sockets open and its names resolved, ready for the driver's thread.
 *
 * @param model a copy that nobody edits
 * @param shown false for a built-in peer
 */
public record EndpointPlan(
    Protocol protocol,
    TransportEndpoint model,
    boolean shown,
    List<PlannedLink> links,
    Map<Service, Use> services,
    Map<Gateway, GatewayPort> gateways) {
  record PlannedLink(LinkSpec spec, boolean anyPeer) {}

  /** What tells it from the others, through a change of MIB. */
  String key() {
    return protocol.name() + "/" + shown + "/" + model.getName();
  }
}
