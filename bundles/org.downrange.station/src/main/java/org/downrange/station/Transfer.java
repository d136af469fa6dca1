package org.downrange.station;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.downrange.wire.Range;
import org.jspecify.annotations.Nullable;

/**
 * One transfer as it stood at one moment, in words that any protocol could fill.
 *
 * @param number names it within its workspace
 * @param transaction the protocol's own name for it; empty until it has begun
 * @param title what it is for, unless that is simply to move a file
 * @param auxiliary whether it is a step of an operation whose result another transfer shows
 * @param localName the file here; empty until it is known
 * @param size -1 until it is known
 * @param octets how much is across
 * @param resent how many octets took another attempt
 * @param rate in bits a second: lately, or over the whole transfer once it has ended
 * @param reason why it waits or failed, or a note on its result; may be empty
 * @param condition the protocol's code for how it ended
 * @param elapsed from the first packet
 * @param open whether the protocol still has anything to send or wait for
 * @param ended null until it has
 * @param place null unless it is in the queue
 * @param kept what came of a file that was not delivered; null if nothing is kept
 * @param get what it asks a peer to send here; null unless it is a get
 */
public record Transfer(
    long number,
    String transaction,
    Direction direction,
    long peerId,
    String peer,
    String title,
    boolean auxiliary,
    String localName,
    String remoteName,
    long size,
    long octets,
    long resent,
    double rate,
    @Nullable Duration timeLeft,
    State state,
    String reason,
    int condition,
    Instant started,
    Duration elapsed,
    boolean open,
    Set<Action> actions,
    SendOptions options,
    @Nullable Instant ended,
    @Nullable QueuePlace place,
    @Nullable Kept kept,
    @Nullable RemoteRequest get) {
  /** With nothing kept. */
  public Transfer(
      long number,
      String transaction,
      Direction direction,
      long peerId,
      String peer,
      String title,
      boolean auxiliary,
      String localName,
      String remoteName,
      long size,
      long octets,
      long resent,
      double rate,
      @Nullable Duration timeLeft,
      State state,
      String reason,
      int condition,
      Instant started,
      Duration elapsed,
      boolean open,
      Set<Action> actions,
      SendOptions options,
      @Nullable Instant ended,
      @Nullable QueuePlace place) {
    this(
        number,
        transaction,
        direction,
        peerId,
        peer,
        title,
        auxiliary,
        localName,
        remoteName,
        size,
        octets,
        resent,
        rate,
        timeLeft,
        state,
        reason,
        condition,
        started,
        elapsed,
        open,
        actions,
        options,
        ended,
        place,
        null);
  }

  /** One that is no get. */
  public Transfer(
      long number,
      String transaction,
      Direction direction,
      long peerId,
      String peer,
      String title,
      boolean auxiliary,
      String localName,
      String remoteName,
      long size,
      long octets,
      long resent,
      double rate,
      @Nullable Duration timeLeft,
      State state,
      String reason,
      int condition,
      Instant started,
      Duration elapsed,
      boolean open,
      Set<Action> actions,
      SendOptions options,
      @Nullable Instant ended,
      @Nullable QueuePlace place,
      @Nullable Kept kept) {
    this(
        number,
        transaction,
        direction,
        peerId,
        peer,
        title,
        auxiliary,
        localName,
        remoteName,
        size,
        octets,
        resent,
        rate,
        timeLeft,
        state,
        reason,
        condition,
        started,
        elapsed,
        open,
        actions,
        options,
        ended,
        place,
        kept,
        null);
  }

  /**
   * Where the data of a file that was not delivered is. The journal stores these fields by name.
   *
   * @param path absolute
   * @param holes what is missing; the last of {@link #MOST_HOLES} takes in all that follow it
   */
  public record Kept(String path, List<Range> holes) {
    public static final int MOST_HOLES = 10_000;

    /** Keeps the holes within their limit. */
    public Kept {
      List<Range> first = new ArrayList<>(holes.subList(0, Math.min(holes.size(), MOST_HOLES)));
      if (holes.size() > MOST_HOLES) {
        first.set(
            MOST_HOLES - 1,
            new Range(first.get(MOST_HOLES - 1).start(), holes.get(holes.size() - 1).end()));
      }
      holes = List.copyOf(first);
    }
  }

  /** The share that is across, from 0 to 1. */
  public double fraction() {
    return state.isSuccess() ? 1 : size <= 0 ? 0 : Math.min(1, (double) octets / size);
  }

  /** Which way the file goes. */
  public enum Direction {
    SEND,
    RECEIVE
  }

  /** What an operator can do to a transfer. */
  public enum Action {
    SUSPEND,
    RESUME,
    CANCEL,
    RETRY,
    HOLD,
    RELEASE
  }

  /** Where a transfer stands. */
  public enum State {
    QUEUED,
    HELD,
    SENDING,
    RECEIVING,
    VERIFYING,
    WAITING,
    SUSPENDED,
    FROZEN,
    COMPLETE,
    /** Everything went out, in a class that brings no confirmation. */
    SENT,
    CANCELLED,
    FAILED;

    public boolean hasEnded() {
      return compareTo(COMPLETE) >= 0;
    }

    public boolean isSuccess() {
      return this == COMPLETE || this == SENT;
    }

    public String words() {
      return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
    }
  }
}
