package org.downrange.conformance.harness;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.downrange.conformance.Packet;
import org.downrange.conformance.Plan;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunListener;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Selection;
import org.downrange.conformance.TestCase;
import org.downrange.link.Link;
import org.downrange.link.RealTimeDriver;
import org.downrange.link.VirtualTimeDriver;
import org.downrange.station.loan.BorrowedLink;
import org.downrange.station.service.LoanService;
import org.downrange.wire.Engine;
import org.downrange.wire.Octets;
import org.downrange.wire.Origin;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Runs the stages of a plan, as an engine that a link pulls packets from, and records them all. */
public final class Harness implements Engine {
  /** How often it looks for what other threads have done. */
  private static final long TICK = 50_000_000;

  private static final Duration LINK_PATIENCE = Duration.ofSeconds(30);
  private static final int MOST_PACKETS = 200_000;
  private static final long MOST_OCTETS = 64L << 20;

  private final Plan plan;
  private final Selection selection;
  private final Dialect dialect;
  private final RunListener listener;
  private final Deque<Stage> stages;
  private final Deque<Script> waiting = new ArrayDeque<>();
  private final List<Exchange> running = new ArrayList<>();
  private final Deque<Outgoing> outbox = new ArrayDeque<>();
  private final Deque<Outgoing> leaving = new ArrayDeque<>();
  private final List<Packet> packets = new ArrayList<>();
  private final Map<TestCase, Result> results = new HashMap<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private final CountDownLatch done = new CountDownLatch(1);
  private Stage stage = Stage.of(List.of(), 1);
  private Instant started = Instant.EPOCH;
  private long origin = NEVER;
  private long now;
  private long octets;
  private long linkMoved;
  private boolean stopped;
  private boolean stuckLink;
  private volatile @Nullable String stopReason;

  /** The time, less that for which the driver's thread was kept from running. Waits go by it. */
  private long patient;

  /** Waits up to here are over. It lags a turn, so that what has arrived is read first. */
  private long expired = -1;

  static final class Outgoing {
    final Octets octets;
    @Nullable Packet sent;

    Outgoing(Octets octets) {
      this.octets = octets;
    }
  }

  /** Of the stages' tests, it runs those that the plan holds and the selection allows. */
  public Harness(
      Plan plan, Selection selection, List<Stage> stages, Dialect dialect, RunListener listener) {
    this.plan = plan;
    this.selection = selection;
    this.stages = new ArrayDeque<>(stages);
    this.dialect = dialect;
    this.listener = listener;
  }

  /** Runs on a thread of its own. An interrupt cancels the run, which still cleans up. */
  public RunRecord runInRealTime(List<Link> links) throws IOException {
    try (RealTimeDriver driver = new RealTimeDriver("Downrange tester")) {
      driver.drive(this, links);
      return runOn(driver);
    }
  }

