package org.downrange.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The programs' other layouts, and tables that could be misread. The cases are in layouts.txt. */
class LayoutsTest {
  private static final List<Span> USUAL =
      List.of(
          new Span(Instant.parse("2027-01-05T10:00:00Z"), Instant.parse("2027-01-05T10:09:30Z")),
          new Span(Instant.parse("2027-01-05T23:55:10Z"), Instant.parse("2027-01-06T00:06:10Z")));

  @TempDir Path folder;

  static Stream<Arguments> cases() throws IOException {
    return Stream.of(
            Files.readString(SamplesTest.SAMPLES.resolve("layouts.txt")).split("(?m)^>>> "))
        .skip(1)
        .map(each -> each.split("\\R", 2))
        .map(parts -> Arguments.of(parts[0], parts[1]));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void aLayoutIsReadRightlyOrRefused(String title, String text) throws IOException {
    String[] parts = (title + "||").split(" ?\\| ?", -1);
    Assumptions assumed =
        new Assumptions(
            parts[2],
            List.of(),
            parts[3].isEmpty() ? null : ZoneId.of(parts[3]),
            DateOrder.UNKNOWN,
            null,
            SamplesTest.NOW);
    for (String form :
        List.of(text, text.toUpperCase(Locale.ROOT), text.toLowerCase(Locale.ROOT))) {
      Path file = Files.writeString(folder.resolve("file"), form);
      String words = parts[1].substring(1).strip().toLowerCase(Locale.ROOT);
      if (parts[1].startsWith("!")) {
        assertThatThrownBy(() -> ScheduleFile.read(file, assumed), title)
            .isInstanceOf(IOException.class)
            .message()
            .as(title)
            .containsIgnoringCase(words);
      } else {
        Schedule read = ScheduleFile.read(file, assumed);
        assertThat(read.passes().stream().map(pass -> new Span(pass.start(), pass.end())))
            .as(title)
            .containsExactlyElementsOf(USUAL);
        assertThat(read.warnings())
            .as(title)
            .hasSize(words.isEmpty() ? 0 : 1)
            .allMatch(warning -> warning.toLowerCase(Locale.ROOT).contains(words));
      }
    }
  }
}
