package org.downrange.spacelink.cop1;

import org.jspecify.annotations.Nullable;

/**
 * A snapshot of FOP-1.
 *
 * @param suspended whether it is in S6 for want of an answer, with its frames kept
 * @param nextNumber V(S)
 * @param lastClcw the latest for its channel
 * @param foreignClcw the first for another channel
 * @param control the command that awaits its confirmation
 * @param alert why it is stopped; null once it starts again
 * @param alerts how many there have been, so that a reader of snapshots misses none
 * @param retransmissions how many frames it has sent again
 */
public record FopStatus(
    FopState state,
    boolean suspended,
    int virtualChannel,
    int nextNumber,
    int unacknowledged,
    int transmissionCount,
    @Nullable Clcw lastClcw,
    @Nullable Clcw foreignClcw,
    @Nullable ControlCommand control,
    @Nullable Alert alert,
    long alerts,
    long suspensions,
    long retransmissions) {
  /** Whether new frames go, or would once those before them are acknowledged. */
  public boolean isSending() {
    return state == FopState.ACTIVE || state == FopState.RETRANSMIT_WITHOUT_WAIT;
  }

  /** What keeps frames from going, in words, or null. */
  public @Nullable String problem() {
    return switch (state) {
      case ACTIVE, RETRANSMIT_WITHOUT_WAIT -> null;
      case RETRANSMIT_WITH_WAIT -> "COP-1 is waiting: the spacecraft has no room for more frames";
      case INITIALISING_WITHOUT_BC_FRAME ->
          "COP-1 is waiting for a CLCW of virtual channel "
              + virtualChannel
              + (lastClcw == null && foreignClcw != null
                  ? ", and has had one of channel " + foreignClcw.virtualChannel()
                  : "");
      case INITIALISING_WITH_BC_FRAME ->
          control instanceof ControlCommand.SetVr && isLockedOut()
              ? "COP-1 is waiting: the spacecraft is in lockout, and takes no Set V(R) before an Unlock"
              : "COP-1 is waiting for the spacecraft to confirm a control command";
      case INITIAL ->
          suspended
              ? "COP-1 is suspended until the spacecraft reports that it can hear"
              : alert == null
                  ? "COP-1 has not been started"
                  : "COP-1 has stopped: "
                      + alert.cause()
                      + (alert == Alert.T1 && isLockedOut()
                          ? "; it is in lockout, and needs an Unlock"
                          : "");
    };
  }

  private boolean isLockedOut() {
    return lastClcw != null && lastClcw.lockout();
  }
}
