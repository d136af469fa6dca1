package org.downrange.station.service;

import java.time.Instant;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * How a mirrored folder stands.
 *
 * @param state in words
 * @param busy whether a listing, a get or a delete is due or unfinished
 * @param listed when this run last had its whole listing, or saw its playback end; null if never
 * @param waiting how many files on board have yet to come
 * @param fetched how many files have come in this run
 * @param deleted how many this run has deleted on board; cFS does not say
 * @param problem the latest thing amiss since the last listing began; empty if nothing is
 */
public record MirrorStatus(
    Mirror mirror,
    String peerName,
    String state,
    boolean busy,
    @Nullable Instant listed,
    long waiting,
    long waitingOctets,
    long fetched,
    long deleted,
    String problem) {
  /** Its counts, in words. */
  public String counts() {
    return Words.grouped(fetched)
        + " fetched"
        + (deleted == 0 ? "" : ", " + Words.grouped(deleted) + " deleted on board")
        + (waiting == 0
            ? ""
            : ", " + Words.grouped(waiting) + " to come (" + Words.size(waitingOctets) + ")");
  }
}
