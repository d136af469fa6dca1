package org.downrange.scps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import org.downrange.scps.mib.Availability;
import org.downrange.scps.mib.CorruptionAge;
import org.downrange.scps.mib.Prefix;
import org.downrange.scps.mib.RouteSettings;
import org.downrange.scps.service.LinkSignal;
import org.downrange.scps.service.RouteStatus;
import org.downrange.scps.service.State;
import org.downrange.scps.service.TransportAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** routeAvail and rtCorrAge (5.2.2.8, 5.2.2.9). */
class RouteStateTest {
  private Script s = new Script();

  private void set(Availability state) {
    s.configure(
        endpoint ->
            endpoint.routes = List.of(RouteSettings.DEFAULT.with(r -> r.availability = state)));
  }

  private RouteStatus route() {
    return s.endpoint.routes().get(0);
  }

  @ParameterizedTest
  @EnumSource(names = {"DOWN", "TESTING"})
  void nothingLeavesUntilTheRouteIsUpAgain(Availability state) throws Exception {
    s.established().send(500);
    s.endpoint.bind(0).send(new TransportAddress(Pair.B, 9), Flow.slice(0, 10));
    set(state);
    assertThat(s.pass(3_600_000)).isEmpty();
    s.data(0, 100);
    s.endpoint.signal(0, LinkSignal.RESTORED);
    assertThat(s.pass(10_000)).as("neither an ACK nor a signal brings it up").isEmpty();
    assertThat(route().availability()).isEqualTo(state);
    assertThat(route().available()).isFalse();
    set(Availability.UP);
    List<Seen> sent = s.out();
    assertThat(sent).anyMatch(seen -> seen.protocol() == 17);
    assertThat(sent).anyMatch(seen -> seen.protocol() == 6 && seen.dataLength() == 500);
    s.ack(500);
    assertThat(s.connection.state()).isEqualTo(State.ESTABLISHED);
  }

  @ParameterizedTest
  @CsvSource({"DOWN, down", "TESTING, testing"})
  void newRequestsAreRefusedWithTheState(Availability state, String word) throws Exception {
    set(state);
    assertThatThrownBy(() -> s.endpoint.connect(Pair.SERVER))
        .hasMessage("the route to 192.0.2.2 is " + word);
    assertThatThrownBy(() -> s.endpoint.bind(0).send(Pair.SERVER, Flow.slice(0, 1)))
        .hasMessage("the route to 192.0.2.2 is " + word);
    s.endpoint.listen(Script.PORT);
    s.syn(0);
    set(Availability.UP);
    assertThat(s.out()).isEmpty();
    assertThat(s.endpoint.connections()).isEmpty();
  }

  @Test
  void aShorterPrefixStandsInForARouteThatIsDown() throws Exception {
    RouteSettings near =
        RouteSettings.DEFAULT.with(
            route -> {
              route.number = 1;
              route.prefix = Prefix.parse("192.0.2.0/24");
              route.availability = Availability.DOWN;
            });
    s.configure(endpoint -> endpoint.routes = List.of(near, RouteSettings.DEFAULT));
    s.established();
    assertThat(s.endpoint.routes()).extracting(RouteStatus::packetsSent).containsExactly(0L, 2L);
  }

  @Test
  void anOutageIsSignalledAndOutlastsAChangeOfState() {
    assertThatThrownBy(() -> set(Availability.OUT)).hasMessageContaining("signalled");
    s.endpoint.signal(0, LinkSignal.OUTAGE);
    set(Availability.TESTING);
    assertThat(route().availability()).isEqualTo(Availability.TESTING);
    set(Availability.UP);
    assertThat(route().availability()).isEqualTo(Availability.OUT);
  }

  @ParameterizedTest
  @CsvSource({
    "ROUND_TRIP_TIMES, 1, 500",
    "ROUND_TRIP_TIMES, 5, 2500",
    "ELAPSED_TIME_SECONDS, 30, 30000"
  })
  void corruptionAgesOutAsSet(CorruptionAge.Units units, int count, int millis) {
    s =
        new Script(
            route -> {
              route.rtt = Duration.ofMillis(500);
              route.corruptionAge = new CorruptionAge(units, count);
            });
    s.out();
    s.endpoint.signal(0, LinkSignal.CORRUPTION);
    s.pass(millis - 1);
    assertThat(route().corrupted()).isTrue();
    s.pass(1);
    assertThat(route().corrupted()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1, true", "60, false"})
  void aLossCutsTheWindowOnlyAfterTheAge(int seconds, boolean cuts) throws Exception {
    s =
        new Script(
            route ->
                route.corruptionAge =
                    new CorruptionAge(CorruptionAge.Units.ELAPSED_TIME_SECONDS, seconds));
    s.established().endpoint.signal(0, LinkSignal.CORRUPTION);
    s.pass(5000);
    s.send(3000);
    s.out();
    long before = s.sending().congestionWindow();
    s.pass(3000);
    assertThat(s.sending().timeouts()).isPositive();
    assertThat(s.sending().congestionWindow() < before).isEqualTo(cuts);
  }
}
