package peer;

import eu.dariolucia.ccsds.tmtc.algorithm.BchCltuAlgorithm;
import eu.dariolucia.ccsds.tmtc.algorithm.Crc16Algorithm;
import eu.dariolucia.ccsds.tmtc.algorithm.RandomizerAlgorithm;
import eu.dariolucia.ccsds.tmtc.coding.encoder.TmAsmEncoder;
import eu.dariolucia.ccsds.tmtc.cop1.farm.FarmEngine;
import eu.dariolucia.ccsds.tmtc.cop1.farm.FarmState;
import eu.dariolucia.ccsds.tmtc.datalink.channel.VirtualChannelAccessMode;
import eu.dariolucia.ccsds.tmtc.datalink.channel.receiver.AbstractReceiverVirtualChannel;
import eu.dariolucia.ccsds.tmtc.datalink.channel.receiver.IVirtualChannelReceiverOutput;
import eu.dariolucia.ccsds.tmtc.datalink.channel.receiver.TcReceiverVirtualChannel;
import eu.dariolucia.ccsds.tmtc.datalink.channel.sender.AbstractSenderVirtualChannel;
import eu.dariolucia.ccsds.tmtc.datalink.channel.sender.AosSenderVirtualChannel;
import eu.dariolucia.ccsds.tmtc.datalink.channel.sender.TmSenderVirtualChannel;
import eu.dariolucia.ccsds.tmtc.datalink.pdu.AbstractTransferFrame;
import eu.dariolucia.ccsds.tmtc.datalink.pdu.TcTransferFrame;
import eu.dariolucia.ccsds.tmtc.transport.builder.SpacePacketBuilder;
import eu.dariolucia.ccsds.tmtc.transport.pdu.EncapsulationPacket;
import eu.dariolucia.ccsds.tmtc.transport.pdu.IPacket;
import eu.dariolucia.ccsds.tmtc.transport.pdu.SpacePacket;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.yamcs.tctm.ccsds.error.AosFrameHeaderErrorCorr;

/**
 * The spacecraft end, made of the tmtc library's TC decoder, FARM-1, reassembly, and TM and AOS
 * framers.
 */
final class Spacecraft implements FramePeer.End {
  private final FramePeer peer;
  private final boolean encapsulated;
  private final FarmEngine farm;
  private final AbstractSenderVirtualChannel<?> downlink;
  private int masterCount;
  private long framesAtLastTick;

  @SuppressWarnings("rawtypes")
  Spacecraft(FramePeer peer) {
    this.peer = peer;
    if (!peer.text("up").equals("tc") || !List.of("tm", "aos").contains(peer.text("down"))) {
      throw new IllegalArgumentException(
          "the spacecraft takes TC frames, and sends TM or AOS frames");
    }
    if (peer.number("up-vc") > 31) {
      throw new IllegalArgumentException("the library misreads TC virtual channels above 31");
    }
    encapsulated = peer.text("wrap").equals("encap");
    var mode =
        encapsulated ? VirtualChannelAccessMode.ENCAPSULATION : VirtualChannelAccessMode.PACKET;
    var uplink = new TcReceiverVirtualChannel(peer.number("up-vc"), mode, true);
    uplink.register(
        new IVirtualChannelReceiverOutput() {
          @Override
          public void spacePacketExtracted(
              AbstractReceiverVirtualChannel channel,
              AbstractTransferFrame first,
              byte[] packet,
              boolean whole) {
            deliver(packet, whole);
          }

          @Override
          public void encapsulationPacketExtracted(
              AbstractReceiverVirtualChannel channel,
              AbstractTransferFrame first,
              byte[] packet,
              boolean whole) {
            deliver(packet, whole);
          }
        });
    farm =
        new FarmEngine(
            peer.number("up-vc"),
            frame -> {
              try {
                uplink.accept(frame);
              } catch (RuntimeException e) {
                peer.report("BAD", e); // it would otherwise end the FARM's delivery thread
              }
            },
            true,
            256,
            peer.number("farm-window"),
            peer.text("farm-state").equals("lockout") ? FarmState.S3 : FarmState.S1,
            peer.number("vr"));
    farm.setNoRfAvailableFlag(false);
    farm.setNoBitLockFlag(false);
    farm.register(
        (engine, status) -> {
          if (status.getCurrentState() != status.getPreviousState()) {
            peer.report("FARM", status.getCurrentState());
          }
        });

    downlink = newDownlink(mode);
    downlink.register((channel, frame, waiting) -> radiate(frame.getFrameCopy()));
    int tick = peer.number("tick-ms");
    Executors.newSingleThreadScheduledExecutor()
        .scheduleWithFixedDelay(
            () -> {
              try {
                tick();
              } catch (RuntimeException e) {
                peer.report("BAD", e);
              }
            },
            tick,
            tick,
            TimeUnit.MILLISECONDS);
  }

