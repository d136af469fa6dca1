package org.downrange.conformance.transport;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.downrange.conformance.Packet;
import org.downrange.conformance.harness.Exchange;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The tester's end of one connection. {@code A} is a packet of the peer, decoded. */
public abstract class Conversation<A extends Conversation.Arrival> {
  /** How long an operator may take to have the peer connect. */
  private static final Duration OPERATOR = Duration.ofMinutes(5);

  protected final Trial trial;
  protected final Exchange test;
  private final List<A> heard = new ArrayList<>();
  private int read;

  /** A packet of the peer. */
  public interface Arrival {
    Packet packet();

    boolean isReset();
  }

  protected Conversation(Trial trial) {
    this.trial = trial;
    test = trial.test();
  }

  protected abstract boolean owns(Packet packet);

  /** Decodes one of its own packets, and keeps track of the peer. Null if it cannot be read. */
  protected abstract @Nullable A arrive(Packet packet);

  /** Leaves the peer with no trace of the connection. */
  protected abstract void close();

  final void take(Packet packet) {
    A arrival = arrive(packet);
    if (arrival != null) {
      heard.add(arrival);
    }
  }

  /** All that the peer has sent so far. */
  public final List<A> heard() {
    return List.copyOf(heard);
  }

  /** Passes over packets until one matches or is a reset. Null if none does in time. */
  public final @Nullable A await(Predicate<A> wanted, Duration limit) {
    Duration end = test.now().plus(limit);
    do {
      while (read < heard.size()) {
        A next = heard.get(read++);
        if (wanted.test(next) || next.isReset()) {
          return next;
        }
      }
      // What came in time is still read afterwards, but a peer that never pauses cannot hold us.
    } while (test.now().compareTo(end.plus(trial.target().patience())) < 0
        && trial.pump(end.minus(test.now())));
    return null;
  }

  /** The next packet that matches, which the peer owes at once. */
  public final A expect(String expectation, Predicate<A> wanted) {
    return expect(expectation, wanted, trial.target().patience());
  }

  /** The next packet that matches, which the peer owes when a timer expires. */
  public final A expectLater(String expectation, Predicate<A> wanted) {
    return expect(expectation, wanted, trial.target().timer());
  }

  private A expect(String expectation, Predicate<A> wanted, Duration limit) {
    int before = read;
    A arrival = await(wanted, limit);
    if (arrival != null) {
      check(wanted.test(arrival), expectation, arrival);
      return arrival;
    }
    String time = Words.duration(limit);
    if (before == heard.size()) {
      throw test.fail(expectation, "nothing in " + time);
    }
    Packet last = heard.get(heard.size() - 1).packet();
    throw test.fail(expectation, "none in " + time + "; the last was " + last.summary(), last);
  }

  /** A packet that a test needs before it can begin. Its absence is for another test to judge. */
  public final A require(String what, Predicate<A> wanted) {
    A arrival = await(wanted, trial.target().timer());
    if (arrival == null) {
      throw test.inconclusive("The test needs " + what + ", which did not come.");
    } else if (!wanted.test(arrival)) {
      throw test.inconclusive(
          "The test needs " + what + ", and the peer sent " + arrival.packet().summary() + ".",
          arrival.packet());
    }
    return arrival;
  }

  /** Lets the quiet time pass, unless a reset ends it. */
  public final void listen() {
    await(each -> false, trial.target().quiet());
  }

  /** Fails the test unless it holds, on the evidence of this packet. */
  public final void check(boolean holds, String expectation, A evidence) {
    test.check(holds, expectation, evidence.packet().summary(), evidence.packet());
  }

  /** Fails the test if the peer has sent a packet that matches. */
  public final void checkNone(String expectation, Predicate<A> forbidden) {
    heard.stream().filter(forbidden).findFirst().ifPresent(each -> check(false, expectation, each));
    test.check(true, expectation, "none in " + Words.count(heard.size(), "packet"));
  }

  /** The same, for a packet that the opening forbade. No loss excuses it, so once is enough. */
  public final void checkNever(String expectation, Predicate<A> forbidden) {
    if (heard.stream().anyMatch(forbidden)) {
      trial.becomeCertain();
    }
    checkNone(expectation, forbidden);
  }

  /** Waits for the peer to connect, by itself or through the operator. */
  protected final A awaitOpening(Predicate<A> opens) {
    Target target = trial.target();
    CompletableFuture<Boolean> asked =
        target
            .operator()
            .ask("Have the peer connect to port " + target.listenPort() + " of the tester.");
    try {
      Duration end = test.now().plus(OPERATOR);
      while (test.now().compareTo(end) < 0) {
        boolean answered = asked.isDone();
        A arrival = await(opens, answered ? target.timer() : target.quiet());
        if (arrival != null && opens.test(arrival)) {
          return arrival;
        } else if (arrival == null && answered) {
          break;
        }
      }
      throw test.inconclusive("The peer did not connect to port " + target.listenPort() + ".");
    } finally {
      asked.cancel(false);
    }
  }
}
