package org.downrange.spacelink.frame;

import java.nio.ByteBuffer;
import java.util.Set;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.wire.Field;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.WireReader;

/** AOS transfer frames (732.0-B) that carry packets. */
public final class AosCodec extends FrameCodec {
  private static final Field VERSION = new Field("aos.version", "Version");
  private static final Field SPACECRAFT = new Field("aos.scid", "Spacecraft ID");
  private static final Field CHANNEL = new Field("aos.vcid", "Virtual channel");
  private static final Field COUNT = new Field("aos.vc_count", "Virtual channel frame count");
  private static final Field REPLAY = new Field("aos.replay", "Replay flag");
  private static final Field HAS_CYCLE = new Field("aos.cycle_flag", "Frame count usage flag");
  private static final Field CYCLE = new Field("aos.cycle", "Frame count cycle");
  private static final Field HEADER_CONTROL = new Field("aos.fhec", "Frame header error control");
  private static final Field POINTER = new Field("aos.fhp", "First header pointer");
  private static final int HEADER = 6;
  private static final int COUNT_BITS = 24;

  /** The Reed-Solomon (10,6) generator, after its leading 1. */
  private static final int[] GENERATOR = {8, 2, 8, 1};

  AosCodec(FrameSettings settings) {
    super(settings);
  }

  /** The header error control for octets 0, 1 and 5 of a header, given in that order. */
  public static int headerErrorControl(int octets) {
    int remainder = 0;
    for (int shift = 20; shift >= 0; shift -= 4) {
      int feedback = ((octets >> shift) ^ (remainder >> 12)) & 0xF;
      int multiple = 0;
      for (int coefficient : GENERATOR) {
        multiple = (multiple << 4) | times(feedback, coefficient);
      }
      remainder = ((remainder << 4) & 0xFFFF) ^ multiple;
    }
    return remainder;
  }

  /** A product in GF(16), with x^4 + x + 1. */
  private static int times(int a, int b) {
    int product = 0;
    for (int bit = 3; bit >= 0; bit--) {
      product = (product << 1) ^ ((product & 8) == 0 ? 0 : 0x13) ^ (((b >> bit) & 1) * a);
    }
    return product;
  }

  private static int headerErrorControl(ByteBuffer frame, int start) {
    return headerErrorControl((frame.getChar(start) << 8) | (frame.get(start + 5) & 0xFF));
  }

  @Override
  public boolean isOurs(ByteBuffer frame) {
    return frame.getChar(frame.position()) >> 6 == (0x100 | settings.spacecraftId());
  }

  @Override
  boolean hasVersion(byte first) {
    return (first & 0xC0) == 0x40;
  }

  @Override
  int headers() {
    return HEADER + (settings.headerErrorControl() ? 2 : 0) + settings.insertZone() + 2;
  }

  @Override
  boolean sendsOcf() {
    return hasOcf(settings.virtualChannel());
  }

  private boolean hasOcf(int channel) {
    Set<Integer> only = settings.operationalControlChannels();
    return settings.operationalControl() && (only.isEmpty() || only.contains(channel));
  }

  @Override
  TransferFrame read(ByteBuffer frame, WireReader in) throws MalformedPacketException {
    in.bitField(VERSION, 0, 2);
    int spacecraft = (int) in.bitField(SPACECRAFT, 2, 8);
    int channel = (int) in.bitField(CHANNEL, 10, 6);
    long count = in.bitField(COUNT, 16, COUNT_BITS);
    boolean replay = in.bitField(REPLAY, 40, 1) == 1;
    boolean cycled = in.bitField(HAS_CYCLE, 41, 1) == 1;
    long cycle = in.bitField(CYCLE, 44, 4);
    in.endBits(HEADER);
    if (settings.headerErrorControl()
        && in.unsigned(HEADER_CONTROL, 2) != headerErrorControl(frame, frame.position())) {
      throw new MalformedFrameException("had a bad header error control", "");
    }
    skip(in, INSERT_ZONE, settings.insertZone());
    boolean idle = channel == TransferFrame.IDLE_CHANNEL;
    int pointer = 0;
    if (!idle) {
      skip(in, SECURITY_HEADER, settings.securityHeader());
      // Issue 5 has 16 bits here. In 2048 octets or fewer, the low 11 mean the same in both.
      pointer = (int) in.bitField(POINTER, 5, 11);
      in.endBits(2);
    }
    Body body = readBody(frame, in, !idle, hasOcf(channel));
    return new TransferFrame(
        spacecraft,
        channel,
        TransferFrame.Service.AD,
        cycled ? (cycle << COUNT_BITS) | count : count,
        cycled ? COUNT_BITS + 4 : COUNT_BITS,
        replay,
        idle
            ? new DataField(
                DataField.Rule.IDLE, 0, DataField.PACKETS, DataField.NO_POINTER, body.data())
            : packetZone(pointer, body.data()),
        body.clcw());
  }

  @Override
  void write(TransferFrame frame, ByteBuffer out) {
    int start = out.position();
    int cycle =
        frame.countBits() > COUNT_BITS ? 0x40 | ((int) (frame.count() >> COUNT_BITS) & 0xF) : 0;
    out.putShort((short) (0x4000 | (frame.spacecraftId() << 6) | frame.virtualChannel()))
        .putInt(((int) frame.count() << 8) | (frame.replay() ? 0x80 : 0) | cycle);
    if (settings.headerErrorControl()) {
      out.putShort((short) headerErrorControl(out, start));
    }
    GrowingBuffer.putZeros(out, settings.insertZone());
    boolean idle = frame.virtualChannel() == TransferFrame.IDLE_CHANNEL;
    if (!idle) {
      GrowingBuffer.putZeros(out, settings.securityHeader());
      out.putShort((short) firstHeaderPointer(frame.dataField()));
    }
    writeBody(frame, out, !idle, hasOcf(frame.virtualChannel()));
  }
}
