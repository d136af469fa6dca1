package org.downrange.spacelink.packet;

import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** Takes the units out of one sender's packets. */
public interface Unwrapper {
  /** Takes whole packets, end to end. Each unit is good only while the sink has it. */
  void accept(ByteBuffer packets, Consumer<ByteBuffer> sink);
}
