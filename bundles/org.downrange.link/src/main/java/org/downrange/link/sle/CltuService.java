package org.downrange.link.sle;

import com.beanit.jasn1.ber.types.BerNull;
import com.beanit.jasn1.ber.types.BerType;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.incoming.pdus.CltuStartInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.incoming.pdus.CltuTransferDataInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.outgoing.pdus.CltuAsyncNotifyInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.outgoing.pdus.CltuStartReturn;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.outgoing.pdus.CltuStatusReportInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.outgoing.pdus.CltuTransferDataReturn;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.structures.CltuData;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.structures.CltuIdentification;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.structures.CltuNotification;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.structures.DiagnosticCltuStart;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.cltu.structures.DiagnosticCltuTransferData;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.pdus.ReportRequestType;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.pdus.SleScheduleStatusReportInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.pdus.SleScheduleStatusReportReturn;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.types.Duration;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.common.types.SlduStatusNotification;
import eu.dariolucia.ccsds.sle.utl.encdec.CltuUserEncDec;
import eu.dariolucia.ccsds.sle.utl.si.ApplicationIdentifierEnum;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.downrange.wire.Drops;
import org.downrange.wire.Engine;
import org.downrange.wire.Words;

/**
 * Forward CLTU (CCSDS 912.1-B). It sends no more than the provider has said that it can store, and
 * sends again what the provider turned away for want of room.
 */
final class CltuService extends Association {
  /** The most CLTUs whose returns are awaited. */
  private static final int WINDOW = 128;

  /** How long a full buffer is left before the provider is asked again. */
  private static final long PAUSE = 100_000_000;

  private static final long UNKNOWN = -1;
  private static final int UNABLE_TO_PROCESS = 0;
  private static final int UNABLE_TO_STORE = 1;
  private static final int OUT_OF_SEQUENCE = 2;
  private static final int NO_NOTIFICATION = 1;

  private final Drops drops;
  private final Deque<byte[]> waiting = new ArrayDeque<>();
  private final Deque<byte[]> unconfirmed = new ArrayDeque<>();

  /** Those to send again, in order, once every return is in. */
  private final Deque<byte[]> turnedAway = new ArrayDeque<>();

  private long unconfirmedOctets;
  private long nextId;

  /** The provider's free octets, before the unconfirmed CLTUs are stored. */
  private long available = UNKNOWN;

  private boolean refused;
  private boolean asking;
  private long pausedUntil;
  private long accepted;

  CltuService(
      SleSettings settings,
      SleSettings.Instance instance,
      SlePasswords.Source passwords,
      Drops drops)
      throws IOException {
    super(ApplicationIdentifierEnum.CLTU, new CltuUserEncDec(), settings, instance, passwords);
    this.drops = drops;
  }

  @Override
  void start() throws IOException {
    nextId = 0;
    available = UNKNOWN;
    CltuStartInvocation start = new CltuStartInvocation();
    start.setFirstCltuIdentification(new CltuIdentification(nextId));
    invoke(start, start::setInvokerCredentials, start::setInvokeId);
  }

  boolean isReady() {
    return isActive() && waiting.isEmpty() && !refused;
  }

  boolean isDrained() {
    return waiting.isEmpty() && unconfirmed.isEmpty();
  }

  void send(long time, byte[] cltu) {
    now = time;
    waiting.add(cltu);
    flush();
  }

  @Override
  void transmit() throws IOException {
    while (!waiting.isEmpty() && !refused && now >= pausedUntil && hasRoom(waiting.element())) {
      transfer(waiting.remove());
    }
    if (isStarved() && now >= pausedUntil) {
      asking = true;
      SleScheduleStatusReportInvocation ask = new SleScheduleStatusReportInvocation();
      ask.setReportRequestType(new ReportRequestType());
      ask.getReportRequestType().setImmediately(new BerNull());
      invoke(ask, ask::setInvokerCredentials, ask::setInvokeId);
    }
  }

  /** Whether a CLTU waits, and no answer is on its way that would tell of more room. */
  private boolean isStarved() {
    return !waiting.isEmpty() && unconfirmed.isEmpty() && !asking;
  }

  private boolean hasRoom(byte[] cltu) {
    return available == UNKNOWN
        ? unconfirmed.isEmpty()
        : unconfirmed.size() < WINDOW && unconfirmedOctets + cltu.length <= available;
  }

