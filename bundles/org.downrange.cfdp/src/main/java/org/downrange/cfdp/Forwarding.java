package org.downrange.cfdp;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.downrange.cfdp.mib.Operation;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.CrcException;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduDecoder;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.cfdp.pdu.Version;
import org.downrange.cfdp.service.Discard;
import org.downrange.wire.Drops;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Origin;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Takes each incoming PDU to its transaction, or answers or drops it (4.1.5, 4.1.7.2). */
final class Forwarding {
  private final Context context;
  private final DiscardLog log;

  private final Succession succession;

  Forwarding(Context context) {
    this.context = context;
    this.log = new DiscardLog(context);
    succession = new Succession(context, log);
  }

  Map<Discard, Long> discards() {
    return log.counts();
  }

  List<Drops.Drop> drops() {
    return log.drops();
  }

  void accept(Origin origin, ByteBuffer packet) {
    if (origin.peers().isEmpty()) {
      log.drop(
          Discard.UNKNOWN_HOST,
          "came from " + host(origin) + ", and the MIB has no peer at that host",
          "");
      return;
    }
    try {
      do {
        int start = packet.position();
        accept(origin, PduDecoder.decode(packet), packet.slice(start, packet.position() - start));
      } while (!isPadding(packet));
    } catch (CrcException e) {
      log.drop(Discard.BAD_CRC, "came from " + host(origin) + " with a wrong CRC", "");
    } catch (MalformedPacketException e) {
      log.drop(
          Discard.MALFORMED, "from " + host(origin) + " could not be read as CFDP", Words.cause(e));
    }
  }

  /** Without the port, which many peers choose afresh each time. */
  private static String host(Origin origin) {
    int port = origin.address().lastIndexOf(':');
    return port < 0 ? origin.address() : origin.address().substring(0, port);
  }

  private static boolean isPadding(ByteBuffer rest) {
    for (int i = rest.position(); i < rest.limit(); i++) {
      if (rest.get(i) != 0) {
        return false;
      }
    }
    return true;
  }

  private void accept(Origin origin, Pdu pdu, ByteBuffer octets) {
    Header header = pdu.header();
    boolean towardSender = pdu.body().towardSender();
    Transaction transaction = (towardSender ? context.senders : context.receivers).get(header.id());
    Peer peer =
        transaction != null && transaction.header.destination() == header.destination()
            ? partyTo(transaction, origin)
            : addressedBy(pdu, origin, transaction != null);
    if (peer == null) {
      return;
    }
    if (!header.crc()
        && CrcUse.isMissing(octets, peer.crcUse, transaction == null ? null : transaction.crcUse)) {
      log.drop(
          Discard.MISSING_CRC,
          "came from " + peer.name() + " with no CRC flag, where one belongs",
          "");
      return;
    }
    peer.crcUse.note(header);
    peer.heardAt = context.timers.now();
    if (!towardSender) {
      succession.accept(peer, pdu);
    } else if (transaction != null) {
      transaction.receive(pdu);
    } else {
      answerForClosedSender(peer, pdu);
    }
  }

  private @Nullable Peer partyTo(Transaction transaction, Origin origin) {
    if (origin.peers().contains(transaction.peer.id())) {
      return transaction.peer;
    }
    log.drop(
        Discard.UNKNOWN_ENTITY,
        "came from " + host(origin) + " for a transaction in which that host has no part",
        "");
    return null;
  }

  /** The peer that brought a PDU of no open transaction, unless the PDU is to be dropped. */
  private @Nullable Peer addressedBy(Pdu pdu, Origin origin, boolean idIsTaken) {
    Header header = pdu.header();
    // Source and destination do not swap in an answer; only the direction does.
    long to = pdu.body().towardSender() ? header.id().source() : header.destination();
    long from = pdu.body().towardSender() ? header.destination() : header.id().source();
    Peer peer = neighbour(origin, from);
    if (idIsTaken) {
      log.drop(
          Discard.WRONG_ADDRESSEE,
          "came under the ID of a transaction that is open with another destination",
          header.id().toString());
      return null;
    } else if (to != context.localId() && (peer == null || !canRelay(header, peer, to))) {
      log.drop(
          Discard.WRONG_ADDRESSEE,
          "came for entity "
              + Long.toUnsignedString(to)
              + ", and this is entity "
              + Long.toUnsignedString(context.localId()),
          peer != null && context.routing().nextHop(to) != null
              ? "it cannot or may not be relayed"
              : "");
      return null;
    } else if (peer == null) {
      log.drop(
          Discard.UNKNOWN_ENTITY,
          "came from entity "
              + Long.toUnsignedString(from)
              + ", and the MIB has no such entity at "
              + host(origin),
          "");
    }
    return peer;
  }

  // 4.1.7.2
  private void answerForClosedSender(Peer peer, Pdu pdu) {
    Header header = pdu.header();
    boolean known = context.history.find(header.id()) != null;
    log.unclaimed(peer, header.id(), known);
    context.numbers.rest(header, peer, false);
    if (pdu.body() instanceof Finished finished && header.isAcknowledged()) {
      peer.answer(
          header,
          Ack.of(finished, known ? TransactionStatus.TERMINATED : TransactionStatus.UNRECOGNIZED));
    }
  }

  /** The peer that a PDU of this entity's came through, if the MIB knows of both. */
  private @Nullable Peer neighbour(Origin origin, long entity) {
    Long hop = context.routing().nextHop(entity);
    // Of two routes that are equally short, the other end may have chosen the other.
    Long peer = hop != null && hop != entity && origin.exact() != null ? origin.exact() : hop;
    return peer != null && origin.peers().contains(peer) ? context.findPeer(peer) : null;
  }

  // 4.1.5.4. Issue 5 has no Extended procedures.
  private boolean canRelay(Header header, Peer from, long to) {
    Long next = context.routing().nextHop(to);
    return header.version() == Version.ISSUE_4
        && next != null
        && next != from.id()
        && context.settings().allows(header.id().source(), from.id(), Operation.RELAY);
  }
}
