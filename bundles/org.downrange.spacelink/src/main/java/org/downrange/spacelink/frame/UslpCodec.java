package org.downrange.spacelink.frame;

import java.nio.ByteBuffer;
import java.util.List;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.wire.Field;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.WireReader;

/** USLP transfer frames (732.1-B), but for truncated ones. */
public final class UslpCodec extends FrameCodec {
  private static final Field VERSION = new Field("uslp.version", "Version");
  private static final Field SPACECRAFT = new Field("uslp.scid", "Spacecraft ID");
  private static final Field DESTINATION =
      new Field("uslp.destination", "Source or destination ID");
  private static final Field CHANNEL = new Field("uslp.vcid", "Virtual channel");
  private static final Field MAP = new Field("uslp.map", "MAP ID");
  private static final Field TRUNCATED =
      new Field("uslp.truncated", "End of frame primary header flag");
  private static final Field LENGTH = new Field("uslp.length", "Frame length, less one");
  private static final Field BYPASS = new Field("uslp.bypass", "Bypass flag");
  private static final Field CONTROL = new Field("uslp.control", "Protocol control command flag");
  private static final Field HAS_OCF = new Field("uslp.ocf_flag", "OCF flag");
  private static final Field COUNT_LENGTH = new Field("uslp.count_length", "Frame count length");
  private static final Field COUNT = new Field("uslp.vc_count", "Virtual channel frame count");
  private static final Field RULE = new Field("uslp.rule", "Construction rule");
  private static final Field PROTOCOL = new Field("uslp.upid", "Protocol ID");
  private static final Field POINTER =
      new Field("uslp.pointer", "First header or last valid octet pointer");
  private static final int HEADER = 7;
  private static final int NO_POINTER = 0xFFFF;
  private static final List<DataField.Rule> RULES = List.of(DataField.Rule.values());

  UslpCodec(FrameSettings settings) {
    super(settings);
  }

  /** The octets of the count in a sender's data frames. Going up, only COP-1 has one. */
  static int countLength(FrameSettings settings) {
    return !settings.isUplink() ? settings.countLength() : settings.cop1() == null ? 0 : 1;
  }

  private static boolean hasPointer(int rule) {
    return rule <= DataField.Rule.UNIT_REST.ordinal();
  }

  private static boolean isSecured(int channel, TransferFrame.Service service) {
    return channel != TransferFrame.IDLE_CHANNEL && service != TransferFrame.Service.BC;
  }

  @Override
  public int length(ByteBuffer frame) {
    boolean truncated = (frame.get(frame.position() + 3) & 1) == 1;
    return truncated ? frame.remaining() : frame.getChar(frame.position() + 4) + 1;
  }

  @Override
  public boolean isOurs(ByteBuffer frame) {
    return frame.getInt(frame.position()) >>> 12 == (0xC_0000 | settings.spacecraftId());
  }

  @Override
  boolean hasVersion(byte first) {
    return (first & 0xF0) == 0xC0;
  }

  @Override
  int headers() {
    return HEADER
        + countLength(settings)
        + settings.insertZone()
        + (settings.isFixedLength() ? 3 : 1);
  }

  @Override
  TransferFrame read(ByteBuffer frame, WireReader in) throws MalformedPacketException {
    in.bitField(VERSION, 0, 4);
    int spacecraft = (int) in.bitField(SPACECRAFT, 4, 16);
    in.bitField(DESTINATION, 20, 1);
    int channel = (int) in.bitField(CHANNEL, 21, 6);
    int map = (int) in.bitField(MAP, 27, 4);
    if (in.bitField(TRUNCATED, 31, 1) == 1) {
      throw new MalformedFrameException("had a truncated header, which this link cannot read", "");
    }
    in.bitField(LENGTH, 32, 16);
    TransferFrame.Service service =
        TcCodec.service(in.bitField(BYPASS, 48, 1), in.bitField(CONTROL, 49, 1));
    boolean ocf = in.bitField(HAS_OCF, 52, 1) == 1;
    int countLength = (int) in.bitField(COUNT_LENGTH, 53, 3);
    in.endBits(HEADER);
    long count = countLength == 0 ? 0 : in.unsigned(COUNT, countLength);
    skip(in, INSERT_ZONE, settings.insertZone());
    boolean secured = isSecured(channel, service);
    skip(in, SECURITY_HEADER, secured ? settings.securityHeader() : 0);
    int rule = in.bits(RULE, 5, 3);
    int protocolId = in.bits(PROTOCOL, 0, 5);
    in.endBits();
    int pointer = hasPointer(rule) ? (int) in.unsigned(POINTER, 2) : NO_POINTER;
    Body body = readBody(frame, in, secured, ocf);
    DataField field =
        new DataField(
            RULES.get(rule),
            map,
            protocolId,
            pointer == NO_POINTER ? DataField.NO_POINTER : pointer,
            body.data());
    return new TransferFrame(
        spacecraft, channel, service, count, 8 * countLength, false, field, body.clcw());
  }

  @Override
  void write(TransferFrame frame, ByteBuffer out) {
    DataField field = frame.dataField();
    int countLength = frame.countBits() / 8;
    out.putInt(
            0xC000_0000
                | (frame.spacecraftId() << 12)
                | (settings.isUplink() ? 0x800 : 0)
                | (frame.virtualChannel() << 5)
                | (field.map() << 1))
        .putShort((short) 0)
        .put((byte) ((TcCodec.flags(frame.service()) << 6) | (sendsOcf() ? 8 : 0) | countLength));
    for (int i = countLength - 1; i >= 0; i--) {
      out.put((byte) (frame.count() >> (8 * i)));
    }
    boolean secured = isSecured(frame.virtualChannel(), frame.service());
    GrowingBuffer.putZeros(out, settings.insertZone() + (secured ? settings.securityHeader() : 0));
    out.put((byte) ((field.rule().ordinal() << 5) | field.protocolId()));
    if (hasPointer(field.rule().ordinal())) {
      out.putShort((short) field.pointer());
    }
    writeBody(frame, out, secured, sendsOcf());
  }

  @Override
  void setLength(ByteBuffer out, int start, int length) {
    out.putShort(start + 4, (short) (length - 1));
  }
}
