package org.downrange.station.internal.transfer;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.internal.files.DiskSourceFile;

/** What transfers need of the queue that feeds them. It belongs to the driver's thread. */
public interface TransferQueue {
  /** The distance between new positions, which leaves room to move every file between two. */
  long STEP = 1 << 20;

  /** The sequence numbers that files leave free, for requests and for answers to the peers'. */
  int SPARE_NUMBERS = 8;

  /** How often a file that failed is queued again, and after how long. */
  record Retries(int count, Duration delay) {}

  /** Throws if so many more files would not fit. */
  void requireRoom(int files);

  /** Takes a queued entry. Unless it is for this run, it waits for one that sends everything. */
  void add(TransferEntry entry, boolean forThisRun);

  void remove(TransferEntry entry);

  void hold(TransferEntry entry, boolean held);

  /** Has the files of earlier runs go too. */
  void takeUpAll();

  /** Takes up the very same file, if an earlier run left it queued. */
  Optional<TransferEntry> adopt(
      long peer, DiskSourceFile.Identity source, String remoteName, SendOptions options);

  /** The very same get, if it is queued and not held. It is taken up, if an earlier run left it. */
  Optional<TransferEntry> adopt(long peer, RemoteRequest get, SendOptions options);

  /** The size that a recent listing gave for a peer's file, or -1. */
  long listedSize(long peer, String name);

  /** Hears that an entry's transaction has changed, which may make room for another. */
  void observe(TransferEntry entry);

  /** Hears of a change that a forecast could not have foreseen. */
  void changed();

  /** Has the next turn look for files that can start. */
  void stir();

  /** Hands over the files whose turn has come. A peer that has no room must stir it later. */
  void dispatch(long wall, Predicate<TransferEntry> hasRoom, Consumer<TransferEntry> start);

  Retries retries(long peer);
}
