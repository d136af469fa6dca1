package org.downrange.capture.internal.link;

import java.nio.ByteBuffer;
import org.downrange.capture.dissect.Dissection;
import org.downrange.capture.dissect.Dissector;
import org.downrange.capture.dissect.Vocabulary;
import org.downrange.wire.Field;
import org.downrange.wire.MalformedPacketException;

/** A layer whose reading depends on what is known of its link. */
record Layer(Field protocol, Body body) implements Dissector {
  interface Body {
    void dissect(ByteBuffer unit, Dissection packet) throws MalformedPacketException;
  }

  @Override
  public void describe(Vocabulary words) {}

  @Override
  public void dissect(ByteBuffer unit, Dissection packet) throws MalformedPacketException {
    body.dissect(unit, packet);
  }
}
