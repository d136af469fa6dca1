package org.downrange.spacelink;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.downrange.spacelink.cop1.Clcw;
import org.downrange.spacelink.cop1.Farm;
import org.downrange.spacelink.cop1.Fop;
import org.downrange.spacelink.cop1.FopDirectives;
import org.downrange.spacelink.frame.FrameReceiver;
import org.downrange.spacelink.frame.FrameSender;
import org.downrange.wire.Timers;
import org.jspecify.annotations.Nullable;

/**
 * One end of a link: a pipeline for each direction, and the CLCWs that pass between them. Like an
 * engine, it owns no socket, thread or clock, and one thread makes every call.
 */
public final class SpaceLinkStack {
  private final Timers timers = new Timers();
  private final Timers.Group contact = timers.group();
  private final SendPipeline sending;
  private final ReceivePipeline receiving;
  private final Reports reports = new Reports();

  /** How arrivals are cut. */
  public enum Medium {
    /** Each is one frame or CLTU, or else whole packets. */
    DATAGRAMS,
    /** They are cut anywhere, as from TCP, a serial port or a file. */
    STREAM
  }

  /** Carries CLCWs from each direction to the other. */
  private static final class Reports implements FrameReceiver.Listener {
    @Nullable FrameSender sender;
    @Nullable Clcw last;

    @Override
    public void clcwArrived(Clcw clcw) {
      last = clcw.cop() == 1 ? clcw : last;
      Fop<?> fop = sender == null ? null : sender.fop();
      if (fop != null) {
        fop.handleClcw(clcw);
      }
    }

    @Override
    public void reportDue() {
      if (sender != null) {
        sender.requestFrame();
      }
    }
  }

  /**
   * Stacks the layers. Its clock starts at 0.
   *
   * @param unitLength the length that the unit at a buffer's position claims, or under 1 if it is
   *     none. Only padded Space Packets need it.
   * @throws IllegalArgumentException if the layers do not fit one another, in words for the user
   */
  public SpaceLinkStack(
      StackSettings settings, Medium medium, @Nullable ToIntFunction<ByteBuffer> unitLength) {
    receiving = new ReceivePipeline(settings, medium, unitLength, timers::now, reports);
    Farm farm = receiving.farm();
    sending =
        new SendPipeline(
            settings, contact, timers::now, () -> Optional.ofNullable(farm).map(Farm::clcw));
    reports.sender = sending.frames();
  }

  public SendPipeline sending() {
    return sending;
  }

  public ReceivePipeline receiving() {
    return receiving;
  }

  /** Sets the time in nanoseconds for the calls that follow, and fires the timers that are due. */
  public void handleTime(long now) {
    timers.advance(now);
  }

  /** The time at which {@link #handleTime} next has work, or {@code Engine.NEVER}. */
  public long nextDeadline() {
    return timers.nextDeadline();
  }

  /** Between passes nothing is sent, and the timers stand. What arrives is still taken. */
  public void setOutOfContact(boolean outOfContact) {
    contact.setStanding(outOfContact);
  }

  /** The operator's hold on FOP-1, unless frames go in bypass. */
  public @Nullable FopDirectives cop1() {
    FrameSender frames = sending.frames();
    return frames == null ? null : frames.fop();
  }

  public StackStatus status() {
    FopDirectives fop = cop1();
    Farm farm = receiving.farm();
    return new StackStatus(
        sending.counts(),
        receiving.counts(),
        fop == null ? null : fop.status(),
        reports.last,
        farm == null ? null : farm.clcw());
  }
}
