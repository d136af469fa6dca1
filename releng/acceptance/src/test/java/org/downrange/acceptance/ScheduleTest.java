package org.downrange.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Orbits in the built product, whose launcher keeps Orekit off the class path. */
class ScheduleTest extends Bench {
  private static final Path SAMPLES =
      ROOT.resolve("bundles/org.downrange.schedule/src/test/resources/passes");

  @Test
  void orekitIsFoundThoughNoCommandStartsWithIt() throws Exception {
    ProcessBuilder predict =
        command(
            "pass predict --json --dry-run --peer 99 --site=52.1,4.3,10 --mask 5 --from 2027-01-05T00:00Z --to 2027-01-06T00:00Z",
            SAMPLES.resolve("orbit.3le").toString());
    predict.environment().put("JAVA_OPTS", "-XshowSettings:properties");
    Running run = start(predict).exits(0);
    assertThat(run.result().get("passes").getAsInt()).isEqualTo(5);
    assertThat(run.lines().get(0)).contains("2027-01-05T09:10:4");
    assertThat(run.errors())
        .contains("org.downrange.schedule_")
        .doesNotContain("org.orekit", "org.hipparchus");
  }

  @Test
  void theWindowCanResolveOrekitOnARuntimeWithNoCompiler() throws IOException {
    assertThat(
            ROOT.resolve(
                "product/target/products/downrange/linux/gtk/x86_64/configuration/config.ini"))
        .content()
        .contains(
            "org.osgi.framework.system.packages.extra=com.sun.source.tree,com.sun.source.util");
  }

  @Test
  void aRunningStationFollowsAWatchedSchedule() throws Exception {
    Running station = serve(1, "");
    Path file =
        Files.writeString(folder.resolve("week.csv"), "Start,End\n2100-01-05 10:00,10:09\n");
    downrange("pass import week.csv --peer 2 --watch --workspace workspace1").exits(0);
    Files.writeString(file, "Start,End\n2100-01-05 10:01,10:10");
    station.await("half written");
    Files.writeString(file, "Start,End\n2100-01-05 10:01,10:10\n");
    station.await("is revised");
    assertThat(downrange("pass list --workspace workspace1").exits(0).lines())
        .anyMatch(line -> line.contains("10:01:00 to 10:10:00"))
        .contains("1 pass");
  }
}
