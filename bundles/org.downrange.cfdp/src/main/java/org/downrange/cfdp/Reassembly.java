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

  /** Whether the segment differs from what is stored at its offsets. */
  boolean conflictsWith(FileData segment) {
    ByteBuffer data = segment.data();
    long at = segment.offset();
    while (at >= 0 && at < segment.end()) {
      Range gap = received.firstGap(at, segment.end());
      int length = (int) ((gap == null ? segment.end() : gap.start()) - at);
      if (length > 0
          && !holds(at, data.slice(data.position() + (int) (at - segment.offset()), length))) {
        return true;
      }
      at = gap == null ? segment.end() : gap.end();
    }
    return false;
  }

  private boolean holds(long offset, ByteBuffer data) {
    ByteBuffer stored = ByteBuffer.allocate(data.remaining());
    try {
      content.read(offset, stored);
      return stored.flip().equals(data);
    } catch (IOException e) {
      // A store that cannot be read shows when the file is verified.
      return true;
    }
  }

  /** What is missing, up to the size that the sender gave. */
  List<Range> holes() {
    return received.gaps(0, Math.max(progress(), requireNonNullElse(size(), 0L)));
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
