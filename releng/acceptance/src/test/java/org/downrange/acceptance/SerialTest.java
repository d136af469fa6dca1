package org.downrange.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** KISS on a pseudo-terminal, whose other end is a terminal node controller that the test plays. */
class SerialTest extends RadioBench {
  private static final int FEND = 0xC0;
  private static final int FESC = 0xDB;
  private static final int TFEND = 0xDC;
  private static final int TFESC = 0xDD;

  private final class Controller implements AutoCloseable {
    private final Process socat =
        new ProcessBuilder("socat", "PTY,rawer,link=" + folder.resolve("tnc"), "STDIO").start();
    private final DatagramSocket air =
        new DatagramSocket(port(USER), InetAddress.getLoopbackAddress());
    private final InetSocketAddress entity =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), port(2));
    private final ExecutorService threads = Executors.newFixedThreadPool(2);

    Controller() throws IOException {
      air.setReceiveBufferSize(1 << 20);
      threads.submit(this::transmit);
      threads.submit(this::receive);
    }

    private Void transmit() throws IOException {
      ByteArrayOutputStream frame = new ByteArrayOutputStream();
      InputStream line = socat.getInputStream();
      for (int octet = line.read(); octet >= 0; octet = line.read()) {
        if (octet == FESC) {
          frame.write(line.read() == TFEND ? FEND : FESC);
        } else if (octet != FEND) {
          frame.write(octet);
        } else if (frame.size() > 0) {
          byte[] octets = frame.toByteArray();
          assertThat(octets[0]).as("a data frame of port 0").isZero();
          air.send(new DatagramPacket(octets, 1, octets.length - 1, entity));
          frame.reset();
        }
      }
      return null;
    }

    private Void receive() throws IOException {
      OutputStream line = socat.getOutputStream();
      DatagramPacket heard = new DatagramPacket(new byte[2000], 2000);
      while (true) {
        air.receive(heard);
        line.write("console text\r\n".getBytes(UTF_8));
        line.write(new byte[] {(byte) FEND, 0});
        for (int i = 0; i < heard.getLength(); i++) {
          int octet = heard.getData()[i] & 0xFF;
          if (octet == FEND || octet == FESC) {
            line.write(FESC);
            octet = octet == FEND ? TFEND : TFESC;
          }
          line.write(octet);
        }
        line.write(FEND);
        line.flush();
      }
    }

    @Override
    public void close() throws InterruptedException {
      socat.destroy();
      socat.waitFor();
      air.close();
      threads.shutdown();
      assertThat(threads.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
    }
  }

  @Test
  void filesCrossBothWaysAndTheDeviceMayBePluggedInLateAndAgain() throws Exception {
    mib(
        "<serialLink name='tnc' device='%s' baud='921600'><kiss/></serialLink>"
            .formatted(folder.resolve("tnc")),
        "");
    desk("station run").await("\"ready\"");
    bareEntity();
    assertThat(desk("link show tnc").exits(0).lines().get(0))
        .contains("waiting for the serial port", "there is no such device");
    try (Controller controller = new Controller()) {
      assertThat(put(50_001).get("resent").getAsLong()).isZero();
    }
    try (Controller controller = new Controller()) {
      get(50_002);
    }
  }
}
