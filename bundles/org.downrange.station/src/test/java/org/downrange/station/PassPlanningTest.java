package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.downrange.station.pass.Pass;
import org.downrange.station.rehearsal.Forecast;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Gets in the queue, and the order that a pass is used in, each live and in the forecast. */
class PassPlanningTest extends VirtualMission {
  private static final int LARGE = 3_040_870;
  private static final int SMALL = 799_744;
  private static final SendOptions USUAL = SendOptions.DEFAULT;

  private void twoPasses(String attributes) throws IOException {
    begin(200_000, 0, attributes, "");
    schedule(List.of(pass(100, 160), pass(1000, 1120)));
  }

  private long queue(boolean get, String name, int size, SendOptions options) throws IOException {
    if (!get) {
      return put(name, size, options);
    }
    craft.write(name, content(name, size));
    return get(name, options.withExpectedSize(size));
  }

  private static double seconds(Instant time) {
    return Duration.between(START, time).toMillis() / 1e3;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFileThatFitsTheFirstPassEndsInIt(boolean get) throws IOException {
    twoPasses("");
    long large = queue(get, "large", LARGE, USUAL);
    long small = queue(get, "small", SMALL, USUAL);
    Forecast forecast = forecast();
    runTo(1200);
    /* 799,744 octets and their headers take 32.4 s, and both files 155.4 s. */
    assertThat(endOf(small)).isBetween(132.0, 133.5);
    assertThat(endOf(large)).isBetween(1095.0, 1097.0);
    for (long number : List.of(small, large)) {
      assertThat(seconds(forecast.prospects().get(number).finish()))
          .isCloseTo(endOf(number), within(0.6));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"moved", "flagged", "mib"})
  void anOrderThatTheOperatorFixedIsKept(String how) throws IOException {
    twoPasses("fixedOrder='" + how.equals("mib") + "'");
    long large = put("large", LARGE, USUAL.withFixedOrder(how.equals("flagged")));
    long small = put("small", SMALL, USUAL);
    if (how.equals("moved")) {
      node.queue().move(List.of(small), large, false);
    }
    Map<Long, Forecast.Prospect> forecast = forecast().prospects();
    assertThat(seconds(forecast.get(large).start())).isEqualTo(100);
    assertThat(forecast.get(large).finish()).isBeforeOrEqualTo(forecast.get(small).finish());
  }

  @Test
  void timeIsLeftForRepairAndConfirmation() throws IOException {
    twoPasses("");
    /* The first would have gone out half a second before the set. */
    long tight = put("tight", 1_470_000, USUAL);
    long easy = put("easy", 1_300_000, USUAL);
    assertThat(seconds(forecast().prospects().get(easy).finish())).isLessThan(155);
    assertThat(seconds(forecast().prospects().get(tight).finish())).isGreaterThan(1000);
  }

  @Test
  void aHigherPriorityGoesFirstThoughItDoesNotFit() throws IOException {
    twoPasses("");
    long small = put("small", SMALL, USUAL);
    long large = put("large", LARGE, USUAL.withPriority(1));
    assertThat(forecast().prospects().get(large).finish())
        .isBefore(forecast().prospects().get(small).finish());
  }

  @Test
  void aFileGivesWayOnlyIfItsDeadlineAllowsAndAMissIsForecast() throws IOException {
    twoPasses("");
    long small = put("small", SMALL, USUAL);
    long large = put("large", LARGE, USUAL.withDeadline(at(1110)));
    assertThat(seconds(forecast().prospects().get(small).finish())).isLessThan(160);
    assertThat(forecast().fits()).isTrue();

    node.queue().setOptions(List.of(large), options -> options.withDeadline(at(1070)));
    assertThat(seconds(forecast().prospects().get(large).finish())).isLessThan(1070);
    assertThat(forecast().fits()).isTrue();

    node.queue().setOptions(List.of(large), options -> options.withDeadline(at(1030)));
    assertThat(forecast().prospects().get(large).verdict()).isEqualTo(Forecast.Verdict.LATE);
    assertThat(forecast().prospects().get(large).reason())
        .startsWith("It misses its deadline of 2027-01-31 12:17:10 by 32 s");
    assertThat(forecast().fits()).isFalse();
    assertThat(forecast().summary()).contains("1 deadline will be missed");
  }

  @Test
  void getsWaitForAPassAndGoByPriorityOverACrash() throws IOException {
    twoPasses("maxOpenTransfers='1'");
    for (String name : List.of("a", "b", "c")) {
      craft.write(name, content(name, 3000));
    }
    long first = get("a", USUAL);
    get("b", USUAL.withPriority(9));
    long held = get("c", USUAL);
    node.transfers().act(held, Transfer.Action.HOLD);
    runTo(50);
    crashGround();
    assertThat(transfer(first).reason()).isEqualTo("For the pass at 12:01:40");
    assertThat(forecast().prospects().get(first).reason()).isEqualTo("Its size is not known");
    runTo(200);
    assertThat(craft.asked).containsExactly("b", "a");
    assertThat(here("a")).hasBinaryContent(content("a", 3000));
    assertThat(transfer(held).state()).isEqualTo(Transfer.State.HELD);
  }

  @Test
  void aGetThatFailsIsTriedAgain() throws IOException {
    twoPasses("retries='1' retryDelay='5min'");
    long first = get("late", USUAL);
    runTo(200);
    assertThat(transfer(first).state()).isEqualTo(Transfer.State.FAILED);
    craft.write("late", content("late", 100));
    runTo(1100);
    assertThat(deliveries()).containsExactly("late");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aGetThatARebootLostIsRetriedThoughEachPassIsShorterThanTheLimit(boolean inMidFile)
      throws IOException {
    begin(200_000, 0, "retries='1'", "");
    schedule(LongStream.range(1, 8).mapToObj(i -> pass(1000 * i, 1000 * i + 60)).toList());
    craft.write("a", content("a", 20_000));
    get("a", USUAL);
    runUntil(() -> inMidFile ? craft.isInMidFile(20_000) : !craft.asked.isEmpty(), 1010);
    craft.reboot();
    runTo(8000);
    assertThat(deliveries()).containsExactly("a");
  }

  @Test
  void aPassWithNoUplinkIsFilledByGetsAskedForBeforeIt() throws IOException {
    begin(200_000, 0, "", "");
    schedule(
        List.of(
            pass(100, 130, Pass.Direction.UP),
            pass(1000, 1030, Pass.Direction.DOWN),
            pass(2000, 2060)));
    for (int i = 0; i < 12; i++) {
      queue(true, "f" + i, 80_000, USUAL);
    }
    Forecast forecast = forecast();
    runTo(1100);
    /* Thirty seconds carry nine, and the margin takes one of them. */
    assertThat(deliveries()).hasSize(8);
    assertThat(forecast.prospects().values())
        .filteredOn(each -> each.finish().isBefore(at(1100)))
        .hasSize(8);
    runTo(2100);
    assertThat(deliveries()).hasSize(12).doesNotHaveDuplicates();
  }

  @Test
  void aListingGivesGetsTheirSizes() throws IOException {
    begin(200_000, 0, "", "");
    craft.write("d/a", content("a", 1234));
    craft.write("d/b", content("b", 99));
    long before = get("/d/a", USUAL);
    node.transfers().act(before, Transfer.Action.HOLD);
    long listing = node.transfers().request(CRAFT, RemoteRequest.list("d", ""), USUAL);
    runTo(5);
    node.listing(listing);
    assertThat(transfer(before).size()).isEqualTo(1234);
    assertThat(transfer(get("d/b", USUAL)).size()).isEqualTo(99);
  }
}
