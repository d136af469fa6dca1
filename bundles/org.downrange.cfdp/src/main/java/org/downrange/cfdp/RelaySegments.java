package org.downrange.cfdp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.TreeSet;
import java.util.zip.Checksum;
import org.downrange.cfdp.mib.PduSettings;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.cfdp.service.Extents;
import org.downrange.wire.Range;
import org.downrange.wire.RangeSet;
import org.jspecify.annotations.Nullable;

/** Passes on what a waypoint has received, in whatever order it came (4.2.2.4.2). */
final class RelaySegments implements Segments {
  private final Reassembly store;
  private final boolean recordBoundaries;
  private final int maxSegment;
  private final RangeSet pending = new RangeSet();
  private final RangeSet forwarded = new RangeSet();
  private final TreeSet<Long> recordStarts = new TreeSet<>();
  private final ResentExtents resent = new ResentExtents();
  private long checksum;
  private boolean ended;

  RelaySegments(Reassembly store, Header header, @Nullable Metadata metadata, PduSettings format) {
    this.store = store;
    // Until Metadata says, segments may be records.
    recordBoundaries = metadata == null || metadata.recordBoundaries();
    maxSegment =
        Math.min(format.maxSegment(), format.maxPdu() - header.overhead() - header.offsetLength());
    store.received().forEach(this::add);
  }

  /** Takes note of a segment that has just been stored. */
  void add(Range segment) {
    forwarded
        .gaps(segment.start(), segment.end())
        .forEach(gap -> pending.add(gap.start(), gap.end()));
    // A waypoint knows of records only that each segment starts one (4.1.6.1.1.6).
    if (recordBoundaries && recordStarts.size() < Limits.GAPS) {
      recordStarts.add(segment.start());
    }
  }

  /** Lets EOF follow the data. */
  void end() {
    ended = true;
  }

  @Override
  public @Nullable FileData next(long now) throws SourceFault {
    Range first = pending.first();
    if (first == null) {
      return null;
    }
    FileData data = again(first);
    pending.remove(data.offset(), data.end());
    return data;
  }

  @Override
  public FileData again(Range extent) throws SourceFault {
    long start = extent.start();
    long end = Math.min(extent.end(), start + maxSegment);
    Long boundary = recordStarts.floor(end);
    end = end < extent.end() && boundary != null && boundary > start ? boundary : end;
    ByteBuffer data = ByteBuffer.allocate((int) (end - start));
    try {
      store.content.read(start, data);
    } catch (IOException e) {
      throw new SourceFault(e);
    }
    data.flip();
    for (Range fresh : forwarded.gaps(start, end)) {
      Checksum sum = ChecksumType.MODULAR.resume(checksum, fresh.start());
      sum.update(data.slice((int) (fresh.start() - start), (int) fresh.length()));
      checksum = sum.getValue();
    }
    if (forwarded.add(start, end) == 0) {
      resent.add(start, end);
    }

    return new FileData(start, data);
  }

  @Override
  public @Nullable Eof eof() {
    return ended ? store.eof() : null;
  }

  @Override
  public void resend(Range request) {
    long at = Math.max(0, request.start());
    long end = Math.min(request.end(), forwarded.end());
    if (pending.rangeCount() < Limits.GAPS) {
      for (Range gap : forwarded.gaps(at, end)) {
        pending.add(at, gap.start());
        at = gap.end();
      }
      pending.add(at, end);
    }
  }

  @Override
  public long checksum() {
    return checksum;
  }

  @Override
  public long sizeSoFar() {
    return store.progress();
  }

  @Override
  public List<Range> savedExtents() {
    return forwarded.ranges();
  }

  // What was waiting to go again is asked for again by the next entity.
  @Override
  public void restore(Checkpoint saved) {
    checksum = saved.checksum();
    for (Range extent : saved.extents()) {
      forwarded.add(extent.start(), extent.end());
      pending.remove(extent.start(), extent.end());
    }
  }

  @Override
  public void release() {}

  @Override
  public @Nullable Long size() {
    return store.size();
  }

  @Override
  public long progress() {
    return forwarded.end();
  }

  @Override
  public long octets() {
    return forwarded.total();
  }

  @Override
  public int gaps() {
    return eof() == null ? 0 : pending.rangeCount();
  }

  @Override
  public long resentOctets() {
    return resent.octets();
  }

  @Override
  public Extents extents() {
    return new Extents(sizeSoFar(), forwarded.ranges(), List.of(), resent.ranges());
  }
}
