package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.util.function.Predicate;
import org.downrange.cattp.pdu.CatTpCodec;
import org.downrange.cattp.pdu.CatTpPdu;
import org.downrange.cattp.pdu.Flags;
import org.downrange.cattp.pdu.VariableArea;
import org.downrange.wire.Octets;

/** A CAT_TP server on a loopback socket, whose every PDU a test chooses. */
final class PlayedCard implements AutoCloseable {
  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private SocketAddress peer;
  private CatTpPdu last;

  PlayedCard() throws IOException {
    socket.setSoTimeout(100_000);
  }

  String address() {
    return "127.0.0.1:" + socket.getLocalPort();
  }

  /** Answers the SYN with number 0, so that its first data has number 1. */
  void accept() throws Exception {
    next(pdu -> pdu.flags().has(Flags.SYN));
    send(Flags.SYN, 0, new VariableArea.Parameters(256, 2048, Octets.EMPTY), "");
  }

  CatTpPdu next(Predicate<CatTpPdu> which) throws Exception {
    while (true) {
      DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
      socket.receive(packet);
      peer = packet.getSocketAddress();
      CatTpPdu pdu =
          CatTpCodec.decodeValid(ByteBuffer.wrap(packet.getData(), 0, packet.getLength()));
      if (which.test(pdu)) {
        last = pdu;
        return pdu;
      }
      assertThat(pdu.flags().has(Flags.RST)).as("an early reset").isFalse();
    }
  }

  /** Sends a PDU that acknowledges the one that {@link #next} last returned. */
  void send(int flags, int sequence, String data) throws IOException {
    send(flags, sequence, VariableArea.NONE, data);
  }

  private void send(int flags, int sequence, VariableArea area, String data) throws IOException {
    ByteBuffer out = ByteBuffer.allocate(300);
    CatTpCodec.encode(
        new CatTpPdu(
            new Flags(flags | Flags.ACK),
            1,
            last.sourcePort(),
            sequence,
            last.sequence(),
            5,
            area,
            Octets.ofText(data).buffer()),
        out);
    socket.send(new DatagramPacket(out.array(), out.position(), peer));
  }

  @Override
  public void close() {
    socket.close();
  }
}
