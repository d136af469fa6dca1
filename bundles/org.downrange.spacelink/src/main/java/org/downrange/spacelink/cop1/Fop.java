package org.downrange.spacelink.cop1;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.downrange.spacelink.layer.Checks;
import org.downrange.wire.Timers;
import org.jspecify.annotations.Nullable;

/**
 * FOP-1, the sending end of COP-1 on one virtual channel. Numbers are modulo 256.
 *
 * <p>The link pulls its frames, and T1 runs from the last pull. So a link that is slow or down uses
 * up no transmissions.
 *
 * @param <T> the data of one frame
 */
public final class Fop<T> implements FopDirectives {
  /** A frame to send now. */
  public sealed interface Transmission<T> {}

  /** A Type-AD frame, with its N(S). */
  public record Sequenced<T>(int number, T data) implements Transmission<T> {}

  /** A Type-BC frame. */
  public record Control<T>(ControlCommand command) implements Transmission<T> {}

  private final Cop1Settings settings;
  private final int virtualChannel;
  private final Timers.Timer timer;
  private final Consumer<List<T>> purged;

  /** The sent queue. Its first frame has the number NN(R). */
  private final List<T> sent = new ArrayList<>();

  /** How many of the sent queue have gone since the last retransmission began. */
  private int transmitted;

  private int oldest;
  private int transmissionCount = 1;
  private FopState state = FopState.INITIAL;
  private @Nullable FopState suspendedIn;
  private @Nullable ControlCommand control;
  private boolean controlDue;

  /** Whether the CLCW that ends S4 or S5 sets V(S), and need not agree with it. */
  private boolean adopting;

  /** Whether the retransmit flag was set before we started. It stays until a frame is accepted. */
  private boolean inheritedFlag;

  private @Nullable Clcw lastClcw;
  private @Nullable Clcw foreignClcw;
  private @Nullable Alert alert;
  private long alerts;
  private long suspensions;
  private long retransmissions;

  /**
   * Makes a FOP, and starts it as the settings say.
   *
   * @param timers may stand between passes
   * @param purged is given the unacknowledged frames that it gives up, oldest first
   */
  public Fop(
      Cop1Settings settings, int virtualChannel, Timers.Group timers, Consumer<List<T>> purged) {
    this.settings = settings;
    this.virtualChannel = virtualChannel;
    this.purged = purged;
    timer = timers.create(this::expire);
    switch (settings.start()) {
      case FIRST_CLCW -> startFromClcw();
      case CLCW_CHECK -> startWithClcwCheck();
      case NO_CHECK -> startWithoutCheck();
      case UNLOCK -> unlock();
      case SET_VR -> setVr(0);
      case MANUAL -> {}
    }
  }

  @Override
  public void startFromClcw() {
    initialise(FopState.INITIALISING_WITHOUT_BC_FRAME);
    adopting = true;
  }

  @Override
  public void startWithClcwCheck() {
    initialise(FopState.INITIALISING_WITHOUT_BC_FRAME);
    timer.start(settings.timeout());
  }

  @Override
  public void startWithoutCheck() {
    initialise(FopState.ACTIVE);
  }

  @Override
  public void unlock() {
    startWith(new ControlCommand.Unlock());
    // A lockout means that the numbers disagree, and Unlock alone would leave them so.
    adopting = settings.start() == Cop1Settings.Start.FIRST_CLCW;
  }

  @Override
  public void setVr(int number) {
    startWith(new ControlCommand.SetVr(number));
    oldest = number;
  }

  @Override
  public void setVs(int number) {
    Checks.range("V(S)", number, 0, 255);
    if (state != FopState.INITIAL || suspendedIn != null) {
      throw new IllegalStateException("V(S) can be set only while COP-1 is stopped");
    }
    oldest = number;
  }

  @Override
  public void resume() {
    if (suspendedIn == null) {
      throw new IllegalStateException("COP-1 is not suspended");
    }
    state = suspendedIn;
    suspendedIn = null;
    // With the count left at its limit, a frame that was lost would never go again.
    transmissionCount = 1;
    timer.start(settings.timeout());
  }

  @Override
  public void terminate() {
    if (state != FopState.INITIAL || suspendedIn != null) {
      alert(Alert.TERM);
    }
  }

  /** Whether {@link #poll} would ask for new data. */
  public boolean hasRoom() {
    return isSending() && transmitted == sent.size() && sent.size() < settings.window();
  }

  /** Whether no frame awaits its acknowledgement. */
  public boolean isSettled() {
    return sent.isEmpty() && control == null;
  }

  /** The next frame, or null. It asks for new data only when that can go at once. */
  public @Nullable Transmission<T> poll(Supplier<Optional<T>> newData) {
    if (control != null && controlDue) {
      controlDue = false;
      timer.start(settings.timeout());
      return new Control<>(control);
    } else if (isSending() && transmitted < sent.size()) {
      retransmissions++;
    } else if (hasRoom()) {
      newData.get().ifPresent(sent::add);
    }
    if (!isSending() || transmitted == sent.size()) {
      return null;
    }
    timer.start(settings.timeout());
    int index = transmitted++;
    return new Sequenced<>((oldest + index) & 0xFF, sent.get(index));
  }

