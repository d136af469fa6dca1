package org.downrange.spacelink.frame;

import java.nio.ByteBuffer;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.wire.Field;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.WireReader;

/** TM transfer frames (132.0-B). */
public final class TmCodec extends FrameCodec {
  private static final Field VERSION = new Field("tm.version", "Version");
  private static final Field SPACECRAFT = new Field("tm.scid", "Spacecraft ID");
  private static final Field CHANNEL = new Field("tm.vcid", "Virtual channel");
  private static final Field HAS_OCF = new Field("tm.ocf_flag", "OCF flag");
  private static final Field MASTER_COUNT = new Field("tm.mc_count", "Master channel frame count");
  private static final Field COUNT = new Field("tm.vc_count", "Virtual channel frame count");
  private static final Field HAS_SECONDARY =
      new Field("tm.secondary_header_flag", "Secondary header flag");
  private static final Field SYNC = new Field("tm.sync_flag", "Synchronization flag");
  private static final Field ORDER = new Field("tm.packet_order_flag", "Packet order flag");
  private static final Field SEGMENT_LENGTH =
      new Field("tm.segment_length_id", "Segment length ID");
  private static final Field POINTER = new Field("tm.fhp", "First header pointer");
  private static final Field SECONDARY_LENGTH =
      new Field("tm.secondary_header_length", "Secondary header length, less one");
  private static final Field SECONDARY = new Field("tm.secondary_header", "Secondary header data");
  private static final int HEADER = 6;

  TmCodec(FrameSettings settings) {
    super(settings);
  }

  @Override
  public boolean isOurs(ByteBuffer frame) {
    return frame.getChar(frame.position()) >> 4 == settings.spacecraftId();
  }

  @Override
  boolean hasVersion(byte first) {
    return (first & 0xC0) == 0;
  }

  @Override
  int headers() {
    return HEADER + settings.secondaryHeader();
  }

  @Override
  TransferFrame read(ByteBuffer frame, WireReader in) throws MalformedPacketException {
    in.bitField(VERSION, 0, 2);
    int spacecraft = (int) in.bitField(SPACECRAFT, 2, 10);
    int channel = (int) in.bitField(CHANNEL, 12, 3);
    boolean ocf = in.bitField(HAS_OCF, 15, 1) == 1;
    in.bitField(MASTER_COUNT, 16, 8);
    long count = in.bitField(COUNT, 24, 8);
    boolean secondary = in.bitField(HAS_SECONDARY, 32, 1) == 1;
    boolean packets = in.bitField(SYNC, 33, 1) == 0;
    in.bitField(ORDER, 34, 1);
    in.bitField(SEGMENT_LENGTH, 35, 2);
    int pointer = (int) in.bitField(POINTER, 37, 11);
    in.endBits(HEADER);
    if (secondary) {
      int length = in.bits(SECONDARY_LENGTH, 0, 6);
      in.endBits();
      skip(in, SECONDARY, length);
    }
    skip(in, SECURITY_HEADER, settings.securityHeader());
    Body body = readBody(frame, in, true, ocf);
    DataField field =
        packets
            ? packetZone(pointer, body.data())
            : new DataField(
                DataField.Rule.OCTET_STREAM,
                0,
                DataField.PACKETS,
                DataField.NO_POINTER,
                body.data());
    return new TransferFrame(
        spacecraft, channel, TransferFrame.Service.AD, count, 8, false, field, body.clcw());
  }

  /** A sender has one virtual channel, so the master channel's count is the same. */
  @Override
  void write(TransferFrame frame, ByteBuffer out) {
    int secondary = settings.secondaryHeader();
    out.putShort(
            (short)
                ((frame.spacecraftId() << 4)
                    | (frame.virtualChannel() << 1)
                    | (sendsOcf() ? 1 : 0)))
        .put((byte) frame.count())
        .put((byte) frame.count())
        .putShort(
            (short)
                ((secondary > 0 ? 0x8000 : 0) | 0x1800 | firstHeaderPointer(frame.dataField())));
    if (secondary > 0) {
      GrowingBuffer.putZeros(out.put((byte) (secondary - 1)), secondary - 1);
    }
    GrowingBuffer.putZeros(out, settings.securityHeader());
    writeBody(frame, out, true, sendsOcf());
  }
}
