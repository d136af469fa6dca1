package org.downrange.station.internal.profile.cfs;

import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * Keeps TO_LAB sending. It is silent after each boot until it is told where to send, and a restart
 * shows only as silence, so silence is what sets the command off.
 */
final class TelemetryOutput {
  private final SessionState board;
  private long sentAt = SessionState.LONG_AGO;
  private long subscribedAt = SessionState.LONG_AGO;

  /** Since when something has waited to hear the peer, if it still does. */
  private OptionalLong awaited = OptionalLong.empty();

  TelemetryOutput(SessionState board) {
    this.board = board;
  }

  void heard() {
    awaited = OptionalLong.empty();
  }

  /** Whether the peer is being heard, so that its answer to a command would be too. */
  boolean isLive() {
    return board.now - board.heardAt <= board.settings.moment();
  }

  /**
   * Whether something new may begin. It first waits to hear the peer, which would also show a
   * restart; but not for ever, since files can go up to a cFS that is never heard.
   */
  boolean isReady() {
    if (isLive() || board.settings.outputAddress().isEmpty() || !board.ground.canReceive()) {
      return true;
    }
    if (awaited.isEmpty()) {
      awaited = OptionalLong.of(board.now);
    }
    return !isAwaited();
  }

  private boolean isAwaited() {
    return awaited.isPresent() && board.since(awaited.getAsLong()) < board.settings.answerTime();
  }

  /** Has the next tick enable output, whatever is heard. */
  void renew() {
    sentAt = SessionState.LONG_AGO;
  }

  /** Enables output if it is time to. While a transfer waits, silence is borne for less long. */
  void tick(boolean busy) {
    CfsSettings settings = board.settings;
    if (settings.outputAddress().isEmpty() || !board.ground.canTransmit()) {
      return;
    }
    long limit =
        busy ? Math.min(settings.answerTime(), settings.silenceLimit()) : settings.silenceLimit();
    boolean due =
        isAwaited()
            ? board.now - sentAt >= settings.moment()
            : board.now - Math.max(sentAt, board.heardAt) >= limit;
    if (due || sentAt == SessionState.LONG_AGO) {
      sentAt = board.now;
      board.outbox.add(board.commands().enableOutput());
    }
    if (settings.subscribe() && board.now - subscribedAt >= settings.silenceLimit()) {
      subscribe(settings.apids());
    }
  }

  /** Hears CF's housekeeping, which shows that the subscriptions stand. */
  void subscribed() {
    subscribedAt = board.now;
  }

  void restarted() {
    subscribedAt = SessionState.LONG_AGO;
  }

  private void subscribe(CfsSettings.Apids apids) {
    subscribed();
    Stream.concat(apids.pdusDown().stream(), Stream.of(apids.end(), apids.housekeeping()))
        .map(board.commands()::addPacket)
        .forEach(board.outbox::add);
  }
}
