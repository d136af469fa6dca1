package org.downrange.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The {@code scps} and {@code cattp} commands, as real processes on loopback. */
class TransportTest extends Bench {
  private String scps(int host) {
    return String.format(
        " --json --address 10.77.0.%d --bind 127.0.0.1:%d --via 127.0.0.1:%d --port 5001 ",
        host, port(host), port(3 - host));
  }

  private List<String> tshark(String capture, String... options) throws Exception {
    List<String> command = new ArrayList<>(List.of("tshark", "-n", "-r", capture, "-T", "fields"));
    command.addAll(List.of(options));
    return start(new ProcessBuilder(command)).exits(0).lines();
  }

  @Test
  void tenMegabytesCrossCatTpAtTenPercentLossAndTsharkReadsThem() throws Exception {
    Path original = file("a.bin", 10_000_000);
    String listen =
        "cattp listen --json --port 1 --out b.bin --loss 10% --seed 2 --bind 127.0.0.1:";
    Running listener = downrange(listen + port(2) + " --capture b.pcapng").await("\"ready\"");
    JsonObject sent =
        downrange("cattp send --json --port 1 a.bin --loss 10% --via 127.0.0.1:" + port(2))
            .exits(0)
            .result();
    assertThat(sent.get("bytes").getAsLong()).isEqualTo(10_000_000);
    assertThat(sent.get("retransmissions").getAsLong()).isGreaterThan(500);
    assertThat(listener.exits(0).result().get("bytes").getAsLong()).isEqualTo(10_000_000);
    assertSame(original, "b.bin");
    assertThat(
            tshark(
                "b.pcapng", "-d", "udp.port==" + port(2) + ",cattp", "-e", "cattp.checksum.status"))
        .hasSizeGreaterThan(7000)
        .containsOnly("1");
  }

  @Test
  void aFileCrossesScpsCompressedUnderRateControlAndTheInspectorExplainsIt() throws Exception {
    Path original = file("a.bin", 3_000_000);
    String link = " --compress --loss 5% --delay 20ms --rtt 40ms --control rate --rate 20Mbit ";
    Running listener =
        downrange("scps listen --out b.bin --seed 2" + scps(2) + link).await("\"ready\"");
    JsonObject sent =
        downrange("scps send --to 10.77.0.2 a.bin --capture a.pcapng" + scps(1) + link)
            .exits(0)
            .result();
    assertThat(sent.get("capabilities").getAsString()).contains("SNACK", "compression");
    assertThat(listener.exits(0).result().get("bytes").getAsLong()).isEqualTo(3_000_000);
    assertSame(original, "b.bin");
    assertThat(
            downrange(
                    "inspect a.pcapng --json --filter",
                    "tcp.options.snack.offset and ip.src == 10.77.0.2")
                .exits(0)
                .lines())
        .hasSizeGreaterThan(10);
  }

