package org.downrange.spacelink.stream;

import java.nio.ByteBuffer;
import java.util.function.Predicate;

/** Finds the units in one stream of octets. */
public interface Delimiter {
  /**
   * Takes the next octets, cut anywhere, and hands over each unit that they complete.
   *
   * @param sink says false of a unit that is damaged, which may mean that the stream is out of step
   */
  void accept(ByteBuffer octets, Predicate<ByteBuffer> sink);

  /** Hears that the stream has ended. What comes after is a new one. */
  void end(Predicate<ByteBuffer> sink);
}
