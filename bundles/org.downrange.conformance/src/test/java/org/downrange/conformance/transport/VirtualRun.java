package org.downrange.conformance.transport;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.downrange.capture.frame.Route;
import org.downrange.conformance.Operator;
import org.downrange.conformance.Plan;
import org.downrange.conformance.RunListener;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Selection;
import org.downrange.conformance.Verdict;
import org.downrange.link.Carrier;
import org.downrange.link.Link;
import org.downrange.link.MemoryCarrier;
import org.downrange.link.VirtualTimeDriver;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;

/** Runs a transport's tests in virtual time, against an engine whose packets a fault may change. */
public final class VirtualRun {
  public static final int PORT = 7;
  public static final int LISTEN_PORT = 900;

  /** Changes a packet, or drops it by returning null. */
  public interface Filter extends UnaryOperator<ByteBuffer> {
    Filter NONE = packet -> packet;
  }

  /** What is wrong with a peer: how it hears, and what it says. */
  public record Fault(Filter in, Filter out) {
    public static final Fault NONE = new Fault(Filter.NONE, Filter.NONE);

    public static Fault hearing(Filter filter) {
      return new Fault(filter, Filter.NONE);
    }

    public static Fault saying(Filter filter) {
      return new Fault(Filter.NONE, filter);
    }

    public static Fault losing(double share, long seed) {
      Random random = new Random(seed);
      Filter lossy = packet -> random.nextDouble() < share ? null : packet;
      return new Fault(lossy, lossy);
    }
  }

  private record Faulty(Engine engine, Fault fault) implements Engine {
    @Override
    public void handleTime(long now) {
      engine.handleTime(now);
    }

    @Override
    public void handlePacket(Origin origin, ByteBuffer packet) {
      ByteBuffer heard =
          fault.in().apply(ByteBuffer.allocate(packet.remaining()).put(packet).flip());
      if (heard != null) {
        engine.handlePacket(origin, heard);
      }
    }

    @Override
    public boolean pollPacket(long peer, ByteBuffer packet) {
      for (ByteBuffer own = ByteBuffer.allocate(2000); engine.pollPacket(peer, own.clear()); ) {
        ByteBuffer said = fault.out().apply(own.flip());
        if (said != null) {
          packet.put(said);
          return true;
        }
      }
      return false;
    }

    @Override
    public long nextDeadline() {
      return engine.nextDeadline();
    }
  }

  private VirtualRun() {}

  /** The peer knows the tester by the number 0. {@code connect} has it call the tester. */
  public static RunRecord run(
      Transport transport, Engine peer, Runnable connect, Fault fault, long rate, String... only) {
    Operator operator =
        instruction -> {
          connect.run();
          return CompletableFuture.completedFuture(true);
        };
    Selection selection = Selection.only(only);
    InetSocketAddress nowhere = new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);
    Plan plan =
        new Plan(
            "transport",
            "peer",
            new Route("link", "", false, true, nowhere, nowhere),
            selection.pick(transport.procedures().stream().map(Procedure::test).toList()),
            List.of());
    Campaign campaign =
        new Campaign(
            new Target(PORT, 1023, LISTEN_PORT, 2, Duration.ofSeconds(5), operator), new Random(1));
    List<Carrier> ends = MemoryCarrier.pair(0, 2);
    VirtualTimeDriver driver = new VirtualTimeDriver();
    driver.add(new Faulty(peer, fault), List.of(new Link(ends.get(1), List.of(0L), rate)));
    RunRecord record =
        transport
            .harness(plan, selection, campaign, RunListener.NONE)
            .runInVirtualTime(driver, List.of(new Link(ends.get(0), List.of(2L), rate)));
    // The last reset is still on its way.
    driver.runUntil(() -> false, Duration.ofMillis(100));
    return record;
  }

  /** The tests that did not pass, each with its verdict and what was seen. */
  public static List<String> unpassed(RunRecord run) {
    return run.results().stream()
        .filter(each -> each.verdict() != Verdict.PASS)
        .map(
            each ->
                each.test().id()
                    + " "
                    + each.verdict().word()
                    + ": "
                    + each.expected()
                    + " / "
                    + each.seen())
        .toList();
  }

  public static List<String> named(RunRecord run, Verdict verdict) {
    return run.results().stream()
        .filter(each -> each.verdict() == verdict)
        .map(each -> each.test().id())
        .toList();
  }
}