  @Test
  void aGatewayOfTwoProcessesCarriesOrdinaryTcp() throws Exception {
    byte[] content = Files.readAllBytes(file("a.bin", 1_000_000));
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket server = new ServerSocket(0, 1, loopback)) {
      Running far =
          downrange(
              "scps gateway --count 1 --forward 127.0.0.1:" + server.getLocalPort() + scps(2));
      Running near =
          downrange("scps gateway --count 1 --to 10.77.0.2 --listen " + port(3) + scps(1));
      far.await("\"ready\"");
      near.await("\"ready\"");
      try (Socket client = new Socket(loopback, port(3))) {
        try (Socket accepted = server.accept()) {
          accepted.getOutputStream().write(content);
        }
        assertThat(client.getInputStream().readAllBytes()).isEqualTo(content);
      }
      assertThat(near.exits(0).result().get("received").getAsLong()).isEqualTo(content.length);
      far.exits(0);
    }
  }

  @Test
  void aRefusedConnectionFailsAndNamesTheCause() throws Exception {
    file("a.bin", 10);
    downrange("cattp listen --json --port 1 --out b.bin --bind 127.0.0.1:" + port(2))
        .await("\"ready\"");
    Running sender =
        downrange("cattp send --json --port 2 a.bin --via 127.0.0.1:" + port(2)).exits(1);
    assertThat(sender.result().get("ok").getAsBoolean()).isFalse();
    assertThat(sender.errors()).contains("port not available");
    assertThat(folder.resolve("b.bin")).doesNotExist();
  }

  @Test
  void aCatTpServerSpeaksAndTheClientSavesIt() throws Exception {
    Path question = file("question.bin", 500);
    Path answer = file("answer.bin", 200_000);
    Running server =
        downrange(
                "cattp listen --json --port 1 --client-port 77 --out got.bin --send answer.bin --loss 5% --bind 127.0.0.1:"
                    + port(2))
            .await("\"ready\"");
    JsonObject result =
        downrange(
                "cattp send --json --port 1 --local-port 77 question.bin --out back.bin --loss 5% --via 127.0.0.1:"
                    + port(2))
            .exits(0)
            .result();
    assertThat(result.get("received").getAsLong()).isEqualTo(200_000);
    assertThat(server.exits(0).result().get("bytes").getAsLong()).isEqualTo(500);
    assertSame(question, "got.bin");
    assertSame(answer, "back.bin");
  }

  @Test
  void aScriptShowsEachAnswer() throws Exception {
    Files.writeString(folder.resolve("s.hex"), "80 CA 9F 7F 00  # GET DATA\n00a40400\n");
    Files.writeString(
        folder.resolve("card.mib"),
        "<mib version='1'><filestore name='f' root='f'/><udpLink name='l'/><localEntity id='1'/><catTpEndpoint name='c'><simulatedCard name='card'/></catTpEndpoint></mib>");
    String run = "cattp send --mib card.mib --to card --script s.hex --port ";
    assertThat(downrange(run + "1").exits(0).lines())
        .startsWith("> 80 ca 9f 7f 00", "< 80 ca 9f 7f 00", "> 00 a4 04 00", "< 00 a4 04 00");
    assertThat(downrange(run + "9 --answer-timeout 300ms").exits(1).errors())
        .contains("SDU 1 of 2 had no answer");
  }

  @Test
  void recordsAndUrgentDataAreReported() throws Exception {
    Path original = file("a.bin", 2500);
    Running listener =
        downrange("scps listen --out b.bin --from 10.77.0.1 --receive-buffer 32KiB" + scps(2))
            .await("\"ready\"");
    JsonObject sent =
        downrange(
                "scps send --to 10.77.0.2 a.bin --record-size 1000 --urgent --snack short --protocol 106"
                    + scps(1))
            .exits(0)
            .result();
    assertThat(sent.get("capabilities").getAsString())
        .contains("SNACK")
        .doesNotContain("long SNACK");
    JsonObject received = listener.exits(0).result();
    assertThat(received.get("recordEnds")).hasToString("[1000,2000,2500]");
    assertThat(received.get("urgentEnd").getAsLong()).isEqualTo(2500);
    assertSame(original, "b.bin");
  }

  /** The port's queue takes the whole file at once, and needs three seconds to empty. */
  @Test
  void aUdpSenderStaysUntilItsLastDatagramHasLeftForTheGroup() throws Exception {
    Path original = file("a.bin", 100_000);
    Running listener =
        downrange("scps listen --udp --group 239.1.2.3 --out b.bin" + scps(2)).await("\"ready\"");
    downrange("scps send --udp --to 239.1.2.3 --rate 256kbit a.bin" + scps(1)).exits(0);
    listener.exits(0);
    assertSame(original, "b.bin");
  }

  @Test
  void aBestEffortSenderSaysThatOnlyTheReceiverKnowsWhatWasLost() throws Exception {
    file("a.bin", 10_000);
    Running listener = downrange("scps listen" + scps(2) + "--bets --out b.bin").await("\"ready\"");
    assertThat(downrange("scps send" + scps(1) + "--bets --to 10.77.0.2 a.bin").exits(0).lines())
        .anyMatch(line -> line.contains("only the receiver's count is sure"));
    assertThat(listener.exits(0).lines()).noneMatch(line -> line.contains("warning"));
  }

  @Test
  void aRecordThatThePeerSendsFirstIsNoAnswerToAScript() throws Exception {
    Files.writeString(folder.resolve("hi"), "hello");
    Files.writeString(folder.resolve("one.hex"), "80CA".repeat(15_000));
    downrange("scps listen" + scps(2) + "--records --send hi --out x").await("\"ready\"");
    Running script =
        downrange("scps send" + scps(1) + "--to 10.77.0.2 --records --delay 300ms --script one.hex")
            .exits(1);
    assertThat(script.lines())
        .filteredOn(line -> line.contains("68656c6c6f"))
        .singleElement()
        .asString()
        .doesNotContain("80ca");
  }
}
