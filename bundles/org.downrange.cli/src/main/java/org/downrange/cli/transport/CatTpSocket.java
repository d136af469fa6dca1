package org.downrange.cli.transport;

import org.downrange.model.mib.CatTpEndpoint;
import org.downrange.model.mib.CatTpPeer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The socket of the {@code cattp} commands, and its parameters. */
final class CatTpSocket extends EndpointOptions<CatTpEndpoint> {
  static final String PEER = "peer";

  @Option(names = "--card", order = 30, description = "Have a card's small buffers.")
  boolean card;

  @Option(
      names = "--max-pdu",
      paramLabel = "OCTETS",
      order = 31,
      description = "The longest PDU. Default: 1400.")
  @Nullable String maxPdu;

  @Option(
      names = "--max-sdu",
      paramLabel = "OCTETS",
      order = 32,
      description = "The longest SDU. Default: 65535.")
  @Nullable String maxSdu;

  @Option(
      names = "--window",
      paramLabel = "PDUS",
      order = 33,
      description = "The receive window. Default: 64.")
  @Nullable String window;

  @Option(
      names = "--identification",
      paramLabel = "HEX",
      order = 34,
      description = "Sent in the SYN.")
  @Nullable String identification;

  @Option(
      names = "--retries",
      paramLabel = "N",
      order = 35,
      description = "Retransmissions of one PDU before a reset. Default: 10.")
  @Nullable String retries;

  @Option(
      names = "--rate",
      paramLabel = "RATE",
      order = 36,
      description = "The most to send, such as 10Mbit. Default: no limit.")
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
    values.set(endpoint, MODEL.getCatTpEndpoint_Profile(), "--card", card ? "card" : null);
    values.set(endpoint, MODEL.getCatTpEndpoint_MaxPduSize(), "--max-pdu", maxPdu);
    values.set(endpoint, MODEL.getCatTpEndpoint_MaxSduSize(), "--max-sdu", maxSdu);
    values.set(endpoint, MODEL.getCatTpEndpoint_Window(), "--window", window);
    values.set(
        endpoint, MODEL.getCatTpEndpoint_Identification(), "--identification", identification);
    values.set(endpoint, MODEL.getCatTpEndpoint_MaxRetries(), "--retries", retries);
    values.set(endpoint, MODEL.getCatTpEndpoint_Rate(), "--rate", rate);
    endpoint.setEmulation(emulation.over(endpoint.getEmulation(), values));
  }
}
