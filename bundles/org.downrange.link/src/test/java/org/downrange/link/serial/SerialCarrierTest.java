package org.downrange.link.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.downrange.link.PeerAddresses;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SerialCarrierTest {
  private static final long PEER = 2;

  @TempDir Path folder;
  private Path device;
  private Selector selector;
  private final ByteArrayOutputStream heard = new ByteArrayOutputStream();

  @BeforeEach
  void name() throws IOException {
    device = folder.resolve("radio");
    selector = Selector.open();
  }

  @AfterEach
  void close() throws IOException {
    selector.close();
  }

  private SerialCarrier open(Path path) {
    SerialCarrier carrier =
        new SerialCarrier(
            new SerialSettings(path.toString(), 115_200, SerialSettings.Parity.NONE, 1, false));
    carrier.setPeers(new PeerAddresses(Map.of(PEER, new InetSocketAddress(0))));
    carrier.register(selector);
    return carrier;
  }

  /** Waits as the driver does, so a change that does not wake the selector hangs the test. */
  private void until(SerialCarrier carrier, BooleanSupplier done) throws IOException {
    while (true) {
      carrier.receive(
          0,
          (origin, piece) -> {
            assertThat(origin.exact()).isEqualTo(PEER);
            heard.write(piece.array(), piece.position(), piece.remaining());
          });
      if (done.getAsBoolean()) {
        return;
      }
      selector.select();
    }
  }

  private void crossBothWays(SerialCarrier carrier, PseudoTerminal radio) throws IOException {
    byte[] every = new byte[512];
    IntStream.range(0, every.length).forEach(i -> every[i] = (byte) i);
    heard.reset();
    radio.write(every);
    until(carrier, () -> heard.size() >= every.length);
    assertThat(heard.toByteArray()).isEqualTo(every);
    carrier.send(0, PEER, ByteBuffer.wrap(every));
    assertThat(radio.read(every.length)).isEqualTo(every);
    until(carrier, carrier::isDrained);
  }

  @Test
  void everyOctetCrossesUnchangedAndTheDeviceMayComeAndGo() throws Exception {
    try (SerialCarrier carrier = open(device)) {
      assertThat(carrier.problem())
          .isEqualTo("waiting for the serial port " + device + ": there is no such device");
      for (int plugging = 0; plugging < 2; plugging++) {
        assertThat(carrier.isReady(0, PEER)).isFalse();
        try (PseudoTerminal radio = new PseudoTerminal(device)) {
          until(carrier, () -> carrier.isConnected(PEER));
          assertThat(carrier.problem()).isNull();
          crossBothWays(carrier, radio);
        }
        until(carrier, () -> !carrier.isConnected(PEER));
        assertThat(carrier.problem()).containsAnyOf("the device has gone away", "no such device");
      }
    }
  }

  @Test
  void aRadioThatTakesNothingHoldsTheLinkBackAndNotTheDriver() throws Exception {
    byte[] flood = new byte[300_000];
    new Random(1).nextBytes(flood);
    try (PseudoTerminal radio = new PseudoTerminal(device);
        SerialCarrier carrier = open(device)) {
      assertThat(carrier.isReady(0, PEER)).isTrue();
      carrier.send(0, PEER, ByteBuffer.wrap(flood));
      radio.write(new byte[] {7});
      until(carrier, () -> heard.size() == 1);
      assertThat(carrier.isReady(0, PEER)).isFalse();
      assertThat(carrier.isDrained()).isFalse();
      assertThat(radio.read(flood.length)).isEqualTo(flood);
      until(carrier, () -> carrier.isReady(0, PEER));
    }
  }

  @Test
  void aPortThatIsInUseIsTakenOnceItIsFreeEvenIfItsUserWasHeldUp() throws Exception {
    try (PseudoTerminal radio = new PseudoTerminal(device)) {
      SerialCarrier first = open(device);
      try (SerialCarrier second = open(device)) {
        assertThat(second.problem()).endsWith("another program or link is using it");
        first.send(0, PEER, ByteBuffer.allocate(300_000));
        radio.read(1);
        first.close();
        until(second, () -> second.isConnected(PEER));
      }
    }
  }

  @Test
  void whatIsNoSerialPortIsNamedAndLeftAlone() throws Exception {
    Path file = Files.writeString(folder.resolve("notes"), "mine");
    Map<Path, String> causes =
        Map.of(
            file,
            "it is a file, not a serial port",
            folder,
            "it is a folder, not a serial port",
            Path.of("/dev/null"),
            "it is not a serial port, or cannot run at 115200 baud, 8N1",
            folder.resolve("null"),
            "there is no such device");
    for (Map.Entry<Path, String> each : causes.entrySet()) {
      try (SerialCarrier carrier = open(each.getKey())) {
        assertThat(carrier.problem()).endsWith(each.getValue());
      }
    }
    assertThat(file).hasContent("mine");
  }

  @Test
  void theRateLeavesOutTheBitsAroundEachOctet() {
    assertThat(new SerialSettings("x", 9600, SerialSettings.Parity.NONE, 1, false).rate())
        .isEqualTo(7680);
    assertThat(new SerialSettings("x", 9600, SerialSettings.Parity.EVEN, 2, false).rate())
        .isEqualTo(6400);
  }
}
