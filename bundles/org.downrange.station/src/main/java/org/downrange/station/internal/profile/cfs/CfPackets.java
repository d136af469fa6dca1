package org.downrange.station.internal.profile.cfs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduDecoder;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.link.SpacePacketCarrier;
import org.downrange.wire.Engine;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Octets;
import org.jspecify.annotations.Nullable;

/** The Space Packets of one cFS: it sorts those that come, and spaces those that go. */
final class CfPackets {
  private static final int APID = 0x07FF;
  private static final int COUNT = 0x3FFF;
  private static final int TIME = 6;

  private final SessionState board;
  private final Listener listener;
  private final RestartWatch restarts;
  private final int[] counts = new int[2];
  private long freeAt = SessionState.LONG_AGO;

  /** Hears what telemetry says. */
  interface Listener {
    /** Comes before anything that the new boot says. */
    void restarted();

    void heard(CfEvent event);

    void heard(CfEndOfTransaction end);

    /** Null for housekeeping in a layout that is not known. */
    void heardHousekeeping(@Nullable CfHousekeeping report);

    /** Whether a transaction's Finished PDU may go. One that may not is repeated by its timer. */
    boolean mayFinish(TransactionId id);
  }

  CfPackets(SessionState board, Listener listener) {
    this.board = board;
    this.listener = listener;
    restarts = new RestartWatch(board);
  }

  void receive(ByteBuffer datagram, Consumer<ByteBuffer> pdus) {
    while (datagram.hasRemaining()) {
      int length =
          datagram.remaining() < CfCommands.PRIMARY_HEADER
              ? -1
              : SpacePacketCarrier.FRAMING.length(datagram);
      if (length < 0 || length > datagram.remaining()) {
        board.ground.drop("could not be read as whole Space Packets");
        return;
      }
      ByteBuffer packet = datagram.slice(datagram.position(), length);
      datagram.position(datagram.position() + length);
      sort(packet, pdus);
    }
  }

  private void sort(ByteBuffer packet, Consumer<ByteBuffer> pdus) {
    CfsSettings settings = board.settings;
    CfsSettings.Apids apids = settings.apids();
    int apid = packet.getChar(0) & APID;
    int channel =
        apids.pdusDown().get(settings.channel()) == apid
            ? settings.channel()
            : apids.pdusDown().indexOf(apid);
    boolean telemetry = (packet.getChar(0) & 0x1800) == 0x0800;
    boolean whole = packet.getChar(2) >> 14 == 3 && packet.limit() > settings.telemetryHeader();
    if (channel < 0) {
      board.ground.passOn(packet.duplicate());
    }
    if (!telemetry || !whole) {
      if (channel >= 0) {
        board.ground.drop("came on APID " + apid + " as a command, a segment, or a header alone");
      }
      return;
    }
    // An application that does not stamp its packets leaves zero.
    long stamp =
        settings.telemetryHeader() < CfCommands.PRIMARY_HEADER + TIME
            ? 0
            : packet.getLong(CfCommands.PRIMARY_HEADER - 2) & 0xFFFF_FFFF_FFFFL;
    boolean restarted =
        stamp != 0 && restarts.isFirstOfBoot(apid, packet.getChar(2) & COUNT, stamp);
    board.heardAt = board.now;
    if (restarted) {
      listener.restarted();
    }
    ByteBuffer payload = packet.position(settings.telemetryHeader()).slice();
    if (channel >= 0) {
      Pdu pdu = decode(payload);
      if (pdu != null) {
        board.heard(pdu.header().id(), channel);
        board.count(channel, packet.getChar(2) & COUNT, stamp);
      }
      pdus.accept(payload);
    } else {
      read(apid, payload.order(settings.order()));
    }
  }

  private void read(int apid, ByteBuffer payload) {
    CfsSettings.Apids apids = board.settings.apids();
    if (apid == apids.housekeeping()) {
      if (payload.limit() >= Integer.BYTES) {
        board.heardCommands(CfHousekeeping.commands(payload));
      }
      listener.heardHousekeeping(CfHousekeeping.read(payload));
    } else if (apid == apids.event()) {
      Optional.ofNullable(CfEvent.read(payload))
          .ifPresentOrElse(
              listener::heard,
              () -> board.ground.drop("came on the APID of events, with too few octets"));
    } else if (apid == apids.end()) {
      Optional.ofNullable(CfEndOfTransaction.read(payload, board.settings.nameField()))
          .ifPresentOrElse(
              listener::heard,
              () -> board.ground.drop("came as an end of transaction, with too few octets"));
    } else if (isPdu(payload.order(ByteOrder.BIG_ENDIAN))) {
      board.ground.drop(
          "with a PDU came on APID "
              + apid
              + ", and this link takes "
              + apids.pdusDown().get(0)
              + " and "
              + apids.pdusDown().get(1));
    }
  }

  /** Other telemetry is no fault, unless it is what CF sends under another APID. */
  private boolean isPdu(ByteBuffer payload) {
    Pdu pdu = (payload.get(0) & 0xE0) == 0x20 ? decode(payload) : null;
    long peer = board.settings.peer();
    return pdu != null
        && (pdu.header().id().source() == peer || pdu.header().destination() == peer);
  }

  /** Null for what is no PDU, which the engine counts and explains. */
  private static @Nullable Pdu decode(ByteBuffer pdu) {
    try {
      return PduDecoder.decode(pdu.duplicate());
    } catch (MalformedPacketException e) {
      return null;
    }
  }

  /** Commands go first. A PDU goes to the channel that has its transaction. */
  boolean poll(ByteBuffer out, Predicate<ByteBuffer> pdus) {
    if (freeAt > board.now) {
      return false;
    }
    int start = out.position();
    if (!board.outbox.isEmpty() && board.ground.canTransmit()) {
      out.put(board.outbox.remove().buffer());
    } else if (!nextPdu(out, pdus)) {
      out.position(start);
      return false;
    }
    freeAt = board.now + board.settings.packetInterval();
    return true;
  }

  private boolean nextPdu(ByteBuffer out, Predicate<ByteBuffer> pdus) {
    int start = out.position();
    int at = start + board.settings.commandHeader();
    while (pdus.test(out.position(at))) {
      Pdu pdu = decode(out.slice(at, out.position() - at));
      if (pdu == null || board.ground.isLent()) {
        seal(
            out.slice(start, out.position() - start),
            pdu == null ? board.settings.channel() : board.heard(pdu.header().id()).channel());
        return true;
      }
      if (!(pdu.body() instanceof Body.Finished) || listener.mayFinish(pdu.header().id())) {
        wrap(out.slice(start, out.position() - start), pdu);
        return true;
      }
    }
    return false;
  }

  private void seal(ByteBuffer packet, int channel) {
    int apid = board.settings.apids().pdusUp().get(channel);
    board.commands().seal(packet, apid, counts[channel]++ & COUNT, 0);
  }

  private void wrap(ByteBuffer packet, Pdu pdu) {
    seal(packet, board.heard(pdu.header().id()).channel());
    // CF 7 stops repeating EOF once it has Finished, and with no ACK takes the downlink to have
    // failed.
    if (pdu.body() instanceof Body.Ack ack && !ack.ofFinished()) {
      board.outbox.add(Octets.copyOf(packet));
    }
  }

  /** When the next packet may go, or {@link Engine#NEVER} if it may now. */
  long pacedUntil() {
    return freeAt > board.now ? freeAt : Engine.NEVER;
  }
}
