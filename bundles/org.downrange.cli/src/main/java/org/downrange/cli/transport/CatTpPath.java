package org.downrange.cli.transport;

import org.downrange.model.mib.CatTpEndpoint;
import org.downrange.model.mib.CatTpPeer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how PDUs reach a CAT_TP peer. */
class CatTpPath extends EndpointOptions<CatTpEndpoint> {
  static final String PEER = "peer";

  @Option(
      names = "--rate",
      paramLabel = "RATE",
      order = 36,
      description = "The most to send, such as 10Mbit. Default: the rate is found.")
  @Nullable String rate;

  @Override
  Class<CatTpEndpoint> type() {
    return CatTpEndpoint.class;
  }

  @Override
  CatTpEndpoint create() {
    CatTpEndpoint endpoint = MAKE.createCatTpEndpoint();
    endpoint.setName("CAT_TP");
    values.set(endpoint, MODEL.getCatTpEndpoint_Bind(), "--bind", bind);
    endpoint.setAnyPeer(via == null);
    if (via != null) {
      CatTpPeer peer = MAKE.createCatTpPeer();
      peer.setName(PEER);
      values.set(peer, MODEL.getCatTpPeer_Address(), "--via", via);
      endpoint.getPeers().add(peer);
    }
    return endpoint;
  }

  @Override
  void override(CatTpEndpoint endpoint) {
    values.set(endpoint, MODEL.getCatTpEndpoint_Rate(), "--rate", rate);
    endpoint.setEmulation(emulation.over(endpoint.getEmulation(), values));
  }
}
