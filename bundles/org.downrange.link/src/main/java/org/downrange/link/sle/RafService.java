package org.downrange.link.sle;

import com.beanit.jasn1.ber.types.BerType;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.incoming.pdus.RafStartInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.outgoing.pdus.FrameOrNotification;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.outgoing.pdus.RafStartReturn;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.outgoing.pdus.RafStatusReportInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.outgoing.pdus.RafStatusReportInvocationV1toV2;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.outgoing.pdus.RafTransferBuffer;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.outgoing.pdus.RafTransferDataInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.structures.DiagnosticRafStart;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.structures.Notification;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.raf.structures.RequestedFrameQuality;
import eu.dariolucia.ccsds.sle.utl.encdec.RafUserEncDec;
import eu.dariolucia.ccsds.sle.utl.si.ApplicationIdentifierEnum;
import eu.dariolucia.ccsds.sle.utl.si.raf.RafRequestedFrameQualityEnum;
import java.io.IOException;
import java.util.function.Consumer;
import org.downrange.wire.Drops;

/** Return All Frames (CCSDS 911.1-B). */
final class RafService extends ReturnService {
  private static final int ERRED = 1;

  private final boolean allFrames;

  RafService(
      SleSettings settings,
      SleSettings.Instance instance,
      boolean allFrames,
      SlePasswords.Source passwords,
      Drops drops,
      Consumer<byte[]> sink)
      throws IOException {
    super(
        ApplicationIdentifierEnum.RAF,
        new RafUserEncDec(),
        settings,
        instance,
        passwords,
        drops,
        sink);
    this.allFrames = allFrames;
  }

  @Override
  void start() throws IOException {
    RafStartInvocation start = new RafStartInvocation();
    start.setStartTime(anyTime());
    start.setStopTime(anyTime());
    RafRequestedFrameQualityEnum quality =
        allFrames
            ? RafRequestedFrameQualityEnum.ALL_FRAMES
            : RafRequestedFrameQualityEnum.GOOD_FRAMES_ONLY;
    start.setRequestedFrameQuality(new RequestedFrameQuality(quality.getCode()));
    invoke(start, start::setInvokerCredentials, start::setInvokeId);
  }

  @Override
  boolean handle(BerType pdu) throws IOException {
    if (pdu instanceof RafStartReturn answer) {
      returned(answer.getPerformerCredentials(), answer.getInvokeId());
      DiagnosticRafStart refusal = answer.getResult().getNegativeResult();
      started(refusal == null ? null : SleDiagnostics.returnStart(refusal.getSpecific()));
    } else if (pdu instanceof RafTransferBuffer buffer) {
      for (FrameOrNotification each : buffer.getFrameOrNotification()) {
        take(each);
      }
    } else {
      // A reporting cycle may be left from an earlier user.
      return pdu instanceof RafStatusReportInvocation
          || pdu instanceof RafStatusReportInvocationV1toV2;
    }
    return true;
  }

  private void take(FrameOrNotification each) throws IOException {
    RafTransferDataInvocation data = each.getAnnotatedFrame();
    if (data != null) {
      authenticate(data.getInvokerCredentials());
      frame(data.getData().value, data.getDeliveredFrameQuality().intValue() == ERRED);
    } else {
      authenticate(each.getSyncNotification().getInvokerCredentials());
      Notification news = each.getSyncNotification().getNotification();
      notified(
          news.getLossFrameSync(),
          news.getProductionStatusChange(),
          news.getExcessiveDataBacklog(),
          news.getEndOfData());
    }
  }
}
