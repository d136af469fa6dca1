package org.downrange.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.downrange.schedule.orbit.GroundSite;
import org.downrange.schedule.orbit.OrbitFile;
import org.downrange.schedule.orbit.PassPredictor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each sample gives the passes that expected.json has for it, however it was saved. */
class SamplesTest {
  static final Path SAMPLES = Path.of("src/test/resources");
  static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");

  @TempDir Path folder;

  static Stream<Arguments> samples() throws IOException {
    return JsonParser.parseString(Files.readString(SAMPLES.resolve("expected.json")))
        .getAsJsonArray()
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .map(
            each ->
                Arguments.of(
                    each.get("file").getAsString(),
                    each.getAsJsonArray("passes").asList().stream()
                        .map(JsonElement::getAsJsonArray)
                        .map(
                            pair ->
                                new Span(
                                    Instant.parse(pair.get(0).getAsString()),
                                    Instant.parse(pair.get(1).getAsString())))
                        .toList()));
  }

  private List<Path> savings(String name) throws IOException {
    List<Path> files = new ArrayList<>(List.of(SAMPLES.resolve(name)));
    if (!name.endsWith("xlsx")) {
      String text = Files.readString(files.get(0)).replace("\r", "");
      Map<String, byte[]> forms =
          Map.of(
              "upper-crlf-bom",
                  ("\uFEFF" + text.toUpperCase(Locale.ROOT).replace("\n", "\r\n")).getBytes(UTF_8),
              "lower-cr-utf16",
                  text.toLowerCase(Locale.ROOT)
                      .replace('\n', '\r')
                      .getBytes(StandardCharsets.UTF_16),
              "bare-utf16le", text.stripTrailing().getBytes(StandardCharsets.UTF_16LE));
      for (var form : forms.entrySet()) {
        files.add(Files.write(folder.resolve(form.getKey()), form.getValue()));
      }
    }
    return files;
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aSampleGivesItsPasses(String name, List<Span> expected) throws IOException {
    Assumptions assumed =
        new Assumptions(
            name.contains("two-satellites") ? "kestrel" : "",
            List.of("99"),
            null,
            DateOrder.UNKNOWN,
            null,
            NOW);
    for (Path file : savings(name)) {
      if (name.contains("orbit")) {
        assertThatThrownBy(() -> ScheduleFile.read(file, assumed))
            .hasMessageContaining("holds an orbit");
        Span day =
            new Span(Instant.parse("2027-01-05T00:00:00Z"), Instant.parse("2027-01-06T00:00:00Z"));
        PredictionTest.assertAgree(
            PassPredictor.sgp4()
                .predict(
                    OrbitFile.read(file, null).choose("", NOW),
                    List.of(new GroundSite("N", 52.1, 4.3, 10, 5)),
                    day),
            expected);
      } else {
        Schedule read = ScheduleFile.read(file, assumed);
        assertThat(
                read.passes().stream().map(pass -> new Span(pass.start(), pass.end())).distinct())
            .as(file.toString())
            .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(read.warnings())
            .as(file.toString())
            .hasSize(name.matches(".*(mjd|gpredict).*") ? 1 : 0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stk-access.txt|STK report|UTC, from the title|Kestrel|Northfield|4 of statistics",
        "gmat-legacy.txt|GMAT contact report|UTC, from the title|Kestrel|Northfield|",
        "gpredict-passes.txt|Gpredict passes|UTC, assumed|KESTREL|Northfield|",
        "satnogs-jobs.json|SatNOGS jobs|UTC, stated|KESTREL (99001)|SatNOGS 9001|",
        "aws-list-contacts.json|AWS Ground Station contacts|UTC+01:00|00000000-0000-4000-8000-0000000000bb|Northfield 1|1 cancelled, 1 available but not booked",
        "ccsds-simple-schedule.xml|CCSDS Simple Schedule|UTC|KESTREL|NORTHFIELD|1 unavailable",
        "ion-contacts.ionrc|ION contact plan|UTC|99|node 1|",
        "calendar.ics|iCalendar|UTC|||1 cancelled",
        "status-column.csv|CSV table|UTC||Northfield|1 cancelled, 1 rejected",
        "zone-above-header.csv|CSV table|UTC+01:00, from the line|||",
        "aligned-columns.txt|aligned table|UTC|||",
        "week.xlsx|XLSX workbook|UTC, assumed|||"
      })
  void itSaysWhatItUnderstood(
      String name, String format, String zone, String spacecraft, String site, String leftOut)
      throws IOException {
    Schedule read = read(name);
    assertThat(read.format()).isEqualTo(format);
    assertThat(read.zone()).startsWith(zone);
    assertThat(read.passes().get(0).spacecraft()).isEqualTo(Objects.toString(spacecraft, ""));
    assertThat(read.passes().get(0).site()).isEqualTo(Objects.toString(site, ""));
    assertThat(Schedule.words(read.leftOut())).isEqualTo(Objects.toString(leftOut, ""));
  }

  @Test
  void directionsRatesAndLightTimesAreKept() throws IOException {
    assertThat(read("ccsds-simple-schedule.xml").passes())
        .extracting(ScheduledPass::way)
        .containsExactly(Way.BOTH, Way.DOWN, Way.BOTH);
    assertThat(read("ion-contacts.ionrc").passes())
        .extracting(pass -> pass.way() + " " + pass.rate() + " " + pass.lightTime())
        .hasSize(6)
        .containsOnly("UP 64000 PT1S", "DOWN 2000000 PT1S");
    assertThat(read("gpredict-passes.txt").passes())
        .extracting(ScheduledPass::maxElevation)
        .containsExactly(12.5, 29.5, 46.5);
  }

  /** Wherever a file is cut, what is read of it is true, or its end is not vouched for. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "stk-access.txt",
        "ok-doy-dash.csv",
        "ion-contacts.ionrc",
        "calendar.ics",
        "satnogs-jobs.json",
        "ccsds-simple-schedule.xml"
      })
  void aFileThatIsCutShortIsNeverTakenForWhole(String name) throws IOException {
    String text = Files.readString(SAMPLES.resolve("passes").resolve(name)).stripTrailing();
    List<Instant> ends = read(name).passes().stream().map(ScheduledPass::end).toList();
    for (int length = 1; length < text.length(); length += 7) {
      Schedule part;
      try {
        part =
            ScheduleFile.read(
                Files.writeString(folder.resolve("cut"), text.substring(0, length)),
                Assumptions.none(NOW));
      } catch (IOException refused) {
        continue;
      }
      assertThat(part.ending()).isNotEqualTo(Schedule.Ending.MARKED);
      if (part.ending() == Schedule.Ending.LINE_BREAK) {
        assertThat(part.passes()).extracting(ScheduledPass::end).isSubsetOf(ends);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void aDamagedSampleIsReadOrRefusedByName(String name) throws IOException {
    byte[] whole = Files.readAllBytes(SAMPLES.resolve(name));
    byte[] marks = "09 \n,:-+.\"(/[Ta=".getBytes(UTF_8);
    SplittableRandom random = new SplittableRandom(name.hashCode());
    for (int round = 0; round < 15; round++) {
      byte[] damaged = whole.clone();
      random
          .ints(1 + round % 3, 0, whole.length)
          .forEach(place -> damaged[place] = marks[random.nextInt(marks.length)]);
      Path file = Files.write(folder.resolve("damaged"), damaged);
      try {
        if (name.contains("orbit")) {
          assertThat(OrbitFile.read(file, null).orbits()).isNotEmpty();
        } else {
          assertThat(ScheduleFile.read(file, Assumptions.none(NOW)).format()).isNotEmpty();
        }
      } catch (IOException refused) {
        assertThat(refused).hasMessageStartingWith(file.toString());
      }
    }
  }

  @Test
  void aWorkbookHasItsZoneOnACoverAndItsTimesInCellsOfTheirOwn() throws IOException {
    Path file = folder.resolve("book");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "Test", null)) {
      book.newWorksheet("Cover").value(0, 0, "All times are UTC+9");
      Worksheet sheet = book.newWorksheet("Passes");
      List<String> titles = List.of("Date", "AOS", "Duration");
      List<String> formats = List.of("m/d/yy", "h:mm", "mm:ss");
      List<Double> values = List.of(46_392.0, 19 / 24.0, 570 / 86_400.0);
      for (int x = 0; x < 3; x++) {
        sheet.value(0, x, titles.get(x));
        sheet.value(1, x, values.get(x));
        sheet.style(1, x).format(formats.get(x)).set();
      }
    }
    assertThat(ScheduleFile.read(file, Assumptions.none(NOW)).span().words())
        .isEqualTo("2027-01-05 10:00:00 to 2027-01-05 10:09:30 UTC");
  }

  @Test
  void aLongTableIsReadAndOnePastTheLimitRefused() throws IOException {
    String rows =
        IntStream.range(0, 2100)
            .mapToObj(i -> NOW.plusSeconds(i * 3600L) + ",9min\n")
            .collect(Collectors.joining());
    Path file = Files.writeString(folder.resolve("long"), "Start,Duration\n" + rows);
    assertThat(ScheduleFile.read(file, Assumptions.none(NOW)).passes()).hasSize(2100);
    Files.writeString(file, "Start,Duration\n" + rows.repeat(50));
    assertThatThrownBy(() -> ScheduleFile.read(file, Assumptions.none(NOW)))
        .hasMessageContaining("100,000 lines");
  }

  private static Schedule read(String name) throws IOException {
    return ScheduleFile.read(SAMPLES.resolve("passes").resolve(name), Assumptions.none(NOW));
  }
}
