package org.downrange.cfdp;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.Checksum;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.cfdp.mib.PduSettings;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Body.SegmentMetadata;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Version;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.cfdp.service.Extents;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.wire.Engine;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;
import org.downrange.wire.RangeSet;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Cuts the source file into File Data PDUs, those asked for again first (4.1.6.1.1.4 to 8). */
final class Segmentation implements Segments {
  private static final SegmentMetadata WHOLE_RECORDS = new SegmentMetadata(3, Octets.EMPTY);

  private final PutRequest.@Nullable File file;
  private final ChecksumType type;
  private final int maxSegment;
  private final long maxSize;
  private final RangeSet requested = new RangeSet();
  private final ResentExtents resent = new ResentExtents();
  private Checksum checksum;
  private long size;
  private long progress;
  private boolean bounded;
  private long grewAt = Engine.NEVER;

  Segmentation(
      Header header,
      PutRequest.@Nullable File file,
      long size,
      Metadata metadata,
      PduSettings format) {
    this.file = file;
    this.size = size;
    type = requireNonNull(ChecksumType.of(metadata.checksumType()));
    checksum = type.start();
    bounded = file == null || file.unboundedUntilQuiet() == null;
    int note =
        file != null && file.recordBoundaries() && header.version() == Version.ISSUE_5 ? 1 : 0;
    maxSegment =
        Math.min(
            format.maxSegment(),
            format.maxPdu() - header.overhead() - header.offsetLength() - note);
    maxSize = header.large() ? Limits.FILE_SIZE : 0xFFFF_FFFFL;
  }

  @Override
  public void restore(Checkpoint saved) {
    progress = saved.progress();
    checksum = type.resume(saved.checksum(), progress);
    bounded |= saved.eof() != null;
    saved.extents().forEach(this::resend);
  }

  @Override
  public List<Range> savedExtents() {
    return requested.ranges();
  }

  @Override
  public long sizeSoFar() {
    return size;
  }

  @Override
  public void resend(Range request) {
    if (request.start() >= 0 && requested.rangeCount() < Limits.GAPS) {
      requested.add(
          request.start(), request.end() < 0 ? progress : Math.min(request.end(), progress));
    }
  }

  @Override
  public @Nullable FileData next(long now) throws SourceFault {
    if (file == null) {
      return null;
    }
    Range request = requested.first();
    if (request != null) {
      FileData again = again(request);
      requested.remove(again.offset(), again.end());
      return again;
    }
    try {
      if (!bounded && size - progress <= maxSegment) {
        follow(file, now);
      }
      FileData data =
          file.recordBoundaries()
              ? records(file.content(), progress, size, size, bounded)
              : plain(file.content(), progress, size);
      if (!data.data().hasRemaining()) {
        return null;
      }
      checksum.update(data.data().duplicate());
      progress = data.end();
      return data;
    } catch (IOException e) {
      throw new SourceFault(e);
    }
  }

  @Override
  public FileData again(Range extent) throws SourceFault {
    SourceFile content = requireNonNull(file).content();
    try {
      FileData data =
          file.recordBoundaries()
              ? records(content, recordStart(content, extent.start()), extent.end(), progress, true)
              : plain(content, extent.start(), extent.end());
      resent.add(data.offset(), data.end());
      return data;
    } catch (IOException e) {
      throw new SourceFault(e);
    }
  }

  @Override
  public @Nullable Eof eof() throws SourceFault {
    if (!bounded) {
      return null;
    }
    try {
      if (file != null) {
        file.content().checkUnchanged();
      }
    } catch (IOException e) {
      throw new SourceFault(e);
    }
    return new Eof(Condition.NO_ERROR, checksum(), size, null);
  }

  // 4.1.6.1.1.9 (B): the session of an unbounded file concludes when it stops growing.
  private void follow(PutRequest.File growing, long now) throws IOException, SourceFault {
    long latest = growing.content().size();
    if (latest > maxSize || latest < size) {
      throw new SourceFault(
          Condition.FILE_SIZE_ERROR,
          growing.sourceName() + (latest < size ? " shrank" : " outgrew " + Words.size(maxSize)));
    }
    grewAt = latest > size ? now : Math.min(grewAt, now);
    size = latest;
    bounded = now - grewAt >= requireNonNull(growing.unboundedUntilQuiet()).toNanos();
  }

  private FileData plain(SourceFile content, long start, long end) throws IOException {
    int length = (int) Math.min(maxSegment, end - start);
    return new FileData(start, length == 0 ? Octets.EMPTY.buffer() : content.read(start, length));
  }

  /** Whole records from {@code start}: enough to reach {@code wanted}, if a segment holds them. */
  private FileData records(
      SourceFile content, long start, long wanted, long end, boolean endsRecord)
      throws IOException, SourceFault {
    ByteBuffer data = plain(content, start, end).data();
    int cut = 0;
    for (int i = 0; i < data.remaining() && start + cut < wanted; i++) {
      if (data.get(data.position() + i) == '\n' || (endsRecord && start + i + 1 == end)) {
        cut = i + 1;
      }
    }
    if (cut == 0 && end - start > maxSegment) {
      throw new SourceFault(
          Condition.INVALID_FILE_STRUCTURE,
          "the record at offset " + start + " has no line end within " + maxSegment + " octets");
    }
    return new FileData(start, data.slice(data.position(), cut), true, WHOLE_RECORDS);
  }

  // 4.1.6.4.1.2: a request may start inside a record, and a segment may not.
  private long recordStart(SourceFile content, long offset) throws IOException {
    long from = Math.max(0, offset - maxSegment);
    ByteBuffer before = plain(content, from, offset).data();
    int length = before.remaining();
    while (length > 0 && before.get(before.position() + length - 1) != '\n') {
      length--;
    }
    return from + length;
  }

  @Override
  public void release() {
    if (file != null) {
      file.content().release();
    }
  }

  @Override
  public long checksum() {
    return checksum.getValue();
  }

  @Override
  public @Nullable Long size() {
    return bounded ? size : null;
  }

  @Override
  public long progress() {
    return progress;
  }

  @Override
  public long octets() {
    return progress - requested.total();
  }

  @Override
  public int gaps() {
    return requested.rangeCount();
  }

  @Override
  public long resentOctets() {
    return resent.octets();
  }

  @Override
  public Extents extents() {
    return new Extents(size, List.of(new Range(0, progress)), requested.ranges(), resent.ranges());
  }
}
