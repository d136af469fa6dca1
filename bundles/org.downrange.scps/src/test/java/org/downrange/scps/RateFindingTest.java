package org.downrange.scps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import org.downrange.scps.mib.Capability;
import org.downrange.scps.mib.CongestionControl;
import org.downrange.scps.mib.ConnectionOptions;
import org.downrange.scps.service.Connection;
import org.downrange.scps.service.Listener;
import org.downrange.scps.service.RefusedException;
import org.downrange.scps.service.TransportAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default control, over 10 Mbit/s and 520 ms with a queue of one round trip. */
class RateFindingTest {
  private static Pair pair(double loss) {
    Pair pair = new Pair(1, route -> {}).lossy(loss);
    pair.forward.queueOctets = 650_000;
    return pair;
  }

  /** Opens a connection that never runs out of data. */
  private static Flow endless(Pair pair, int port) throws RefusedException {
    Flow flow = new Flow(Long.MAX_VALUE);
    Listener listener = pair.b.listen(port, options -> {});
    listener.onChange(
        () -> {
          Connection server = listener.accept();
          if (server != null) {
            server.onChange(() -> flow.drain(server));
          }
        });
    Connection client = pair.a.connect(new TransportAddress(Pair.B, port), options -> {});
    client.onChange(() -> flow.feed(client));
    return flow;
  }

  /** The figures are those of Linux's BBR on this link. */
  @ParameterizedTest
  @CsvSource({"0, 8.84", "0.01, 8.41", "0.05, 7.76"})
  void itBeatsBbr(double loss, double bbr) throws Exception {
    assertThat(pair(loss).transfer(100 << 20, options -> {})).isGreaterThan(bbr);
  }

  @Test
  void sackAloneIsEnough() throws Exception {
    assertThat(
            pair(0.05)
                .transfer(
                    24_000_000,
                    Script.offering(
                        Capability.SACK, Capability.TIMESTAMPS, Capability.WINDOW_SCALE)))
        .isGreaterThan(0.8 * 9.17);
  }

  @Test
  void aPeerWithNeitherSnackNorSackGetsVanJacobson() throws Exception {
    Consumer<ConnectionOptions.Draft> plain = Script.offering(Capability.WINDOW_SCALE);
    assertThat(pair(0.01).transfer(1_000_000, plain))
        .isEqualTo(
            pair(0.01)
                .transfer(
                    1_000_000,
                    plain.andThen(options -> options.control = CongestionControl.VAN_JACOBSON)));
  }

  @ParameterizedTest
  @CsvSource({"5000000, 0", "20000000, 0", "5000000, 0.01", "20000000, 0.01"})
  void itFollowsTheRateWithinTenRoundTrips(long rate, double loss) throws Exception {
    for (int before = 15; before < 19; before++) {
      Pair pair = pair(loss);
      endless(pair, 1);
      pair.runFor(before);
      pair.forward.bitsPerSecond = rate;
      pair.forward.queueOctets = (int) (rate * 0.52 / 8);
      pair.runFor(5.2);
      long octets = pair.forward.octets;
      long arrived = pair.forward.arrived;
      pair.runFor(4);
      assertThat(2.0 * (pair.forward.arrived - arrived) / rate / (1 - loss))
          .as("carried after %d s", before)
          .isGreaterThan(0.85);
      assertThat(2.0 * (pair.forward.octets - octets) / rate)
          .as("sent after %d s", before)
          .isLessThan(1.15);
    }
  }

  @Test
  void aSecondConnectionGetsItsShare() throws Exception {
    Pair pair = pair(0);
    Flow first = endless(pair, 1);
    pair.runFor(15);
    long before = first.read;
    Flow second = endless(pair, 2);
    pair.runFor(60);
    assertThat(List.of(first.read - before, second.read))
        .allMatch(octets -> octets > 75_000_000 / 4);
  }

  @Test
  void itRecoversFromAnOutageThatNobodySignals() throws Exception {
    Pair pair = pair(0);
    Flow flow = endless(pair, 1);
    pair.runFor(10);
    pair.lossy(1).runFor(5);
    pair.lossy(0).runFor(10);
    long before = flow.read;
    pair.runFor(10);
    assertThat(flow.read - before).isGreaterThan(11_000_000);
  }

  @Test
  void theBuffersGrowBeyond16MiBUnlessTheyAreSet() throws Exception {
    for (int buffer : List.of(0, 16 << 20)) {
      Pair pair =
          new Pair(
              1,
              route -> {
                route.mtu = 60_000;
                route.sendPipe = buffer;
                route.receivePipe = buffer;
              });
      for (Wire wire : List.of(pair.forward, pair.back)) {
        wire.bitsPerSecond = 80_000_000;
        wire.delay = 1_300_000_000;
        wire.queueOctets = 26_000_000;
      }
      endless(pair, 1);
      pair.runFor(34);
      long octets = pair.forward.octets;
      pair.runFor(10);
      assertThat((pair.forward.octets - octets) / 1e8)
          .isBetween(buffer == 0 ? 0.85 : 0.5, buffer == 0 ? 1.15 : 0.7);
    }
  }
}
