package org.downrange.station.internal.mib;

import org.downrange.model.mib.Direction;
import org.downrange.model.mib.FrameKind;
import org.downrange.model.mib.Frames;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.PacketType;
import org.downrange.model.mib.SpacePackets;
import org.downrange.model.mib.UdpLink;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** A link as its other end has it: what one sends, the other receives. */
public final class FarEnd {
  private FarEnd() {}

  /** A UDP link with the layers and the emulation turned round. */
  public static UdpLink of(Link near) {
    UdpLink far = MibFactory.eINSTANCE.createUdpLink();
    far.setName(near.getName());
    far.setEmulation(MibValues.farEnd(near.getEmulation()));
    SpacePackets packets = MibValues.spacePackets(near);
    far.setSpacePackets(packets == null ? null : turned(packets));
    far.setEncapsulationPackets(EcoreUtil.copy(near.getEncapsulationPackets()));
    far.setReceiveFrames(EcoreUtil.copy(near.getSendFrames()));
    far.setSendFrames(EcoreUtil.copy(near.getReceiveFrames()));
    Frames sent = far.getSendFrames();
    if (sent != null
        && sent.getType() == FrameKind.USLP
        && !sent.isCop1()
        && (near.getSendFrames() == null || !near.getSendFrames().isDownlink())) {
      sent.setDownlink(true);
    }
    if (near.getKiss() != null) {
      far.setKiss(EcoreUtil.copy(near.getKiss()));
      far.getKiss().setDirection(turned(near.getKiss().getDirection()));
    }
    if (near.getLengthField() != null) {
      far.setLengthField(EcoreUtil.copy(near.getLengthField()));
      far.getLengthField().setDirection(turned(near.getLengthField().getDirection()));
    }
    return far;
  }

  private static SpacePackets turned(SpacePackets near) {
    SpacePackets far = MibFactory.eINSTANCE.createSpacePackets();
    far.setSendApid(near.getReceiveApid());
    far.setReceiveApid(near.getSendApid());
    far.setSendType(
        near.getSendType() == PacketType.TELECOMMAND
            ? PacketType.TELEMETRY
            : PacketType.TELECOMMAND);
    far.setSendSecondaryHeader(near.getReceiveSecondaryHeader());
    far.setReceiveSecondaryHeader(near.getSendSecondaryHeader());
    far.setSendPrefix(near.getReceivePrefix());
    far.setReceivePrefix(near.getSendPrefix());
    far.setSendCrc(near.isReceiveCrc());
    far.setReceiveCrc(near.isSendCrc());
    far.setSendPaddedTo(near.getReceivePaddedTo());
    far.setReceivePaddedTo(near.getSendPaddedTo());
    return far;
  }

  private static Direction turned(Direction way) {
    return switch (way) {
      case BOTH -> Direction.BOTH;
      case SEND -> Direction.RECEIVE;
      case RECEIVE -> Direction.SEND;
    };
  }
}