  /** Takes any CLCW, and acts on those of its channel. */
  public void handleClcw(Clcw clcw) {
    if (clcw.cop() != 1) {
      return;
    } else if (clcw.virtualChannel() != virtualChannel) {
      foreignClcw = foreignClcw == null ? clcw : foreignClcw;
      return;
    }
    lastClcw = clcw;
    if (suspendedIn != null && !clcw.noRf() && !clcw.noBitLock()) {
      resume();
    }
    if (state == FopState.INITIAL) {
      return;
    } else if (state == FopState.INITIALISING_WITH_BC_FRAME) {
      confirm(clcw);
    } else if (clcw.lockout()) {
      alert(Alert.LOCKOUT);
    } else if (!adopting) {
      judge(clcw);
    } else if (!clcw.waiting()) {
      initialise(FopState.ACTIVE);
      oldest = clcw.report();
      inheritedFlag = clcw.retransmit();
    }
  }

  @Override
  public FopStatus status() {
    return new FopStatus(
        state,
        suspendedIn != null,
        virtualChannel,
        (oldest + sent.size()) & 0xFF,
        sent.size(),
        transmissionCount,
        lastClcw,
        foreignClcw,
        control,
        alert,
        alerts,
        suspensions,
        retransmissions);
  }

  private boolean isSending() {
    return state == FopState.ACTIVE || state == FopState.RETRANSMIT_WITHOUT_WAIT;
  }

  /** A CLCW in S5. One that comes before the command has ever gone confirms nothing. */
  private void confirm(Clcw clcw) {
    boolean gone = !controlDue || transmissionCount > 1;
    boolean clean = !clcw.lockout() && !clcw.waiting() && !clcw.retransmit();
    if (gone && clean && (adopting || clcw.report() == oldest)) {
      initialise(FopState.ACTIVE);
      oldest = clcw.report();
    }
  }

  /** A CLCW with no lockout, in S1 to S4. */
  private void judge(Clcw clcw) {
    int acknowledged = (clcw.report() - oldest) & 0xFF;
    inheritedFlag &= clcw.retransmit() && !clcw.waiting() && acknowledged == 0;
    boolean retransmitting =
        state == FopState.RETRANSMIT_WITHOUT_WAIT || state == FopState.RETRANSMIT_WITH_WAIT;
    if (inheritedFlag) {
      return;
    } else if (acknowledged > sent.size()) {
      alert(Alert.NNR);
    } else if (clcw.waiting() && !clcw.retransmit()) {
      alert(Alert.CLCW);
    } else if (clcw.retransmit()
        ? acknowledged == sent.size()
        : acknowledged == 0 && retransmitting) {
      alert(Alert.SYNCH);
    } else {
      release(acknowledged);
      if (clcw.retransmit()) {
        retransmitOnRequest(clcw.waiting(), acknowledged > 0);
      } else {
        state = FopState.ACTIVE;
      }
    }
  }

  private void retransmitOnRequest(boolean wait, boolean progress) {
    if (settings.transmissionLimit() == 1) {
      alert(Alert.LIMIT);
    } else if (wait) {
      state = FopState.RETRANSMIT_WITH_WAIT;
      keepTimerRunning();
    } else {
      // In S2 with nothing new, the flag is the one that we are already answering.
      if ((progress || state != FopState.RETRANSMIT_WITHOUT_WAIT)
          && transmissionCount < settings.transmissionLimit()) {
        retransmit();
      }
      state = FopState.RETRANSMIT_WITHOUT_WAIT;
    }
  }

  private void release(int acknowledged) {
    if (acknowledged > 0) {
      sent.subList(0, acknowledged).clear();
      oldest = (oldest + acknowledged) & 0xFF;
      transmitted = Math.max(0, transmitted - acknowledged);
      transmissionCount = 1;
    }
    if (sent.isEmpty()) {
      timer.stop();
    }
  }

  private void retransmit() {
    transmissionCount++;
    transmitted = 0;
    controlDue = control != null;
    timer.stop();
  }

  private void keepTimerRunning() {
    if (!timer.isRunning()) {
      timer.start(settings.timeout());
    }
  }

  private void expire() {
    boolean spent =
        transmissionCount >= settings.transmissionLimit()
            || state == FopState.INITIALISING_WITHOUT_BC_FRAME;
    if (!spent && state == FopState.RETRANSMIT_WITH_WAIT) {
      keepTimerRunning();
    } else if (!spent) {
      retransmit();
    } else if (settings.suspendOnTimeout() && state != FopState.INITIALISING_WITH_BC_FRAME) {
      suspendedIn = state;
      state = FopState.INITIAL;
      suspensions++;
    } else {
      alert(Alert.T1);
    }
  }

  private void startWith(ControlCommand command) {
    initialise(FopState.INITIALISING_WITH_BC_FRAME);
    control = command;
    controlDue = true;
  }

  private void alert(Alert reason) {
    initialise(FopState.INITIAL);
    alert = reason;
    alerts++;
  }

  /** Empties the queues, and keeps V(S). */
  private void initialise(FopState next) {
    List<T> unacknowledged = List.copyOf(sent);
    oldest = (oldest + sent.size()) & 0xFF;
    sent.clear();
    transmitted = 0;
    transmissionCount = 1;
    timer.stop();
    state = next;
    suspendedIn = null;
    control = null;
    controlDue = false;
    adopting = false;
    inheritedFlag = false;
    alert = null;
    if (!unacknowledged.isEmpty()) {
      purged.accept(unacknowledged);
    }
  }
}
