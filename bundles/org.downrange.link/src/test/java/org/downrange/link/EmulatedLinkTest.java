package org.downrange.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.downrange.link.emulation.EmulatedCarrier;
import org.downrange.link.emulation.Impairments;
import org.junit.jupiter.api.Test;

class EmulatedLinkTest {
  private static final long MEGABIT = 1_000_000;
  private static final int COUNT = 10_000;

  private static Impairments of(
      double loss,
      double bitErrors,
      double reordering,
      double duplication,
      Impairments.Outage... outages) {
    return new Impairments(
        MEGABIT,
        Duration.ofMillis(260),
        loss,
        bitErrors,
        reordering,
        Duration.ofMillis(20),
        duplication,
        List.of(outages));
  }

  /** Sends both ways, a packet a millisecond where limited; returns the far end, then the near. */
  private static List<Talker> run(
      Impairments outbound, Impairments inbound, long seed, long linkRate) {
    List<Carrier> ends = MemoryCarrier.pair(1, 2);
    Talker near = new Talker(COUNT);
    Talker far = new Talker(COUNT);
    VirtualTimeDriver driver = new VirtualTimeDriver();
    driver.add(
        near,
        List.of(
            new Link(
                new EmulatedCarrier(ends.get(0), outbound, inbound, seed), List.of(2L), linkRate)));
    driver.add(far, List.of(new Link(ends.get(1), List.of(1L), MEGABIT)));
    driver.runUntil(() -> false, Duration.ofMinutes(1));
    return List.of(far, near);
  }

  private static Talker run(Impairments outbound) {
    return run(outbound, Impairments.NONE, 1, Pacer.UNLIMITED).get(0);
  }

  @Test
  void aLinkKeepsToItsRateLimit() {
    assertThat(run(Impairments.NONE, Impairments.NONE, 1, MEGABIT / 2).get(0).heard)
        .hasSize(COUNT)
        .allMatch(heard -> heard.time() == heard.number() * 2_000_000L);
  }

  @Test
  void aPacketArrivesAfterItsTimeOnTheWireAndTheDelay() {
    assertThat(run(of(0, 0, 0, 0)).heard)
        .hasSize(COUNT)
        .allMatch(heard -> heard.time() == (heard.number() + 261) * 1_000_000L);
  }

  @Test
  void eachDirectionHasItsOwnLoss() {
    List<Talker> ends = run(of(0.1, 0, 0, 0), of(0.5, 0, 0, 0), 1, Pacer.UNLIMITED);
    assertThat(ends.get(0).heard.size()).isBetween(8850, 9150);
    assertThat(ends.get(1).heard.size()).isBetween(4750, 5250);
  }

  @Test
  void bitsFlipAtTheBitErrorRate() {
    long flipped = 0;
    for (Talker.Heard heard : run(of(0, 1e-4, 0, 0)).heard) {
      flipped += BitSet.valueOf(heard.packet().buffer().position(4)).cardinality();
    }
    assertThat(flipped).isBetween(850L, 1090L);
  }

  @Test
  void packetsAreReorderedAndDuplicatedAndNoneIsLost() {
    List<Integer> numbers = run(of(0, 0, 0.2, 0.1)).numbers();
    assertThat(numbers.size()).isBetween(10_850, 11_150);
    assertThat(new HashSet<>(numbers)).hasSize(COUNT);
    assertThat(
            IntStream.range(1, numbers.size())
                .filter(i -> numbers.get(i) < numbers.get(i - 1) - 10)
                .count())
        .isGreaterThan(1000);
  }

  @Test
  void anOutageLosesEverythingInItEachPeriod() {
    Impairments.Outage outage =
        new Impairments.Outage(Duration.ofSeconds(1), Duration.ofSeconds(2), Duration.ofSeconds(5));
    assertThat(run(of(0, 0, 0, 0, outage)).numbers())
        .isEqualTo(
            IntStream.range(0, COUNT)
                .filter(i -> i % 5000 < 1000 || i % 5000 >= 3000)
                .boxed()
                .toList());
  }

  @Test
  void theSeedDecidesTheRun() {
    Impairments bad = of(0.1, 1e-5, 0.1, 0.1);
    assertThat(run(bad).numbers())
        .isEqualTo(run(bad).numbers())
        .isNotEqualTo(run(bad, Impairments.NONE, 2, Pacer.UNLIMITED).get(0).numbers());
  }

  @Test
  void aQueueLosesWhatWouldWaitTooLongAndNeverHoldsTheSenderBack() {
    Impairments router =
        new Impairments(
            MEGABIT, Duration.ZERO, 0, 0, 0, Duration.ZERO, 0, List.of(), Duration.ofMillis(100));
    // All are sent at once: one is on the wire, and a hundred wait a millisecond each.
    assertThat(run(router).numbers()).isEqualTo(IntStream.rangeClosed(0, 100).boxed().toList());
    // At twice the rate, sending takes 5 s.
    assertThat(run(router, Impairments.NONE, 1, 2 * MEGABIT).get(0).heard).hasSize(5100);
    assertThat(run(router, Impairments.NONE, 1, MEGABIT).get(0).heard).hasSize(COUNT);
  }
}
