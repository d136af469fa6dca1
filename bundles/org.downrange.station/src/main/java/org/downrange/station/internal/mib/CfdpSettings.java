package org.downrange.station.internal.mib;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.downrange.cfdp.mib.EntitySettings;
import org.downrange.cfdp.mib.EntitySettings.OptionalIndication;
import org.downrange.cfdp.mib.FeedbackSettings;
import org.downrange.cfdp.mib.Operation;
import org.downrange.cfdp.mib.PduSettings;
import org.downrange.cfdp.mib.PeerSettings;
import org.downrange.cfdp.mib.TimerSettings;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FaultHandler;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.model.mib.Disposition;
import org.downrange.model.mib.FaultAction;
import org.downrange.model.mib.FaultCondition;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.LocalEntity;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;

/** Makes the CFDP engine's settings from a MIB that has been checked. */
public final class CfdpSettings {
  /** What one Ethernet frame carries over UDP. */
  public static final int USUAL_PDU = 1472;

  /** The longest header, offset, record note and CRC. */
  private static final int SEGMENT_OVERHEAD = 28 + 8 + 1 + 2;

  private CfdpSettings() {}

  public static EntitySettings of(Mib mib) {
    LocalEntity local = mib.getLocalEntity();
    Map<OptionalIndication, Boolean> required =
        Map.of(
            OptionalIndication.EOF_SENT, local.isEofSentIndication(),
            OptionalIndication.EOF_RECV, local.isEofRecvIndication(),
            OptionalIndication.FILE_SEGMENT_RECV, local.isFileSegmentRecvIndication(),
            OptionalIndication.TRANSACTION_FINISHED, local.isTransactionFinishedIndication(),
            OptionalIndication.SUSPENDED, local.isSuspendedIndication(),
            OptionalIndication.RESUMED, local.isResumedIndication());
    return new EntitySettings(
        Unsigned.parse(local.getId()),
        required.entrySet().stream()
            .filter(Map.Entry::getValue)
            .map(Map.Entry::getKey)
            .collect(Collectors.toUnmodifiableSet()),
        local.getFaultHandlers().stream()
            .collect(
                Collectors.toUnmodifiableMap(
                    each -> condition(each.getCondition()), each -> handler(each.getAction()))),
        local.getAdjacencies().stream()
            .collect(
                Collectors.toUnmodifiableMap(
                    each -> Unsigned.parse(each.getEntity()),
                    each ->
                        each.getAdjacent().stream()
                            .map(Unsigned::parse)
                            .collect(Collectors.toUnmodifiableSet()))),
        mib.getRemoteEntities().stream()
            .map(peer -> peer(peer, longestPdu(mib, peer)))
            .collect(Collectors.toUnmodifiableMap(PeerSettings::id, peer -> peer)));
  }

  public static Condition condition(FaultCondition condition) {
    return Condition.valueOf(condition.getName());
  }

  public static FaultHandler handler(FaultAction action) {
    return FaultHandler.valueOf(action.getName());
  }

  /** What the peer's link can carry. It holds for every PDU, a NAK too. */
  private static int longestPdu(Mib mib, RemoteEntity peer) {
    Link link = MibValues.link(mib, peer.getLink());
    LinkLayers layers = link == null ? null : LinkLayers.of(mib, link);
    return layers == null ? Integer.MAX_VALUE : layers.longestPdu();
  }

  private static PeerSettings peer(RemoteEntity peer, int longestPdu) {
    long id = Unsigned.parse(peer.getId());
    FeedbackSettings feedback =
        new FeedbackSettings(
            peer.isImmediateNak(),
            Quantities.duration(peer.getNakDelay()),
            MibValues.interval(peer.getAsynchronousNakInterval()),
            MibValues.interval(peer.getKeepAliveInterval()),
            peer.getKeepAliveLimit() == null ? null : Quantities.size(peer.getKeepAliveLimit()),
            MibValues.interval(peer.getPromptInterval()),
            MibValues.interval(peer.getReportInterval()),
            peer.isRepeatEof());
    return new PeerSettings(
        id,
        MibValues.name(peer.getName(), id),
        pdu(peer, longestPdu),
        timers(peer),
        feedback,
        TransmissionMode.valueOf(peer.getTransmissionMode().getName()),
        peer.isClosureRequested(),
        peer.getIncompleteFiles() == Disposition.RETAIN,
        denied(peer));
  }

  /** A read-only peer may ask for what only reads, and only for itself. */
  private static Set<Operation> denied(RemoteEntity peer) {
    Set<Operation> denied = EnumSet.noneOf(Operation.class);
    peer.getDeny().forEach(each -> denied.add(Operation.valueOf(each.getName())));
    if (peer.isReadOnly()) {
      denied.addAll(
          EnumSet.complementOf(
              EnumSet.of(
                  Operation.PROXY_PUT, Operation.DIRECTORY_LISTING, Operation.STATUS_REPORT)));
    }
    return Set.copyOf(denied);
  }

  private static PduSettings pdu(RemoteEntity peer, int longestPdu) {
    int segment = (int) Quantities.size(peer.getMaxSegmentLength());
    int maxPdu =
        peer.getMaxPduLength() == null
            ? Math.max(USUAL_PDU, segment + SEGMENT_OVERHEAD)
            : (int) Quantities.size(peer.getMaxPduLength());
    return new PduSettings(
        Version.valueOf(peer.getIssue().getName()),
        peer.getEntityIdLength(),
        peer.getSequenceNumberLength(),
        peer.isCrcRequired(),
        ChecksumType.valueOf(peer.getChecksum().getName()),
        segment,
        Math.min(maxPdu, longestPdu),
        peer.isEmptySecondName());
  }

  public static TimerSettings timers(RemoteEntity peer) {
    Duration roundTrip =
        TimerSettings.roundTrip(
            Quantities.duration(peer.getOneWayLightTime()),
            Quantities.duration(peer.getQueuingAllowance()));
    Duration ack = requireNonNullElse(MibValues.interval(peer.getAckTimer()), roundTrip);
    Duration nak = requireNonNullElse(MibValues.interval(peer.getNakTimer()), roundTrip);
    return new TimerSettings(
        ack,
        peer.getAckLimit(),
        nak,
        peer.getNakLimit(),
        requireNonNullElse(MibValues.interval(peer.getCheckTimer()), roundTrip),
        peer.getCheckLimit(),
        requireNonNullElse(
            MibValues.interval(peer.getInactivityLimit()),
            TimerSettings.inactivityAfter(ack, peer.getAckLimit(), nak, peer.getNakLimit())),
        peer.getNakTimer() == null
            ? Quantities.duration(peer.getOneWayLightTime()).multipliedBy(2)
            : nak,
        Quantities.duration(peer.getOneWayLightTime()));
  }
}
