package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.connection.Use;
import org.downrange.station.transport.Channel.Phase;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A named pipe as the file to save. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class PipeTest extends TwoEndpoints {
  private Path pipe() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    return pipe;
  }

  private void send(String protocol, Path pipe, Path file) throws Exception {
    connections(far).listen(protocol, 7, null, new Use.SaveAs(pipe));
    connections(near).open(protocol, host(protocol), 7, null, new Use.SendFile(file));
  }

  @ParameterizedTest
  @CsvSource({"scps, false", "scps, true", "cattp, false", "cattp, true"})
  void aPipeThatIsNotReadHoldsBackOnlyItsOwnConnection(String protocol, boolean hasReader)
      throws Exception {
    join("", "", "<service port='9' kind='echo'/>");
    Path pipe = pipe();
    Path file = near.file("a", 4_000_000);
    send(protocol, pipe, file);
    InputStream idle = hasReader ? new FileInputStream(pipe.toFile()) : null;
    await(far, each -> each.purpose().endsWith("waits to be read"));

    long echo = open("scps", 9, null);
    connections(near).send(echo, Octets.ofText("alive"), false);
    await(near, each -> each.number() == echo && each.channel().received() == 5);

    ByteArrayOutputStream read = new ByteArrayOutputStream();
    try (InputStream reader = hasReader ? idle : new FileInputStream(pipe.toFile())) {
      reader.transferTo(read);
    }
    assertThat(read.toByteArray()).isEqualTo(Files.readAllBytes(file));
    assertThat(await(far, each -> each.phase().hasEnded()).phase()).isEqualTo(Phase.CLOSED);
  }

  @Test
  void aReaderThatLeavesFailsTheConnection() throws Exception {
    join("", "", "");
    Path pipe = pipe();
    send("cattp", pipe, near.file("a", 4_000_000));
    new FileInputStream(pipe.toFile()).close();
    assertThat(await(far, each -> each.phase().hasEnded()).reason())
        .startsWith("cannot write " + pipe);
    assertThat(await(near, each -> each.phase().hasEnded()).phase()).isEqualTo(Phase.FAILED);
  }

  @Test
  void anAbortEndsTheWaitForAReader() throws Exception {
    join("", "", "");
    send("scps", pipe(), near.file("a", 10));
    connections(far)
        .act(
            await(far, each -> each.channel().received() == 10).number(),
            ConnectionStatus.Action.ABORT);
    assertThat(await(near, each -> each.phase().hasEnded()).phase()).isEqualTo(Phase.FAILED);
    until(
        () ->
            Optional.of(Thread.getAllStackTraces().keySet())
                .filter(
                    all ->
                        all.stream()
                            .noneMatch(each -> each.getName().startsWith("Downrange pipe"))));
  }
}
