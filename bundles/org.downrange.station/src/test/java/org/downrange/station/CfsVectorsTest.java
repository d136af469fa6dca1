package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.downrange.capture.frame.CaptureFile;
import org.downrange.capture.frame.Frame;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.station.internal.profile.SessionHost.Ending;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cFS profile against what real systems sent and took. */
class CfsVectorsTest {
  private static final String ENABLE = "1880c0000011 06 9b 3132372e302e302e31 00*7";
  private static final String NAMES = "2f63662f68656c6c6f2e747874 00*51 646e322e747874 00*57";

  /** A get is commanded only when the peer is heard. */
  private static final String OTHER_TELEMETRY = "0800c001000d 000f46400000 00*8";

  /** Ethernet, IPv4 and UDP. */
  private static final int HEADERS = 42;

  @TempDir Path folder;
  private CfsGround ground;

  @BeforeEach
  void start() throws IOException {
    ground = new CfsGround(folder, "");
    ground.standIn = false;
  }

  @AfterEach
  void stop() {
    ground.close();
  }

  private static String hex(String vector) {
    return Pattern.compile("00\\*(\\d+)")
        .matcher(vector)
        .replaceAll(zeros -> "00".repeat(Integer.parseInt(zeros.group(1))))
        .replace(" ", "");
  }

  private void receive(String... vectors) {
    for (String vector : vectors) {
      ground.receive(HexFormat.of().parseHex(hex(vector)));
      ground.run(0.2);
    }
  }

  private void assertSent(String vector) {
    ground.run(3.5);
    assertThat(ground.sent).startsWith(hex(ENABLE)).contains(hex(vector));
  }

  @ParameterizedTest
  @CsvSource({
    "hello.txt, dn1.txt, 1, 02 55 00 01 00 00 17000000 2f63662f68656c6c6f2e747874 00*51 646e312e747874 00*57",
    "/cf/hello.txt, dn2.txt, 2, 02 57 01 01 00 00 17000000 " + NAMES,
    "/cf/pb/, '', 2, 03 0c 01 01 00 00 17000000 2f63662f7062 00*58 7062 00*62"
  })
  void aGetIsTheCommandThatCfTook(String name, String as, int serviceClass, String rest) {
    ground.get(name, as, SendOptions.DEFAULT.withClass(serviceClass));
    // A folder's command first waits for housekeeping, which does not come here.
    ground.run(name.endsWith("/") ? 20 : 0);
    receive(OTHER_TELEMETRY);
    assertSent("18b3c0000089" + rest);
  }

  @ParameterizedTest
  @CsvSource({"SUSPEND, 06 70", "RESUME, 07 71", "PROXY_CANCEL, 08 7e"})
  void anOrderIsTheCommandThatCfTook(RemoteRequest.Kind kind, String code) {
    ground.ask(RemoteRequest.about(kind, "25:8"), SendOptions.DEFAULT);
    assertSent("18b3c000000d" + code + "08000000 19000000 fe 000000");
  }

  @Test
  void aSubscriptionIsTheCommandThatToLabTook() throws IOException {
    ground.close();
    ground = new CfsGround(folder.resolve("3"), "subscribe='true'");
    assertSent("1880c0000009 02 46 c2080000 0000 20 00");
  }

  @Test
  void aDownlinkOfCf7IsAnsweredWithChecksums() {
    long get = ground.get("hello.txt", "dn2.txt", SendOptions.DEFAULT);
    receive(OTHER_TELEMETRY);
    receive(
        "08c2c00c002c 000f4648b332 00000000 20001c00190217 07000000000b0d2f63662f68656c6c6f2e74787407646e322e747874",
        "08c2c00d001f 000f4648b334 00000000 30000f00190217 0000000048656c6c6f2c204346210a",
        "08c2c00e001a 000f4648cccc 00000000 20000a00190217 0400fdb296af0000000b",
        "08c2c00f0013 000f4649199c 00000000 20000300190217 065101",
        "08b3c00700ad 000f46494cd2 00000000 02000000 00000000 01000000 05000000 00000000 19000000 17000000 0b000000 af96b2fd "
            + NAMES);
    assertThat(ground.await(get, 1).state()).isEqualTo(Transfer.State.COMPLETE);
    assertThat(ground.files.resolve("dn2.txt")).hasContent("Hello, CF!\n");
    assertThat(ground.said)
        .containsExactly("End of transaction, /cf/hello.txt as dn2.txt, 11 B: No error");
    List<String> pdus =
        ground.sent.stream().filter(each -> each.startsWith("18c8")).distinct().toList();
    assertThat(pdus).hasSize(2);
    assertThat(pdus.get(0)).matches("18c8c000000b00..2800030019021706400.");
    assertThat(pdus.get(1)).matches("18c8c001000a00..280002001902170502");
    for (String pdu : pdus) {
      int sum = 0;
      for (byte octet : HexFormat.of().parseHex(pdu)) {
        sum ^= octet & 0xFF;
      }
      assertThat(sum).isEqualTo(0xFF);
    }
  }

