package org.downrange.station.internal.link.scps;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.downrange.model.mib.ScpsOptions;
import org.downrange.scps.service.Connection;
import org.downrange.scps.service.ConnectionStatus;
import org.downrange.scps.service.Delivery;
import org.downrange.scps.service.Ending;
import org.downrange.scps.service.RefusedException;
import org.downrange.scps.service.SendFlag;
import org.downrange.scps.service.State;
import org.downrange.station.Fact;
import org.downrange.station.transport.Boundaries;
import org.downrange.station.transport.Channel;
import org.downrange.station.transport.ChannelStatus;
import org.downrange.wire.Words;

/** One SCPS-TP connection. */
final class ScpsChannel implements Channel {
  private static final Duration LONGEST_LINGER = Duration.ofSeconds(3);

  private final Connection connection;
  private final boolean records;
  private final boolean urgent;
  private final int recordSize;
  private final List<Long> recordEnds = new ArrayList<>();
  private boolean closing;
  private long inRecord;
  private long delivered;
  private long recordsDelivered;
  private long urgentEnd;

  ScpsChannel(Connection connection, ScpsOptions options) {
    this.connection = connection;
    recordSize = ScpsSettings.recordSize(options);
    records = options.isRecords() || recordSize > 0;
    urgent = options.isUrgent();
  }

  @Override
  public void onChange(Runnable callback) {
    connection.onChange(callback);
  }

  @Override
  public Phase phase() {
    Ending ending = connection.ending();
    if (ending != null) {
      return ending.isOrderly() ? Phase.CLOSED : Phase.FAILED;
    }
    return switch (connection.state()) {
      case SYN_SENT, SYN_RECEIVED -> Phase.OPENING;
      case ESTABLISHED, CLOSE_WAIT -> closing ? Phase.CLOSING : Phase.OPEN;
      default -> Phase.CLOSING;
    };
  }

  /**
   * Data that is waiting rides on the SYN under TCP for Transactions, and leaves at once otherwise.
   */
  @Override
  public boolean takesData() {
    return !closing && (phase() == Phase.OPEN || phase() == Phase.OPENING);
  }

  @Override
  public String reason() {
    Ending ending = connection.ending();
    return ending == null ? "" : ending.reason();
  }

  @Override
  public int largestMessage() {
    return STREAM;
  }

  @Override
  public void write(ByteBuffer data, Mark mark) throws IOException {
    try {
      while (recordSize > 0 && data.remaining() > recordSize - inRecord) {
        ByteBuffer rest = data.slice(data.position(), (int) (recordSize - inRecord));
        data.position(data.position() + send(rest, List.of(SendFlag.END_OF_RECORD)));
        if (rest.hasRemaining()) {
          return;
        }
      }
      List<SendFlag> flags = new ArrayList<>();
      if (mark != Mark.NONE) {
        flags.add(SendFlag.PUSH);
      }
      if (mark == Mark.URGENT || (mark == Mark.END && urgent)) {
        flags.add(SendFlag.URGENT);
      }
      if ((mark == Mark.END && records)
          || (recordSize > 0 && data.remaining() == recordSize - inRecord)) {
        flags.add(SendFlag.END_OF_RECORD);
      }
      send(data, flags);
    } catch (RefusedException e) {
      throw new IOException(Words.cause(e), e);
    }
  }

  private int send(ByteBuffer data, List<SendFlag> flags) throws RefusedException {
    int taken = connection.send(data, flags.toArray(SendFlag[]::new));
    inRecord =
        !data.hasRemaining() && flags.contains(SendFlag.END_OF_RECORD) ? 0 : inRecord + taken;
    return taken;
  }

  @Override
  public boolean marksEnds() {
    return records;
  }

  @Override
  public Boundaries boundaries() {
    return new Boundaries(recordsDelivered, List.copyOf(recordEnds), urgentEnd);
  }

  @Override
  public long backlog() {
    ConnectionStatus.Sending sending = connection.status().sending();
    return sending.queued() - (sending.sent() - sending.acknowledged());
  }

  @Override
  public Arrival read(ByteBuffer into) {
    Delivery delivery = connection.receive(into);
    if (delivery instanceof Delivery.Data data) {
      delivered += data.octets();
      urgentEnd = data.urgent() ? delivered : urgentEnd;
      if (data.endOfRecord() && ++recordsDelivered <= Boundaries.LISTED) {
        recordEnds.add(delivered);
      }
      return new Arrival.Data(
          data.urgent() ? Mark.URGENT : data.endOfRecord() ? Mark.END : Mark.NONE);
    } else if (delivery instanceof Delivery.Hole hole) {
      delivered += hole.length();
      return new Arrival.Hole(hole.length());
    }
    return delivery instanceof Delivery.End ? Arrival.END : Arrival.NOTHING;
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

  /** Where packets were lost, the ACK of the peer's FIN may be too. */
  @Override
  public Duration linger() {
    ConnectionStatus status = connection.status();
    return status.state() == State.TIME_WAIT && status.sending().retransmittedSegments() > 0
        ? Collections.min(List.of(status.rto().multipliedBy(2), LONGEST_LINGER))
        : Duration.ZERO;
  }

  @Override
  public ChannelStatus status() {
    ConnectionStatus status = connection.status();
    ConnectionStatus.Sending out = status.sending();
    ConnectionStatus.Receiving in = status.receiving();
    return new ChannelStatus(
        status.local().port(),
        status.remote().address().toString(),
        status.remote().port(),
        status.state().toString(),
        ScpsFacts.capabilities(status),
        status.outage() ? "The link is out" : requireNonNullElse(status.error(), ""),
        status.rtt(),
        out.congestionWindow() == 0 ? out.window() : Math.min(out.window(), out.congestionWindow()),
        out.sent() - out.acknowledged(),
        out.acknowledged(),
        in.received(),
        in.outOfSequence(),
        out.retransmittedSegments(),
        out.holes() + in.holes(),
        out.lostOctets() + in.lostOctets(),
        "ip.addr == "
            + status.remote().address()
            + " and tcp.port == "
            + status.local().port()
            + " and tcp.port == "
            + status.remote().port());
  }

  @Override
  public List<Fact> facts() {
    return ScpsFacts.of(connection.status());
  }
}
