package org.downrange.cfdp.pdu;

import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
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
import org.downrange.wire.Octets;
import org.downrange.wire.Range;
import org.downrange.wire.Unsigned;

/** Writes PDUs. A value that does not fit its field raises {@link IllegalArgumentException}. */
public final class PduEncoder {
  /** The longest header, and the longest data field. */
  public static final int MAX_LENGTH = 28 + 0xFFFF;

  private PduEncoder() {}

  /** The PDU's octets, with no second name in the filestore actions that have none. */
  public static Octets encode(Pdu pdu) {
    return encode(pdu, false);
  }

  public static Octets encode(Pdu pdu, boolean emptySecondName) {
    try {
      return encode(pdu, emptySecondName, 1024);
    } catch (BufferOverflowException e) {
      // Few PDUs are long, and the journal encodes many.
      try {
        return encode(pdu, emptySecondName, MAX_LENGTH);
      } catch (BufferOverflowException again) {
        throw new IllegalArgumentException(
            "the PDU is longer than " + MAX_LENGTH + " octets", again);
      }
    }
  }

  private static Octets encode(Pdu pdu, boolean emptySecondName, int capacity) {
    ByteBuffer out = ByteBuffer.allocate(capacity);
    encode(pdu.header(), pdu.body(), emptySecondName, out);
    return Octets.copyOf(out.flip());
  }

  /** Writes a PDU at the buffer's position. */
  public static void encode(Header header, Body body, boolean emptySecondName, ByteBuffer out) {
    int start = out.position();
    FileData data = body instanceof FileData fileData ? fileData : null;
    boolean issue5 = header.version() == Version.ISSUE_5;
    out.put(
        (byte)
            (bit(issue5, 5)
                | bit(data != null, 4)
                | bit(body.towardSender(), 3)
                | bit(!header.isAcknowledged(), 2)
                | bit(header.crc(), 1)
                | bit(header.large(), 0)));
    out.putShort((short) 0);
    SegmentMetadata note = issue5 && data != null ? data.metadata() : null;
    out.put(
        (byte)
            (bit(issue5 && data != null && data.recordBoundaries(), 7)
                | (header.idLength() - 1) << 4
                | bit(note != null, 3)
                | (header.sequenceLength() - 1)));
    Unsigned.put(out, header.id().source(), header.idLength());
    Unsigned.put(out, header.id().sequence(), header.sequenceLength());
    Unsigned.put(out, header.destination(), header.idLength());
    if (data == null) {
      directive(header, body, emptySecondName, out);
    } else {
      if (note != null) {
        Unsigned.put(out, note.recordState() << 6 | segmentMetadataLength(note), 1);
        out.put(note.value().buffer());
      }
      Unsigned.put(out, data.offset(), header.offsetLength());
      out.put(data.data().duplicate());
    }
    // 4.1.1.3.2: the CRC counts in the data field's length.
    int length = out.position() - start - header.length() + (header.crc() ? 2 : 0);
    if (length > 0xFFFF) {
      throw new IllegalArgumentException("the PDU's data field is longer than 65535 octets");
    }
    out.putShort(start + 1, (short) length);
    if (header.crc()) {
      out.putShort((short) Crc16.of(out, start, out.position()));
    }
  }

  private static int segmentMetadataLength(SegmentMetadata note) {
    if (note.value().length() > 63) {
      throw new IllegalArgumentException("segment metadata holds at most 63 octets");
    }
    return note.value().length();
  }

  private static void directive(Header header, Body body, boolean emptySecondName, ByteBuffer out) {
    int width = header.offsetLength();
    boolean issue4 = header.version() == Version.ISSUE_4;
    List<Tlv> tlvs = new ArrayList<>();
    if (body instanceof Metadata metadata) {
      put(
          out,
          Directive.METADATA,
          issue4
              ? bit(!metadata.recordBoundaries(), 7)
              : bit(metadata.closureRequested(), 6) | metadata.checksumType());
      Unsigned.put(out, metadata.fileSize(), width);
      Lv.writeText(out, metadata.sourceName(), metadata.charset());
      Lv.writeText(out, metadata.destinationName(), metadata.charset());
      tlvs.addAll(metadata.options());
    } else if (body instanceof Eof eof) {
      put(out, Directive.EOF, eof.condition().code() << 4);
      Unsigned.put(out, eof.checksum(), 4);
      Unsigned.put(out, eof.fileSize(), width);
      Stream.ofNullable(eof.faultLocation()).forEach(tlvs::add);
    } else if (body instanceof Finished finished) {
      put(
          out,
          Directive.FINISHED,
          finished.condition().code() << 4
              | bit(issue4 && finished.endSystem(), 3)
              | bit(!finished.complete(), 2)
              | finished.fileStatus().ordinal());
      tlvs.addAll(finished.responses());
      // In the requests' order: an unknown action is what keeps those after it from being
      // performed.
      long performed =
          finished.responses().stream()
              .takeWhile(each -> each.status() != Tlv.FilestoreResponse.NOT_PERFORMED)
              .count();
      tlvs.addAll((int) performed, finished.otherResponses());
      Stream.ofNullable(finished.faultLocation()).forEach(tlvs::add);
    } else if (body instanceof Ack ack) {
      put(
          out,
          Directive.ACK,
          (ack.ofFinished() ? Directive.FINISHED : Directive.EOF) << 4 | ack.subtype());
      out.put((byte) (ack.condition().code() << 4 | ack.status().ordinal()));
    } else if (body instanceof Nak nak) {
      out.put((byte) Directive.NAK);
      put(out, nak.scope(), width);
      nak.requests().forEach(request -> put(out, request, width));
    } else if (body instanceof Prompt prompt) {
      put(out, Directive.PROMPT, bit(prompt.keepAlive(), 7));
    } else if (body instanceof KeepAlive keepAlive) {
      out.put((byte) Directive.KEEP_ALIVE);
      Unsigned.put(out, keepAlive.progress(), width);
    }
    tlvs.forEach(tlv -> TlvCodec.write(out, tlv, emptySecondName));
  }

  private static void put(ByteBuffer out, int directive, int flags) {
    out.put((byte) directive).put((byte) flags);
  }

  private static void put(ByteBuffer out, Range range, int width) {
    Unsigned.put(out, range.start(), width);
    Unsigned.put(out, range.end(), width);
  }

  private static int bit(boolean set, int shift) {
    return set ? 1 << shift : 0;
  }
}
