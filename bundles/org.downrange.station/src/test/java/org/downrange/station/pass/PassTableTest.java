package org.downrange.station.pass;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PassTableTest {
  private static final List<PassPeer> PEERS =
      List.of(
          new PassPeer("2", "Orbiter", Duration.ZERO), new PassPeer("3", "Lander", Duration.ZERO));
  private static final Instant START = Instant.parse("2027-01-31T14:30:00Z");
  private static final Pass PASS =
      new Pass(
          "2",
          Pass.Direction.UP,
          START,
          START.plusSeconds(600),
          1_500_000,
          Duration.ofMillis(1300),
          "=Ørsted");

  @TempDir Path folder;

  private PassTable read(byte[] content) throws IOException {
    return PassTable.read(
        Files.write(folder.resolve("p.csv"), content),
        PEERS,
        new PassTable.Assumptions(null, Times.DateOrder.UNKNOWN, null));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2027-01-31T14:30:00Z",
        "2027-01-31 14:30",
        "2027-01-31T15:30+01:00",
        "2027-01-31T09:30:00.000-0500",
        "20270131T143000Z",
        "2027-031T14:30:00",
        "2027-031T14:30Z",
        "2027031T1430",
        "2027/031 14:30:00",
        "2027:031:14:30:00",
        "2027-031-14:30:00",
        "2027-031/14:30 UTC",
        "2027/1/31 14:30",
        "31.01.2027 14:30",
        "31/01/2027 14:30",
        "1/31/2027 2:30 PM",
        "1/31/27 2:30:00 p.m.",
        "31 Jan 2027 14:30:00.000",
        "31-Jan-2027 14:30 GMT",
        "January 31, 2027 14:30",
        "2027-01-31 15:30 Europe/Berlin",
        "2027-01-31 20:00 UTC+5:30",
        "46418.6041666667"
      })
  void readsAMoment(String text) {
    assertThat(Times.typed(text, Instant.EPOCH, Instant.EPOCH)).isEqualTo(START);
  }

  @ParameterizedTest
  @CsvSource({
    "01/02/2027 10:00,could be the month",
    "2027-366T10:00,no moment",
    "2027-02-30 10:00,no moment",
    "2027-01-31 25:00,no day has",
    "2027-01-31 10:00 CST,is not UTC",
    "2027-01-31,time of day",
    "27/01/31 10:00,four digits",
    "2027-10-31 02:30 Europe/Berlin,change then"
  })
  void refusesWhatItWouldHaveToGuess(String text, String cause) {
    assertThatThrownBy(() -> Times.typed(text, START, START))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void typedTimesCountFromTheirBase() {
    assertThat(Times.typed("+10min", Instant.EPOCH, START)).isEqualTo("2027-01-31T14:40:00Z");
    assertThat(Times.typed("9:05", Instant.EPOCH, START)).isEqualTo("2027-02-01T09:05:00Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Peer,Direction,Start,End,Rate,Light time,Name\n2,up,2027-031T14:30,2027-031T14:40,1.5Mbit,1.3s,=Ørsted",
        "sep=;\r\nWeek 5;;\r\n\r\n Spacecraft ;DIR;AOS (UTC);LOS (UTC);Rate (kbps);OWLT [s];Pass\r\norbiter;Uplink;31.01.2027 14:30;14:40;1 500;1,3;'=Ørsted\r\n;;;\r\nTotal;;;",
        "name\tentity_id\tdirection\tdate\tstart_time\tduration_min\trate_bps\tlight_time\ttz\n=Ørsted\t2.0\tTX\t2027-01-31\t15:30\t10\t1,500,000\t0:00:01.3\t+01:00"
      })
  void readsASpreadsheetsHabits(String text) throws IOException {
    assertThat(read(text.getBytes(UTF_8)).passes()).containsExactly(PASS);
    assertThat(read(("\uFEFF" + text).getBytes(UTF_16LE)).passes()).containsExactly(PASS);
    assertThat(read(text.getBytes("windows-1252")).passes()).containsExactly(PASS);
  }

  @Test
  void aUnitMayStandInFullWidthBrackets() throws IOException {
    String text =
        "Peer,Direction,Start,End,Rate（kbps）,Light time（s）,Name\n2,up,2027-031T14:30,2027-031T14:40,1500,1.3,=Ørsted";
    assertThat(read(text.getBytes(UTF_8)).passes()).containsExactly(PASS);
  }

  @Test
  void aDecimalCommaInAnyRowMakesAPointAmbiguous() throws IOException {
    String table = "Peer;Start;End;Rate\n2;2027-031 10:00;11:00;1.500kbit\n2;2027-032 10:00;11:00;";
    assertThat(read((table + "2.5Mbit").getBytes(UTF_8)).passes())
        .extracting(Pass::rate)
        .containsExactly(1500L, 2_500_000L);
    assertThatThrownBy(() -> read((table + "2,5Mbit").getBytes(UTF_8)))
        .hasMessageContainingAll("row 2", "may separate thousands");
  }

  @Test
  void readsWhatItWrites() throws IOException {
    assertThat(read(PassTable.write(List.of(PASS))).passes()).containsExactly(PASS);
  }

  @Test
  void oneDateSettlesTheOrderOfTheOthers() throws IOException {
    assertThat(
            read("Peer,Start,Duration\n2,01/02/2027 10:00,1h\n2,31/01/2027 10:00,1h"
                    .getBytes(UTF_8))
                .passes()
                .get(1)
                .start())
        .isEqualTo("2027-02-01T10:00:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "7;2027-031 10:00;11:00;|row 2: peer: the MIB has no peer \"7\"",
        ";2027-031 10:00;11:00;|peer: it is missing",
        "2;2027-031 10:00;2027-030 11:00;|not after its start",
        "2;2027-031 10:00;;|end: ",
        "2;2027-031 10:00;11:00;1,500kbit|decimal comma",
        "2;2027-031 10:00;11:00;1.500kbit;1,3|may separate thousands",
        "2;2027-031 10:00;11:00;fast|rate: "
      })
  void aWrongRowRefusesTheFile(String row, String cause) {
    assertThatThrownBy(() -> read(("Peer;Start;End;Rate\n" + row).getBytes(UTF_8)))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(cause);
  }
}
