package org.downrange.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code pass import} and {@code pass predict}, with the schedule bundle's samples. */
class ScheduleCommandsTest {
  private static final Path SAMPLES =
      Path.of("../org.downrange.schedule/src/test/resources/passes");

  @TempDir Path folder;

  private String run(int status, String line, Object... more) {
    StringWriter text = new StringWriter();
    List<String> arguments = new ArrayList<>(List.of(line.split(" ")));
    Stream.concat(Arrays.stream(more), Stream.of("--workspace", folder.resolve("w")))
        .forEach(each -> arguments.add(each.toString()));
    assertThat(Downrange.execute(arguments, new PrintWriter(text), new PrintWriter(text)))
        .as(text::toString)
        .isEqualTo(status);
    return text.toString();
  }

  private String bring(int status, String options, String sample) {
    return run(status, "pass " + options, SAMPLES.resolve(sample));
  }

  @Test
  void aRevisionIsWarnedOfOrReplacesItsDays() {
    run(0, "pass add --peer 99 --start 2027-01-06T10:00 --end +10min");
    bring(0, "import --peer 99", "revised-1.csv");
    assertThat(bring(0, "import --peer 99 --dry-run", "revised-2.csv"))
        .contains("2 new", "2 passes will overlap", "--replace", "Nothing was changed");
    assertThat(bring(0, "import --peer 99 --replace", "revised-2.csv"))
        .contains(
            "Format: CSV table",
            "Zone: UTC",
            "Span: 2027-01-05 10:00:07 to 2027-01-06 00:06:16 UTC",
            "Rows left out: none",
            "Changes: 2 revised, 1 removed",
            "11:36:20");
    assertThat(run(0, "pass list"))
        .contains("10:00:07", "23:55:17", "2027-01-06 10:00:00", "3 passes");
  }

  @Test
  void spacecraftAreNotMergedAndOneNameIsSettledByThePeer() throws IOException {
    assertThat(bring(2, "import --peer 99", "stk-two-satellites.csv"))
        .contains("Kestrel", "Merlin", "--spacecraft");
    assertThat(bring(2, "import", "satellite-column.csv")).contains("--peer");
    Path two =
        Files.writeString(
            folder.resolve("two.csv"),
            "Satellite,AOS,LOS\nKestrel,2027-005 10:00,10:09\nMerlin,2027-005 11:00,11:09\n");
    assertThat(run(2, "pass import --peer 99", two)).contains("several spacecraft");
    assertThat(run(0, "pass list")).contains("0 passes");
    assertThat(bring(0, "import --peer 99 --spacecraft merlin --json", "stk-two-satellites.csv"))
        .contains("\"passes\":1", "\"of other spacecraft\":3");
    assertThat(bring(0, "import --peer 99", "satellite-column.csv"))
        .contains("which the file calls KESTREL", "Imported 3 passes");
  }

  @Test
  void predictedPassesKeepTheirSiteAndElevationThroughAnExport() {
    run(0, "pass site add Santiago --at=-33.15,-70.67,720 --mask 10");
    assertThat(
            bring(
                0,
                "predict --peer 99 --site santiago --site North=52.1,4.3,10 --from 2027-01-05T00:00Z --to +1d",
                "orbit.3le"))
        .contains("mask 5°), 5 passes", "mask 10°");
    String listed = run(0, "pass list --csv", folder.resolve("p.csv"));
    assertThat(listed).containsPattern("09:10:4\\d.*North, \\d+\\.\\d° high").contains("Santiago");
    assertThat(run(0, "pass import", folder.resolve("p.csv")))
        .containsPattern("Changes: \\d+ unchanged\\R");
    assertThat(bring(2, "predict --peer 99 --site=95,4,0", "orbit.3le"))
        .contains("--site: the latitude");
    assertThat(bring(0, "predict --peer 99 --from 2027-02-05T00:00Z --to +1h", "orbit.3le"))
        .contains("31 days old");
  }

  @Test
  void aFileIsWatchedUntilItIsLetGo() {
    bring(0, "import --peer 99 --watch", "calendar.ics");
    assertThat(run(0, "pass watched")).contains("calendar.ics", "1 watched file");
    assertThat(run(0, "pass list --json")).contains("\"source\":\"calendar.ics\"");
    bring(0, "unwatch", "calendar.ics");
    assertThat(run(0, "pass list --json")).contains("\"number\":3").doesNotContain("calendar.ics");
  }
}
