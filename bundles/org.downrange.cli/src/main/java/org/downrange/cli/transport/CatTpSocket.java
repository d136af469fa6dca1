package org.downrange.cli.transport;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.downrange.model.mib.CatTpEndpoint;
import org.downrange.wire.Quantities;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The socket of the {@code cattp} commands, and its parameters. */
final class CatTpSocket extends CatTpPath {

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
      names = "--initial-timeout",
      paramLabel = "T",
      order = 37,
      description =
          "The retransmission timeout until the round trip is known; a SYN/ACK waits three. Default: 1s.")
  @Nullable String initialTimeout;

  @Option(
      names = "--min-timeout",
      paramLabel = "T",
      order = 38,
      description = "The least retransmission timeout. Default: 30ms.")
  @Nullable String minTimeout;

  @Option(
      names = "--max-timeout",
      paramLabel = "T",
      order = 39,
      description = "The greatest. Default: 10s, or what the other two need.")
  @Nullable String maxTimeout;

  @Override
  void override(CatTpEndpoint endpoint) {
    values.set(endpoint, MODEL.getCatTpEndpoint_Profile(), "--card", card ? "card" : null);
    values.set(endpoint, MODEL.getCatTpEndpoint_MaxPduSize(), "--max-pdu", maxPdu);
    values.set(endpoint, MODEL.getCatTpEndpoint_MaxSduSize(), "--max-sdu", maxSdu);
    values.set(endpoint, MODEL.getCatTpEndpoint_Window(), "--window", window);
    values.set(
        endpoint, MODEL.getCatTpEndpoint_Identification(), "--identification", identification);
    values.set(endpoint, MODEL.getCatTpEndpoint_MaxRetries(), "--retries", retries);

    values.set(
        endpoint, MODEL.getCatTpEndpoint_InitialTimeout(), "--initial-timeout", initialTimeout);
    values.set(endpoint, MODEL.getCatTpEndpoint_MinTimeout(), "--min-timeout", minTimeout);
    values.set(endpoint, MODEL.getCatTpEndpoint_MaxTimeout(), "--max-timeout", maxTimeout);
    if (maxTimeout == null && (initialTimeout != null || minTimeout != null)) {
      makeRoomForTimeouts(endpoint);
    }
    super.override(endpoint);
  }

  /** The greatest timeout caps the others, and would undo in silence what was asked for. */
  private void makeRoomForTimeouts(CatTpEndpoint endpoint) {
    checked(endpoint);
    Duration needed =
        Collections.max(
            List.of(
                Quantities.duration(endpoint.getInitialTimeout()).multipliedBy(3),
                Quantities.duration(endpoint.getMinTimeout())));
    if (needed.compareTo(Quantities.duration(endpoint.getMaxTimeout())) > 0) {
      endpoint.setMaxTimeout(
          Math.min(needed.toSeconds() + 1, Duration.ofDays(30).toSeconds()) + "s");
    }
  }
}
