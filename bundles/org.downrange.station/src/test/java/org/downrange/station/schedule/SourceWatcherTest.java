package org.downrange.station.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.downrange.schedule.Span;
import org.downrange.schedule.orbit.GroundSite;
import org.downrange.station.StationEvent;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassBook;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.service.Caller;
import org.downrange.station.service.ForbiddenException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Watched schedules and orbits, in virtual time. */
class SourceWatcherTest {
  private static final List<PassPeer> PEERS = List.of(new PassPeer("99", "Kestrel", Duration.ZERO));
  private static final GroundSite NORTH = new GroundSite("North", 52.1, 4.3, 10, 5);
  private static final String HEADER = "Start,End,Status\n";
  private static final String ORBIT =
      """
      OBJECT_NAME = KESTREL
      EPOCH = 2027-004T12:00:00
      MEAN_MOTION = 15.1
      ECCENTRICITY = .0012
      INCLINATION = 97.5
      RA_OF_ASC_NODE = 75
      ARG_OF_PERICENTER = 90
      MEAN_ANOMALY = 270
      NORAD_CAT_ID = 99001
      BSTAR = .6E-4
      """;

  @TempDir Path folder;
  private Instant now = Instant.parse("2027-01-05T00:00:00Z");
  private final List<String> warnings = new ArrayList<>();
  private PassBook book;
  private SourceWatcher watcher;
  private Path file;

  @BeforeEach
  void start() {
    book = new PassBook(folder);
    file = folder.resolve("watched");
    watcher =
        new SourceWatcher(
            folder,
            book,
            () -> PEERS,
            (severity, text) -> {
              if (severity != StationEvent.Severity.INFO) {
                warnings.add(text);
              }
            });
  }

  private SourceBook sources() {
    return new SourceBook(
        folder, book, () -> PEERS, Clock.fixed(now, ZoneOffset.UTC), Caller.self());
  }

  private static String rows(int... hours) {
    return IntStream.of(hours)
        .mapToObj(hour -> "2027-01-05T%02d:00:00Z,2027-01-05T%02d:09:30Z,\n".formatted(hour, hour))
        .collect(Collectors.joining());
  }

  private void write(String text) throws IOException {
    Files.setLastModifiedTime(Files.writeString(file, text), FileTime.from(now.plusSeconds(1)));
  }

  private void pass(Duration time) {
    watcher.look(now);
    now = now.plus(time);
    watcher.look(now);
  }

  private void revise(String text) throws IOException {
    write(text);
    pass(Duration.ofSeconds(3));
  }

  private List<Integer> hours() throws IOException {
    return book.read().passes().stream()
        .map(pass -> pass.start().atZone(ZoneOffset.UTC).getHour())
        .toList();
  }

  private void watch(String text) throws IOException {
    sources().watchSchedule(Files.writeString(file, text), ImportOptions.of("99"), false);
  }

  private void watchOrbit() throws IOException {
    sources().putSite(NORTH);
    sources()
        .watchOrbit(
            Files.writeString(file, ORBIT),
            OrbitOptions.of("99", List.of(NORTH)),
            Duration.ofDays(1),
            false);
  }

  @Test
  void aRevisionReplacesTheLastAndSparesOtherPassesAndThoseThatAreOver() throws IOException {
    book.add(
        List.of(
            new Pass(
                "99",
                Pass.Direction.BOTH,
                now.plusSeconds(15 * 3600),
                now.plusSeconds(15 * 3600 + 60),
                0,
                null,
                "by hand")));
    watch(HEADER + rows(1, 10, 12, 20));
    pass(Duration.ofHours(2));
    write(HEADER + rows(13, 21));
    pass(Duration.ofSeconds(1));
    assertThat(hours()).as("before it has stood").containsExactly(1, 10, 12, 15, 20);
    start();
    pass(Duration.ofSeconds(3));
    assertThat(hours()).containsExactly(1, 13, 15, 21);
    assertThat(warnings).isEmpty();
    sources().unwatch("watched");
    revise(HEADER + rows(22));
    assertThat(hours()).containsExactly(1, 13, 15, 21);
  }

