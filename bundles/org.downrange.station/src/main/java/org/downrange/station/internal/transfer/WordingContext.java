package org.downrange.station.internal.transfer;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What the words for a transfer need to know of the station. */
public interface WordingContext {
  long localId();

  Instant time();

  /** What users call the entity. */
  String of(long entity);

  /** What is wrong with the link to the peer, or null. */
  @Nullable String linkProblem(long peer);

  /** What was seen of the peer in the time just gone, if anything was amiss; else empty. */
  String silence(long peer, Duration within);

  /** The path in the filestore that a received name stands for, or else the name. */
  String localPath(String name);

  /** What a file that is queued for the entity waits for. */
  String queueReason(long entity);
}
