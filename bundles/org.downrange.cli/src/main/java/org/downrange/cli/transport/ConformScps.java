package org.downrange.cli.transport;

import org.downrange.model.mib.TransportEndpoint;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code conform scps}. */
@Command(
    name = "scps",
    description = "Tests another implementation of SCPS-TP, or of plain TCP.",
    footer = {
      "  downrange conform scps --address 10.77.0.1 --bind 127.0.0.1:7168 --via 127.0.0.1:7169 \\",
      "      --to 10.77.0.2 --port 7 --pics peer.pics --report peer.html"
    })
public final class ConformScps extends TransportTestJob {
  @Option(
      names = {"--to", "--against"},
      paramLabel = "ADDRESS",
      order = 1,
      description = "The peer's IPv4 address.")
  @Nullable String to;

  @Mixin ScpsPath path = new ScpsPath();

  @Override
  String suite() {
    return "scps-tp";
  }

  @Override
  EndpointOptions<?> path() {
    return path;
  }

  @Override
  String host(TransportEndpoint endpoint) {
    if (to == null) {
      throw new IllegalArgumentException("--to is missing; give the peer's IPv4 address");
    }
    return to;
  }
}
