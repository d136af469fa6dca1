package org.downrange.cfdp.pdu;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;
import org.jspecify.annotations.Nullable;

/** A PDU's data field. Sizes, offsets and checksums are unsigned. */
public sealed interface Body {
  /** The header's direction bit. */
  default boolean towardSender() {
    return false;
  }

  /**
   * Table 5-9.
   *
   * @param recordBoundaries issue 4's segmentation control; issue 5 has it in File Data
   * @param fileSize zero for an unbounded file
   * @param charset that of the names, which CFDP leaves open: UTF-8, or else Latin-1
   */
  record Metadata(
      boolean recordBoundaries,
      boolean closureRequested,
      int checksumType,
      long fileSize,
      String sourceName,
      String destinationName,
      List<Tlv> options,
      Charset charset)
      implements Body {
    /** With names in UTF-8. */
    public Metadata(
        boolean recordBoundaries,
        boolean closureRequested,
        int checksumType,
        long fileSize,
        String sourceName,
        String destinationName,
        List<Tlv> options) {
      this(
          recordBoundaries,
          closureRequested,
          checksumType,
          fileSize,
          sourceName,
          destinationName,
          options,
          UTF_8);
    }

    /** Whether more than metadata is delivered (4.1.3 b 3). */
    public boolean hasFile() {
      return !sourceName.isEmpty() || !destinationName.isEmpty();
    }

    /** The name to deliver under. A sender that gives only the source name means that one. */
    public String deliveryName() {
      return destinationName.isEmpty() ? sourceName : destinationName;
    }

    /** The options of one type, in order. */
    public <T extends Tlv> List<T> options(Class<T> type) {
      return options.stream().filter(type::isInstance).map(type::cast).toList();
    }
  }

  /**
   * Table 5-14.
   *
   * @param data a view of the packet, good only until the packet's buffer is used again
   */
  record FileData(
      long offset, ByteBuffer data, boolean recordBoundaries, @Nullable SegmentMetadata metadata)
      implements Body {
    public FileData(long offset, ByteBuffer data) {
      this(offset, data, false, null);
    }

    public long end() {
      return offset + data.remaining();
    }
  }

  /**
   * Issue 5's note on a segment.
   *
   * @param recordState 1 if a record starts in the segment, plus 2 if one ends
   */
  record SegmentMetadata(int recordState, Octets value) {}

  /** Table 5-6. */
  record Eof(
      Condition condition, long checksum, long fileSize, Tlv.@Nullable EntityId faultLocation)
      implements Body {}

  /**
   * Table 5-7.
   *
   * @param endSystem false from a waypoint; always true in issue 5
   * @param otherResponses those to requests whose action is not in table 5-16
   */
  record Finished(
      Condition condition,
      boolean endSystem,
      boolean complete,
      FileStatus fileStatus,
      List<Tlv.FilestoreResponse> responses,
      Tlv.@Nullable EntityId faultLocation,
      List<Tlv.Unknown> otherResponses)
      implements Body {
    /** With responses to known actions only. */
    public Finished(
        Condition condition,
        boolean endSystem,
        boolean complete,
        FileStatus fileStatus,
        List<Tlv.FilestoreResponse> responses,
        Tlv.@Nullable EntityId faultLocation) {
      this(condition, endSystem, complete, fileStatus, responses, faultLocation, List.of());
    }

    @Override
    public boolean towardSender() {
      return true;
    }
  }

  /** Table 5-8. It acknowledges a Finished PDU, or else an EOF. */
  record Ack(boolean ofFinished, int subtype, Condition condition, TransactionStatus status)
      implements Body {
    public static Ack of(Eof eof, TransactionStatus status) {
      return new Ack(false, 0, eof.condition(), status);
    }

    public static Ack of(Finished finished, TransactionStatus status) {
      return new Ack(true, finished.endSystem() ? 1 : 0, finished.condition(), status);
    }

    @Override
    public boolean towardSender() {
      return !ofFinished;
    }
  }

  /** Table 5-10. */
  record Nak(Range scope, List<Range> requests) implements Body {
    /** The segment request that asks for Metadata (table 5-11). */
    public static final Range METADATA = new Range(0, 0);

    @Override
    public boolean towardSender() {
      return true;
    }
  }

  /** Table 5-12. It asks for a Keep Alive, or else a NAK. */
  record Prompt(boolean keepAlive) implements Body {}

  /** Table 5-13. */
  record KeepAlive(long progress) implements Body {
    @Override
    public boolean towardSender() {
      return true;
    }
  }
}
