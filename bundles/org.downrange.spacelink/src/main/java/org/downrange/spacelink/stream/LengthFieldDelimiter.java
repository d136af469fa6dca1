package org.downrange.spacelink.stream;

import java.nio.ByteBuffer;
import java.util.function.Predicate;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.wire.Words;

/** Finds messages by their length field, and hands over the unit in each. */
final class LengthFieldDelimiter implements Delimiter {
  private static final int WORD = 4;

  private final LengthFieldSettings settings;
  private final StreamDelimiter messages;
  private final int longest;

  private record Messages(
      LengthFieldSettings settings,
      ByteBuffer marker,
      ByteBuffer trailer,
      int shortest,
      int longest)
      implements Boundaries {
    @Override
    public int length(ByteBuffer stream, int at) {
      if (!GrowingBuffer.agrees(stream, at, marker)) {
        return NO_UNIT;
      } else if (stream.limit() - at < settings.offset() + settings.width()) {
        return INCOMPLETE;
      }
      long field = 0;
      for (int i = 0; i < settings.width(); i++) {
        field = (field << 8) | (stream.get(at + settings.offset() + i) & 0xFF);
      }
      long unit = field + settings.bias() - settings.around();
      return (unit >= shortest && unit <= longest) || isPadded(unit)
          ? (int) unit + settings.around()
          : NO_UNIT;
    }

    /**
     * A Cortex pads its messages to words. Only a marker and a trailer make that safe to assume.
     */
    private boolean isPadded(long unit) {
      return shortest == longest
          && marker.hasRemaining()
          && trailer.hasRemaining()
          && unit == longest + Math.floorMod(-(longest + settings.around()), WORD);
    }

    @Override
    public boolean endsWell(ByteBuffer message) {
      return GrowingBuffer.agrees(message, message.limit() - trailer.limit(), trailer);
    }

    @Override
    public String skipped() {
      return "lay outside any message that held "
          + (shortest == longest ? "" : shortest + " to ")
          + Words.count(longest, "octet");
    }
  }

  LengthFieldDelimiter(LengthFieldSettings settings, LayerMeter meter, int shortest, int longest) {
    this.settings = settings;
    this.longest = longest;
    messages =
        new StreamDelimiter(
            new Messages(
                settings,
                settings.marker().buffer(),
                settings.trailer().buffer(),
                shortest,
                longest),
            meter);
  }

  @Override
  public void accept(ByteBuffer octets, Predicate<ByteBuffer> sink) {
    messages.accept(octets, message -> sink.test(unit(message)));
  }

  @Override
  public void end(Predicate<ByteBuffer> sink) {
    messages.end(message -> sink.test(unit(message)));
  }

  private ByteBuffer unit(ByteBuffer message) {
    return message.slice(settings.header(), Math.min(longest, message.limit() - settings.around()));
  }
}
