package org.downrange.link.sle;

import java.io.IOException;

/** The passwords of the two ends. They are never printed. */
public record SlePasswords(byte[] initiator, byte[] responder) {
  /** Asked at each bind, so that a change needs no restart. */
  public interface Source {
    SlePasswords read() throws IOException;
  }

  @Override
  public String toString() {
    return "SlePasswords[hidden]";
  }
}
