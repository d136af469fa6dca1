package org.downrange.capture.frame;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Frames that are met once in order, and can then be read again by number. */
public interface FrameSource extends Closeable {
  /** Reads frames again. Each has its own buffer, and serves one thread at a time. */
  interface Reader {
    /** A frame that {@link #next} has returned, or null if it is no longer held. */
    @Nullable Frame read(long number) throws IOException;
  }

  /** The next frame, or null if there is none for now. A live source may skip numbers. */
  @Nullable Frame next() throws IOException;

  Reader reader();

  /** The number of the oldest frame that is still held. */
  default long first() {
    return 1;
  }

  /** Whether more frames may come after {@link #next} has returned null. */
  default boolean isLive() {
    return false;
  }

  /** The share that {@link #next} has been through, from 0 to 1. */
  default double progress() {
    return 1;
  }

  /** Where and why the frames ended early, or empty if they did not. */
  default String damage() {
    return "";
  }

  /** How a recording was found to be framed, in words; nothing for pcap, which says so itself. */
  default List<String> framings() {
    return List.of();
  }

  @Override
  default void close() throws IOException {}
}
