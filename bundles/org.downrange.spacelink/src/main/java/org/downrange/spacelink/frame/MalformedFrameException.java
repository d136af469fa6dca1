package org.downrange.spacelink.frame;

import org.downrange.wire.MalformedPacketException;

/** A frame that cannot be used, with words for the operator. */
public final class MalformedFrameException extends MalformedPacketException {
  private static final long serialVersionUID = 1L;

  private final String reason;
  private final String example;

  MalformedFrameException(String reason, String example) {
    super("the frame " + reason + (example.isEmpty() ? "" : " (" + example + ")"));
    this.reason = reason;
    this.example = example;
  }

  /** What follows "3 frames" in a sentence. */
  public String reason() {
    return reason;
  }

  /** What was wrong with this one; may be empty. */
  public String example() {
    return example;
  }
}
