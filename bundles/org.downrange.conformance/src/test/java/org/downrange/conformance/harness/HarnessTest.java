package org.downrange.conformance.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.downrange.capture.frame.Route;
import org.downrange.conformance.Packet;
import org.downrange.conformance.Plan;
import org.downrange.conformance.Result;
import org.downrange.conformance.RunListener;
import org.downrange.conformance.RunRecord;
import org.downrange.conformance.Selection;
import org.downrange.conformance.TestCase;
import org.downrange.conformance.Verdict;
import org.downrange.link.Carrier;
import org.downrange.link.Link;
import org.downrange.link.MemoryCarrier;
import org.downrange.link.VirtualTimeDriver;
import org.downrange.wire.Engine;
import org.downrange.wire.Octets;
import org.downrange.wire.Origin;
import org.junit.jupiter.api.Test;

class HarnessTest {
  private static final Duration SECOND = Duration.ofSeconds(1);
  private final List<Script> scripts = new ArrayList<>();
  private Harness harness;

  /** Sends back what it gets, unless that begins with "lost". */
  private static final class Echo implements Engine {
    private final Deque<Octets> heard = new ArrayDeque<>();

    @Override
    public void handleTime(long now) {}

    @Override
    public void handlePacket(Origin origin, ByteBuffer packet) {
      Stream.of(Octets.copyOf(packet))
          .filter(each -> !each.text().startsWith("lost"))
          .forEach(heard::add);
    }

    @Override
    public boolean pollPacket(long peer, ByteBuffer packet) {
      if (heard.isEmpty()) {
        return false;
      }
      packet.put(heard.remove().buffer());
      return true;
    }

    @Override
    public long nextDeadline() {
      return NEVER;
    }
  }

  private void echo(String word, String... needs) {
    scripts.add(
        new Script(
            TestCase.of(word, "1." + scripts.size(), word).needing(needs),
            test -> {
              test.claim(packet -> packet.summary().equals(word));
              test.atEnd(() -> test.send(Octets.ofText("lost after " + word)));
              Packet sent = test.send(Octets.ofText(word));
              Packet back = test.receive(SECOND);
              test.check(
                  back != null,
                  "an echo",
                  back == null ? "nothing" : back.summary(),
                  back == null ? sent : back);
            }));
  }

  private RunRecord run(Selection selection, int width) {
    InetSocketAddress nowhere = new InetSocketAddress(InetAddress.getLoopbackAddress(), 1);
    Plan plan =
        new Plan(
            "echo",
            "Echo",
            new Route("link", "", false, true, nowhere, nowhere),
            selection.pick(scripts.stream().map(Script::test).toList()),
            List.of());
    harness =
        new Harness(
            plan,
            selection,
            List.of(
                Stage.of(scripts, width),
                Stage.always(Script.chore(chore -> chore.remark("tidied")))),
            (packet, outbound) -> packet.text(),
            RunListener.NONE);
    List<Carrier> ends = MemoryCarrier.pair(1, 2);
    VirtualTimeDriver driver = new VirtualTimeDriver();
    driver.add(new Echo(), List.of(new Link(ends.get(1), List.of(1L), 0)));
    return harness.runInVirtualTime(driver, List.of(new Link(ends.get(0), List.of(2L), 0)));
  }

  @Test
  void scriptsRunSideBySideAndEachVerdictCitesItsPacket() {
    echo("lost one");
    echo("lost two");
    echo("hello");
    RunRecord run = run(Selection.ALL, 3);
    assertThat(run.results())
        .extracting(Result::verdict)
        .containsExactly(Verdict.FAIL, Verdict.FAIL, Verdict.PASS);
    assertThat(run.duration()).isEqualTo(SECOND);
    Packet cited = run.packet(run.results().get(2).evidence().get(0));
    assertThat(cited.outbound()).isFalse();
    assertThat(cited.summary()).isEqualTo("hello");
    assertThat(run.packets()).hasSize(7);
  }

  @Test
  void theWidthBoundsHowManyRunAtOnce() {
    echo("lost one");
    echo("lost two");
    assertThat(run(Selection.ALL, 1).duration()).isEqualTo(SECOND.multipliedBy(2));
  }

  @Test
  void aCancelledRunStillCleansUp() {
    echo("lost one");
    scripts.add(
        new Script(
            TestCase.of("cancel", "2", ""),
            test -> {
              test.sleep(Duration.ofMillis(10));
              harness.cancel();
              test.sleep(SECOND);
            }));
    echo("never");
    RunRecord run = run(Selection.ALL, 2);
    assertThat(run.cancelled()).isTrue();
    assertThat(run.results())
        .extracting(Result::verdict)
        .containsExactly(Verdict.INCONCLUSIVE, Verdict.INCONCLUSIVE, Verdict.SKIPPED);
    assertThat(run.packets())
        .extracting(Packet::summary)
        .containsExactly("lost one", "lost after lost one");
    assertThat(run.remarks()).contains("tidied");
  }

  @Test
  void aScriptThatChecksNothingOrBreaksDoesNotPass() {
    scripts.add(new Script(TestCase.of("empty", "1", ""), test -> {}));
    scripts.add(new Script(TestCase.of("broken", "2", ""), test -> List.of().get(1)));
    assertThat(run(Selection.ALL, 1).results())
        .extracting(Result::verdict)
        .containsExactly(Verdict.INCONCLUSIVE, Verdict.INCONCLUSIVE);
  }

  @Test
  void theSelectionPicksByNameClauseAndStatement() {
    echo("a");
    echo("b", "option");
    echo("c");
    RunRecord run = run(new Selection(List.of("a", "1.1"), Set.of("option")), 1);
    assertThat(run.results())
        .extracting(Result::verdict)
        .containsExactly(Verdict.PASS, Verdict.SKIPPED);
    assertThatThrownBy(() -> run(Selection.only("d"), 1)).hasMessageContaining("\"d\"");
  }
}