  private void transfer(byte[] cltu) throws IOException {
    CltuTransferDataInvocation data = new CltuTransferDataInvocation();
    data.setCltuIdentification(new CltuIdentification(nextId));
    data.setEarliestTransmissionTime(anyTime());
    data.setLatestTransmissionTime(anyTime());
    data.setDelayTime(new Duration(0));
    data.setSlduRadiationNotification(new SlduStatusNotification(NO_NOTIFICATION));
    data.setCltuData(new CltuData(cltu));
    nextId = (nextId + 1) & 0xFFFF_FFFFL;
    unconfirmed.add(cltu);
    unconfirmedOctets += cltu.length;
    invoke(data, data::setInvokerCredentials, data::setInvokeId);
  }

  @Override
  long nextDeadline() {
    return Math.min(super.nextDeadline(), isActive() && isStarved() ? pausedUntil : Engine.NEVER);
  }

  @Override
  boolean handle(BerType pdu) throws IOException {
    if (pdu instanceof CltuStartReturn answer) {
      returned(answer.getPerformerCredentials(), answer.getInvokeId());
      DiagnosticCltuStart refusal = answer.getResult().getNegativeResult();
      started(refusal == null ? null : SleDiagnostics.forwardStart(refusal.getSpecific()));
    } else if (pdu instanceof CltuTransferDataReturn answer && !unconfirmed.isEmpty()) {
      returned(answer.getPerformerCredentials(), answer.getInvokeId());
      transferred(answer);
    } else if (pdu instanceof SleScheduleStatusReportReturn answer) {
      returned(answer.getPerformerCredentials(), answer.getInvokeId());
      asking = false;
      if (answer.getResult().getNegativeResult() != null) {
        // Then only the return of a CLTU can tell.
        available = UNKNOWN;
        pausedUntil = now + PAUSE;
      } else if (isStarved() && !hasRoom(waiting.element())) {
        pausedUntil = now + PAUSE;
      }
    } else if (pdu instanceof CltuStatusReportInvocation report) {
      authenticate(report.getInvokerCredentials());
      available = report.getCltuBufferAvailable().longValue();
      if (!waiting.isEmpty() && hasRoom(waiting.element())) {
        pausedUntil = now;
      }
    } else if (pdu instanceof CltuAsyncNotifyInvocation notice) {
      authenticate(notice.getInvokerCredentials());
      notified(notice.getCltuNotification());
    } else {
      return false;
    }
    return true;
  }

  private void transferred(CltuTransferDataReturn answer) throws IOException {
    byte[] cltu = unconfirmed.remove();
    unconfirmedOctets -= cltu.length;
    available = answer.getCltuBufferAvailable().longValue();
    DiagnosticCltuTransferData refusal = answer.getResult().getNegativeResult();
    if (refusal == null) {
      accepted++;
    } else {
      // Those behind it are now out of sequence.
      refused = true;
      int code = refusal.getSpecific() == null ? -1 : refusal.getSpecific().intValue();
      if (code == UNABLE_TO_STORE || code == OUT_OF_SEQUENCE) {
        turnedAway.add(cltu);
      } else {
        drops.add(
            now,
            1,
            "CLTU",
            "met with the SLE provider's refusal: "
                + SleDiagnostics.transferData(refusal.getSpecific()),
            "");
      }
      if (code == UNABLE_TO_PROCESS) {
        stop("the provider is unable to process CLTUs");
      }
    }
    if (refused && unconfirmed.isEmpty()) {
      refused = false;
      nextId = answer.getCltuIdentification().longValue();
      pausedUntil = now + PAUSE;
      while (!turnedAway.isEmpty()) {
        waiting.addFirst(turnedAway.removeLast());
      }
    }
  }

  /** After each of these, the provider takes nothing until the service is started again. */
  private void notified(CltuNotification news) throws IOException {
    if (news.getProductionInterrupted() != null) {
      stop("the provider's production was interrupted");
    } else if (news.getProductionHalted() != null) {
      stop("the provider's production was halted");
    } else if (news.getSlduExpired() != null) {
      stop("a CLTU expired in the provider's buffer");
    }
  }

  /** Commands are not kept for a later bind, when they may be stale. COP-1 or CFDP repeats them. */
  @Override
  void lose(IOException failure) {
    super.lose(failure);
    int lost = waiting.size() + unconfirmed.size() + turnedAway.size();
    if (lost > 0) {
      drops.add(now, lost, "CLTU", "had not been accepted when the SLE service ended", "");
    }
    waiting.clear();
    unconfirmed.clear();
    turnedAway.clear();
    unconfirmedOctets = 0;
    refused = false;
    asking = false;
  }

  @Override
  String progress() {
    return Words.count(accepted, "CLTU")
        + " accepted"
        + (available == UNKNOWN
            ? ""
            : "; " + Words.size(available) + " free in the provider's buffer");
  }
}
