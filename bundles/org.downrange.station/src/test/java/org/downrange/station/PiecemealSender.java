package org.downrange.station;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Checksum;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.link.Address;

/** A spacecraft that sends class 1 files of which parts are lost, to a real station. */
final class PiecemealSender implements AutoCloseable {
  static final int SEGMENT = 1000;
  static final int METADATA = -1;
  static final int EOF = -2;

  private final DatagramChannel socket =
      DatagramChannel.open().bind(new InetSocketAddress("127.0.0.1", 0));
  private long sequence;

  PiecemealSender() throws IOException {}

  /** Timers so short that what is incomplete is soon given up. */
  String asPeer() {
    return "<remoteEntity id='2' name='Kestrel/1' address='127.0.0.1:"
        + socket.socket().getLocalPort()
        + "' checkTimer='10ms' checkLimit='1' inactivityLimit='500ms'/>";
  }

  /**
   * Sends the file without the segments of these numbers, and returns once the station has ended
   * the transaction.
   */
  Transfer send(Site to, String name, byte[] file, ChecksumType type, Integer... lost)
      throws Exception {
    Header header =
        new Header(
            Version.ISSUE_5,
            TransmissionMode.UNACKNOWLEDGED,
            false,
            false,
            1,
            4,
            new TransactionId(2, ++sequence),
            1);
    Checksum sum = type.start();
    sum.update(file);
    Map<Integer, Body> pdus = new LinkedHashMap<>();
    pdus.put(
        METADATA, new Body.Metadata(false, false, type.code(), file.length, name, name, List.of()));
    for (int at = 0; at < file.length; at += SEGMENT) {
      pdus.put(
          at / SEGMENT,
          new Body.FileData(at, ByteBuffer.wrap(file, at, Math.min(SEGMENT, file.length - at))));
    }
    pdus.put(EOF, new Body.Eof(Condition.NO_ERROR, sum.getValue(), file.length, null));
    pdus.keySet().removeAll(List.of(lost));
    for (Body body : pdus.values()) {
      socket.send(
          PduEncoder.encode(new Pdu(header, body), false).buffer(),
          Address.parse(to.address()).resolve());
    }
    Transfer ended =
        to.await(
            each ->
                each.transaction().equals(header.id().toString())
                    && each.state().hasEnded()
                    && !each.open());
    to.station.settle(Duration.ofSeconds(30));
    return ended;
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
