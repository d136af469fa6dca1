package org.downrange.cli.transport;

import org.downrange.model.mib.TransportEndpoint;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code conform cattp}. */
@Command(
    name = "cattp",
    description = "Tests another implementation of CAT_TP.",
    footer =
        "  downrange conform cattp --via 127.0.0.1:9000 --port 1 --pics card.pics --report card.html")
public final class ConformCatTp extends TransportTestJob {
  @Option(
      names = {"--to", "--against"},
      paramLabel = "NAME",
      order = 1,
      description = "The peer's name in the MIB, in place of --via.")
  @Nullable String to;

  @Mixin CatTpPath path = new CatTpPath();

  @Override
  String suite() {
    return "cat-tp";
  }

  @Override
  EndpointOptions<?> path() {
    return path;
  }

  @Override
  String host(TransportEndpoint endpoint) {
    if ((to == null) == (path.via == null)) {
      throw new IllegalArgumentException(
          "say which peer to test: either --via HOST:PORT, or --to NAME for one of the MIB");
    }
    return to == null ? CatTpPath.PEER : to;
  }
}
