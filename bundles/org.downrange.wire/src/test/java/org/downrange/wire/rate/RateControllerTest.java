package org.downrange.wire.rate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RateControllerTest {
  private static final long SECOND = Bottleneck.SECOND;

  /** Rate, round trip, and reports in a round trip (0 for one a packet). */
  static Stream<Arguments> paths() {
    return Stream.of(0, 4)
        .flatMap(
            reports ->
                Stream.of(
                    Arguments.of(64_000, 2600, reports),
                    Arguments.of(10_000_000, 20, reports),
                    Arguments.of(10_000_000, 520, reports),
                    Arguments.of(200_000_000, 20, reports)));
  }

  @ParameterizedTest
  @MethodSource("paths")
  void itFillsThePathWhateverTheRandomLoss(long rate, long roundTrip, int reports) {
    for (double loss : List.of(0.0, 0.01, 0.05)) {
      Bottleneck link = new Bottleneck(rate, roundTrip, loss);
      Bottleneck.Finder sender = link.new Finder(reports);
      link.measure(150 * link.roundTrip, sender);
      assertThat(sender.share()).as("at %s", loss).isGreaterThan(0.92);
      assertThat(sender.excess()).as("at %s", loss).isLessThan(1.05);
    }
  }

  @ParameterizedTest
  @MethodSource("paths")
  void itFollowsARateThatHalvesOrDoublesWithinTenRoundTrips(
      long rate, long roundTrip, int reports) {
    for (long next : List.of(rate / 2, rate * 2)) {
      // The change comes at each point of the probing cycle.
      for (int before = 30; before < 38; before++) {
        Bottleneck link = new Bottleneck(rate, roundTrip, 0.01);
        Bottleneck.Finder sender = link.new Finder(reports);
        link.run(before * link.roundTrip);
        link.bitsPerSecond = next;
        link.run(10 * link.roundTrip);
        link.measure(8 * link.roundTrip, sender);
        assertThat(sender.share()).as("to %d after %d", next, before).isGreaterThan(0.85);
        assertThat(sender.excess()).as("to %d after %d", next, before).isLessThan(1.15);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"20, 0", "100, 0", "520, 0", "20, 4", "520, 4"})
  void eachOfTwoFlowsHasAQuarterWhicheverCameFirst(long roundTrip, int reports) {
    for (String order : List.of("ours ours", "ours cubic", "cubic ours")) {
      Bottleneck link = new Bottleneck(10_000_000, roundTrip, 0);
      Bottleneck.Sender first =
          order.startsWith("ours") ? link.new Finder(reports) : link.new Cubic();
      link.run(15 * SECOND);
      Bottleneck.Sender second =
          order.endsWith("ours") ? link.new Finder(reports) : link.new Cubic();
      link.measure(90 * SECOND, first, second);
      assertThat(List.of(first.share(), second.share())).as(order).allMatch(share -> share > 0.25);
    }
  }

  @Test
  void heavyLossDoesNotWearTheRateDown() {
    Bottleneck link = new Bottleneck(10_000_000, 100, 0.3);
    Bottleneck.Finder sender = link.new Finder(0);
    link.run(20 * SECOND);
    link.measure(10 * SECOND, sender);
    assertThat(sender.share()).isGreaterThan(0.7);
  }

  @Test
  void twoFlowsDoNotTakeAShortQueuesOverflowForRandomLoss() {
    Bottleneck link = new Bottleneck(10_000_000, 100, 0);
    link.queue /= 4;
    Bottleneck.Finder first = link.new Finder(0);
    link.run(15 * SECOND);
    Bottleneck.Finder second = link.new Finder(0);
    link.measure(60 * SECOND, first, second);
    assertThat(List.of(first.excess(), second.excess())).allMatch(excess -> excess < 1.15);
  }

  @Test
  void itLearnsThatThePathHasGrownLonger() {
    Bottleneck link = new Bottleneck(10_000_000, 20, 0);
    Bottleneck.Finder sender = link.new Finder(0);
    link.run(5 * SECOND);
    link.roundTrip = 520_000_000;
    link.queue = link.roundTrip;
    link.run(30 * SECOND);
    link.measure(20 * SECOND, sender);
    assertThat(sender.share()).isGreaterThan(0.85);
  }
}
