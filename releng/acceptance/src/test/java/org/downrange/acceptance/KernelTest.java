package org.downrange.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** SCPS-TP against the Linux kernel's TCP, over TUN, in a network namespace of the test's own. */
class KernelTest extends Bench {
  private static final int SIZE = 3_000_000;
  private Namespace namespace;

  @BeforeEach
  void makeNamespace() throws Exception {
    namespace = new Namespace();
    assumeTrue(namespace.ip("tuntap add tun0 mode tun"), "The kernel has no TUN devices");
    assertThat(namespace.ip("addr add 10.77.0.1/24 dev tun0") && namespace.ip("link set tun0 up"))
        .isTrue();
  }

  @AfterEach
  void removeNamespace() throws Exception {
    if (namespace != null) {
      namespace.close();
    }
  }

  private Running inside(ProcessBuilder command) throws IOException {
    return start(namespace.inside(command));
  }

  private Running kernel(String... arguments) throws Exception {
    String classes =
        Path.of(Peer.class.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    List<String> command =
        new ArrayList<>(
            List.of(
                ProcessHandle.current().info().command().orElseThrow(),
                "-cp",
                classes,
                Peer.class.getName()));
    command.addAll(List.of(arguments));
    return inside(new ProcessBuilder(command));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0%", "3%"})
  void filesCrossBothWays(String loss) throws Exception {
    Path original = file("a.bin", SIZE);
    String network =
        " --json --address 10.77.0.2 --tun tun0 --port 5001 --loss "
            + loss
            + " --inbound-loss "
            + loss;

    Running receiver = kernel("receive", "at-kernel.bin").await("ready");
    JsonObject sent =
        inside(command("scps send --to 10.77.0.1 a.bin --capture a.pcapng" + network))
            .exits(0)
            .result();
    receiver.exits(0);
    assertSame(original, "at-kernel.bin");
    assertThat(sent.get("capabilities").getAsString())
        .isEqualTo("window scaling, timestamps, SACK");
    if (!loss.equals("0%")) {
      assertThat(sent.get("retransmissions").getAsLong()).isGreaterThan(20);
    }
    List<String> verdicts =
        start(
                new ProcessBuilder(
                    "tshark -n -r a.pcapng -o tcp.check_checksum:TRUE -Y ip.src==10.77.0.2 -T fields -e tcp.checksum.status -e _ws.malformed"
                        .split(" ")))
            .exits(0)
            .lines();
    assertThat(verdicts).hasSizeGreaterThan(2000).containsOnly("1\t");

    Running listener = inside(command("scps listen --out here.bin" + network)).await("\"ready\"");
    kernel("send", "a.bin").exits(0);
    listener.exits(0);
    assertSame(original, "here.bin");
  }

  /** An ordinary TCP program. */
  static final class Peer {
    public static void main(String[] arguments) throws IOException {
      Path file = Path.of(arguments[1]);
      if (arguments[0].equals("send")) {
        try (Socket socket = new Socket("10.77.0.2", 5001)) {
          Files.copy(file, socket.getOutputStream());
          socket.shutdownOutput();
          System.exit(socket.getInputStream().read() + 1);
        }
      }
      try (ServerSocket server = new ServerSocket(5001, 1, InetAddress.getByName("10.77.0.1"))) {
        System.out.println("ready");
        try (Socket socket = server.accept()) {
          Files.copy(socket.getInputStream(), file);
        }
      }
    }
  }
}
