package org.downrange.link.sle;

import com.beanit.jasn1.ber.types.BerInteger;
import com.beanit.jasn1.ber.types.BerNull;
import com.beanit.jasn1.ber.types.BerType;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.rcf.incoming.pdus.RcfStartInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.rcf.outgoing.pdus.FrameOrNotification;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.rcf.outgoing.pdus.RcfStartReturn;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.rcf.outgoing.pdus.RcfStatusReportInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.rcf.outgoing.pdus.RcfTransferBuffer;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.rcf.outgoing.pdus.RcfTransferDataInvocation;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.rcf.structures.DiagnosticRcfStart;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.rcf.structures.GvcId;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.rcf.structures.Notification;
import eu.dariolucia.ccsds.sle.generated.ccsds.sle.transfer.service.rcf.structures.VcId;
import eu.dariolucia.ccsds.sle.utl.encdec.RcfUserEncDec;
import eu.dariolucia.ccsds.sle.utl.si.ApplicationIdentifierEnum;
import java.io.IOException;
import java.util.function.Consumer;
import org.downrange.wire.Drops;

/** Return Channel Frames (CCSDS 911.2-B). */
final class RcfService extends ReturnService {

  private final SleSettings.Channel channel;

  RcfService(
      SleSettings settings,
      SleSettings.Instance instance,
      SleSettings.Channel channel,
      SlePasswords.Source passwords,
      Drops drops,
      Consumer<byte[]> sink)
      throws IOException {
    super(
        ApplicationIdentifierEnum.RCF,
        new RcfUserEncDec(),
        settings,
        instance,
        passwords,
        drops,
        sink);
    this.channel = channel;
  }

  @Override
  void start() throws IOException {
    RcfStartInvocation start = new RcfStartInvocation();
    start.setStartTime(anyTime());
    start.setStopTime(anyTime());
    GvcId.VcId virtual = new GvcId.VcId();
    if (channel.virtualChannel() == null) {
      virtual.setMasterChannel(new BerNull());
    } else {
      virtual.setVirtualChannel(new VcId(channel.virtualChannel()));
    }
    GvcId global = new GvcId();
    global.setSpacecraftId(new BerInteger(channel.spacecraftId()));
    global.setVersionNumber(new BerInteger(channel.frameVersion()));
    global.setVcId(virtual);
    start.setRequestedGvcId(global);
    invoke(start, start::setInvokerCredentials, start::setInvokeId);
  }

  @Override
  boolean handle(BerType pdu) throws IOException {
    if (pdu instanceof RcfStartReturn answer) {
      returned(answer.getPerformerCredentials(), answer.getInvokeId());
      DiagnosticRcfStart refusal = answer.getResult().getNegativeResult();
      started(refusal == null ? null : SleDiagnostics.returnStart(refusal.getSpecific()));
    } else if (pdu instanceof RcfTransferBuffer buffer) {
      for (FrameOrNotification each : buffer.getFrameOrNotification()) {
        take(each);
      }
    } else {
      // A reporting cycle may be left from an earlier user.
      return pdu instanceof RcfStatusReportInvocation;
    }
    return true;
  }

  private void take(FrameOrNotification each) throws IOException {
    RcfTransferDataInvocation data = each.getAnnotatedFrame();
    if (data != null) {
      authenticate(data.getInvokerCredentials());
      frame(data.getData().value, false);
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
