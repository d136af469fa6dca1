package org.downrange.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Entity 1 has the link under test. At its far end, other people's code takes the layers off, and
 * hands bare PDUs to entity 2. That code is partly under the AGPL, so it is a process of its own.
 */
abstract class RadioBench extends Bench {
  static final Path PEER = ROOT.resolve("releng/frame-peer");
  static final String PACKETS = "<spacePackets sendApid='2045' receiveApid='2045'/>";

  /** The keys of the ports of the frame peer's two sockets. */
  static final int LINK = 11;

  static final int USER = 12;

  static ProcessBuilder peerProgram(String main, String words, String... first) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                PEER.resolve("target/frame-peer.jar").toString(),
                "peer." + main));
    command.addAll(List.of(first));
    command.addAll(List.of(words.strip().split(" +")));
    return new ProcessBuilder(command);
  }

  /** Starts the frame peer, whose frames go to a port. */
  Running framePeer(String words, int linkPeer) throws IOException {
    return start(
            peerProgram(
                "FramePeer",
                "%s --timeout 240 --link-port %d --link-peer %d --user-port %d --user-peer %d"
                    .formatted(words, port(LINK), linkPeer, port(USER), port(2))))
        .await("READY");
  }

  /** Ends the frame peer, which must have found no fault, and returns what it counted. */
  static Map<String, Integer> counts(Running peer) throws Exception {
    List<String> lines = peer.type("quit").exits(0).lines();
    assertThat(lines).noneMatch(line -> line.startsWith("BAD") || line.startsWith("ALERT"));
    String counts =
        lines.stream().filter(line -> line.startsWith("COUNTS")).findFirst().orElseThrow();
    assertThat(counts).doesNotContain("FOREIGN");
    return Pattern.compile("(\\w+)=(\\d+)")
        .matcher(counts)
        .results()
        .collect(Collectors.toMap(each -> each.group(1), each -> Integer.valueOf(each.group(2))));
  }

  /** Starts entity 2, whose filestore is files2, slowly enough for any buffer on the way. */
  Running bareEntity() throws IOException {
    return downrange(
            "cfdp serve --json --entity 2 --bind %d --peer 1=%d --segment 900 --max-pdu 980 --rate 2Mbit --ack-timer 2s --nak-timer 2s --filestore files2 --workspace workspace2"
                .formatted(port(2), port(USER)))
        .await("\"ready\"");
  }

  /** Writes the MIB of workspace1. */
  void mib(String link, String peerAttributes) throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("workspace1")).resolve("station.mib"),
        """
        <mib version="1">
          <filestore name="files" root="../files1"/>
          %s
          <localEntity id="1"/>
          <remoteEntity id="2" %s/>
        </mib>
        """
            .formatted(link, peerAttributes));
  }

  /** Runs a command of entity 1's. */
  Running desk(String words) throws IOException {
    return downrange(words + " --json --workspace workspace1");
  }

  /** Sends a file of this size to entity 2, and returns the result. */
  JsonObject put(int size) throws Exception {
    String name = "out" + size;
    Path original = file(name, size);
    JsonObject result = desk("cfdp put --to 2 " + name).exits(0).result();
    assertSame(original, "files2/" + name);
    return result;
  }

  void get(int size) throws Exception {
    String name = "in" + size;
    Path original = file("files2/" + name, size);
    desk("cfdp get --from 2 " + name).exits(0);
    assertSame(original, "files1/" + name);
  }
}
