package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.downrange.schedule.Span;
import org.downrange.schedule.orbit.GroundSite;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassBook;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.schedule.OrbitOptions;
import org.downrange.station.schedule.OrbitPrediction;
import org.downrange.station.schedule.SourceBook;
import org.downrange.station.schedule.SourceWatcher;
import org.downrange.station.service.Caller;
import org.junit.jupiter.api.Test;

/** A week with nobody there: predicted passes over two sites, and all that goes wrong in one. */
class WeekOfPassesTest extends VirtualMission {
  private static final long HOUR = 3600;
  private static final long DAY = 24 * HOUR;
  private static final long MANOEUVRE = 3 * DAY;

  /** The ground hears of it half a day later, and its passes are half a minute out until then. */
  private static final long REVISION = MANOEUVRE + 12 * HOUR;

  private static final GroundSite NORTH = new GroundSite("North", 52.1, 4.3, 10, 10);
  private static final GroundSite SOUTH = new GroundSite("South", -33.2, -70.7, 700, 10);
  private static final String ORBIT =
      """
      OBJECT_NAME = KESTREL
      EPOCH = 2027-031T12:00:00
      MEAN_MOTION = 15.1
      ECCENTRICITY = .0012
      INCLINATION = 97.5
      RA_OF_ASC_NODE = 75
      ARG_OF_PERICENTER = 90
      MEAN_ANOMALY = %d
      NORAD_CAT_ID = 99001
      BSTAR = .6E-4
      """;

  private final Random sizes = new Random(18);
  private final List<String> made = new ArrayList<>();
  private boolean rebooted;
  private boolean crashed;

  private static OrbitOptions over(GroundSite site, Pass.Direction direction) {
    return new OrbitOptions("99", "", List.of(site), direction, 0, "");
  }

  /** South has no transmitter. */
  private static List<OrbitOptions> sites() {
    return List.of(over(NORTH, Pass.Direction.BOTH), over(SOUTH, Pass.Direction.DOWN));
  }

  /** North's receiver is out for the second day. */
  private static List<Pass> withOutage(List<Pass> passes) {
    return passes.stream()
        .map(
            pass ->
                pass.direction() == Pass.Direction.BOTH
                        && pass.start().isAfter(at(DAY))
                        && pass.start().isBefore(at(2 * DAY))
                    ? new Pass(
                        pass.peer(), Pass.Direction.UP, pass.start(), pass.end(), 0, null, "")
                    : pass)
        .toList();
  }

  private List<Pass> truePasses() throws IOException {
    List<Pass> all = new ArrayList<>();
    for (boolean before : List.of(true, false)) {
      Path orbit =
          Files.writeString(folder.resolve("true.omm"), ORBIT.formatted(before ? 270 : 272));
      for (OrbitOptions site : sites()) {
        all.addAll(
            OrbitPrediction.predict(
                    orbit,
                    site,
                    before ? new Span(START, at(MANOEUVRE)) : new Span(at(MANOEUVRE), at(7 * DAY)),
                    PassPeer.of(mib))
                .passes());
      }
    }
    return withOutage(all);
  }

  private static String digest(byte[] content) {
    return content.length + " " + UUID.nameUUIDFromBytes(content);
  }

  /** Some files take more than a pass, and one name is used again whenever it is free. */
  private void makeFile(long hour) {
    String name =
        hour % 6 == 0 && Files.notExists(craft.files.resolve("data/status.bin"))
            ? "status.bin"
            : "day" + hour / 24 + "/image" + hour + ".raw";
    byte[] content =
        content("file " + hour, hour % 48 == 20 ? 600_000 : 100 + sizes.nextInt(20_000));
    craft.write("data/" + name, content);
    made.add(digest(content));
  }

  /** Each end fails once, in the middle of a large file. */
  private void runWithMishaps(long until) throws IOException {
    boolean rebootIsDue = !rebooted && until > 2 * DAY;
    boolean crashIsDue = rebooted && !crashed && until > 4 * DAY;
    if ((rebootIsDue || crashIsDue) && runUnless(() -> craft.isInMidFile(600_000), until)) {
      if (rebootIsDue) {
        craft.reboot();
        rebooted = true;
      } else {
        crashGround();
        crashed = true;
      }
    }
    runTo(until);
  }

  @Test
  void everyFileThatTheSpacecraftMadeIsOnTheGroundExactlyOnce() throws IOException {
    begin(
        19_200,
        0.02,
        "queuingAllowance='4s'",
        "<mirroredFolder remoteFolder='/data' delete='true' interval='5min'/>");
    Files.createDirectories(craft.files.resolve("data"));
    List<Pass> truth = truePasses();
    craft.follow(PassSchedule.EMPTY.with(truth));
    Path root = folder.resolve("ground");
    PassBook book = new PassBook(root);
    Path orbit = Files.writeString(folder.resolve("kestrel.omm"), ORBIT.formatted(270));
    SourceBook sources = new SourceBook(root, book, () -> PassPeer.of(mib), clock, Caller.self());
    for (OrbitOptions site : sites()) {
      sources.watchOrbit(orbit, site, Duration.ofDays(1), false);
    }
    SourceWatcher watcher =
        new SourceWatcher(root, book, () -> PassPeer.of(mib), (severity, text) -> {});

    for (long time = 0; time < 7 * DAY; time += 2 * HOUR) {
      if (time == REVISION) {
        assertThat(book.read().passes())
            .filteredOn(pass -> pass.start().isAfter(at(MANOEUVRE)))
            .isNotEmpty()
            .noneMatch(pass -> isAmong(truth, pass));
        Files.setLastModifiedTime(
            Files.writeString(orbit, ORBIT.formatted(272)), FileTime.from(clock.instant()));
      }
      if (time % (12 * HOUR) == 0) {
        watcher.look(clock.instant());
        runTo(time + 3);
        watcher.look(clock.instant());
        believe(withOutage(book.read().passes()));
      }
      if (time < 6 * DAY + 6 * HOUR) {
        makeFile(time / HOUR);
      }
      runWithMishaps(time + 2 * HOUR);
    }

    assertThat(filesIn(here("")).values().stream().map(WeekOfPassesTest::digest))
        .hasSize(75)
        .containsExactlyInAnyOrderElementsOf(made);
    assertThat(deliveries()).as("each crossed the link whole only once").hasSize(75);
    assertThat(filesIn(craft.files)).isEmpty();
    assertThat(node.publishNow()).allMatch(each -> each.state().hasEnded());
    assertThat(List.of(rebooted, crashed)).containsOnly(true);
    assertThat(here("data/status (2).bin")).exists();
    assertThat(book.read().passes())
        .filteredOn(
            pass -> pass.start().isAfter(at(REVISION + HOUR)) && pass.end().isBefore(at(7 * DAY)))
        .isNotEmpty()
        .allMatch(pass -> isAmong(truth, pass));
    assertThat(truth).extracting(Pass::direction).contains(Pass.Direction.values());
    assertThat(ended)
        .as("files that came where there was no uplink")
        .anyMatch(
            each ->
                each.direction() == Transfer.Direction.RECEIVE
                    && each.title().isEmpty()
                    && each.state().isSuccess()
                    && truth.stream()
                        .anyMatch(
                            pass ->
                                pass.direction() == Pass.Direction.DOWN
                                    && pass.span(Duration.ZERO).covers(each.ended())));
  }

  private static boolean isAmong(List<Pass> passes, Pass pass) {
    return passes.stream()
        .anyMatch(each -> Duration.between(each.start(), pass.start()).abs().toSeconds() < 2);
  }
}
