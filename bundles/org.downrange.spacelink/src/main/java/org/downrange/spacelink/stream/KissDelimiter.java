package org.downrange.spacelink.stream;

import java.nio.ByteBuffer;
import java.util.function.Predicate;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.wire.MalformedPacketException;

/** Hands over the data frames of one KISS port. */
final class KissDelimiter implements Delimiter {
  private final KissSettings settings;
  private final LayerMeter meter;
  private final KissDecoder frames;

  KissDelimiter(KissSettings settings, LayerMeter meter) {
    this.settings = settings;
    this.meter = meter;
    frames = new KissDecoder(meter);
  }

  @Override
  public void accept(ByteBuffer octets, Predicate<ByteBuffer> sink) {
    frames.accept(octets, frame -> take(frame, sink));
  }

  @Override
  public void end(Predicate<ByteBuffer> sink) {
    frames.end();
  }

  private boolean take(ByteBuffer octets, Predicate<ByteBuffer> sink) {
    KissFrame frame;
    try {
      frame =
          settings.commandOctet()
              ? KissFrame.decode(octets, null)
              : new KissFrame(0, KissFrame.DATA, octets);
    } catch (MalformedPacketException e) {
      throw new IllegalStateException("the decoder hands over no empty frame", e);
    }
    if (frame.command() != KissFrame.DATA) {
      if (frame.command() != KissFrame.TIME_STAMP) {
        meter.drop("held a command or text, and no data", "command " + frame.command());
      }
    } else if (frame.port() != settings.port()) {
      meter.drop("came on port " + frame.port() + ", and this link takes " + settings.port(), "");
    } else if (frame.data().hasRemaining()) {
      meter.pass(octets.remaining() + 2);
      return sink.test(frame.data().slice());
    }
    return true;
  }
}
