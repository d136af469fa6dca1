package org.downrange.cfdp;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.zip.Checksum;
import org.downrange.cfdp.filestore.Background;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.Outcome;
import org.downrange.wire.Octets;

/** A receiver, and a sender whose every PDU the test writes. It always uses transaction 1:7. */
abstract class ScriptedSender {
  static final TransactionId ID = new TransactionId(1, 7);

  final Network network = new Network();
  final Node receiver = network.node(2, 1);
  final byte[] first = TwoEntities.random(300, 1);
  final byte[] second = TwoEntities.random(300, 2);
  TransmissionMode mode = TransmissionMode.ACKNOWLEDGED;
  ChecksumType checksum = ChecksumType.MODULAR;
  boolean crc;
  boolean closure;

  Octets octets(Body body) {
    return PduEncoder.encode(
        new Pdu(new Header(Version.ISSUE_5, mode, crc, false, 1, 1, ID, 2), body));
  }

  void send(Body... bodies) {
    for (Body body : bodies) {
      network.inject(1, 2, octets(body));
      network.runFor(5);
    }
  }

  Body.Metadata metadata(String name, byte[] content, Tlv... options) {
    return new Body.Metadata(
        false, closure, checksum.code(), content.length, name, name, List.of(options));
  }

  /** The segment of 100 octets at an offset. */
  static Body data(byte[] content, int offset) {
    return new Body.FileData(
        offset, ByteBuffer.wrap(content).slice(offset, Math.min(100, content.length - offset)));
  }

  Body eof(byte[] content) {
    Checksum sum = checksum.start();
    sum.update(content);
    return new Body.Eof(Condition.NO_ERROR, sum.getValue(), content.length, null);
  }

  void sendData(byte[] content) {
    for (int at = 0; at < content.length; at += 100) {
      send(data(content, at));
    }
  }

  void sendFile(String name, byte[] content, Tlv... options) {
    send(metadata(name, content, options));
    sendData(content);
    send(eof(content));
  }

  void acknowledgeFinished() {
    if (mode == TransmissionMode.ACKNOWLEDGED) {
      List<Body.Finished> said = network.sent(Body.Finished.class);
      send(Body.Ack.of(said.get(said.size() - 1), TransactionStatus.TERMINATED));
    }
  }

  List<Boolean> successes() {
    return receiver.outcomes().stream().map(Outcome::isSuccess).toList();
  }

  List<String> warnings() {
    return receiver.heard(Indication.Logged.class).stream().map(Indication.Logged::text).toList();
  }

  /** Holds back the receiver's slow work, and returns what lets it go on. */
  Runnable slowDisk() {
    Deque<Runnable> held = new ArrayDeque<>();
    receiver.background = (work, then) -> held.add(() -> Background.INLINE.run(work, then));
    return () -> {
      while (!held.isEmpty()) {
        held.remove().run();
      }
      receiver.background = Background.INLINE;
      network.runFor(5);
    };
  }
}
