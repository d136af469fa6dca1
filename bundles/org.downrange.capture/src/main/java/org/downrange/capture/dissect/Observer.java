package org.downrange.capture.dissect;

import java.nio.ByteBuffer;
import org.downrange.wire.Field;
import org.downrange.wire.FieldSink;

/** Hears what a dissection finds. Whatever it does not want is not worked out. */
public interface Observer extends FieldSink {
  Observer NONE = new Observer() {};

  /** Whether it wants any field at all. */
  default boolean wantsFields() {
    return false;
  }

  default boolean wants(Field field) {
    return false;
  }

  /** Whether it wants summaries, which cost more than all the rest. */
  default boolean wantsWords() {
    return false;
  }

  default boolean wantsFindings() {
    return false;
  }

  /** A value of length zero is derived, and has no octets of its own. */
  @Override
  default void field(Field field, int offset, int length, Object value) {}

  default void beginLayer(Field protocol, ByteBuffer octets) {}

  default void endLayer() {}

  /** Offsets now lie in reassembled octets. */
  default void beginSource(String name, ByteBuffer octets) {}

  default void endSource() {}

  /** The packet's ends, and the present layer's name and summary for the list. */
  default void summary(Endpoint from, Endpoint to, String protocol, String words) {}

  default void step(Step step) {}

  /** A sound unit as its codec read it, good until the next packet is read. */
  default void unit(Conversation conversation, Object decoded) {}

  default void finding(Finding finding) {}

  default boolean wantsCounts() {
    return false;
  }

  default void count(Count count) {}
}
