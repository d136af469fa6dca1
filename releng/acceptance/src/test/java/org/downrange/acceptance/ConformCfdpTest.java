package org.downrange.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The CFDP tester against our own entity, each a process of its own. */
class ConformCfdpTest extends Bench {
  @Test
  void ourEntityPassesAndIsLeftAsItWas() throws Exception {
    file("files2/science.bin", 100);
    Files.writeString(
        folder.resolve("peer.mib"),
        """
        <mib version="1">
          <filestore name="files" root="files2"/>
          <udpLink name="radio" bind="127.0.0.1:%d"/>
          <localEntity id="2"/>
          <remoteEntity id="1" address="127.0.0.1:%d" ackTimer="500ms" nakTimer="500ms" ackLimit="12" nakLimit="12" inactivityLimit="9s"/>
        </mib>
        """
            .formatted(port(2), port(1)));
    // Its many result lines would fill a pipe that nobody reads.
    start(
        command("cfdp serve --mib peer.mib --workspace workspace2")
            .redirectOutput(folder.resolve("peer.log").toFile()));
    while (!Files.readString(folder.resolve("peer.log")).contains("listens")) {
      Thread.sleep(50);
    }
    Running run =
        downrange(
                "conform cfdp"
                    + station(1)
                    + "--against 2 --ack-timer 500ms --nak-timer 500ms --peer-ack-limit 12 --peer-nak-limit 12 --peer-inactivity 9s --pics peer.pics")
            .exits(0);
    assertThat(run.tests("pass")).hasSizeGreaterThan(170);
    assertThat(
            Pattern.compile("support=\"Y\"")
                .matcher(Files.readString(folder.resolve("peer.pics")))
                .results()
                .count())
        .isGreaterThanOrEqualTo(60);
    try (Stream<Path> left = Files.list(folder.resolve("files2"))) {
      assertThat(
              left.map(each -> each.getFileName().toString()).filter(name -> !name.startsWith(".")))
          .containsExactly("science.bin");
    }
  }
}
