package org.downrange.station.internal.connection;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.downrange.link.Framing;
import org.downrange.station.transport.Channel;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** One connection of a {@link ConnectionCarrier}, which does its reading and writing. */
final class PduConnection implements ConnectionUser {
  /**
   * Unsent octets past which no PDU is taken. CFDP's timers start when a PDU is taken, so it must
   * not then wait long.
   */
  private static final int BACKLOG = 1 << 14;

  private static final int BATCH = 64;

  private final String purpose;
  private final Framing framing;
  private final ByteBuffer incoming = ByteBuffer.allocate(1 << 18);
  private final ByteBuffer outgoing = ByteBuffer.allocate(1 << 17).flip();
  private @Nullable Connection connection;
  private String remote = "";
  private String failure = "";
  private long sent;
  private boolean unread;
  private boolean released;

  PduConnection(String purpose, Framing framing) {
    this.purpose = purpose;
    this.framing = framing;
  }

  PduConnection on(Connection opened) {
    connection = opened;
    remote = opened.channel().status().remote();
    return this;
  }

  private Channel channel() {
    return requireNonNull(connection).channel();
  }

  String remote() {
    return remote;
  }

  boolean isOpen() {
    return !released && channel().phase() == Channel.Phase.OPEN;
  }

  boolean hasEnded() {
    return released;
  }

  String reason() {
    return failure.isEmpty() ? channel().reason() : failure;
  }

  /** Hands over the PDUs that have come, and says whether more may wait. */
  boolean receive(Consumer<ByteBuffer> sink) {
    try {
      for (int i = 0; i < BATCH && unread; i++) {
        Channel.Arrival arrival = requireNonNull(connection).read(incoming);
        unread = arrival instanceof Channel.Arrival.Data;
        if (arrival instanceof Channel.Arrival.Hole) {
          throw new IOException("data was given up, so the stream is out of step");
        } else if (!unread) {
          finishReading(arrival);
        } else if (channel().largestMessage() == Channel.STREAM) {
          framing.cut(incoming, sink);
        } else {
          sink.accept(incoming.flip());
          incoming.clear();
        }
      }
    } catch (IOException e) {
      abort(Words.cause(e));
    }
    return unread;
  }

  private void finishReading(Channel.Arrival last) {
    if (last instanceof Channel.Arrival.End && channel().phase() == Channel.Phase.OPEN) {
      channel().close();
    } else if (channel().phase().hasEnded()) {
      released = true;
      requireNonNull(connection).wake();
    }
  }

  boolean hasRoom() {
    return isOpen() && !outgoing.hasRemaining() && !requireNonNull(connection).isBackedUp(BACKLOG);
  }

  void send(ByteBuffer packet) {
    if (!isOpen()) {
      return;
    }
    if (packet.remaining() > channel().largestMessage()) {
      abort(
          "a PDU of "
              + packet.remaining()
              + " octets is longer than the "
              + channel().largestMessage()
              + " that the peer takes; lower maxPduLength");
      return;
    }
    sent += packet.remaining();
    outgoing.clear().put(packet).flip();
    flush();
    requireNonNull(connection).wake();
  }

  private void flush() {
    try {
      if (outgoing.hasRemaining() && isOpen()) {
        channel().write(outgoing, Channel.Mark.END);
      }
    } catch (IOException e) {
      abort(Words.cause(e));
    }
  }

  boolean isDrained() {
    return !isOpen() || channel().status().acknowledged() >= sent;
  }

  void abort(String reason) {
    failure = reason;
    unread = false;
    requireNonNull(connection).abort(reason);
  }

  @Override
  public String purpose() {
    return purpose;
  }

  @Override
  public boolean turn(Connection woken) {
    unread = !released;
    flush();
    return false;
  }

  @Override
  public boolean isBusy() {
    return !released;
  }

  @Override
  public void release(boolean failed) {
    released = true;
  }
}
