package org.downrange.spacelink.cop1;

/** FARM-1, the receiving end of COP-1 on one virtual channel. Numbers are modulo 256. */
public final class Farm {
  /** What becomes of a Type-AD frame. */
  public enum Verdict {
    ACCEPTED(""),
    NO_BUFFER("came while there was no room, so COP-1 asked for a wait"),
    AHEAD("came ahead of a missing one, so COP-1 asked for a retransmission"),
    REPEAT("repeated one that COP-1 had accepted"),
    OUTSIDE_WINDOW("had a number outside the FARM's window, and caused a lockout"),
    LOCKED_OUT("came during a COP-1 lockout");

    private final String reason;

    Verdict(String reason) {
      this.reason = reason;
    }

    /** What follows "3 frames" in a sentence. */
    public String reason() {
      return reason;
    }
  }

  private final int virtualChannel;
  private final int halfWindow;
  private int expected;
  private int farmBCount;
  private boolean bufferAvailable = true;
  private boolean lockout;
  private boolean waiting;
  private boolean retransmit;

  /** Makes an open FARM with window W and this V(R). */
  public Farm(int virtualChannel, int window, int expected) {
    this.virtualChannel = virtualChannel;
    this.halfWindow = window / 2;
    this.expected = expected;
  }

  /** Judges a Type-AD frame by its N(S). */
  public Verdict handleSequenced(int number) {
    int ahead = (number - expected) & 0xFF;
    if (lockout) {
      return Verdict.LOCKED_OUT;
    } else if (ahead == 0 && !bufferAvailable) {
      retransmit = true;
      waiting = true;
      return Verdict.NO_BUFFER;
    } else if (ahead == 0) {
      expected = (expected + 1) & 0xFF;
      retransmit = false;
      return Verdict.ACCEPTED;
    } else if (ahead < halfWindow) {
      retransmit = true;
      return Verdict.AHEAD;
    } else if (ahead >= 256 - halfWindow) {
      return Verdict.REPEAT;
    }
    lockout = true;
    return Verdict.OUTSIDE_WINDOW;
  }

  /** Counts a Type-BD frame, which is delivered in any state. */
  public void handleBypass() {
    farmBCount = (farmBCount + 1) & 3;
  }

  public void handleControl(ControlCommand command) {
    handleBypass();
    if (command instanceof ControlCommand.SetVr set) {
      if (lockout) {
        return;
      }
      expected = set.number();
    }
    lockout = false;
    waiting = false;
    retransmit = false;
  }

  /** Says whether the layer above has room for another frame's data. */
  public void setBufferAvailable(boolean available) {
    bufferAvailable = available;
    waiting &= !available;
  }

  public Clcw clcw() {
    return new Clcw(
        0, 1, virtualChannel, false, false, lockout, waiting, retransmit, farmBCount, expected);
  }
}
