package org.downrange.conformance.harness;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.conformance.Packet;
import org.downrange.conformance.Result;
import org.downrange.conformance.Step;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.Verdict;
import org.downrange.wire.Engine;
import org.downrange.wire.Octets;
import org.jspecify.annotations.Nullable;

/**
 * One script's dealings with the peer. Time passes only in the calls that wait, and scripts never
 * run at the same moment, so they share state without locks.
 */
public final class Exchange {
  private final Harness harness;
  private final Script script;
  private final Coroutine coroutine;
  private final Duration began;
  private final Deque<Packet> inbox = new ArrayDeque<>();
  private final Deque<Runnable> endings = new ArrayDeque<>();
  private final List<Step> steps = new ArrayList<>();
  private final Set<Integer> evidence = new LinkedHashSet<>();
  private final List<String> absent = new ArrayList<>();
  private final Map<String, String> values = new HashMap<>();
  private final List<String> expected = new ArrayList<>();
  private final List<String> seen = new ArrayList<>();
  private Predicate<Packet> claims = packet -> false;
  private BooleanSupplier awaited = () -> true;
  private @Nullable Conclusion conclusion;
  private @Nullable String interruption;
  private boolean ending;

  /** By the harness's patient clock. */
  long deadline = Engine.NEVER;

  Exchange(Harness harness, Script script) {
    this.harness = harness;
    this.script = script;
    began = harness.now();
    coroutine = new Coroutine("Downrange test", this::perform);
  }

  /** The time since the run began. */
  public Duration now() {
    return harness.now();
  }

  /** Whether the run has been cancelled, or cannot go on. */
  public boolean isStopping() {
    return harness.isStopping();
  }

  /** Has the peer's packets that match come to this script, besides those claimed before. */
  public void claim(Predicate<Packet> mine) {
    claims = claims.or(mine);
  }

  /** Sends a packet, and waits until the link has taken it. */
  public Packet send(Octets octets) {
    return send(octets, "");
  }

  /** The same, with a remark for the ladder, such as "damaged". */
  public Packet send(Octets octets, String remark) {
    Harness.Outgoing outgoing = harness.enqueue(octets);
    try {
      pause(() -> outgoing.sent != null, Engine.NEVER);
    } finally {
      harness.withdraw(outgoing);
    }
    Packet packet = requireNonNull(outgoing.sent);
    steps.add(
        new Step(
            packet.time(),
            Step.Kind.SENT,
            packet.number(),
            packet.summary() + (remark.isEmpty() ? "" : " (" + remark + ")")));
    return packet;
  }

  /** Shows in the ladder a packet that is lost on purpose. */
  public void withhold(Octets octets) {
    steps.add(new Step(now(), Step.Kind.WITHHELD, 0, harness.summary(octets)));
  }

  /** Shows in the ladder packets that another script sent or claimed. */
  public void show(List<Packet> packets) {
    packets.forEach(
        each ->
            steps.add(
                new Step(
                    each.time(),
                    each.outbound() ? Step.Kind.SENT : Step.Kind.RECEIVED,
                    each.number(),
                    each.summary())));
  }

  public void note(String text) {
    steps.add(new Step(now(), Step.Kind.NOTE, 0, text));
  }

  /** The next claimed packet, or null if none comes in time. */
  public @Nullable Packet receive(Duration limit) {
    await(() -> !inbox.isEmpty(), limit);
    return inbox.poll();
  }

  /** Waits for something that another script or thread brings about; false if time runs out. */
  public boolean await(BooleanSupplier condition, Duration limit) {
    if (!condition.getAsBoolean() && limit.compareTo(Duration.ZERO) > 0) {
      pause(condition, harness.deadlineIn(limit));
    }
    return condition.getAsBoolean();
  }

  public void sleep(Duration time) {
    await(() -> false, time);
  }

  /** Runs when the script ends, however it does, the latest first. It may send and wait. */
  public void atEnd(Runnable cleanUp) {
    endings.push(cleanUp);
  }

  /** Fails unless it holds. Either way, the words and the packets go into the result. */
  public void check(boolean holds, String expectation, String observation, Packet... packets) {
    if (!holds) {
      throw fail(expectation, observation, packets);
    }
    expected.add(expectation);
    seen.add(observation);
    cite(packets);
  }

  /** To be thrown. The packets replace those cited so far, unless there are none. */
  public Conclusion fail(String expectation, String observation, Packet... packets) {
    if (packets.length > 0 && !ending) {
      evidence.clear();
    }
    cite(packets);
    return new Conclusion(Verdict.FAIL, expectation, observation);
  }

