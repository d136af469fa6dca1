package org.downrange.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Against the real Yamcs CFDP service, which stays a separate process since it is under the AGPL.
 */
class YamcsTest extends Bench {
  private Running yamcs(String arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                ROOT.resolve("releng/yamcs-peer/target/yamcs-cfdp-peer.jar").toString()));
    command.addAll(
        List.of(
            (arguments
                    + " --local-id 2 --remote-id 1 --dir files2 --linger-ms 3000 --local-port "
                    + port(2)
                    + " --remote-port "
                    + port(1))
                .split(" ")));
    return start(new ProcessBuilder(command)).await("READY");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--loss 5%", "--issue 4 --loss 5%", "--class 1"})
  void yamcsReceivesOurFile(String options) throws Exception {
    Path original = file("up.bin", 300_001);
    Running yamcs = yamcs("recv");
    downrange("cfdp put" + station(1) + "--to 2 up.bin --profile yamcs " + options).exits(0);
    yamcs.exits(0);
    assertSame(original, "files2/up.bin");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--class 2", "--class 1 --closure true"})
  void weReceiveYamcssFile(String options) throws Exception {
    Path original = file("files2/down.bin", 300_001);
    Files.writeString(
        folder.resolve("lossy.mib"),
        """
        <mib version="1">
          <filestore name="files" root="files1"/>
          <udpLink name="radio" bind="127.0.0.1:%d"><emulation><inbound loss="%s"/></emulation></udpLink>
          <localEntity id="1"/>
          <remoteEntity id="2" profile="yamcs" address="127.0.0.1:%d"/>
        </mib>
        """
            .formatted(port(1), options.contains("2") ? "5%" : "0%", port(2)));
    Running server = downrange("cfdp serve --json --mib lossy.mib --count 1").await("ready");
    yamcs("send --file down.bin --dest in/down.bin " + options).exits(0);
    assertThat(server.exits(0).result().get("resent").getAsLong() > 0)
        .isEqualTo(options.contains("2"));
    assertSame(original, "files1/in/down.bin");
  }

  /** Each of these failures is explained in docs/conformance-cfdp.md. */
  @Test
  void theTesterFindsWhereYamcsDepartsFromTheStandard() throws Exception {
    yamcs("serve --timer-ms 500 --nak-limit 5 --timeout 230");
    Running run =
        downrange(
                "conform cfdp"
                    + station(1)
                    + "--against 2 --profile yamcs --folder . --ack-timer 500ms --nak-timer 500ms --peer-ack-limit 5 --peer-nak-limit 5 --send-command",
                "echo {source} {destination} {class} >> requests.txt")
            .exits(1);
    List<String> certain =
        List.of(
            "nak-scope",
            "wrong-size",
            "delivery-code",
            "fault-location",
            "pdu-fault-location",
            "filestore-response",
            "metadata-only",
            "empty-file",
            "resend-part-of-segment");
    // These race with a limit of Yamcs's, and on a busy machine may be inconclusive.
    List<String> timed =
        List.of(
            "nak-repeat-scope",
            "cancel-stops-naks",
            "keep-alive",
            "keep-alive-beyond-gap",
            "checksum-unknown",
            "finished-cancel-wrong-ack");
    assertThat(run.tests("fail"))
        .containsAll(certain)
        .isSubsetOf(Stream.concat(certain.stream(), timed.stream()).toList());
    assertThat(run.tests("pass"))
        .contains("file", "send-file", "class1-file", "resend-segment")
        .doesNotContainAnyElementsOf(timed)
        .hasSizeGreaterThan(100);
  }
}
