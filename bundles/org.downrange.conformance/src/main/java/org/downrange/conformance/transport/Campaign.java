package org.downrange.conformance.transport;

import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.downrange.conformance.Packet;
import org.downrange.conformance.harness.Exchange;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** What the scripts of one run share. */
public final class Campaign {
  private static final int FIRST_PORT = 16_384;
  private static final int PORTS = 32_768;

  private final Target target;
  private final RandomGenerator random;
  private final Map<String, Tally> rules = new HashMap<>();
  private int ports;
  private Transport.@Nullable Reception reception;

  /** The latest packet that kept a rule, or the first that broke it. */
  private record Tally(int checked, int broken, Packet packet) {}

  /** The generator keeps ports and initial numbers apart from those of the run before. */
  public Campaign(Target target, RandomGenerator random) {
    this.target = target;
    this.random = random;
    ports = random.nextInt(PORTS);
  }

  public Target target() {
    return target;
  }

  public RandomGenerator random() {
    return random;
  }

  /** A port of the tester that this run has not used. */
  public int nextPort() {
    int port = FIRST_PORT + (ports++ % PORTS);
    return port == target.listenPort() ? nextPort() : port;
  }

  /** Whether the peer sends back what it gets, which is how a test has it send. */
  public boolean echoes() {
    return reception == Transport.Reception.ECHO;
  }

  public boolean isSurveyed() {
    return reception != null;
  }

  void surveyed(Transport.Reception found) {
    reception = found;
  }

  /** Notes whether a packet keeps one of the rules that hold for all. */
  public void observe(String rule, boolean kept, Packet packet) {
    rules.merge(
        rule,
        new Tally(1, kept ? 0 : 1, packet),
        (old, next) ->
            new Tally(
                old.checked + 1, old.broken + next.broken, old.broken > 0 ? old.packet : packet));
  }

  /** Gives a test the verdict on a rule, over the run so far. */
  void judge(String rule, Exchange test) {
    Tally tally = rules.get(rule);
    if (tally == null) {
      throw test.inconclusive("The peer sent nothing to which this applies.");
    }
    String packets = Words.count(tally.checked, "packet");
    test.check(
        tally.broken == 0,
        rule,
        tally.broken == 0
            ? "so in " + packets
            : "not so in "
                + tally.broken
                + " of "
                + packets
                + ", first in "
                + tally.packet.summary(),
        tally.packet);
  }
}
