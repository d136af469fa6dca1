package org.downrange.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.downrange.schedule.orbit.GroundSite;
import org.downrange.schedule.orbit.Orbit;
import org.downrange.schedule.orbit.OrbitFile;
import org.downrange.schedule.orbit.PassPredictor;
import org.downrange.schedule.orbit.Visibility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PredictionTest {
  private static final Instant FROM = Instant.parse("2027-01-05T00:00:00Z");
  private static final Span DAY = new Span(FROM, FROM.plus(Duration.ofDays(1)));
  private static final List<GroundSite> SITE =
      List.of(new GroundSite("Northfield", 52.1, 4.3, 10, 5));
  private static final String KVN =
      """
      CCSDS_OMM_VERS = 2.0
      COMMENT a = b
      OBJECT_NAME = KESTREL
      REF_FRAME = TEME
      TIME_SYSTEM = UTC
      MEAN_ELEMENT_THEORY = SGP/SGP4
      EPOCH = 2027-004T12:00:00.000
      MEAN_MOTION = 15.1 [rev/day]
      ECCENTRICITY = .0012
      INCLINATION = 97.5 [deg]
      RA_OF_ASC_NODE = 75
      ARG_OF_PERICENTER = 90
      MEAN_ANOMALY = 270
      NORAD_CAT_ID = 099001
      BSTAR = .6E-4 [1/ER]
      """;

  @TempDir Path folder;

  static void assertAgree(List<Visibility> found, List<Span> expected) {
    assertThat(found).hasSameSizeAs(expected);
    for (int i = 0; i < found.size(); i++) {
      assertThat(Duration.between(found.get(i).rise(), expected.get(i).from()).abs())
          .isLessThan(Duration.ofSeconds(2));
      assertThat(Duration.between(found.get(i).set(), expected.get(i).to()).abs())
          .isLessThan(Duration.ofSeconds(2));
    }
  }

  private OrbitFile read(String text) throws IOException {
    return OrbitFile.read(Files.writeString(folder.resolve("orbit"), text), null);
  }

  private static String tle() throws IOException {
    return Files.readString(SamplesTest.SAMPLES.resolve("passes/orbit.3le"));
  }

  private static JsonObject named(JsonObject all, String list, JsonElement name) {
    return all.getAsJsonArray(list).asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(each -> each.get("name").equals(name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void itAgreesWithPyEphem() throws IOException {
    JsonObject all =
        JsonParser.parseString(Files.readString(SamplesTest.SAMPLES.resolve("orbits.json")))
            .getAsJsonObject();
    int count = 0;
    for (JsonElement element : all.getAsJsonArray("cases")) {
      JsonObject each = element.getAsJsonObject();
      JsonObject satellite = named(all, "satellites", each.get("satellite"));
      JsonObject at = named(all, "stations", each.get("station"));
      Instant from = Instant.parse(satellite.get("start").getAsString());
      List<Visibility> found =
          PassPredictor.sgp4()
              .predict(
                  read(satellite.get("line1").getAsString()
                          + "\n"
                          + satellite.get("line2").getAsString())
                      .choose("", from),
                  List.of(
                      new GroundSite(
                          "s",
                          at.get("latitude").getAsDouble(),
                          at.get("longitude").getAsDouble(),
                          at.get("height").getAsDouble(),
                          each.get("mask").getAsDouble())),
                  new Span(from, from.plus(Duration.ofDays(1))));
      List<JsonObject> passes =
          each.getAsJsonArray("passes").asList().stream()
              .map(JsonElement::getAsJsonObject)
              .toList();
      assertAgree(
          found,
          passes.stream()
              .map(
                  pass ->
                      new Span(
                          Instant.parse(pass.get("rise2").getAsString()),
                          Instant.parse(pass.get("set2").getAsString())))
              .toList());
      for (int i = 0; i < found.size(); i++, count++) {
        assertThat(found.get(i).maxElevation() - passes.get(i).get("maxElevation").getAsDouble())
            .isBetween(-0.11, 0.11);
      }
    }
    assertThat(count).isEqualTo(40);
  }

  @Test
  void everyFormGivesTheSameElements() throws IOException {
    Orbit orbit = read(tle()).choose("", FROM);
    assertThat(read(KVN).orbits()).containsExactly(orbit);
    for (String form : List.of("json", "csv", "xml")) {
      assertThat(
              OrbitFile.read(SamplesTest.SAMPLES.resolve("passes/orbit-omm." + form), null)
                  .orbits())
          .containsExactly(orbit);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SGP/SGP4,DSST,needs SGP4",
    "= TEME,= EME2000,needs TEME",
    "= UTC,= TAI,needs UTC",
    "BSTAR,BTERM,BSTAR is missing",
    "15.1,fast,is not a number",
    ".0012,1.2,eccentricity",
    "COMMENT a = b,EPHEMERIS_TYPE = 4,SGP4-XP"
  })
  void elementsThatSgp4WouldMisreadAreRefused(String right, String wrong, String cause) {
    assertThatThrownBy(() -> read(KVN.replace(right, wrong))).hasMessageContaining(cause);
  }

  @Test
  void aDamagedTleIsRefused() throws IOException {
    String tle = tle().strip();
    assertThatThrownBy(() -> read(tle.replace("97.5", "97.6")))
        .hasMessageContainingAll("line 3", "checksum");
    assertThatThrownBy(() -> read(tle.replaceAll(" +", " "))).hasMessageContaining("69 characters");
    for (int length = 1; length < tle.length(); length++) {
      String part = tle.substring(0, length);
      assertThatThrownBy(() -> read(part)).isInstanceOf(IOException.class);
    }
  }

  @Test
  void ofSeveralOrbitsTheNamedAndNearestCounts() throws IOException {
    OrbitFile file =
        read(
            KVN.replace("004T", "001T")
                + KVN
                + KVN.replace("KESTREL", "MERLIN").replace("099001", "7"));
    assertThatThrownBy(() -> file.choose("", FROM))
        .hasMessageContainingAll("KESTREL (99001)", "MERLIN (7)", "--spacecraft");
    assertThat(file.choose("kestrel", FROM).epoch()).isEqualTo("2027-01-04T12:00:00Z");
    assertThat(file.choose("7", FROM).name()).isEqualTo("MERLIN");
  }

  @Test
  void aPassUnderWayIsWholeAndOneThatGrazesTheMaskIsFound() throws IOException {
    Orbit orbit = read(KVN).choose("", FROM);
    Visibility first = PassPredictor.sgp4().predict(orbit, SITE, DAY).get(0);
    Span within = new Span(first.rise().plusSeconds(60), first.rise().plusSeconds(70));
    assertAgree(
        PassPredictor.sgp4().predict(orbit, SITE, within),
        List.of(new Span(first.rise(), first.set())));
    assertThat(
            PassPredictor.sgp4()
                .predict(
                    orbit,
                    List.of(SITE.get(0).withMask(first.maxElevation() - 0.1)),
                    new Span(first.rise(), first.set())))
        .singleElement()
        .matches(brief -> Duration.between(brief.rise(), brief.set()).toSeconds() < 60);
  }

  @Test
  void aSpacecraftThatNeverSetsIsInSightForTheSpan() {
    Orbit stationary = new Orbit("G", "", FROM, 1.0027, 0.0001, 0.05, 0, 0, 110, 0);
    assertAgree(PassPredictor.sgp4().predict(stationary, SITE, DAY), List.of(DAY));
  }

  @Test
  void anOldOrbitIsWarnedOfAndADecayedOneRefused() throws IOException {
    Orbit orbit = read(KVN).choose("", FROM);
    Span later = new Span(FROM.plus(Duration.ofDays(40)), FROM.plus(Duration.ofDays(41)));
    assertThat(orbit.ageWarning(DAY)).isEmpty();
    assertThat(orbit.ageWarning(later).orElseThrow()).contains("40 days old");
    Orbit falling = new Orbit("F", "", FROM, 16.3, 0.001, 51, 0, 0, 0, 0.005);
    assertThatThrownBy(() -> PassPredictor.sgp4().predict(falling, SITE, later))
        .hasMessageContaining("get a newer");
  }
}
