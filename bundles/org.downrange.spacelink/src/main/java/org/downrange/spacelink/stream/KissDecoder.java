package org.downrange.spacelink.stream;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.spacelink.layer.Reassembly;
import org.downrange.wire.Words;

/** Finds every KISS frame that is not empty, and undoes its escapes. */
public final class KissDecoder {
  static final int LONGEST = Reassembly.LONGEST;
  static final byte FEND = (byte) 0xC0;
  static final byte FESC = (byte) 0xDB;
  static final byte TFEND = (byte) 0xDC;
  static final byte TFESC = (byte) 0xDD;

  private enum State {
    BEFORE_FIRST,
    IN_FRAME,
    ESCAPED,
    DISCARDING
  }

  private final LayerMeter meter;
  private final GrowingBuffer frame = new GrowingBuffer();
  private State state = State.BEFORE_FIRST;

  /** Makes a decoder, which counts only what it drops. */
  public KissDecoder(LayerMeter meter) {
    this.meter = meter;
  }

  /** Takes the next octets, cut anywhere. Each frame is good only while the sink has it. */
  public void accept(ByteBuffer octets, Consumer<ByteBuffer> sink) {
    int at = octets.position();
    if (state == State.BEFORE_FIRST) {
      while (at < octets.limit() && octets.get(at) != FEND) {
        at++;
      }
      meter.skip(at - octets.position(), "came before the first KISS frame");
    }
    for (; at < octets.limit(); at++) {
      byte octet = octets.get(at);
      if (state == State.ESCAPED) {
        unescape(octet);
      } else if (state == State.IN_FRAME && octet == FESC) {
        state = State.ESCAPED;
      } else if (state == State.IN_FRAME && octet != FEND) {
        add(octet);
      }
      if (octet == FEND) {
        ByteBuffer whole = frame.view();
        frame.clear();
        state = State.IN_FRAME;
        if (whole.hasRemaining()) {
          sink.accept(whole);
        }
      }
    }
  }

  /** Hears that the stream has ended. */
  public void end() {
    if (frame.length() > 0) {
      discard("had not ended when the stream did");
    }
    state = State.BEFORE_FIRST;
  }

  private void unescape(byte octet) {
    if (octet == TFEND || octet == TFESC) {
      state = State.IN_FRAME;
      add(octet == TFEND ? FEND : FESC);
    } else {
      discard("had an escape that KISS does not define");
    }
  }

  private void add(byte octet) {
    if (frame.length() == LONGEST) {
      discard("ran on for more than " + Words.size(LONGEST));
    } else {
      frame.room(1).put(octet);
    }
  }

  private void discard(String reason) {
    meter.drop(reason, "");
    frame.clear();
    state = State.DISCARDING;
  }
}
