package org.downrange.ui.tests;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.downrange.capture.frame.Route;
import org.downrange.conformance.Packet;
import org.downrange.conformance.Plan;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunListener;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Step;
import org.downrange.conformance.Suite;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.TestRun;
import org.downrange.conformance.Verdict;
import org.downrange.model.mib.Mib;
import org.downrange.wire.Octets;

/**
 * Three tests with no peer: one passes, one fails the first time, and one waits for the operator.
 */
final class ScriptedSuite implements Suite {
  private static final Octets EOF = Octets.ofHex("20000a00014d0204000000000000000000");
  private static final TestCase GOOD = TestCase.of("good", "1", "It answers", "dst2");
  private static final TestCase FLAKY = TestCase.of("flaky", "2", "It checks CRCs", "dst2-crc");
  private static final TestCase ASKING = TestCase.of("asking", "3", "It sends", "src2");

  final AtomicInteger runs = new AtomicInteger();
  private final AtomicInteger plans = new AtomicInteger();

  @Override
  public String name() {
    return "cfdp";
  }

  @Override
  public String title() {
    return "Scripted";
  }

  @Override
  public List<TestCase> tests() {
    return List.of(GOOD, FLAKY, ASKING);
  }

  @Override
  public List<Peer> peers(Mib mib) {
    return List.of(new Peer("2", "Craft"));
  }

  @Override
  public List<Setting> settings() {
    return List.of(new Setting("folder", "Folder", "Where it works.", "usual", List.of()));
  }

  @Override
  public TestRun prepare(Request request) {
    InetSocketAddress place = new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);
    Plan plan =
        new Plan(
            name(),
            "Craft",
            new Route("l", "cfdp", false, true, place, place),
            request.selection().pick(tests()),
            List.of(
                "It works in " + request.value(settings().get(0)) + ".",
                "Its names begin with " + plans.incrementAndGet() + "."));
    CompletableFuture<Boolean> cancelled = new CompletableFuture<>();
    return new TestRun() {
      @Override
      public Plan plan() {
        return plan;
      }

      @Override
      public void cancel() {
        cancelled.complete(false);
      }

      @Override
      public RunRecord run(RunListener listener) {
        boolean first = runs.incrementAndGet() == 1;
        List<Packet> packets = new ArrayList<>();
        List<Result> results = new ArrayList<>();
        for (TestCase test : plan.tests()) {
          listener.started(test);
          Packet packet = new Packet(packets.size() + 1, Duration.ZERO, true, EOF, "EOF");
          packets.add(packet);
          listener.packet(packet);
          boolean told =
              !test.equals(ASKING)
                  || request
                      .operator()
                      .ask("Have it send a & b.")
                      .applyToEither(cancelled, done -> done)
                      .join();
          Verdict verdict =
              !told
                  ? Verdict.INCONCLUSIVE
                  : test.equals(FLAKY) && first ? Verdict.FAIL : Verdict.PASS;
          results.add(
              new Result(
                  test,
                  verdict,
                  "an ACK",
                  "<b>" + verdict.word(),
                  List.of(packet.number()),
                  List.of(),
                  Map.of(),
                  List.of(new Step(Duration.ZERO, Step.Kind.SENT, packet.number(), "EOF")),
                  Duration.ZERO));
          listener.finished(results.get(results.size() - 1));
        }
        return new RunRecord(
            plan, Instant.now(), Duration.ZERO, results, packets, List.of(), cancelled.isDone());
      }
    };
  }
}
