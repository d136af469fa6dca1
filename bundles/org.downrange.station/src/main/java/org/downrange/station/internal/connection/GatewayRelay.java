package org.downrange.station.internal.connection;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.downrange.link.RealTimeDriver;
import org.downrange.station.transport.Channel;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * One end of a gateway: joins a connection to an ordinary TCP socket, closes and resets included.
 */
final class GatewayRelay implements ConnectionUser {
  private static final int BUFFER = 1 << 17;

  /** Unsent octets past which the socket is left unread, so that its own window pushes back. */
  private static final int BACKLOG = 1 << 20;

  private final SocketChannel socket;
  private final String purpose;
  private final RealTimeDriver driver;
  private final ByteBuffer outbound = ByteBuffer.allocate(BUFFER).flip();
  private final ByteBuffer inbound = ByteBuffer.allocate(BUFFER).flip();
  private @Nullable SelectionKey key;
  private boolean socketEnded;
  private boolean channelEnded;
  private boolean closed;
  private boolean busy;

  GatewayRelay(SocketChannel socket, String purpose, RealTimeDriver driver) {
    this.socket = socket;
    this.purpose = purpose;
    this.driver = driver;
  }

  static GatewayRelay dialling(InetSocketAddress server, String purpose, RealTimeDriver driver)
      throws IOException {
    SocketChannel socket = SocketChannel.open();
    try {
      socket.configureBlocking(false);
      socket.connect(server);
    } catch (IOException e) {
      socket.close();
      throw e;
    }
    return new GatewayRelay(socket, purpose, driver);
  }

  @Override
  public String purpose() {
    return purpose;
  }

  @Override
  public boolean turn(Connection connection) throws IOException {
    if (key == null) {
      socket.setOption(StandardSocketOptions.TCP_NODELAY, true);
      // Until the end is in good order, even the close at this process's death is a reset.
      socket.setOption(StandardSocketOptions.SO_LINGER, 0);
      key = driver.watch(socket, SelectionKey.OP_CONNECT, connection::wake);
    }
    boolean moved;
    try {
      if (!socket.finishConnect()) {
        busy = connection.channel().phase() != Channel.Phase.FAILED;
        return false;
      }
      moved = toSocket(connection);
      moved |= fromSocket(connection);
    } catch (IOException e) {
      throw new IOException("the TCP side failed: " + Words.cause(e), e);
    }
    key.interestOps(
        (wantsMore(connection) ? SelectionKey.OP_READ : 0)
            | (inbound.hasRemaining() ? SelectionKey.OP_WRITE : 0));
    busy = moved || inbound.hasRemaining();
    return moved;
  }

  private boolean wantsMore(Connection connection) {
    return !socketEnded
        && !outbound.hasRemaining()
        && connection.channel().phase() == Channel.Phase.OPEN
        && !connection.isBackedUp(BACKLOG);
  }

  private boolean fromSocket(Connection connection) throws IOException {
    Channel channel = connection.channel();
    if (wantsMore(connection)) {
      socketEnded = socket.read(outbound.clear()) < 0;
      outbound.flip();
    }
    int before = outbound.remaining();
    if (before > 0 && channel.phase() == Channel.Phase.OPEN) {
      channel.write(outbound, Channel.Mark.END);
    }
    if (socketEnded && !closed && !outbound.hasRemaining()) {
      closed = true;
      channel.close();
    }
    return outbound.remaining() < before;
  }

  private boolean toSocket(Connection connection) throws IOException {
    if (!inbound.hasRemaining() && !channelEnded) {
      Channel.Arrival arrival = connection.read(inbound.clear());
      inbound.flip();
      if (arrival instanceof Channel.Arrival.Hole) {
        throw new IOException("data was given up, and TCP has no way to say so");
      } else if (arrival instanceof Channel.Arrival.End) {
        channelEnded = true;
        socket.shutdownOutput();
      }
    }
    return inbound.hasRemaining() && socket.write(inbound) > 0;
  }

  @Override
  public boolean isBusy() {
    return busy;
  }

  @Override
  public void close(Channel channel) {
    socketEnded = true;
  }

  @Override
  public void release(boolean failed) {
    try (socket) {
      if (socket.isConnected()) {
        // A failure resets, since a close would pass a stream that was cut short for a whole one.
        socket.setOption(StandardSocketOptions.SO_LINGER, failed ? 0 : -1);
      }
    } catch (IOException e) {
      // The socket is closed all the same, and there is nobody left to tell.
      return;
    }
  }
}
