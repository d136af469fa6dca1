package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.TransmissionMode.ACKNOWLEDGED;
import static org.downrange.cfdp.pdu.TransmissionMode.UNACKNOWLEDGED;

import java.time.Duration;
import java.util.List;
import org.downrange.conformance.Packet;
import org.downrange.conformance.harness.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * Tells a peer that is silent about one thing from one that has crashed or is full. Without it,
 * every later test would blame its own clause.
 */
final class Pulse {
  private final Slots turn = new Slots(1);

  /** When the latest plain file that got an answer was begun. */
  private Duration answered = Duration.ofSeconds(-1);

  /** The plain file that the peer never answered, if it has stopped. */
  private @Nullable Packet unanswered;

  /** What a plain file shows. */
  enum State {
    ANSWERS,
    /** It was silent for a while, so the silence that a test met proves nothing. */
    RECOVERED,
    STOPPED
  }

  private int outages;

  @Nullable Packet unanswered() {
    return unanswered;
  }

  /** Sends a plain file, unless one has been answered since now. The test must have no slot. */
  State take(Trial trial) {
    Exchange exchange = trial.exchange;
    Duration since = exchange.now();
    int before = outages;
    turn.take(exchange, 1);
    try {
      Duration end = exchange.now().plus(trial.setup.inactivityPatience());
      while (unanswered == null
          && answered.compareTo(since) < 0
          && (trial.peer.class2 || trial.peer.closure)) {
        probe(trial, end);
      }
    } finally {
      turn.release(exchange, 1, List.of());
    }
    return unanswered != null ? State.STOPPED : outages > before ? State.RECOVERED : State.ANSWERS;
  }

  private void probe(Trial trial, Duration end) {
    Upload up = trial.open(trial.peer.class2 ? ACKNOWLEDGED : UNACKNOWLEDGED, trial.session.file());
    Duration began = trial.exchange.now();
    up.closure = !trial.peer.class2;
    up.content = up.pattern(4);
    Packet eof = up.sendFile();
    if (up.outcome(trial.setup.answer()) != null || !up.heard.isEmpty()) {
      answered = began;
    } else if (trial.exchange.now().compareTo(end) < 0) {
      outages++;
    } else {
      unanswered = eof;
      trial.peer.obstacle = "The peer stopped answering, even to a plain file.";
      trial.exchange.remark(
          trial.peer.obstacle + " Restart it, and look with --slots 1 for the test that stops it.");
    }
    trial.close();
  }
}
