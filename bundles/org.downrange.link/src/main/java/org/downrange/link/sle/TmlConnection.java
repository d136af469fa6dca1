package org.downrange.link.sle;

import eu.dariolucia.ccsds.sle.utl.si.PeerAbortReasonEnum;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import org.downrange.wire.Engine;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** One TCP connection of the transport mapping layer, ISP1 (CCSDS 913.1-B). It never blocks. */
final class TmlConnection implements Closeable {
  /** Room for a transfer buffer of some thousands of frames. */
  static final int LONGEST_PDU = 8 << 20;

  private static final int HEADER = 8;
  private static final int PDU = 0x01000000;
  private static final int CONTEXT = 0x02000000;
  private static final int HEARTBEAT = 0x03000000;
  private static final int ISP1 = 0x49535031;

  private final SocketChannel channel;
  private final SleSettings settings;
  private final Deque<ByteBuffer> outgoing = new ArrayDeque<>();
  private ByteBuffer incoming = ByteBuffer.allocate(1 << 16);
  private @Nullable SelectionKey key;
  private long sentAt;
  private long heardAt;

  /** Takes each PDU that arrives. */
  interface Receiver {
    void pdu(byte[] encoded) throws IOException;
  }

  TmlConnection(long now, InetSocketAddress provider, SleSettings settings) throws IOException {
    this.settings = settings;
    sentAt = now;
    heardAt = now;
    channel = SocketChannel.open();
    try {
      channel.configureBlocking(false);
      channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
      // A peer abort is one urgent octet before the end of the stream.
      channel.socket().setOOBInline(true);
      channel.connect(provider);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
    put(
        now,
        CONTEXT,
        ByteBuffer.allocate(12)
            .putInt(ISP1)
            .putInt(1)
            .putShort((short) settings.heartbeat().toSeconds())
            .putShort((short) settings.deadFactor())
            .array());
  }

  void register(Selector selector) throws IOException {
    key = channel.register(selector, interest());
  }

  private int interest() {
    return !channel.isConnected()
        ? SelectionKey.OP_CONNECT
        : SelectionKey.OP_READ | (outgoing.isEmpty() ? 0 : SelectionKey.OP_WRITE);
  }

  boolean isConnected() {
    return channel.isConnected();
  }

  InetSocketAddress local() {
    return new InetSocketAddress(
        channel.socket().getLocalAddress(), Math.max(0, channel.socket().getLocalPort()));
  }

  void send(long now, byte[] pdu) {
    put(now, PDU, pdu);
  }

  private void put(long now, int type, byte[] body) {
    outgoing.add(
        ByteBuffer.allocate(HEADER + body.length)
            .putInt(type)
            .putInt(body.length)
            .put(body)
            .flip());
    sentAt = now;
  }

  /** Writes what the socket will take. */
  void flush() throws IOException {
    while (channel.isConnected() && !outgoing.isEmpty()) {
      channel.write(outgoing.element());
      if (outgoing.element().hasRemaining()) {
        break;
      }
      outgoing.remove();
    }
    if (key != null && key.isValid()) {
      key.interestOps(interest());
    }
  }

  /** Reads once, and keeps the heartbeat. The selector tells if more waits. */
  void receive(long now, Receiver receiver) throws IOException {
    if (!channel.finishConnect()) {
      return;
    }
    int length = channel.read(incoming);
    if (length < 0) {
      throw new EOFException(
          incoming.position() == 1
              ? aborted(incoming.get(0))
              : "the provider closed the connection");
    }
    if (length > 0) {
      heardAt = now;
      incoming.flip();
      try {
        cut(receiver);
      } finally {
        keepRest();
      }
    }
    if (!settings.heartbeat().isZero()) {
      if (now >= deadAt()) {
        throw new IOException(
            "the provider has sent no heartbeat for "
                + Words.duration(settings.heartbeat().multipliedBy(settings.deadFactor())));
      }
      if (now >= heartbeatAt()) {
        put(now, HEARTBEAT, new byte[0]);
      }
    }
  }

  private static String aborted(byte diagnostic) {
    return "the provider aborted: " + SleDiagnostics.peerAbort(diagnostic & 0xFF);
  }

  private void cut(Receiver receiver) throws IOException {
    while (incoming.remaining() >= HEADER) {
      int type = incoming.getInt(incoming.position());
      long length = Integer.toUnsignedLong(incoming.getInt(incoming.position() + 4));
      if (type != PDU && !(type == HEARTBEAT && length == 0)) {
        throw new PeerAbort(
            PeerAbortReasonEnum.PROTOCOL_ERROR, "what answers there does not speak SLE");
      }
      if (length > LONGEST_PDU) {
        throw new PeerAbort(
            PeerAbortReasonEnum.ENCODING_ERROR,
            "the provider sent a PDU of "
                + Words.size(length)
                + ", and the limit is "
                + Words.size(LONGEST_PDU));
      }
      if (incoming.remaining() < HEADER + length) {
        break;
      }
      byte[] pdu = new byte[(int) length];
      incoming.position(incoming.position() + HEADER).get(pdu);
      if (type == PDU) {
        receiver.pdu(pdu);
      }
    }
  }

  /** The buffer grows only as octets come to fill it. */
  private void keepRest() {
    if (incoming.remaining() == incoming.capacity()) {
      incoming =
          ByteBuffer.allocate(Math.min(2 * incoming.capacity(), HEADER + LONGEST_PDU))
              .put(incoming);
    } else if (incoming.position() == 0) {
      incoming.position(incoming.limit()).limit(incoming.capacity());
    } else {
      incoming.compact();
    }
  }

  private long heartbeatAt() {
    return sentAt + settings.heartbeat().toNanos();
  }

  private long deadAt() {
    return heardAt + settings.heartbeat().toNanos() * settings.deadFactor();
  }

  long nextDeadline() {
    return settings.heartbeat().isZero() || !channel.isConnected()
        ? Engine.NEVER
        : Math.min(heartbeatAt(), deadAt());
  }

  /** Tells the provider why the connection is about to close. */
  void abort(PeerAbortReasonEnum diagnostic) throws IOException {
    if (channel.isConnected()) {
      channel.socket().sendUrgentData(diagnostic.getCode());
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
