package org.downrange.spacelink.frame;

import java.nio.ByteBuffer;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.wire.Field;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.WireReader;

/** TC transfer frames (232.0-B). A control frame has no segment header, and no security fields. */
public final class TcCodec extends FrameCodec {
  private static final Field VERSION = new Field("tc.version", "Version");
  private static final Field BYPASS = new Field("tc.bypass", "Bypass flag");
  private static final Field CONTROL = new Field("tc.control", "Control command flag");
  private static final Field SPACECRAFT = new Field("tc.scid", "Spacecraft ID");
  private static final Field CHANNEL = new Field("tc.vcid", "Virtual channel");
  private static final Field LENGTH = new Field("tc.length", "Frame length, less one");
  private static final Field NUMBER = new Field("tc.seqnum", "Frame sequence number");
  private static final Field SEQUENCE_FLAGS = new Field("tc.seqflag", "Sequence flags");
  private static final Field MAP = new Field("tc.map", "MAP ID");
  private static final int HEADER = 5;
  private static final int FIRST = 1;
  private static final int LAST = 2;

  TcCodec(FrameSettings settings) {
    super(settings);
  }

  /** The service that the bypass and control flags of TC and USLP give. */
  static TransferFrame.Service service(long bypass, long control) throws MalformedFrameException {
    if (bypass == 0 && control == 1) {
      throw new MalformedFrameException("had the control flag without the bypass flag", "");
    }
    return control == 1
        ? TransferFrame.Service.BC
        : bypass == 1 ? TransferFrame.Service.BD : TransferFrame.Service.AD;
  }

  /** The bypass and control flags, as two bits. */
  static int flags(TransferFrame.Service service) {
    return switch (service) {
      case AD -> 0;
      case BD -> 2;
      case BC -> 3;
    };
  }

  @Override
  public int length(ByteBuffer frame) {
    return (frame.getChar(frame.position() + 2) & 0x3FF) + 1;
  }

  @Override
  public boolean isOurs(ByteBuffer frame) {
    return (frame.getChar(frame.position()) & 0xC3FF) == settings.spacecraftId();
  }

  @Override
  boolean hasVersion(byte first) {
    return (first & 0xC0) == 0;
  }

  @Override
  int headers() {
    return HEADER + (settings.segmentHeader() ? 1 : 0);
  }

  @Override
  TransferFrame read(ByteBuffer frame, WireReader in) throws MalformedPacketException {
    in.bitField(VERSION, 0, 2);
    TransferFrame.Service service = service(in.bitField(BYPASS, 2, 1), in.bitField(CONTROL, 3, 1));
    int spacecraft = (int) in.bitField(SPACECRAFT, 6, 10);
    int channel = (int) in.bitField(CHANNEL, 16, 6);
    in.bitField(LENGTH, 22, 10);
    long number = in.bitField(NUMBER, 32, 8);
    in.endBits(HEADER);
    boolean data = service != TransferFrame.Service.BC;
    int flags = FIRST | LAST;
    int map = 0;
    if (data && settings.segmentHeader()) {
      flags = in.bits(SEQUENCE_FLAGS, 6, 2);
      map = in.bits(MAP, 0, 6);
      in.endBits();
    }
    skip(in, SECURITY_HEADER, data ? settings.securityHeader() : 0);
    DataField field =
        new DataField(
            DataField.Rule.of((flags & FIRST) != 0, (flags & LAST) != 0),
            map,
            DataField.PACKETS,
            DataField.NO_POINTER,
            readBody(frame, in, data, false).data());
    return new TransferFrame(
        spacecraft,
        channel,
        service,
        number,
        service == TransferFrame.Service.AD ? 8 : 0,
        false,
        field,
        null);
  }

  @Override
  void write(TransferFrame frame, ByteBuffer out) {
    DataField field = frame.dataField();
    boolean data = frame.service() != TransferFrame.Service.BC;
    out.putShort((short) ((flags(frame.service()) << 12) | frame.spacecraftId()))
        .putShort((short) (frame.virtualChannel() << 10))
        .put((byte) frame.count());
    if (data && settings.segmentHeader()) {
      int flags = (field.rule().isFirst() ? FIRST : 0) | (field.rule().isLast() ? LAST : 0);
      out.put((byte) ((flags << 6) | field.map()));
    }
    GrowingBuffer.putZeros(out, data ? settings.securityHeader() : 0);
    writeBody(frame, out, data, false);
  }

  @Override
  void setLength(ByteBuffer out, int start, int length) {
    out.putShort(start + 2, (short) (out.getChar(start + 2) | (length - 1)));
  }
}
