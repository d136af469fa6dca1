package org.downrange.spacelink.frame;

import java.nio.ByteBuffer;
import org.downrange.spacelink.cop1.Clcw;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.wire.Crc16;
import org.downrange.wire.Field;
import org.downrange.wire.FieldSink;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Octets;
import org.downrange.wire.WireReader;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Reads and writes the frames of one format, as one link's settings lay them out. */
public abstract sealed class FrameCodec permits TmCodec, AosCodec, UslpCodec, TcCodec {
  /** How many of a frame's octets {@link #length} and {@link #isOurs} read. None is shorter. */
  public static final int PREFIX = 6;

  static final Field INSERT_ZONE = new Field("tf.insert_zone", "Insert zone");
  static final Field SECURITY_HEADER = new Field("tf.security_header", "Security header");
  static final int OCF_LENGTH = 4;

  private static final Field DATA = new Field("tf.data", "Transfer frame data");
  private static final Field SECURITY_TRAILER =
      new Field("tf.security_trailer", "Security trailer");
  private static final Field OCF = new Field("tf.ocf", "Operational control field");
  private static final Field FECF = new Field("tf.fecf", "Frame error control field");
  private static final int NO_START = 0x7FF;
  private static final int ONLY_IDLE = 0x7FE;

  final FrameSettings settings;
  private final int fecf;

  /** What follows the headers. */
  record Body(ByteBuffer data, @Nullable Clcw clcw) {}

  FrameCodec(FrameSettings settings) {
    this.settings = settings;
    fecf = settings.errorControl() ? 2 : 0;
  }

  public static FrameCodec of(FrameSettings settings) {
    return switch (settings.type()) {
      case TM -> new TmCodec(settings);
      case AOS -> new AosCodec(settings);
      case USLP -> new UslpCodec(settings);
      case TC -> new TcCodec(settings);
    };
  }

  /** The whole length of the frame that begins at the buffer's position. */
  public int length(ByteBuffer frame) {
    return settings.length();
  }

  /** Whether a frame of this format and spacecraft could begin at the buffer's position. */
  public abstract boolean isOurs(ByteBuffer frame);

  /** The octets of a sender's data frame that are not data. */
  public final int overhead() {
    return headers()
        + settings.securityHeader()
        + settings.securityTrailer()
        + (sendsOcf() ? OCF_LENGTH : 0)
        + fecf;
  }

  /**
   * Reads the one frame that fills the buffer, and leaves the position alone. The sink hears the
   * fields of a frame with a bad CRC too.
   */
  public final TransferFrame decode(ByteBuffer frame, @Nullable FieldSink sink)
      throws MalformedFrameException {
    checkLength(frame);
    int end = frame.limit() - fecf;
    boolean intact = fecf == 0 || Crc16.of(frame, frame.position(), end) == frame.getChar(end);
    try {
      TransferFrame decoded = read(frame, new WireReader(frame.duplicate().limit(end), sink));
      if (fecf > 0 && sink != null) {
        sink.field(FECF, end, fecf, (long) frame.getChar(end));
      }
      if (intact) {
        return decoded;
      }
    } catch (MalformedPacketException e) {
      if (intact) {
        throw e instanceof MalformedFrameException known
            ? known
            : new MalformedFrameException(
                "had no room for the fields that should be there", String.valueOf(e.getMessage()));
      }
    }
    throw new MalformedFrameException("had a bad CRC", "");
  }

  /** Writes a frame into a buffer that has an array. Its data must fill a frame of fixed length. */
  public final void encode(TransferFrame frame, ByteBuffer out) {
    int start = out.position();
    write(frame, out);
    if (settings.isFixedLength() && out.position() + fecf - start != settings.length()) {
      throw new IllegalArgumentException("the data does not fill the frame");
    }
    setLength(out, start, out.position() + fecf - start);
    if (fecf > 0) {
      out.putShort((short) Crc16.of(out, start, out.position()));
    }
  }

  /** The version bits at the top of the first octet, as this format has them. */
  abstract boolean hasVersion(byte first);

  /** The length of a sender's headers, but for the security header. */
  abstract int headers();

  /** Reads all but the FECF, which the reader does not reach. */
  abstract TransferFrame read(ByteBuffer frame, WireReader in) throws MalformedPacketException;

  /** Writes all but the FECF. */
  abstract void write(TransferFrame frame, ByteBuffer out);

  /** Fills in the length field, in a format that has one. */
  void setLength(ByteBuffer out, int start, int length) {}

  boolean sendsOcf() {
    return settings.operationalControl();
  }

  final Body readBody(ByteBuffer frame, WireReader in, boolean secured, boolean ocf)
      throws MalformedPacketException {
    int trailer = secured ? settings.securityTrailer() : 0;
    WireReader data = in.part(DATA, Math.max(1, in.remaining() - trailer - (ocf ? OCF_LENGTH : 0)));
    skip(in, SECURITY_TRAILER, trailer);
    return new Body(
        frame.duplicate().limit(data.position() + data.remaining()).position(data.position()),
        ocf ? Clcw.decode(in.part(OCF, OCF_LENGTH)) : null);
  }

  /** An OCF with no CLCW to hold is zeros, which say that no COP is in effect. */
  final void writeBody(TransferFrame frame, ByteBuffer out, boolean secured, boolean ocf) {
    out.put(frame.dataField().data().duplicate());
    GrowingBuffer.putZeros(out, secured ? settings.securityTrailer() : 0);
    if (ocf) {
      out.putInt(frame.clcw() == null ? 0 : frame.clcw().encode());
    }
  }

  static void skip(WireReader in, Field field, int length) throws MalformedPacketException {
    if (length > 0) {
      in.view(field, length);
    }
  }

  /** A packet zone, by the 11-bit first header pointer of TM and AOS. */
  static DataField packetZone(int pointer, ByteBuffer data) {
    return new DataField(
        pointer == ONLY_IDLE ? DataField.Rule.IDLE : DataField.Rule.SPANNING_PACKETS,
        0,
        DataField.PACKETS,
        pointer >= ONLY_IDLE ? DataField.NO_POINTER : pointer,
        data);
  }

  static int firstHeaderPointer(DataField field) {
    return field.rule() == DataField.Rule.IDLE ? ONLY_IDLE : field.pointer() & NO_START;
  }

  private void checkLength(ByteBuffer frame) throws MalformedFrameException {
    int length = frame.remaining();
    if (settings.isFixedLength()
        ? length != settings.length()
        : length < PREFIX || length > settings.length()) {
      throw new MalformedFrameException(
          "had the wrong length, and this link takes "
              + (settings.isFixedLength() ? "" : PREFIX + " to ")
              + Words.count(settings.length(), "octet"),
          Words.count(length, "octet"));
    } else if (!hasVersion(frame.get(frame.position()))) {
      throw new MalformedFrameException(
          "did not have the version number of " + settings.type() + " frames",
          "it began with " + Octets.copyOf(frame.slice(frame.position(), 4)));
    } else if (length(frame) != length) {
      throw new MalformedFrameException(
          "had the wrong length for the length field",
          Words.count(length, "octet") + ", where the field gave " + Words.grouped(length(frame)));
    }
  }
}