  @Test
  void event95EndsAGetInCfsWords() {
    long get = ground.get("none.bin", "", SendOptions.DEFAULT);
    receive(OTHER_TELEMETRY);
    receive(
        "0808c02100a5 000f4651999c 00000000 4346 00*18 5f00 0300 42000000 01000000 43462053322832353a35293a206661696c656420746f206f70656e2066696c65202f63662f6e6f6e652e62696e2c206572726f723d2d31 00*69");
    assertThat(ground.await(get, 1))
        .extracting(Ending::state, Ending::reason)
        .containsExactly(
            Transfer.State.FAILED,
            "CF says \"CF S2(25:5): failed to open file /cf/none.bin, error=-1\"");
  }

  @Test
  void whatCannotBeUsedIsNamed() {
    receive(
        "08c2c00c",
        "08c2400f0013 000f4649199c 00000000 20000300190217 065101",
        "08c7c00f0013 000f4649199c 00000000 20000300190217 065101",
        "0808c021000a 000f4651999c 00000000 43",
        "08b3c021000a 000f4651999c 00000000 43");
    assertThat(ground.warnings)
        .containsExactly(
            "could not be read as whole Space Packets",
            "came on APID 194 as a command, a segment, or a header alone",
            "with a PDU came on APID 199, and this link takes 194 and 195",
            "came on the APID of events, with too few octets",
            "came as an end of transaction, with too few octets");
  }

  /** Plays what cFS sent, at its own times. */
  private void replay(String name) throws IOException {
    String corpus = System.getenv("DOWNRANGE_CORPUS");
    assumeTrue(corpus != null, "DOWNRANGE_CORPUS is not set");
    try (CaptureFile file =
        CaptureFile.open(Path.of(corpus, "peers/cfs/captures", name + ".pcap"))) {
      long start = 0;
      for (Frame frame = file.next(); frame != null; frame = file.next()) {
        start = start == 0 ? frame.time() : start;
        ground.run((frame.time() - start - ground.now) / 1e9);
        byte[] packet = new byte[frame.data().remaining() - HEADERS];
        frame.data().get(frame.data().position() + HEADERS, packet);
        if (packet[0] == 0x08) {
          ground.receive(packet);
        }
      }
    }
    ground.run(1);
  }

  private List<String> delivered() {
    return ground.outcomes.stream()
        .filter(each -> each.outcome().isSuccess())
        .map(each -> each.id() + " " + each.outcome().savedAs())
        .toList();
  }

  @Test
  void everyFileOfThreeBootsThatReuseTheirNumbersIsStored() throws IOException {
    replay("cf7-reboot-reuses-ids");
    assertThat(ground.warnings).filteredOn(each -> each.contains("restarted")).hasSize(2);
    assertThat(ground.outcomes).allMatch(each -> each.outcome().isSuccess());
    assertThat(delivered())
        .endsWith("25:1 log2.bin", "25:2 log1.bin", "25:3 y2.bin", "25:4 y1.bin", "25:1 log2.bin")
        .hasSize(9);
    assertThat(ground.files.resolve("log1.bin"))
        .hasSameBinaryContentAs(ground.files.resolve("log2.bin"));
  }

  @ParameterizedTest
  @CsvSource({"cf7-downlink", "cf3-downlink"})
  void ordinaryTelemetryIsNoFaultAndNoRestart(String name) throws IOException {
    replay(name);
    assertThat(ground.warnings).isNotEmpty().allMatch(each -> each.startsWith("Event "));
    assertThat(delivered()).anyMatch(each -> each.contains("pb/"));
    assertThat(ground.passedOn).contains(0x0800, 0x0808, 0x08B0).doesNotContain(0x08C2);
  }

  @Test
  void cf7sSilentCancelEndsTheDownlink() throws IOException {
    replay("cf7-downlink-suspend-resume-cancel");
    assertThat(ground.outcomes)
        .extracting(each -> each.outcome().condition())
        .containsExactly(Condition.CANCEL_REQUEST_RECEIVED);
  }
}