  /** To be thrown when the packets cannot tell. */
  public Conclusion inconclusive(String why, Packet... packets) {
    cite(packets);
    return new Conclusion(Verdict.INCONCLUSIVE, "", why);
  }

  /** To be thrown for a failure that the link may have caused. Its items stay unanswered. */
  public Conclusion doubt(String why, Conclusion failure) {
    return new Conclusion(
        Verdict.INCONCLUSIVE,
        failure.expected(),
        why + " Expected: " + failure.expected() + ". Seen: " + failure.seen() + ".");
  }

  /** To be thrown when the test does not apply. */
  public Conclusion skip(String why) {
    return new Conclusion(Verdict.SKIPPED, "", why);
  }

  /** To be thrown when the peer lacks these optional items. */
  public Conclusion absent(List<String> items, String observation, Packet... packets) {
    absent.addAll(items);
    cite(packets);
    return skip(observation);
  }

  /** Adds to the packets on which the verdict rests. */
  public void cite(Packet... packets) {
    if (!ending) {
      Stream.of(packets).forEach(packet -> evidence.add(packet.number()));
    }
  }

  /** Runs code whose packets are no evidence for the verdict, and stay out of the ladder. */
  public <T> T aside(Supplier<T> code) {
    List<Integer> cited = List.copyOf(evidence);
    int shown = steps.size();
    try {
      return code.get();
    } finally {
      evidence.retainAll(cited);
      steps.subList(shown, steps.size()).clear();
    }
  }

  /** Forgets an attempt, before another. The capture keeps its packets. */
  public void startAgain(String why) {
    Stream.of(expected, seen, evidence, absent, steps).forEach(Collection::clear);
    note(why);
  }

  /** Records an item's value, such as a largest size. */
  public void measured(String item, String value) {
    values.put(item, value);
  }

  /** Tells the user something about the run as a whole. */
  public void remark(String sentence) {
    harness.remark(sentence);
  }

  private void pause(BooleanSupplier condition, long until) {
    if (interruption == null) {
      awaited = condition;
      deadline = until;
      coroutine.pause();
      deadline = Engine.NEVER;
    }
    String why = interruption;
    if (why != null) {
      interruption = null;
      throw new Conclusion(Verdict.INCONCLUSIVE, "", why);
    }
  }

  private void perform() {
    conclusion = attempt(() -> script.body().accept(this));
    ending = true;
    while (!endings.isEmpty()) {
      Conclusion trouble = attempt(endings.pop());
      if (trouble != null) {
        note("While cleaning up: " + trouble.seen());
      }
    }
  }

  private static @Nullable Conclusion attempt(Runnable code) {
    try {
      code.run();
      return null;
    } catch (Conclusion reached) {
      return reached;
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      return new Conclusion(Verdict.INCONCLUSIVE, "", "The tester itself went wrong: " + e);
    }
  }

  /** Takes a packet if it is claimed. */
  boolean offer(Packet packet) {
    if (!claims.test(packet)) {
      return false;
    }
    inbox.add(packet);
    steps.add(new Step(packet.time(), Step.Kind.RECEIVED, packet.number(), packet.summary()));
    return true;
  }

  /** Has the present wait end the script. Cleaning up goes on, unless nothing can be sent. */
  void interrupt(String why, boolean evenCleaningUp) {
    if (!ending || evenCleaningUp) {
      interruption = why;
    }
  }

  /** Runs the script as far as it can go; false if it had nothing to do. */
  boolean advance(long expired) {
    if (interruption == null && deadline > expired && !awaited.getAsBoolean()) {
      return false;
    }
    coroutine.resume();
    return true;
  }

  boolean hasEnded() {
    return coroutine.hasEnded();
  }

  /** Null for a chore. */
  @Nullable Result result() {
    TestCase test = script.test();
    if (test == null) {
      return null;
    }
    Conclusion end = conclusion;
    if (end == null) {
      end =
          expected.isEmpty()
              ? new Conclusion(Verdict.INCONCLUSIVE, "", "The test checked nothing.")
              : new Conclusion(Verdict.PASS, joined(expected), joined(seen));
    }
    steps.sort(Comparator.comparing(Step::time));
    return new Result(
        test,
        end.verdict(),
        end.expected(),
        end.seen(),
        List.copyOf(evidence),
        absent,
        values,
        steps,
        now().minus(began));
  }

  private static String joined(List<String> parts) {
    return parts.stream().distinct().collect(Collectors.joining("; "));
  }
}
