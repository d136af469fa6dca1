package org.downrange.cfdp.pdu;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.KeepAlive;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Body.Prompt;
import org.downrange.cfdp.pdu.Body.SegmentMetadata;
import org.downrange.wire.Crc16;
import org.downrange.wire.FieldSink;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Range;
import org.downrange.wire.WireReader;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Reads PDUs by the version bits they carry. Spare bits are ignored: peers do not zero them. */
public final class PduDecoder {
  /** The octets that {@link #length} needs. */
  public static final int LENGTH_PREFIX = 4;

  private PduDecoder() {}

  /** The length that the PDU at the buffer's position claims for itself. */
  public static int length(ByteBuffer pdu) {
    int widths = pdu.get(pdu.position() + 3);
    return 4 + 2 * (((widths >> 4) & 7) + 1) + (widths & 7) + 1 + pdu.getChar(pdu.position() + 1);
  }

  /**
   * Whether a PDU ends in the CRC that it would have if its CRC flag were set. The CRC covers the
   * flag, but is not looked at once an error has cleared that.
   */
  public static boolean hasLostCrcFlag(ByteBuffer pdu) {
    int end = pdu.remaining() - 2;
    ByteBuffer flagged = ByteBuffer.allocate(end + 2).put(pdu.duplicate());
    flagged.put(0, (byte) (flagged.get(0) | 2));
    return Crc16.of(flagged, 0, end) == flagged.getChar(end);
  }

  public static Pdu decode(ByteBuffer packet) throws MalformedPacketException {
    return decode(packet, null);
  }

  /** Reads the PDU at the buffer's position, and moves past it. */
  public static Pdu decode(ByteBuffer packet, @Nullable FieldSink sink)
      throws MalformedPacketException {
    return read(packet, sink, false);
  }

  /**
   * As {@link #decode}, but it does not judge the CRC, and reports all it can of a PDU that is cut
   * short before it refuses it.
   */
  public static Pdu inspect(ByteBuffer packet, @Nullable FieldSink sink)
      throws MalformedPacketException {
    return read(packet, sink, true);
  }

  private static Pdu read(ByteBuffer packet, @Nullable FieldSink sink, boolean inspecting)
      throws MalformedPacketException {
    WireReader in = new WireReader(packet, sink);
    int versionBits = in.bits(Fields.VERSION, 5, 3);
    if (versionBits > 1) {
      throw new MalformedPacketException(
          "version " + versionBits + " is neither issue 4's nor issue 5's");
    }
    boolean issue5 = versionBits == 1;
    boolean fileData = in.flag(Fields.PDU_TYPE, 4);
    in.flag(Fields.DIRECTION, 3);
    TransmissionMode mode =
        in.flag(Fields.MODE, 2) ? TransmissionMode.UNACKNOWLEDGED : TransmissionMode.ACKNOWLEDGED;
    boolean crc = in.flag(Fields.CRC_FLAG, 1);
    boolean large = issue5 && in.flag(Fields.LARGE_FILE, 0);
    in.endBits();
    int dataLength = (int) in.unsigned(Fields.DATA_LENGTH, 2);
    boolean recordBoundaries = issue5 && in.flag(Fields.RECORD_BOUNDARIES, 7);
    int idLength = in.bits(Fields.ID_LENGTH, 4, 3) + 1;
    boolean segmentMetadata = issue5 && in.flag(Fields.SEGMENT_METADATA_FLAG, 3);
    int sequenceLength = in.bits(Fields.SEQUENCE_LENGTH, 0, 3) + 1;
    in.endBits();
    TransactionId id =
        new TransactionId(
            in.unsigned(Fields.SOURCE, idLength), in.unsigned(Fields.SEQUENCE, sequenceLength));
    Header header =
        new Header(
            issue5 ? Version.ISSUE_5 : Version.ISSUE_4,
            mode,
            crc,
            large,
            idLength,
            sequenceLength,
            id,
            in.unsigned(Fields.DESTINATION, idLength));

    int bodyLength = crc ? dataLength - 2 : dataLength;
    int missing = inspecting ? Math.max(0, bodyLength - in.remaining()) : 0;
    WireReader data = in.part(Fields.DATA_FIELD, bodyLength - missing);
    if (crc && !inspecting) {
      int computed = Crc16.of(packet, packet.position(), in.position());
      int carried = (int) in.unsigned(Fields.CRC, 2);
      if (carried != computed) {
        throw new CrcException(carried, computed);
      }
    }
    Body body =
        fileData
            ? fileData(header, data, recordBoundaries, segmentMetadata)
            : directive(header, data);
    if (missing > 0) {
      throw new MalformedPacketException(
          "the PDU ends " + Words.count(missing, "octet") + " before its length says");
    }
    if (crc && inspecting) {
      in.unsigned(Fields.CRC, 2);
    }
    packet.position(in.position());
    return new Pdu(header, body);
  }