  @Test
  void aRevisionThatCannotBeTrustedLosesNothingAndIsToldOnce() throws IOException {
    watch("Spacecraft: Kestrel\n" + HEADER + rows(10, 12));
    Map<String, String> bad =
        Map.of(
            "",
            "empty",
            HEADER,
            "no pass",
            HEADER + rows(10) + "2027-01-05T12:00:00Z,2027-01-05T12:09",
            "half written",
            HEADER + rows(10) + "2027-01-05T12:00:00Z,2027-01-\n",
            "row 3",
            "Spacecraft: Merlin\n" + HEADER + rows(11, 13),
            "only \"Merlin\"",
            HEADER + rows(10, 12).replace(",\n", ",cancelled\n"),
            "always in contact");
    for (var each : bad.entrySet()) {
      warnings.clear();
      revise(each.getKey());
      pass(Duration.ofMinutes(5));
      assertThat(hours()).containsExactly(10, 12);
      assertThat(warnings).singleElement().asString().contains(each.getValue());
      assertThat(sources().sources().watched().get(0).trouble()).contains(each.getValue());
    }
    Files.delete(file);
    pass(Duration.ofSeconds(3));
    assertThat(warnings).hasSize(2);
    revise(HEADER + rows(11, 13));
    assertThat(hours()).containsExactly(11, 13);
    assertThat(sources().sources().watched().get(0).trouble()).isEmpty();
  }

  @Test
  void passesBeyondARevisionsEndGoOnlyWhenItHasStood() throws IOException {
    watch(HEADER + rows(10, 12, 20));
    revise(HEADER + rows(11));
    assertThat(hours()).containsExactly(11, 12, 20);
    assertThat(warnings).singleElement().asString().contains("may be half written");
    pass(Duration.ofMinutes(1));
    assertThat(hours()).containsExactly(11);
    assertThat(warnings.get(1)).contains("removed 2 passes");
  }

  @Test
  void anOrbitRollsOnAsOnePredictionWouldGoEvenWhenItsFileIsSpoilt() throws IOException {
    watchOrbit();
    Span all = new Span(now, now.plus(Duration.ofDays(3)));
    List<Pass> whole =
        OrbitPrediction.predict(file, OrbitOptions.of("99", List.of(NORTH)), all, PEERS).passes();
    revise(ORBIT.substring(0, 100));
    while (now.isBefore(all.to().minus(Duration.ofDays(1)))) {
      pass(Duration.ofMinutes(185));
    }
    List<Pass> rolled = book.read().passes();
    assertThat(rolled)
        .hasSameSizeAs(whole)
        .allMatch(pass -> "North".equals(pass.site()) && pass.maxElevation() >= 5);
    for (int i = 0; i < whole.size(); i++) {
      assertThat(Duration.between(rolled.get(i).start(), whole.get(i).start()).abs())
          .isLessThan(Duration.ofMillis(300));
    }
    assertThat(warnings).singleElement().asString().contains("roll on from the last orbit");
    pass(Duration.ofDays(7));
    assertThat(warnings.get(1)).contains("days old");
  }

  @Test
  void aRevisedOrbitMovesThePassesToComeAndTheEndOfTheOneUnderWay() throws IOException {
    watchOrbit();
    List<Pass> before = book.read().passes();
    pass(Duration.between(now, before.get(1).start().plusSeconds(60)));
    revise(ORBIT.replace("= 270", "= 269"));
    List<Pass> after = book.read().passes();
    assertThat(after.get(0)).isEqualTo(before.get(0));
    assertThat(after.get(1).start()).isEqualTo(before.get(1).start());
    assertThat(Duration.between(before.get(1).end(), after.get(1).end()).toSeconds())
        .isBetween(12L, 20L);
    assertThat(Duration.between(before.get(2).start(), after.get(2).start()).toSeconds())
        .isBetween(8L, 25L);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aChangedSiteIsFollowedAndAUsedOneStays() throws IOException {
    watchOrbit();
    assertThat(hours()).hasSize(5);
    sources().putSite(NORTH.withMask(30));
    pass(Duration.ofSeconds(1));
    assertThat(book.read().passes()).isNotEmpty().allMatch(pass -> pass.maxElevation() >= 30);
    assertThatThrownBy(() -> sources().removeSite("north")).hasMessageContaining("stop watching");
  }

  @Test
  void aPreviewOfWatchingAgainShowsWhatGoesAndChangesNothing() throws IOException {
    watch(HEADER + rows(10, 12));
    PassSources before = sources().sources();
    write(HEADER + rows(12, 14));
    assertThat(sources().previewSchedule(file, ImportOptions.of("99"), false).words())
        .isEqualTo("1 new, 1 removed, 1 unchanged");
    assertThat(hours()).containsExactly(10, 12);
    assertThat(sources().sources()).isEqualTo(before);
  }

  @Test
  void onlyTheOwnerNamesAFile() {
    SourceBook theirs =
        new SourceBook(folder, book, () -> PEERS, Clock.systemUTC(), new Caller("token", false));
    assertThatThrownBy(() -> theirs.watchSchedule(file, ImportOptions.of("99"), false))
        .isInstanceOf(ForbiddenException.class);
    assertThatThrownBy(
            () ->
                theirs.watchOrbit(
                    file, OrbitOptions.of("99", List.of(NORTH)), Duration.ofDays(1), false))
        .isInstanceOf(ForbiddenException.class);
  }
}
