package org.downrange.cfdp;

import java.util.List;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.wire.Range;
import org.jspecify.annotations.Nullable;

/** Where a sender's File Data and EOF come from: a source file, or a waypoint's store. */
interface Segments extends FileProgress {
  /** The next segment, or null if there is none for now. */
  Body.@Nullable FileData next(long now) throws SourceFault;

  /** EOF (No error), once {@link #next} has no more; null while more may come. */
  Body.@Nullable Eof eof() throws SourceFault;

  /** Notes a segment request. What has not been sent yet will come anyway. */
  void resend(Range request);

  /** The first segment of an extent that has been sent before, apart from what is asked for. */
  Body.FileData again(Range extent) throws SourceFault;

  /** The checksum of what has been sent so far. */
  long checksum();

  /** The size so far, and the extents, that a checkpoint keeps. */
  long sizeSoFar();

  List<Range> savedExtents();

  void restore(Checkpoint saved);

  void release();
}
