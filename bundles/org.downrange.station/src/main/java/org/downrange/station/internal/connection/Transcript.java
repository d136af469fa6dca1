package org.downrange.station.internal.connection;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.downrange.station.connection.Script;
import org.downrange.wire.Octets;

/** What a connection's scripts have sent, and what was answered. */
final class Transcript {
  private static final int MOST_STEPS = 2 * Script.MOST_SDUS;
  private static final int MOST_OCTETS = 4 << 20;
  private static final int HEAD = 32;

  private final Deque<Script.Step> steps = new ArrayDeque<>();
  private long count;
  private long octets;

  void add(int sdu, Octets sent, Octets answer, long length, Duration elapsed) {
    octets += sent.length() + answer.length();
    steps.add(new Script.Step(++count, sdu, kept(sent), kept(answer), length, elapsed));
    if (steps.size() > MOST_STEPS) {
      steps.remove();
    }
  }

  private Octets kept(Octets whole) {
    return octets <= MOST_OCTETS || whole.length() <= HEAD
        ? whole
        : Octets.copyOf(whole.buffer().slice().limit(HEAD));
  }

  List<Script.Step> after(long number) {
    return number >= count
        ? List.of()
        : steps.stream().filter(step -> step.number() > number).toList();
  }
}
