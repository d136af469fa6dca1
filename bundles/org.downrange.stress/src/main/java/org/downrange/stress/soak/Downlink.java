package org.downrange.stress.soak;

import java.util.Arrays;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.wire.RangeSet;
import org.jspecify.annotations.Nullable;

/** One attempt of the spacecraft's to send a file, and how much of it has reached the ground. */
final class Downlink {
  final String name;
  final byte[] content;
  final TransmissionMode mode;

  /** Whether the ground has had it under its name at any time since the attempt began. */
  boolean delivered;

  boolean setAsideWhole;

  /** The segments that are in files that were set aside. */
  final RangeSet setAside = new RangeSet();

  /** Whether either end was told to cancel it. */
  boolean cancelled;

  boolean metadataHeard;
  boolean eofHeard;
  final RangeSet dataHeard = new RangeSet();

  Downlink(String name, byte[] content, TransmissionMode mode) {
    this.name = name;
    this.content = content;
    this.mode = mode;
  }

  /** Notes a PDU that has reached the ground undamaged. */
  void heard(Body body) {
    metadataHeard |= body instanceof Body.Metadata;
    eofHeard |= body instanceof Body.Eof eof && eof.condition() == Condition.NO_ERROR;
    if (body instanceof Body.FileData data) {
      dataHeard.add(data.offset(), data.end());
    }
  }

  void noteSetAside(byte[] kept) {
    setAsideWhole |= Arrays.equals(content, kept);
    for (int at = 0; at < content.length; at += Plan.SEGMENT) {
      int end = Math.min(content.length, at + Plan.SEGMENT);
      if (end <= kept.length && Arrays.equals(content, at, end, kept, at, end)) {
        setAside.add(at, end);
      }
    }
  }

  boolean isAllHeard() {
    return metadataHeard && eofHeard && dataHeard.covers(0, content.length);
  }

  boolean is(String otherName, byte @Nullable [] otherContent) {
    return name.equals(otherName) && Arrays.equals(content, otherContent);
  }
}