  private static Body fileData(
      Header header, WireReader in, boolean boundaries, boolean hasMetadata)
      throws MalformedPacketException {
    SegmentMetadata metadata = null;
    if (hasMetadata) {
      int state = in.bits(Fields.RECORD_STATE, 6, 2);
      int length = in.bits(Fields.SEGMENT_METADATA_LENGTH, 0, 6);
      in.endBits();
      metadata = new SegmentMetadata(state, in.octets(Fields.SEGMENT_METADATA, length));
    }
    long offset = in.unsigned(Fields.OFFSET, header.offsetLength());
    return new FileData(offset, in.view(Fields.FILE_DATA, in.remaining()), boundaries, metadata);
  }

  private static Body directive(Header header, WireReader in) throws MalformedPacketException {
    int code = (int) in.unsigned(Fields.DIRECTIVE, 1);
    return switch (code) {
      case Directive.EOF -> eof(header, in);
      case Directive.FINISHED -> finished(header, in);
      case Directive.ACK -> ack(in);
      case Directive.METADATA -> metadata(header, in);
      case Directive.NAK -> nak(header, in);
      case Directive.PROMPT -> new Prompt(in.flag(Fields.RESPONSE_REQUIRED, 7));
      case Directive.KEEP_ALIVE ->
          new KeepAlive(in.unsigned(Fields.PROGRESS, header.offsetLength()));
      default ->
          throw new MalformedPacketException(
              String.format("directive code %02X is reserved", code));
    };
  }

  private static Eof eof(Header header, WireReader in) throws MalformedPacketException {
    Condition condition = Condition.of(in.bits(Fields.CONDITION, 4, 4));
    in.endBits();
    long checksum = in.unsigned(Fields.CHECKSUM, 4);
    long size = in.unsigned(Fields.FILE_SIZE, header.offsetLength());
    return new Eof(condition, checksum, size, faultLocation(TlvCodec.readAll(in)));
  }

  private static Finished finished(Header header, WireReader in) throws MalformedPacketException {
    Condition condition = Condition.of(in.bits(Fields.CONDITION, 4, 4));
    boolean endSystem = header.version() == Version.ISSUE_5 || in.flag(Fields.END_SYSTEM, 3);
    boolean complete = !in.flag(Fields.DELIVERY_CODE, 2);
    FileStatus status = FileStatus.values()[in.bits(Fields.FILE_STATUS, 0, 2)];
    in.endBits();
    List<Tlv> tlvs = TlvCodec.readAll(in);
    return new Finished(
        condition,
        endSystem,
        complete,
        status,
        only(tlvs, Tlv.FilestoreResponse.class).toList(),
        faultLocation(tlvs),
        only(tlvs, Tlv.Unknown.class).filter(each -> each.type() == 1).toList());
  }

  private static Ack ack(WireReader in) throws MalformedPacketException {
    int directive = in.bits(Fields.ACKED_DIRECTIVE, 4, 4);
    int subtype = in.bits(Fields.ACKED_SUBTYPE, 0, 4);
    in.endBits();
    if (directive != Directive.EOF && directive != Directive.FINISHED) {
      throw new MalformedPacketException(
          "only EOF and Finished are acknowledged, not directive " + directive);
    }
    Condition condition = Condition.of(in.bits(Fields.CONDITION, 4, 4));
    TransactionStatus status = TransactionStatus.values()[in.bits(Fields.TRANSACTION_STATUS, 0, 2)];
    return new Ack(directive == Directive.FINISHED, subtype, condition, status);
  }

  private static Metadata metadata(Header header, WireReader in) throws MalformedPacketException {
    boolean issue5 = header.version() == Version.ISSUE_5;
    boolean boundaries = !issue5 && !in.flag(Fields.SEGMENTATION_CONTROL, 7);
    boolean closure = issue5 && in.flag(Fields.CLOSURE_REQUESTED, 6);
    int checksumType = issue5 ? in.bits(Fields.CHECKSUM_TYPE, 0, 4) : 0;
    in.endBits();
    long size = in.unsigned(Fields.FILE_SIZE, header.offsetLength());
    int start = in.position() + 2;
    String source = Lv.readText(in, Fields.SOURCE_NAME);
    String destination = Lv.readText(in, Fields.DESTINATION_NAME);
    Charset charset = Lv.charset(source + destination, in.position() - start);
    return new Metadata(
        boundaries,
        closure,
        checksumType,
        size,
        source,
        destination,
        TlvCodec.readAll(in),
        charset);
  }

  private static Nak nak(Header header, WireReader in) throws MalformedPacketException {
    int width = header.offsetLength();
    Range scope =
        new Range(in.unsigned(Fields.SCOPE_START, width), in.unsigned(Fields.SCOPE_END, width));
    List<Range> requests = new ArrayList<>();
    while (in.remaining() > 0) {
      requests.add(
          new Range(
              in.unsigned(Fields.REQUEST_START, width), in.unsigned(Fields.REQUEST_END, width)));
    }
    return new Nak(scope, List.copyOf(requests));
  }

  private static Tlv.@Nullable EntityId faultLocation(List<Tlv> tlvs) {
    return only(tlvs, Tlv.EntityId.class).findFirst().orElse(null);
  }

  private static <T> Stream<T> only(List<Tlv> tlvs, Class<T> type) {
    return tlvs.stream().filter(type::isInstance).map(type::cast);
  }
}
