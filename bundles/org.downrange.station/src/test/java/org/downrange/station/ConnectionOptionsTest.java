package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.downrange.model.io.Values;
import org.downrange.model.mib.CatTpOptions;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.ScpsEndpoint;
import org.downrange.model.mib.ScpsOptions;
import org.downrange.model.mib.Service;
import org.downrange.station.connection.Use;
import org.downrange.station.internal.link.scps.ScpsSettings;
import org.downrange.station.transport.Boundaries;
import org.downrange.station.transport.Channel.Phase;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the MIB and a request can ask of the engines, and what a failure says. */
class ConnectionOptionsTest extends TwoEndpoints {
  private static <T extends EObject> T with(T options, String... pairs) {
    for (String pair : pairs) {
      EAttribute attribute =
          (EAttribute) options.eClass().getEStructuralFeature(pair.split("=")[0]);
      options.eSet(attribute, Values.parse(attribute, pair.split("=")[1]));
    }
    return options;
  }

  private static ScpsOptions scps(String... pairs) {
    return with(MibFactory.eINSTANCE.createScpsOptions(), pairs);
  }

  private static CatTpOptions catTp(String... pairs) {
    return with(MibFactory.eINSTANCE.createCatTpOptions(), pairs);
  }

  private DatagramSocket routeToSocket(String attributes) throws IOException {
    DatagramSocket wire = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    wire.setSoTimeout(100_000);
    near.apply(
        "<udpLink name='l'/>",
        "",
        "<scpsEndpoint name='scps' address='10.77.0.1'><udpInterface name='u'><route destination='10.77.0.2' via='"
            + wire.getLocalPort()
            + "' "
            + attributes
            + "/></udpInterface></scpsEndpoint>");
    return wire;
  }

