package org.downrange.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a command says of files that come while it waits for its own. */
@Timeout(60)
class OtherFilesTest {
  private static final HexFormat HEX = HexFormat.of();

  @TempDir Path folder;

  @Test
  void aFileThatWasNotAskedForIsAWarningAndNoSecondResult() throws Exception {
    Path files = Files.createDirectories(folder.resolve("files"));
    Files.writeString(files.resolve("mine"), "earlier");
    try (DatagramChannel peer =
        DatagramChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
      String line = "cfdp get --json --class 1 --from 2 want --bind 0 --entity 1 --peer 2=";
      List<String> words =
          new ArrayList<>(List.of((line + peer.socket().getLocalPort()).split(" ")));
      words.addAll(List.of("--workspace", folder.toString()));
      StringWriter out = new StringWriter();
      PrintWriter printer = new PrintWriter(out, true);
      CompletableFuture<Integer> exit =
          CompletableFuture.supplyAsync(() -> Downrange.execute(words, printer, printer));
      ByteBuffer packet = ByteBuffer.allocate(2000);
      SocketAddress ground = peer.receive(packet);
      // The originating transaction ID, whose two numbers have the widths that the header gives.
      int widths = packet.get(3);
      int length = (widths >> 4 & 7) + (widths & 7) + 2;
      String id = HEX.formatHex(packet.array(), 3, 4 + length);
      String origin = "02" + HEX.toHexDigits((byte) (6 + length)) + "636664700a" + id;
      sendEmptyFile(peer, ground, "01", "mine", "");
      sendEmptyFile(peer, ground, "02", "want", origin);
      assertThat(exit.get()).as(out.toString()).isZero();
      assertThat(out.toString().lines().filter(each -> each.contains("\"result\""))).hasSize(1);
      assertThat(out.toString().lines().filter(each -> each.contains("has come")))
          .singleElement()
          .asString()
          .contains("\"warning\"", "mine from entity 2", "the file that it replaced is kept as");
    }
  }

  /** Sends Metadata and EOF in class 1, from entity 2 to entity 1. */
  private static void sendEmptyFile(
      DatagramChannel peer, SocketAddress ground, String number, String name, String options)
      throws IOException {
    String named = HEX.toHexDigits((byte) name.length()) + HEX.formatHex(name.getBytes(UTF_8));
    for (String body : List.of("070000000000" + named + named + options, "04" + "00".repeat(9))) {
      String header = "24" + HEX.toHexDigits((short) (body.length() / 2)) + "0002" + number + "01";
      peer.send(ByteBuffer.wrap(HEX.parseHex(header + body)), ground);
    }
  }
}
