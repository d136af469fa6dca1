package org.downrange.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import org.downrange.model.mib.Mib;
import org.downrange.station.internal.rehearsal.Forecaster;
import org.downrange.station.pass.Pass;
import org.downrange.station.rehearsal.Forecast.Prospect;
import org.downrange.station.rehearsal.Forecast.Verdict;
import org.junit.jupiter.api.Test;

/** The expected times are worked out from the rates: a segment of 1400 octets is a PDU of 1416. */
class ForecastTest extends Mission {
  private static final double HEADERS = 1416 / 1400.0;

  private Prospect prospect(long number) throws IOException {
    return station.outlook().forecast(() -> false).prospects().get(number);
  }

  private static double seconds(Instant time) {
    return Duration.between(SetClock.START, time).toMillis() / 1e3;
  }

  private long queueBlank(String name, long size) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      file.setLength(size);
    }
    return station.send(CRAFT, folder.resolve(name), name, SendOptions.DEFAULT);
  }

  @Test
  void itSaysWhenEachFileEndsAndWhichWillNotFit() throws Exception {
    start("maxSendingTransfers='1'", "");
    station.passes().add(List.of(pass(100, 115, 800_000), pass(1000, 1005, 1_600_000)));
    for (String name : List.of("a", "b", "c", "d")) {
      queueBlank(name, 1_000_000);
    }
    long held = queue("e", 10, SendOptions.DEFAULT, new SendQueue.When(true, null));
    assertThat(seconds(prospect(1).finish())).isCloseTo(100 + 10 * HEADERS, within(0.1));
    assertThat(seconds(prospect(2).finish()))
        .isCloseTo(1000 + (20 * HEADERS - 15) / 2, within(0.1));
    assertThat(prospect(3))
        .extracting(Prospect::verdict, Prospect::reason)
        .containsExactly(Verdict.WILL_NOT_FIT, "47% goes in these passes");
    assertThat(prospect(4).reason()).isEqualTo("No pass has room for it");
    assertThat(prospect(held).verdict()).isEqualTo(Verdict.NOT_FORECAST);

    station.queue().moveToEnd(List.of(4L), true);
    assertThat(prospect(4).verdict()).isEqualTo(Verdict.FITS);
    assertThat(prospect(2).verdict()).isEqualTo(Verdict.WILL_NOT_FIT);
    assertThat(onCraft("a")).doesNotExist();
  }

  private List<Prospect> forecastOfSmallFiles(int count, String attributes) throws IOException {
    start("", "");
    station.passes().add(List.of(pass(100, 10_000, 8_000_000)));
    for (int i = 0; i < count; i++) {
      queueBlank("f" + i, 10);
    }
    Mib mib =
        MibFile.FORMAT.read(
            new ByteArrayInputStream(
                ("<mib version='1'><filestore name='f' root='f'/><udpLink name='l'/><localEntity id='1'/><remoteEntity id='99' address='9' "
                        + attributes
                        + "/></mib>")
                    .getBytes(UTF_8)),
            "test");
    return List.copyOf(
        Forecaster.run(mib, station.status().schedule(), station.transfersNow(), at(0), () -> false)
            .prospects()
            .values());
  }

  @Test
  void filesWaitForNarrowSequenceNumbers() throws Exception {
    assertThat(forecastOfSmallFiles(300, "sequenceNumberLength='1'"))
        .hasSize(300)
        .allMatch(each -> each.verdict() == Verdict.FITS);
  }

  @Test
  void filesWaitForTheSlotsOfACfs() throws Exception {
    assertThat(
            forecastOfSmallFiles(12, "profile='cfs'").stream()
                .map(each -> seconds(each.finish()))
                .sorted())
        .last(org.assertj.core.api.InstanceOfAssertFactories.DOUBLE)
        .isBetween(114.0, 120.0);
  }

  @Test
  void aLargeQueueIsForecastWithLongerPdusToTheSameEnd() throws Exception {
    start("", "");
    station.passes().add(List.of(pass(100, 10_000, 8_000_000)));
    assertThat(seconds(prospect(queueBlank("a", 600_000_000)).finish()) - 100)
        .isCloseTo(600 * HEADERS, within(6.0));
  }

  @Test
  void passesShorterThanTheRoundTripStillMakeLossesGood() throws Exception {
    startWith(
        "<emulation><outbound delay='10min' loss='30%'/><inbound delay='10min' loss='30%'/></emulation>",
        "oneWayLightTime='10min'", "", "");
    station
        .passes()
        .add(
            LongStream.range(1, 40)
                .mapToObj(i -> pass(7200 * i, 7200 * i + 300, 1_000_000))
                .toList());
    for (int i = 0; i < 20; i++) {
      queueBlank("f" + i, 5000);
    }
    assertThat(station.outlook().forecast(() -> false).count(Verdict.FITS)).isEqualTo(20);
    assertThat(prospect(1).start()).isEqualTo(at(6600));
  }

  @Test
  void withOnlyAnUplinkAFileArrivesUnconfirmed() throws Exception {
    start("", "");
    station.passes().add(List.of(new Pass("99", Pass.Direction.UP, at(100), at(200), 0, null, "")));
    assertThat(prospect(queueBlank("a", 1000)).verdict()).isEqualTo(Verdict.UNCONFIRMED);
    assertThat(station.outlook().forecast(() -> false).assumptions())
        .singleElement()
        .asString()
        .contains("100 Mbit/s is assumed");
  }

  @Test
  void timersThatAreTooShortAreForecastToFailUntilTheAdviceIsTaken() throws Exception {
    startWith(
        "<emulation><outbound delay='10min'/><inbound delay='10min'/></emulation>",
        "ackTimer='2s' inactivityLimit='1min'",
        "",
        "");
    station.passes().add(List.of(pass(100, 100_000, 1_000_000)));
    long number = queueBlank("a", 1000);
    assertThat(prospect(number).verdict()).isEqualTo(Verdict.WILL_FAIL);
    station.edit(station.outlook().timerAdvice().get(0)::applyTo);
    assertThat(station.outlook().timerAdvice()).isEmpty();
    assertThat(prospect(number).verdict()).isEqualTo(Verdict.FITS);
  }
}
