package org.downrange.spacelink.stream;

import java.nio.ByteBuffer;
import org.downrange.wire.Field;
import org.downrange.wire.FieldSink;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.WireReader;
import org.jspecify.annotations.Nullable;

/**
 * A KISS frame, once its escapes are undone.
 *
 * @param data what follows the command octet, at its place in the decoder's buffer
 */
public record KissFrame(int port, int command, ByteBuffer data) {
  public static final int DATA = 0;

  /** The command with which gr-satellites gives the time of the next frame. */
  public static final int TIME_STAMP = 9;

  private static final Field PORT = new Field("ax25_kiss.port", "Port");
  private static final Field COMMAND = new Field("ax25_kiss.cmd", "Command");

  /** Reads what a {@link KissDecoder} found, and leaves its position alone. */
  public static KissFrame decode(ByteBuffer frame, @Nullable FieldSink sink)
      throws MalformedPacketException {
    WireReader in = new WireReader(frame, sink);
    return new KissFrame(
        in.bits(PORT, 4, 4),
        in.bits(COMMAND, 0, 4),
        frame.duplicate().position(frame.position() + 1));
  }
}
