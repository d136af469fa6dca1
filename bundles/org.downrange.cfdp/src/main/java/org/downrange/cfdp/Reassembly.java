package org.downrange.cfdp;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.downrange.cfdp.filestore.IncomingFile;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.cfdp.service.Extents;
import org.downrange.wire.Range;
import org.downrange.wire.RangeSet;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Assembles a file from its segments, and knows what it lacks (4.1.6.1.2.7). */
final class Reassembly implements FileProgress {
  final IncomingFile content;
  private final RangeSet received = new RangeSet();
  private final ResentExtents resent = new ResentExtents();
  private @Nullable Long announcedSize;
  private @Nullable Eof eof;
  private Tally tally;

  /** The separate extents of several files, which share a limit. */
  static final class Tally {
    int extents;
  }

  Reassembly(IncomingFile content, Tally tally) {
    this.content = content;
    this.tally = tally;
  }

  void leaveTally() {
    tally.extents -= received.rangeCount();
    tally = new Tally();
    tally.extents = received.rangeCount();
  }

  private void receive(long start, long end) {
    int before = received.rangeCount();
    received.add(start, end);
    tally.extents += received.rangeCount() - before;
  }

  /** Takes up the extents that are still on disk, and says whether the file is there at all. */
  boolean restore(Checkpoint saved) {
    long length = content.recover();
    saved.extents().forEach(extent -> receive(extent.start(), Math.min(extent.end(), length)));
    eof = saved.eof();
    announce(saved.metadata() == null ? 0 : saved.metadata().fileSize());
    return length >= 0;
  }

  /** Counts the file as whole, although it has left for its name. */
  void delivered() {
    receive(0, endOfScope());
  }

  List<Range> received() {
    return received.ranges();
  }

  /** Takes the size in Metadata, where zero may mean an unbounded file. */
  void announce(long size) {
    announcedSize = size > 0 ? size : null;
  }

  void end(Eof pdu) {
    eof = pdu;
  }

  @Nullable Eof eof() {
    return eof;
  }

  /** Stores what is new in the segment, and says whether anything was. */
  boolean add(FileData segment) throws IOException {
    boolean anyNew = false;
    for (Range gap = received.firstGap(segment.offset(), segment.end());
        gap != null;
        gap = received.firstGap(gap.end(), segment.end())) {
      checkRoomFor(gap);
      ByteBuffer data = segment.data();
      content.write(
          gap.start(),
          data.slice(data.position() + (int) (gap.start() - segment.offset()), (int) gap.length()));
      if (eof != null || gap.start() < received.end()) {
        resent.add(gap.start(), gap.end());
      }
      receive(gap.start(), gap.end());
      anyNew = true;
    }
    return anyNew;
  }

  /** What joins an extent is always taken, so that a file at the limit can still be repaired. */
  private void checkRoomFor(Range extent) throws IOException {
    boolean full = received.rangeCount() >= Limits.GAPS;
    if ((full || tally.extents >= Limits.GAPS_PER_PEER)
        && !received.covers(extent.start() - 1, extent.start())
        && !received.covers(extent.end(), extent.end() + 1)) {
      throw new IOException(
          full
              ? "the file has more than " + Words.count(Limits.GAPS, "gap")
              : "its peer's files have more than " + Words.count(Limits.GAPS_PER_PEER, "gap"));
    }
  }

  boolean isWhole() {
    return eof != null && received.covers(0, eof.fileSize());
  }

  @Nullable Range firstGap(long start, long end) {
    return received.firstGap(start, end);
  }

  /** The offset up to which everything should have come (4.1.6.4.2.3 d 3). */
  long endOfScope() {
    return eof == null ? progress() : eof.fileSize();
  }

  @Override
  public @Nullable Long size() {
    return eof == null ? announcedSize : Long.valueOf(eof.fileSize());
  }

  @Override
  public long progress() {
    return received.end();
  }

  @Override
  public long octets() {
    return received.total();
  }

  @Override
  public int gaps() {
    Range first = received.first();
    int between = first == null ? 0 : received.rangeCount() - (first.start() == 0 ? 1 : 0);
    return between + (endOfScope() > progress() ? 1 : 0);
  }

  @Override
  public long resentOctets() {
    return resent.octets();
  }

  @Override
  public Extents extents() {
    return new Extents(
        Math.max(requireNonNullElse(size(), 0L), progress()),
        received.ranges(),
        received.gaps(0, endOfScope()),
        resent.ranges());
  }
}