  private static DatagramPacket next(DatagramSocket wire) throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
    wire.receive(packet);
    return packet;
  }

  private long dial(EObject options) throws IOException {
    boolean scps = options instanceof ScpsOptions;
    return connections(near)
        .open(scps ? "scps" : "cattp", scps ? "10.77.0.2" : "other", 7, options, new Use.Show());
  }

  private Phase settled(long number) throws InterruptedException {
    return await(
            near,
            each ->
                each.number() == number
                    && each.phase() != Phase.OPENING
                    && each.phase() != Phase.CLOSING)
        .phase();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      mtu='1500' | false | 6
      protocol='106' | false | 106
      referenceImplementation='true' | false | 106
      referenceImplementation='true' protocol='6' | false | 6
      mtu='1500' | true | 17
      """)
  void theIpHeaderIsAsAsked(String route, boolean udp, int protocol) throws Exception {
    try (DatagramSocket wire = routeToSocket(route)) {
      connections(near)
          .open(
              "scps",
              "10.77.0.2",
              7,
              scps("udp=" + udp, "typeOfService=5", "ipOptions=94040000", "localPort=4321"),
              new Use.SendFile(near.file("a", 3000)));
      DatagramPacket packet = next(wire);
      ByteBuffer header = ByteBuffer.wrap(packet.getData());
      assertThat(header.get(1)).isEqualTo((byte) 0x14);
      assertThat(header.get(9)).isEqualTo((byte) protocol);
      assertThat(header.getInt(20)).isEqualTo(0x94040000);
      assertThat(header.getShort(24)).isEqualTo((short) 4321);
      assertThat(packet.getLength() == 1500).isEqualTo(udp);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"down", "testing"})
  void aRouteThatIsNotUpRefuses(String state) throws Exception {
    routeToSocket("state='" + state + "'").close();
    assertThatThrownBy(() -> dial(scps())).hasMessage("the route to 10.77.0.2 is " + state);
    assertThat(connections(near).endpoints().get(0).facts())
        .contains(new Fact("Route to 10.77.0.2", "routeAvail", state));
  }

  @ParameterizedTest
  @CsvSource({"3rtt, 1500", "2min, 120000"})
  void theCorruptionAgeIsInRoundTripsOrSeconds(String age, long millis) throws Exception {
    routeToSocket("corruptionAge='" + age + "'").close();
    assertThat(
            ScpsSettings.of((ScpsEndpoint) near.mib.getEndpoints().get(0))
                .routes()
                .get(0)
                .corruptionAge()
                .on(Duration.ofMillis(500)))
        .hasMillis(millis);
  }

  /** MITRE's unpatched listener sends its SYN-ACK with a checksum of 0. */
  @Test
  void aFailureTellsOfBadChecksums() throws Exception {
    try (DatagramSocket wire = routeToSocket("")) {
      dial(scps("openTimeout=3s"));
      DatagramPacket packet = next(wire);
      ByteBuffer octets = ByteBuffer.wrap(packet.getData());
      int source = octets.getInt(12);
      octets
          .putInt(12, octets.getInt(16))
          .putInt(16, source)
          .putShort(36, (short) (octets.getShort(36) ^ 0x0110));
      for (int i = 0; i < 14; i++) {
        wire.send(packet);
      }
      assertThat(await(near, each -> each.phase().hasEnded()).reason())
          .endsWith("; meanwhile this end dropped 14 packets with a bad checksum");
      assertThat(near.station.events())
          .anyMatch(event -> event.text().matches("scps has dropped .* with a bad checksum"));

      long second = dial(scps("openTimeout=100ms"));
      assertThat(await(near, each -> each.number() == second && each.phase().hasEnded()).reason())
          .endsWith("; no packet at all arrived");
    }
  }

  @Test
  void aCatTpFailureTellsOfWhatWasNoPdu() throws Exception {
    near.apply(
        "<udpLink name='l'/>", "", "<catTpEndpoint name='cattp' anyPeer='true' maxRetries='1'/>");
    try (DatagramSocket wire = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      connections(near).open("cattp", "127.0.0.1:" + wire.getLocalPort(), 1, null, new Use.Show());
      DatagramPacket packet = next(wire);
      packet.getData()[10] ^= 1;
      wire.send(packet);
      assertThat(await(near, each -> each.phase().hasEnded()).reason())
          .endsWith("dropped 1 packet with a bad checksum");
    }
  }

  @Test
  void listenersShareAPortByNamingTheirPeers() throws Exception {
    join(
        "",
        "",
        "<service port='7' kind='echo'><scpsOptions peer='10.77.0.1:2000'/></service><service port='7' kind='discard'><scpsOptions peer='10.77.0.9'/></service>");
    assertThat(settled(dial(scps("localPort=2001")))).isEqualTo(Phase.FAILED);
    assertThat(settled(dial(scps("localPort=2000")))).isEqualTo(Phase.OPEN);
    assertThat(await(far, each -> each.phase() == Phase.OPEN).purpose()).isEqualTo("Echoes");
  }

  @Test
  void aCatTpServiceTakesOnlyItsClientPort() throws Exception {
    join("", "", "");
    Service service = MibFactory.eINSTANCE.createService();
    service.setPort("7");
    service.setCatTpOptions(catTp("clientPort=2000"));
    far.mib.getEndpoints().get(1).getServices().add(service);
    far.station.apply(far.mib);
    assertThat(settled(dial(catTp("localPort=2001")))).isEqualTo(Phase.FAILED);
    assertThat(settled(dial(catTp("localPort=2000")))).isEqualTo(Phase.OPEN);
    assertThatThrownBy(() -> dial(catTp("clientPort=5")))
        .hasMessage("clientPort: it is only for the end that listens");
  }

  @Test
  void aUdpPortHearsOnlyItsGroupsAndItsPeer() throws Exception {
    join("", "", "");
    Path out = far.files.resolve("out");
    connections(far)
        .listen(
            "scps",
            7,
            scps("udp=true", "groups=239.1.1.1 239.1.1.2", "peer=10.77.0.1:2000"),
            new Use.Exchange(null, null, out, Duration.ofMillis(500)));
    for (String each : List.of("239.1.1.3 2000", "239.1.1.2 2001", "239.1.1.2 2000")) {
      String[] words = each.split(" ");
      awaitClose(
          connections(near)
              .open(
                  "scps",
                  words[0],
                  7,
                  scps("udp=true", "localPort=" + words[1]),
                  new Use.SendFile(Files.writeString(folder.resolve(each), each))));
    }
    await(far, each -> each.phase() == Phase.CLOSED);
    assertThat(out).hasContent("239.1.1.2 2000");
  }

  private void awaitClose(long number) throws InterruptedException {
    await(near, each -> each.number() == number && each.phase() == Phase.CLOSED);
  }

  @Test
  void aFileIsCutIntoRecordsAndEndsAsUrgentData() throws Exception {
    join("", "", "");
    Path file = near.file("a", 700_500);
    connections(far).listen("scps", 7, null, new Use.SaveAs(far.files.resolve("out")));
    connections(near)
        .open(
            "scps", "10.77.0.2", 7, scps("recordSize=1000", "urgent=true"), new Use.SendFile(file));
    Boundaries marked =
        connections(far)
            .details(await(far, each -> each.phase() == Phase.CLOSED).number())
            .get()
            .boundaries();
    assertThat(marked.recordEnds())
        .isEqualTo(
            LongStream.rangeClosed(1, 701).mapToObj(i -> Math.min(1000 * i, 700_500)).toList());
    assertThat(marked.urgentEnd()).isEqualTo(700_500);
    assertThat(far.files.resolve("out")).hasSameBinaryContentAs(file);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      <scpsOptions groups='239.1.1.1'/> | groups: only UDP can join
      <scpsOptions udp='true' groups='10.1.1.1'/> | 10.1.1.1 is not a multicast address
      <scpsOptions localPort='5'/> | localPort: it is only for the end that connects
      <scpsOptions ipOptions='9405 0000'/> | the length of the option at octet 0 is wrong
      <catTpOptions clientPort='5'/> | SCPS-TP has no such options
      """)
  void aServiceWithWrongOptionsIsRefused(String options, String cause) {
    assertThatThrownBy(() -> join("", "", "<service port='7'>" + options + "</service>"))
        .hasMessageContaining(cause);
  }
}
