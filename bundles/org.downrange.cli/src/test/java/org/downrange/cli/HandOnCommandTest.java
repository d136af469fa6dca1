package org.downrange.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HandOnCommandTest {
  @TempDir Path folder;
  private StringWriter out = new StringWriter();

  private int run(String... words) {
    out = new StringWriter();
    return Downrange.execute(
        Stream.concat(Stream.of(words), Stream.of("--workspace", folder.toString())).toList(),
        new PrintWriter(out),
        new PrintWriter(out));
  }

  @Test
  void rulesAreAddedListedInOrderAndRemoved() throws IOException {
    assertThat(run("hand-on", "add", "--pattern", "*.img", "--from", "99", "--folder", "in/{date}"))
        .isZero();
    assertThat(run("hand-on", "add", "--program", "ingest", "--arguments", "level 0")).isZero();
    assertThat(run("hand-on", "list")).isZero();
    assertThat(out.toString().lines())
        .containsExactly(
            "1  *.img from entity 99: move into " + Path.of("in/{date}").toAbsolutePath(),
            "2  *: give to ingest level 0",
            "2 rules");

    assertThat(run("hand-on", "remove", "1")).isZero();
    assertThat(Files.readString(folder.resolve("station.mib")))
        .contains("<handOn program=\"ingest\"")
        .doesNotContain("*.img");
    assertThat(run("hand-on", "remove", "2")).isEqualTo(2);
  }

  @Test
  void aRuleThatDoesNothingIsRefused() {
    assertThat(run("hand-on", "add", "--pattern", "*.img")).isEqualTo(2);
    assertThat(out.toString()).contains("needs a folder or a program");
  }

  @Test
  void aRuleThatAnEarlierOneHidesIsRefused() {
    assertThat(run("hand-on", "add", "--from", "99", "--folder", "a")).isZero();
    assertThat(run("hand-on", "add", "--from", "0x63", "--pattern", "*.img", "--folder", "b"))
        .isEqualTo(2);
    assertThat(out.toString()).contains("would never apply", "* from entity 99");
    assertThat(run("hand-on", "add", "--pattern", "*.img", "--folder", "b")).isZero();
    assertThat(run("hand-on", "add", "--pattern", "*.img", "--program", "c")).isEqualTo(2);
  }

  @Test
  void aJoinThatMakesNothingFails() {
    assertThat(run("kept", "join")).isEqualTo(1);
    assertThat(out.toString()).contains("no copies together make a whole file");
  }
}
