package org.downrange.station.internal.link.cattp;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.downrange.cattp.Connection;
import org.downrange.cattp.service.ConnectionState;
import org.downrange.cattp.service.ConnectionStatus;
import org.downrange.cattp.service.Ending;
import org.downrange.cattp.service.Probe;
import org.downrange.cattp.service.RefusedRequestException;
import org.downrange.station.Fact;
import org.downrange.station.internal.events.FactList;
import org.downrange.station.transport.Channel;
import org.downrange.station.transport.ChannelStatus;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;

/** One CAT_TP connection. */
final class CatTpChannel implements Channel {
  private final Connection connection;
  private final String host;
  private final String address;
  private boolean closing;

  CatTpChannel(Connection connection, String host, String address) {
    this.connection = connection;
    this.host = host;
    this.address = address;
  }

  @Override
  public void onChange(Runnable callback) {
    connection.onChange(callback);
  }

  @Override
  public Phase phase() {
    Ending ending = connection.ending();
    if (ending != null) {
      return ending.isNormal() ? Phase.CLOSED : Phase.FAILED;
    }
    return closing
        ? Phase.CLOSING
        : connection.state() == ConnectionState.OPEN ? Phase.OPEN : Phase.OPENING;
  }

  @Override
  public String reason() {
    Ending ending = connection.ending();
    return ending == null ? "" : ending.words();
  }

  @Override
  public int largestMessage() {
    return connection.maxSduSize();
  }

  @Override
  public void write(ByteBuffer data, Mark mark) throws IOException {
    if (largestMessage() == 0) {
      throw new IOException("the peer takes no data: its maximum SDU size is 0");
    }
    int length = Math.min(largestMessage(), data.remaining());
    try {
      if (connection.canSend(length)
          && connection.send(Octets.copyOf(data.slice(data.position(), length)))) {
        data.position(data.position() + length);
      }
    } catch (RefusedRequestException e) {
      throw new IOException(Words.cause(e), e);
    }
  }

  @Override
  public long backlog() {
    ConnectionStatus.Sending sending = connection.status().sending();
    return sending.octetsBuffered() - (sending.octets() - sending.octetsAcknowledged());
  }

  @Override
  public Arrival read(ByteBuffer into) {
    Octets sdu = connection.receive();
    if (sdu == null) {
      // There is no half close, so a close at this end may have cut the peer short.
      Ending ending = connection.ending();
      return ending != null && ending.isNormal() && ending.byPeer() ? Arrival.END : Arrival.NOTHING;
    }
    into.put(sdu.buffer());
    return new Arrival.Data(Mark.END);
  }

  @Override
  public void close() {
    closing = true;
    connection.close();
  }

  @Override
  public void abort() {
    connection.abort();
  }

  @Override
  public boolean canProbe() {
    return true;
  }

  @Override
  public void probe() {
    try {
      connection.probe();
    } catch (RefusedRequestException e) {
      throw new IllegalArgumentException(Words.cause(e), e);
    }
  }

  @Override
  public boolean isProbing() {
    return connection.status().probe() == Probe.PENDING;
  }

  @Override
  public boolean isExpecting() {
    return connection.isExpecting();
  }

  /** The closing RST is never answered, so there is nothing to wait for once it has left. */
  @Override
  public Duration linger() {
    return Duration.ZERO;
  }

  @Override
  public ChannelStatus status() {
    ConnectionStatus status = connection.status();
    ConnectionStatus.Sending out = status.sending();
    String note =
        switch (status.probe()) {
          case NOT_ASKED, FAILED -> "";
          case PENDING -> "Probing";
          case ANSWERED -> "The probe was answered";
        };
    return new ChannelStatus(
        status.localPort(),
        host,
        status.remotePort(),
        status.state().words(),
        out.maxPduSize() == 0 ? "" : "PDU " + out.maxPduSize() + ", SDU " + out.maxSduSize(),
        note,
        requireNonNullElse(status.roundTrip(), Duration.ZERO),
        (long) out.window() * out.maxPduSize(),
        out.octets() - out.octetsAcknowledged(),
        out.octetsAcknowledged(),
        status.receiving().octets(),
        (long) status.receiving().pdusOutOfSequence() * out.maxPduSize(),
        out.retransmissions(),
        Math.min(1, status.receiving().pdusOutOfSequence()),
        0,
        "(cattp.srcport == "
            + status.localPort()
            + " and cattp.dstport == "
            + status.remotePort()
            + ") or (cattp.srcport == "
            + status.remotePort()
            + " and cattp.dstport == "
            + status.localPort()
            + ")");
  }

  @Override
  public List<Fact> facts() {
    ConnectionStatus status = connection.status();
    ConnectionStatus.Sending out = status.sending();
    ConnectionStatus.Receiving in = status.receiving();
    return new FactList()
        .under("Connection")
        .add("Local port", status.localPort())
        .add("Remote port", status.remotePort())
        .add("UDP address", address)
        .add(
            "Identification",
            status.peerIdentification().length() == 0 ? "none" : status.peerIdentification())
        .add(
            "Round trip",
            status.roundTrip() == null ? "not measured" : Words.duration(status.roundTrip()))
        .add("Timeout", Words.duration(status.retransmissionTimeout()))
        .under("Sending")
        .add("Max PDU, SDU", out.maxPduSize() + ", " + out.maxSduSize())
        .add("Peer's window", Words.count(out.window(), "PDU"))
        .add("Unacknowledged", Words.count(out.pdusUnacknowledged(), "PDU"))
        .add(
            "Acknowledged",
            Words.count(out.sdusAcknowledged(), "SDU")
                + ", "
                + Words.size(out.octetsAcknowledged()))
        .add("Sent again", Words.count(out.retransmissions(), "PDU"))
        .under("Receiving")
        .add("Max PDU, SDU", in.maxPduSize() + ", " + in.maxSduSize())
        .add("Our window", Words.count(in.window(), "PDU"))
        .add("Out of sequence", Words.count(in.pdusOutOfSequence(), "PDU"))
        .add("Received", Words.count(in.sdus(), "SDU") + ", " + Words.size(in.octets()))
        .all();
  }
}
