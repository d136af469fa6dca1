package org.downrange.ui.editors.tester;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.downrange.conformance.Packet;
import org.downrange.conformance.Plan;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunListener;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Selection;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.TestRun;
import org.downrange.conformance.Verdict;
import org.downrange.conformance.report.Plain;
import org.downrange.conformance.report.Reruns;
import org.downrange.conformance.report.ResultFiles;
import org.downrange.conformance.report.RunResults;
import org.downrange.pics.Pics;
import org.downrange.ui.Icon;
import org.downrange.ui.editors.document.Issue;
import org.downrange.wire.Words;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.jspecify.annotations.Nullable;

/**
 * A run from its plan to its results, with any tests that were run again. Any thread may use it.
 */
final class LiveRun {
  private final TestOrder order;
  private final @Nullable Pics claims;
  private final String mib;
  private volatile Plan plan;

  /** The very run whose plan is shown, until it is started. */
  private @Nullable TestRun planned;

  private final List<Question> questions = new CopyOnWriteArrayList<>();
  private @Nullable RunResults results;
  private @Nullable Attempt attempt;
  private @Nullable ResultFiles saved;
  private String problem = "";

  /** What the operator is to do at the peer. */
  record Question(String instruction, CompletableFuture<Boolean> answer) {}

  /** A test, with its result if it has one. */
  record Line(TestCase test, boolean running, @Nullable Result result) {
    boolean hasFailed() {
      return result != null && result.verdict() == Verdict.FAIL;
    }

    String word() {
      return result != null ? result.verdict().word() : running ? "running" : "waiting";
    }

    Icon icon() {
      if (result == null) {
        return running ? Icon.RUNNING : Icon.WAITING;
      }
      return switch (result.verdict()) {
        case PASS -> Icon.OK;
        case FAIL -> Icon.ERROR;
        case INCONCLUSIVE -> Icon.WARNING;
        case SKIPPED -> Icon.CANCELLED;
      };
    }
  }

  /** Works out the plan, and sends nothing. */
  LiveRun(TestOrder order) throws IOException {
    this.order = order;
    claims = order.claims();
    mib = TestOrder.runningMib();
    TestRun first = order.prepare(selection(order.only(), claims), this::ask);
    planned = first;
    plan = first.plan();
  }

  private static Selection selection(List<String> only, @Nullable Pics claims) {
    Selection named = new Selection(only, Set.of());
    return claims == null ? named : named.claimedBy(claims);
  }

  private CompletableFuture<Boolean> ask(String instruction) {
    Question question = new Question(instruction, new CompletableFuture<>());
    questions.add(question);
    return question.answer();
  }

  TestOrder order() {
    return order;
  }

  Plan plan() {
    return plan;
  }

  /** Runs the whole plan, afresh. */
  void start() {
    begin(new Attempt(order.only(), plan.tests(), null));
  }

  /** Runs some tests again, and keeps the others' results. */
  synchronized void runAgain(List<TestCase> tests) {
    begin(
        new Attempt(
            tests.stream().map(TestCase::id).toList(), tests, requireNonNull(results).run()));
  }

  private synchronized void begin(Attempt next) {
    if (attempt == null) {
      attempt = next;
      next.run = planned;
      planned = null;
      problem = "";
      next.job.schedule();
    }
  }

  synchronized void cancel() {
    if (attempt != null) {
      attempt.cancel();
    }
  }

  /** Waits, up to a limit, until the peer has been left tidy. */
  void awaitEnd(Duration limit) throws InterruptedException {
    Attempt last;
    synchronized (this) {
      last = attempt;
    }
    if (last != null) {
      last.job.join(limit.toMillis(), null);
    }
  }

  synchronized boolean isRunning() {
    return attempt != null;
  }

  synchronized boolean isCancelling() {
    return attempt != null && attempt.cancelled;
  }

  /** Why the last attempt could not be made, or nothing. */
  synchronized String problem() {
    return problem;
  }

  /** Those of the last attempt that ended, or null. */
  synchronized @Nullable RunResults results() {
    return results;
  }

  /** Where the present results are, or null if they have not been saved. */
  synchronized @Nullable ResultFiles saved() {
    return saved;
  }

  synchronized void savedAs(ResultFiles files) {
    saved = files;
  }