  /** Runs on the caller's thread, by the clock of the station that has lent the peer. */
  public RunRecord runOver(BorrowedLink link) throws IOException {
    started = Instant.now();
    boolean interrupted = false;
    IOException failure = null;
    for (handleTime(link.horizon()); !isDone(); ) {
      try {
        turn(link);
      } catch (IOException e) {
        if (!Thread.interrupted()) {
          failure = e;
          break;
        }
        interrupted = true;
        cancel();
      }
    }
    if (failure != null) {
      giveUp(
          "The link was lost, so nothing more could be cleaned up: " + Words.cause(failure) + ".");
      if (packets.isEmpty()) {
        throw failure;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return record();
  }

  /* A packet counts as sent when it has left the station, so a late tester shortens no wait. */
  private void turn(BorrowedLink link) throws IOException {
    while (!outbox.isEmpty()) {
      leaving.add(outbox.remove());
      link.send(leaving.getLast().octets);
    }
    long until = Math.max(link.horizon(), nextDeadline());
    LoanService.Packet crossed = link.takeUntil(until);
    if (crossed == null) {
      handleTime(until);
      return;
    }
    setClock(Math.max(origin + now, crossed.time()));
    if (!crossed.sent()) {
      arrived(crossed.octets());
    } else if (!leaving.isEmpty()) {
      left(leaving.remove());
    }
    handleTime(origin + now);
  }

  private void giveUp(String reason) {
    stop(reason);
    remark(reason);
    stopped = true;
    while (!isDone()) {
      running.forEach(each -> each.interrupt(reason, true));
      outbox.clear();
      leaving.clear();
      dispatch();
    }
  }

  /** The same, on a driver that has this engine and its links, and has not been started. */
  public RunRecord runOn(RealTimeDriver driver) throws IOException {
    started = Instant.now();
    driver.start(error -> stop("The tester's link failed: " + Words.cause(error) + "."));
    boolean interrupted = false;
    while (!isDone()) {
      try {
        done.await();
      } catch (InterruptedException e) {
        interrupted = true;
        cancel();
      }
    }
    RunRecord record = driver.call(this::record);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return record;
  }

  /** Runs on the caller's thread, with the peer that the driver already has. */
  public RunRecord runInVirtualTime(VirtualTimeDriver driver, List<Link> links) {
    driver.add(this, links);
    driver.runUntil(this::isDone, Duration.ofDays(365));
    return record();
  }

  /** Any thread may call it. */
  public void cancel() {
    stop("The run was cancelled.");
  }

  /** Ends the tests with this reason, and goes on to clean up. Any thread may call it. */
  public void stop(String reason) {
    if (stopReason == null) {
      stopReason = reason;
    }
  }

  public boolean isDone() {
    return done.getCount() == 0;
  }

  boolean isStopping() {
    return stopReason != null;
  }

  /** Sends a packet that belongs to no script. */
  public void post(Octets packet) {
    enqueue(packet);
  }

  public void remark(String sentence) {
    remarks.add(sentence);
  }

  public Duration now() {
    return Duration.ofNanos(now);
  }

  private RunRecord record() {
    List<Result> all =
        plan.tests().stream()
            .map(test -> results.getOrDefault(test, Result.skipped(test, "It has no script.")))
            .toList();
    return new RunRecord(plan, started, now(), all, packets, List.copyOf(remarks), stopped);
  }

  @Override
  public void handleTime(long time) {
    expired = patient;
    setClock(time);
    String reason = stopReason;
    if (reason != null && !stopped) {
      stopped = true;
      remark(reason);
      if (!stage.always()) {
        running.forEach(each -> each.interrupt(reason, false));
      }
    }
    if (isSending() && patient - linkMoved > LINK_PATIENCE.toNanos()) {
      String stuck = "The link took no packet for " + LINK_PATIENCE.toSeconds() + " s.";
      stop(stuck);
      running.forEach(each -> each.interrupt(stuck, true));
      outbox.clear();
      linkMoved = patient;
      stuckLink = true;
    }
    dispatch();
  }

  @Override
  public void handlePacket(Origin from, ByteBuffer buffer) {
    arrived(Octets.copyOf(buffer));
  }

  private void arrived(Octets content) {
    if (isDone()) {
      return;
    } else if (packets.size() >= MOST_PACKETS || octets >= MOST_OCTETS) {
      stop("The peer sent more than a run can record.");
      return;
    }
    Packet packet = add(content, false);
    dialect.arrived(packet);
    if (running.stream().noneMatch(each -> each.offer(packet))) {
      dialect.unclaimed(packet, this);
    }
    dispatch();
  }

  @Override
  public boolean pollPacket(long peer, ByteBuffer buffer) {
    Outgoing next = outbox.poll();
    if (next == null) {
      return false;
    }
    buffer.put(next.octets.buffer());
    left(next);
    return true;
  }

  private void left(Outgoing packet) {
    linkMoved = patient;
    packet.sent = add(packet.octets, true);
    dispatch();
  }

  private void setClock(long time) {
    origin = Math.min(origin, time);
    patient += Math.min(time - origin - now, 2 * TICK);
    now = time - origin;
  }

  private boolean isSending() {
    return !outbox.isEmpty() || !leaving.isEmpty();
  }

  @Override
  public long nextDeadline() {
    if (isDone()) {
      return NEVER;
    }
    long wait = TICK;
    for (Exchange each : running) {
      wait = Math.min(wait, each.deadline - patient);
    }
    return (origin == NEVER ? 0 : origin) + now + Math.max(0, wait);
  }

  private Packet add(Octets content, boolean outbound) {
    Packet packet =
        new Packet(
            packets.size() + 1, now(), outbound, content, dialect.summary(content, outbound));
    packets.add(packet);
    octets += content.length();
    listener.packet(packet);
    return packet;
  }

  private void dispatch() {
    for (boolean moved = true; moved; ) {
      moved = startNext();
      for (Exchange each : List.copyOf(running)) {
        moved |= each.advance(expired);
        if (each.hasEnded()) {
          running.remove(each);
          finish(each.result());
        }
      }
    }
    if (running.isEmpty() && (stuckLink || !isSending())) {
      done.countDown();
    }
  }

  private boolean startNext() {
    if (waiting.isEmpty() && running.isEmpty() && !stages.isEmpty()) {
      stage = stages.remove();
      stage.scripts().stream()
          .filter(each -> each.test() == null || plan.tests().contains(each.test()))
          .forEach(waiting::add);
      return true;
    } else if (waiting.isEmpty() || running.size() >= stage.width()) {
      return false;
    }
    Script script = waiting.remove();
    TestCase test = script.test();
    String excuse = stage.always() ? null : stopReason;
    if (test != null) {
      excuse = selection.exclusion(test).orElse(excuse);
      if (excuse == null) {
        listener.started(test);
      } else {
        finish(Result.skipped(test, excuse));
      }
    }
    if (excuse == null) {
      running.add(new Exchange(this, script));
    }
    return true;
  }

  private void finish(@Nullable Result result) {
    if (result != null) {
      results.put(result.test(), result);
      listener.finished(result);
    }
  }

  Outgoing enqueue(Octets packet) {
    if (!isSending()) {
      linkMoved = patient;
    }
    Outgoing outgoing = new Outgoing(packet);
    outbox.add(outgoing);
    return outgoing;
  }

  void withdraw(Outgoing outgoing) {
    outbox.remove(outgoing);
  }

  long deadlineIn(Duration limit) {
    return patient + limit.toNanos();
  }

  String summary(Octets packet) {
    return dialect.summary(packet, true);
  }
}
