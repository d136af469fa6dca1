package org.downrange.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordsTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 999, 1000, -999, -1000, -100_000, 1_234_567, Long.MIN_VALUE})
  void thousandsAreGrouped(long number) {
    assertThat(Words.grouped(number)).isEqualTo(String.format(Locale.ROOT, "%,d", number));
  }

  @Test
  void onlyControlsLineBreaksAndDirectionMarksAreEscaped() {
    for (int letter = 0; letter <= Character.MAX_VALUE; letter++) {
      String text = String.valueOf((char) letter);
      boolean steers = text.matches("[\\p{Cc}\\x{2028}-\\x{202E}\\x{2066}-\\x{2069}]");
      assertThat(Words.printable(text)).isEqualTo(steers ? "\\" + "u%04x".formatted(letter) : text);
    }
  }
}
