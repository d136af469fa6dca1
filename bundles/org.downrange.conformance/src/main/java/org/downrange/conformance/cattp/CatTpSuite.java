package org.downrange.conformance.cattp;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.downrange.capture.frame.Route;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.transport.Procedure;
import org.downrange.conformance.transport.Target;
import org.downrange.conformance.transport.TransportSuite;
import org.downrange.model.mib.CatTpEndpoint;

/** The tests of CAT_TP. */
public final class CatTpSuite extends TransportSuite<CatTpEndpoint> {
  /** The UDP ports under which a capture shows the PDUs, whatever carried them. */
  private static final int TESTER = 9001;

  private static final int PEER = 9000;

  public CatTpSuite() {
    super(CatTpEndpoint.class, 1, 2);
  }

  @Override
  public String name() {
    return "cat-tp";
  }

  @Override
  public String title() {
    return "CAT_TP";
  }

  @Override
  public List<TestCase> tests() {
    return new CatTpTransport().procedures().stream().map(Procedure::test).toList();
  }

  @Override
  protected List<String> hosts(CatTpEndpoint endpoint) {
    return endpoint.getPeers().stream().map(each -> each.getName()).toList();
  }

  @Override
  protected Way way(CatTpEndpoint endpoint, String host, Request request) {
    if (!hosts(endpoint).contains(host)) {
      throw new IllegalArgumentException(
          "the endpoint " + endpoint.getName() + " has no peer named \"" + host + "\"");
    }
    InetAddress loopback = InetAddress.getLoopbackAddress();
    return new Way(
        host,
        new Route(
            endpoint.getName(),
            "cattp",
            false,
            true,
            new InetSocketAddress(loopback, TESTER),
            new InetSocketAddress(loopback, PEER)),
        new CatTpTransport());
  }

  @Override
  protected List<String> actions(Target target) {
    return List.of(
        "It leaves one connection's data unacknowledged until the peer runs out of retries.");
  }
}
