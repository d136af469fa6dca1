package org.downrange.conformance.scps;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Target;
import org.downrange.conformance.transport.TransportSuite;
import org.downrange.model.mib.ProtocolNumber;
import org.downrange.model.mib.Route;
import org.downrange.model.mib.ScpsEndpoint;
import org.downrange.scps.mib.Ipv4Address;
import org.downrange.scps.mib.Prefix;
import org.downrange.scps.segment.PseudoHeader;

/** The tests of SCPS-TP. */
public final class ScpsSuite extends TransportSuite<ScpsEndpoint> {
  /** That of the echo service (RFC 862). */
  private static final int ECHO = 7;

  private final Setting address =
      setting(
          "to",
          "Address",
          "The peer's IPv4 address, where its route leads to a whole network.",
          "");

  public ScpsSuite() {
    super(ScpsEndpoint.class, ECHO, 4);
  }

  @Override
  public String name() {
    return "scps-tp";
  }

  @Override
  public String title() {
    return "SCPS-TP";
  }

  @Override
  public List<TestCase> tests() {
    return new ScpsTransport(new Hosts(Ipv4Address.ANY, Ipv4Address.ANY, PseudoHeader.TCP))
        .procedures().stream().map(Procedure::test).toList();
  }

  @Override
  public List<Setting> settings() {
    return Stream.concat(Stream.of(address), super.settings().stream()).toList();
  }

  @Override
  protected List<String> hosts(ScpsEndpoint endpoint) {
    return routes(endpoint).map(Route::getDestination).toList();
  }

  private static Stream<Route> routes(ScpsEndpoint endpoint) {
    return endpoint.getInterfaces().stream().flatMap(each -> each.getRoutes().stream());
  }

  @Override
  protected Way way(ScpsEndpoint endpoint, String host, Request request) {
    Prefix named = Prefix.parse(request.value(address).isEmpty() ? host : request.value(address));
    Ipv4Address peer = named.address();
    if (named.length() < Integer.SIZE) {
      throw new IllegalArgumentException(
          address.key() + ": " + host + " is a network; give the peer's own address");
    } else if (!peer.isUnicast()
        || peer.equals(Ipv4Address.parse(endpoint.getAddress()))
        || routes(endpoint)
            .anyMatch(each -> Prefix.parse(each.getDestination()).isBroadcast(peer))) {
      throw new IllegalArgumentException(
          address.key() + ": " + peer + " is not the address of one other host");
    }
    Route route =
        routes(endpoint)
            .filter(each -> Prefix.parse(each.getDestination()).contains(peer))
            .max(Comparator.comparingInt(each -> Prefix.parse(each.getDestination()).length()))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the endpoint " + endpoint.getName() + " has no route to " + peer));
    int protocol =
        route.getProtocol() == ProtocolNumber.AUTO
            ? (route.isReferenceImplementation()
                ? PseudoHeader.REFERENCE_IMPLEMENTATION
                : PseudoHeader.TCP)
            : Integer.parseInt(route.getProtocol().getLiteral());
    // Without ports, a capture holds the IP packets as they are.
    InetSocketAddress bare = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    return new Way(
        peer.toString(),
        new org.downrange.capture.frame.Route(endpoint.getName(), "ip", false, true, bare, bare),
        new ScpsTransport(new Hosts(Ipv4Address.parse(endpoint.getAddress()), peer, protocol)));
  }

  @Override
  protected List<String> actions(Target target) {
    return List.of("It sends a few UDP datagrams to the same two ports.");
  }
}
