package org.downrange.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConformTransportTest {
  private static final String MIB =
      """
      <mib version="1">
        <filestore name="files" root="files"/>
        <localEntity id="1"/>
        <scpsEndpoint name="scps" address="10.99.0.1">
          <simulatedInterface name="link"><route destination="10.99.0.99"/></simulatedInterface>
        </scpsEndpoint>
        <catTpEndpoint name="cattp"><simulatedCard name="card"/></catTpEndpoint>
      </mib>
      """;

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int conform(String line) throws IOException {
    Files.writeString(folder.resolve("a.mib"), MIB);
    List<String> words =
        Stream.of(("conform " + line + " --workspace w.d").split(" "))
            .map(word -> word.matches("[a-z]\\.[a-z]+") ? folder.resolve(word).toString() : word)
            .toList();
    return Downrange.execute(words, new PrintWriter(out), new PrintWriter(err));
  }

  @ParameterizedTest
  @CsvSource({
    "scps --to 10.99.0.99 --only echo, C2.2/dt",
    "cattp --to card --only reassembly, D2/reasm"
  })
  void aPeerOfTheMibIsTestedAndGetsItsStatement(String line, String item) throws IOException {
    assertThat(conform(line + " --mib a.mib --patience 1min --pics a.pics --json"))
        .as(err::toString)
        .isZero();
    assertThat(out.toString()).containsOnlyOnce("\"verdict\":\"pass\"");
    assertThat(Files.readString(folder.resolve("a.pics")))
        .containsPattern(item + "\"\\s+support=\"Y\"");
  }

  @Test
  void aPortThatRefusesIsNoSuccess() throws IOException {
    assertThat(conform("cattp --mib a.mib --to card --port 2 --patience 1min --only handshake"))
        .isEqualTo(1);
    assertThat(out.toString()).contains("The peer refuses connections to port 2.");
  }

  @ParameterizedTest
  @CsvSource({
    "scps --mib a.mib, --to is missing",
    "cattp, say which peer",
    "scps --to 10.99.0.99 --rate 1Mbit, --address is missing",
    "cattp --to demo-card --only none, no test has the name"
  })
  void wrongUsageNamesItsCause(String line, String words) throws IOException {
    assertThat(conform(line)).isEqualTo(2);
    assertThat(err.toString()).contains(words);
  }
}
