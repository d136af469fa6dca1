package org.downrange.spacelink.cop1;

import java.nio.ByteBuffer;
import org.downrange.spacelink.layer.Checks;
import org.downrange.wire.Field;
import org.downrange.wire.FieldSink;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Octets;
import org.downrange.wire.WireReader;
import org.jspecify.annotations.Nullable;

/** What a Type-BC frame holds (232.0-B). */
public sealed interface ControlCommand {
  /** Ends a lockout. */
  record Unlock() implements ControlCommand {
    @Override
    public Octets encode() {
      return Octets.of((byte) 0);
    }
  }

  /** Sets the number that FARM-1 expects next. */
  record SetVr(int number) implements ControlCommand {
    public SetVr {
      Checks.range("V(R)", number, 0, 255);
    }

    @Override
    public Octets encode() {
      return Octets.of((byte) 0x82, (byte) 0, (byte) number);
    }
  }

  Field COMMAND = new Field("cop1.command", "Control command");
  Field NUMBER = new Field("cop1.vr", "New V(R)");

  Octets encode();

  /** Reads a control frame's data, and leaves its position alone. */
  static ControlCommand decode(ByteBuffer data, @Nullable FieldSink sink)
      throws MalformedPacketException {
    WireReader in = new WireReader(data, sink);
    if (in.remaining() == 1 && in.unsigned(COMMAND, 1) == 0) {
      return new Unlock();
    } else if (in.remaining() == 3 && in.unsigned(COMMAND, 2) == 0x8200) {
      return new SetVr((int) in.unsigned(NUMBER, 1));
    }
    throw new MalformedPacketException("it is neither Unlock nor Set V(R)");
  }
}