  List<Question> questions() {
    questions.removeIf(each -> each.answer().isDone());
    return List.copyOf(questions);
  }

  synchronized List<Line> lines() {
    Map<TestCase, Result> known = new HashMap<>();
    if (results != null) {
      results.run().results().forEach(each -> known.put(each.test(), each));
    }
    Attempt now = attempt;
    if (now != null) {
      now.tests.forEach(known::remove);
      known.putAll(now.finished);
    }
    return plan.tests().stream()
        .map(
            test ->
                new Line(
                    test,
                    now != null && now.started.contains(test) && !known.containsKey(test),
                    known.get(test)))
        .toList();
  }

  /** Each failure, contradiction and test that could not tell, with its test as the target. */
  synchronized List<Issue> issues() {
    List<Issue> all = new ArrayList<>();
    for (Line line : lines()) {
      Result result = line.result();
      if (result != null && (line.hasFailed() || result.verdict() == Verdict.INCONCLUSIVE)) {
        all.add(
            new Issue(
                line.hasFailed() ? Issue.Severity.PROBLEM : Issue.Severity.WARNING,
                line.test().id(),
                line.word(),
                Plain.text(line.test().title() + ". Seen: " + result.seen()),
                line.test()));
      }
    }
    if (results != null && attempt == null) {
      results
          .contradictions()
          .forEach(
              each ->
                  all.add(
                      new Issue(
                          Issue.Severity.PROBLEM,
                          each.tested().item().key(),
                          "contradiction",
                          each.words(),
                          each.tested().grounds().get(0).test())));
    }
    return all;
  }

  /** The packets so far. Those of a test that is being run again come only with its end. */
  synchronized List<Packet> packets() {
    return attempt != null && attempt.earlier == null
        ? List.copyOf(attempt.packets)
        : results == null ? List.of() : results.run().packets();
  }

  synchronized Instant started() {
    return attempt != null && attempt.earlier == null
        ? attempt.began
        : requireNonNull(results).run().started();
  }

  /** One go at the peer. */
  private final class Attempt implements RunListener {
    final List<String> only;
    final List<TestCase> tests;
    final @Nullable RunRecord earlier;
    final Instant began = Instant.now();
    final Set<TestCase> started = new HashSet<>();
    final Map<TestCase, Result> finished = new HashMap<>();
    final List<Packet> packets = new ArrayList<>();
    final Job job =
        Job.createSystem("Testing " + plan.peer(), (ICoreRunnable) monitor -> perform());
    @Nullable TestRun run;
    boolean cancelled;

    Attempt(List<String> only, List<TestCase> tests, @Nullable RunRecord earlier) {
      this.only = only;
      this.tests = tests;
      this.earlier = earlier;
    }

    void cancel() {
      cancelled = true;
      if (run != null) {
        run.cancel();
      }
    }

    private void perform() {
      RunResults next = null;
      String failure = "";
      try {
        if (earlier == null && !TestOrder.runningMib().equals(mib)) {
          throw new IOException(
              "the MIB has changed since the plan was made; choose Test a Peer again");
        }
        TestRun prepared =
            run == null ? order.prepare(selection(only, claims), LiveRun.this::ask) : run;
        if (earlier == null) {
          plan = prepared.plan();
        }
        synchronized (LiveRun.this) {
          run = prepared;
          if (cancelled) {
            return;
          }
        }
        RunRecord record = prepared.run(this);
        next = RunResults.of(earlier == null ? record : Reruns.join(earlier, record), claims);
      } catch (IOException | InterruptedException | RuntimeException e) {
        failure = Words.cause(e);
      } finally {
        end(next, failure);
      }
    }

    private void end(@Nullable RunResults next, String failure) {
      synchronized (LiveRun.this) {
        if (next != null) {
          results = next;
          saved = null;
        }
        problem = failure;
        attempt = null;
        questions.clear();
      }
    }

    @Override
    public void started(TestCase test) {
      synchronized (LiveRun.this) {
        started.add(test);
      }
    }

    @Override
    public void packet(Packet packet) {
      synchronized (LiveRun.this) {
        packets.add(packet);
      }
    }

    @Override
    public void finished(Result result) {
      synchronized (LiveRun.this) {
        // Joining the runs gives the packets of a second one other numbers.
        if (earlier == null) {
          finished.put(result.test(), result);
        }
      }
    }
  }
}
