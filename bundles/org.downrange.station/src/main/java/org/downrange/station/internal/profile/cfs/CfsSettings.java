package org.downrange.station.internal.profile.cfs;

import java.net.InetSocketAddress;
import java.nio.ByteOrder;
import java.util.List;
import org.downrange.cfdp.mib.TimerSettings;
import org.downrange.model.mib.Cfs;
import org.downrange.model.mib.Endianness;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.SpacePackets;
import org.downrange.station.internal.mib.CfdpSettings;
import org.downrange.station.internal.profile.PeerSession;
import org.downrange.station.internal.profile.ReceiveSlots;
import org.downrange.station.internal.profile.SessionHost;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/**
 * One cFS, as a checked MIB describes it. Times are in nanoseconds.
 *
 * @param channel the one that this station's own transfers use
 * @param nameField the octets of a file's name in commands and telemetry
 * @param outputAddress what TO_LAB is told to send to; empty if it is not to be told
 * @param answerTime how long an answer may take, which is the ACK timer
 * @param patience how long a silent peer is waited for, which is the inactivity limit
 */
record CfsSettings(
    long peer,
    long localId,
    int channel,
    Apids apids,
    int commandHeader,
    int telemetryHeader,
    ByteOrder order,
    int nameField,
    String application,
    String outputAddress,
    boolean subscribe,
    @Nullable InetSocketAddress passOn,
    long packetInterval,
    ReceiveSlots slots,
    long silenceLimit,
    long answerTime,
    long patience)
    implements PeerSession.Plan {

  /** The APIDs. Those of PDUs are listed by channel. */
  record Apids(
      List<Integer> pdusUp,
      List<Integer> pdusDown,
      int command,
      int output,
      int end,
      int housekeeping,
      int event) {}

  static CfsSettings of(
      RemoteEntity peer,
      SpacePackets packets,
      String outputAddress,
      @Nullable InetSocketAddress passOn) {
    Cfs cfs = peer.getCfs();
    TimerSettings timers = CfdpSettings.timers(peer);
    return new CfsSettings(
        Unsigned.parse(peer.getId()),
        CfsProfile.localId(peer),
        cfs.getChannel(),
        new Apids(
            byChannel(cfs, packets.getSendApid(), cfs.getOtherSendApid()),
            byChannel(cfs, packets.getReceiveApid(), cfs.getOtherReceiveApid()),
            apid(cfs.getCommandApid()),
            apid(cfs.getOutputApid()),
            apid(cfs.getEndApid()),
            apid(cfs.getHousekeepingApid()),
            apid(cfs.getEventApid())),
        CfCommands.PRIMARY_HEADER + packets.getSendSecondaryHeader(),
        CfCommands.PRIMARY_HEADER + packets.getReceiveSecondaryHeader(),
        cfs.getByteOrder() == Endianness.BIG ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        cfs.getMaxPathLength() + 1,
        cfs.getApplication().strip(),
        outputAddress,
        cfs.isSubscribe(),
        passOn,
        1_000_000_000L / cfs.getPacketRate() + 1,
        slots(peer),
        Quantities.duration(cfs.getSilenceLimit()).toNanos(),
        timers.ack().toNanos(),
        timers.inactivity().toNanos());
  }

  /** The last PDU, and CF's turn to take it, may be a moment coming. */
  static ReceiveSlots slots(RemoteEntity peer) {
    return new ReceiveSlots(
        peer.getCfs().getReceiveSlots(),
        Quantities.duration(peer.getCfs().getSlotHold())
            .plus(CfdpSettings.timers(peer).ack().dividedBy(3)));
  }

  private static List<Integer> byChannel(Cfs cfs, String own, String other) {
    return cfs.getChannel() == 0
        ? List.of(apid(own), apid(other))
        : List.of(apid(other), apid(own));
  }

  private static int apid(String text) {
    return (int) Unsigned.parse(text);
  }

  /** Long enough for packets that left together to have come, in whatever order. */
  long moment() {
    return answerTime / 3;
  }

  @Override
  public PeerSession open(SessionHost ground, @Nullable PeerSession running) {
    return running instanceof CfsSession session
        ? session.with(this)
        : new CfsSession(this, ground);
  }
}