  private AbstractSenderVirtualChannel<?> newDownlink(VirtualChannelAccessMode mode) {
    int insert = peer.number("insert");
    return peer.text("down").equals("tm")
        ? new TmSenderVirtualChannel(
            peer.number("scid"),
            peer.number("down-vc"),
            mode,
            peer.flag("fecf"),
            peer.number("length"),
            () -> masterCount++ & 0xFF,
            vc -> farm.get())
        : new AosSenderVirtualChannel(
            peer.number("scid"),
            peer.number("down-vc"),
            mode,
            peer.flag("fecf"),
            peer.number("length"),
            vc -> farm.get(),
            false,
            peer.flag("fhec"),
            insert,
            insert == 0 ? null : vc -> new byte[insert]);
  }

  private void deliver(byte[] packet, boolean whole) {
    if (whole) {
      peer.toUser(packet);
    } else {
      peer.report("BAD", "incomplete packet");
    }
  }

  private void radiate(byte[] frame) {
    if (peer.flag("fhec") && peer.text("down").equals("aos")) {
      // The library's header error control is not the one that Yamcs and libfec compute. Use
      // theirs.
      ByteBuffer octets = ByteBuffer.wrap(frame);
      octets.putShort(6, (short) AosFrameHeaderErrorCorr.encode(octets.getShort(0), frame[5]));
      if (peer.flag("fecf")) {
        octets.putShort(frame.length - 2, Crc16Algorithm.getCrc16(frame, 0, frame.length - 2));
      }
    }
    if (peer.flag("randomize-down")) {
      RandomizerAlgorithm.randomizeFrameTm(frame);
    }
    peer.toLink(peer.flag("asm") ? new TmAsmEncoder<>().apply(null, frame) : frame);
  }

  /**
   * If no frame went since the last tick, fills one up with an idle packet, so that data and the
   * CLCW go out.
   */
  private synchronized void tick() {
    if (downlink.getNbOfEmittedFrames() == framesAtLastTick) {
      downlink.dispatch(
          idle(
              downlink.isPendingFramePresent()
                  ? downlink.getRemainingFreeSpace()
                  : downlink.getMaxUserDataLength()));
    }
    framesAtLastTick = downlink.getNbOfEmittedFrames();
  }

  private IPacket[] idle(int room) {
    if (encapsulated) {
      IPacket[] fill = new IPacket[room];
      Arrays.fill(fill, new EncapsulationPacket(new byte[] {(byte) 0xE0}, true));
      return fill;
    }
    // The least Space Packet has 7 octets. With less room, it runs on to the end of the next frame.
    SpacePacketBuilder builder =
        SpacePacketBuilder.create()
            .setIdle()
            .setTelemetryPacket()
            .setSequenceFlag(SpacePacket.SequenceFlagType.UNSEGMENTED);
    builder.addData(new byte[(room < 7 ? room + downlink.getMaxUserDataLength() : room) - 6]);
    return new IPacket[] {builder.build()};
  }

  @Override
  public synchronized void fromUser(byte[] packet) {
    downlink.dispatch(
        encapsulated ? new EncapsulationPacket(packet, true) : new SpacePacket(packet, true));
  }

  @Override
  public void fromLink(byte[] unit) throws IOException {
    byte[] octets = unit;
    if (peer.flag("cltu")) {
      octets = BchCltuAlgorithm.decode(unit);
      // The library's decoder does not look at parity, so code the data again and compare.
      if (!Arrays.equals(BchCltuAlgorithm.encode(octets), unit)) {
        throw new IOException("wrong BCH parity");
      }
      if (peer.flag("randomize-up")) {
        RandomizerAlgorithm.randomizeFrameCltu(octets);
      }
    }
    TcTransferFrame frame =
        TcTransferFrame.decodingFunction(vc -> peer.number("map") >= 0, peer.flag("up-fecf"))
            .apply(octets);
    if (!frame.isValid() || frame.getSpacecraftId() != peer.number("scid")) {
      throw new IOException(frame.isValid() ? "wrong spacecraft ID" : "wrong FECF");
    }
    if (octets.length - frame.getLength() > (peer.flag("cltu") ? 6 : 0)) {
      throw new IOException("octets after the frame");
    }
    farm.frameArrived(frame);
  }
}
