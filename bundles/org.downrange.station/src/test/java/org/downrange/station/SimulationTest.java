package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.downrange.link.emulation.DropRule;
import org.downrange.model.mib.Emulation;
import org.downrange.station.rehearsal.Conditions;
import org.downrange.station.rehearsal.LinkPreset;
import org.downrange.station.rehearsal.PacketKind;
import org.downrange.station.rehearsal.Simulation;
import org.downrange.station.rehearsal.Simulation.Variant;
import org.downrange.wire.Quantities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
  private static Simulation.Result run(
      Variant variant, long size, Conditions link, int seed, DropRule... rules) {
    return new Simulation(variant, size, link.emulation(seed), List.of(rules)).run(() -> false);
  }

  @ParameterizedTest
  @EnumSource(names = "CFDP_CLASS_1", mode = EnumSource.Mode.EXCLUDE)
  void theSeedDecidesTheResultAndTheLinkBoundsIt(Variant variant) {
    Conditions link = new Conditions("1Mbit", "260ms", "2%");
    Simulation.Result result = run(variant, 1_000_000, link, 1);
    assertThat(result.reason()).isEmpty();
    assertThat(result.octets()).isEqualTo(1_000_000);
    assertThat(result.lost()).isPositive();
    assertThat(result.time()).isGreaterThan(Duration.ofMillis(8520));
    assertThat(run(variant, 1_000_000, link, 1)).isEqualTo(result);
    assertThat(run(variant, 1_000_000, link, 2)).isNotEqualTo(result);
  }

  @ParameterizedTest
  @EnumSource
  void nothingCrossesADeadLinkAndAnEmptyFileCrossesAGoodOne(Variant variant) {
    assertThat(run(variant, 1000, new Conditions("1Mbit", "10ms", "100%"), 1))
        .matches(result -> !result.ok() && result.octets() == 0);
    assertThat(run(variant, 0, new Conditions("1Mbit", "10ms", "0%"), 1).reason()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"CFDP_CLASS_2", "SCPS_RATE", "CAT_TP"})
  void eachProtocolReachesMars(Variant variant) {
    assertThat(run(variant, 1_000_000, LinkPreset.MARS.conditions(), 1).reason()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void cfdpReachesMarsWithOneRoundOfRepair(int seed) {
    Simulation.Result result =
        run(Variant.CFDP_CLASS_2, 100 << 20, LinkPreset.MARS.conditions(), seed);
    assertThat(result.reason()).isEmpty();
    assertThat(result.time()).isLessThan(Duration.ofMinutes(63));
    assertThat(result.packets() / ((100 << 20) / 1400.0)).isLessThan(1.10);
  }

  @Test
  void aWholeFileCanBeOnItsWayToMars() {
    // 100 MiB and its headers take 84.8 s at 10 Mbit/s.
    assertThat(
            run(Variant.CFDP_CLASS_2, 100 << 20, new Conditions("10Mbit", "750s", "0%"), 1)
                .time()
                .toSeconds())
        .isEqualTo(1584);
  }

  @Test
  void aDroppedEofCostsOneAckTimer() {
    Conditions link = new Conditions("10Mbit", "1s", "0%");
    assertThat(
            run(Variant.CFDP_CLASS_2, 1000, link, 1, PacketKind.rule("eof"))
                .time()
                .minus(run(Variant.CFDP_CLASS_2, 1000, link, 1).time()))
        .isBetween(Duration.ofMillis(2040), Duration.ofMillis(2060));
  }

  @Test
  void class1DoesNotSurviveALoss() {
    assertThat(
            run(
                Variant.CFDP_CLASS_1,
                14_000,
                new Conditions("1Mbit", "1s", "0%"),
                1,
                PacketKind.rule("data")))
        .matches(result -> !result.ok() && result.octets() == 12_600);
  }

  @Test
  void anUntoldSenderWithNoFeedbackOverrunsTheQueue() {
    Emulation link = new Conditions("1Mbit", "260ms", "0%").emulation(1);
    Simulation.Result told =
        new Simulation(Variant.CFDP_CLASS_1, 1_000_000, link, List.of()).run(() -> false);
    assertThat(told.ok()).isTrue();
    assertThat(told.sentOverSize()).isBetween(1.005, 1.02);
    // The queue of one round trip holds 65,000 octets.
    assertThat(
            new Simulation(Variant.CFDP_CLASS_1, 1_000_000, link, List.of(), null, true)
                .run(() -> false)
                .octets())
        .isBetween(60_000L, 70_000L);
  }

  /** The shares are of the link's payload rate, less the loss. */
  @ParameterizedTest
  @CsvSource({
    "24MB, 10Mbit, 260ms, 0, 0.8",
    "24MB, 10Mbit, 260ms, 1, 0.8",
    "24MB, 10Mbit, 260ms, 5, 0.8",
    "2MB, 64kbit, 10ms, 5, 0.85",
    "2MB, 64kbit, 1300ms, 5, 0.85",
    "50MB, 200Mbit, 10ms, 1, 0.85"
  })
  void untoldConnectionsFillTheLink(
      String size, String rate, String delay, int loss, double share) {
    Map.of(Variant.SCPS_AUTO, 1448 / 1500.0, Variant.CAT_TP, 1382 / 1400.0)
        .forEach(
            (variant, payload) -> {
              Simulation.Result result =
                  new Simulation(
                          variant,
                          Quantities.size(size),
                          new Conditions(rate, delay, loss + "%").emulation(1),
                          List.of(),
                          null,
                          true)
                      .run(() -> false);
              double useful = payload * (1 - loss / 100.0);
              assertThat(result.reason()).isEmpty();
              assertThat(result.goodput() / useful / Quantities.rate(rate))
                  .as(variant.words())
                  .isBetween(share, 1.02);
              assertThat(result.sentOverSize() * useful).as(variant.words()).isBetween(0.98, 1.15);
            });
  }

  /**
   * The handshake, the data and one repair take 82 minutes. The last tenth is beyond a SNACK's
   * reach.
   */
  @Test
  void scpsRepairsAFileForMarsInOneRound() {
    Simulation.Result result = run(Variant.SCPS_RATE, 100 << 20, LinkPreset.MARS.conditions(), 1);
    assertThat(result.reason()).isEmpty();
    assertThat(result.time()).isLessThan(Duration.ofMinutes(84));
    assertThat(result.sentOverSize() * 1448 / 1500).isLessThan(1.05);
  }
}
