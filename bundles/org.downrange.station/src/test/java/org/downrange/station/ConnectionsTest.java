package org.downrange.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.downrange.link.Address;
import org.downrange.model.mib.CatTpEndpoint;
import org.downrange.model.mib.Emulation;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.Route;
import org.downrange.model.mib.ScpsEndpoint;
import org.downrange.model.mib.ScpsOptions;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.connection.ConnectionStatus.Action;
import org.downrange.station.connection.Use;
import org.downrange.station.history.AuditLog;
import org.downrange.station.transport.Channel.Phase;
import org.downrange.station.transport.Destination;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two real stations on loopback, each with an SCPS-TP and a CAT_TP endpoint. */
class ConnectionsTest extends TwoEndpoints {
  @ParameterizedTest
  @ValueSource(strings = {"scps", "cattp"})
  void aFileCrossesALossyLinkAndGetsItsNameAtTheEnd(String protocol) throws Exception {
    join("<emulation><outbound loss='3%'/></emulation>", "", "");
    Path original = near.file("a.bin", 700_001);
    Path copy = far.file("copy.bin", 5);
    connections(far).listen(protocol, 7, null, new Use.SaveAs(copy));
    long number =
        connections(near).open(protocol, host(protocol), 7, null, new Use.SendFile(original));
    ConnectionStatus sent = await(near, each -> each.number() == number && each.phase().hasEnded());
    assertThat(sent.phase()).isEqualTo(Phase.CLOSED);
    assertThat(sent.channel().acknowledged()).isEqualTo(700_001);
    assertThat(sent.channel().retransmissions()).isPositive();
    assertThat(await(far, each -> each.phase().hasEnded()).phase()).isEqualTo(Phase.CLOSED);
    assertThat(copy).hasSameBinaryContentAs(original);
    assertThat(far.files.toFile().list()).containsExactly("copy.bin");
    assertThat(connections(far).connections()).noneMatch(each -> each.phase() == Phase.LISTENING);
  }

  @ParameterizedTest
  @ValueSource(strings = {"scps", "cattp"})
  void anEmptyFileCrosses(String protocol) throws Exception {
    join("", "", "");
    connections(far).listen(protocol, 7, null, new Use.SaveIn(far.files));
    connections(near).open(protocol, host(protocol), 7, null, new Use.SendFile(near.file("a", 0)));
    assertThat(await(far, each -> each.phase().hasEnded()).phase()).isEqualTo(Phase.CLOSED);
    assertThat(far.files.toFile().listFiles())
        .singleElement()
        .satisfies(file -> assertThat(file).isEmpty().hasExtension("bin"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"scps", "cattp"})
  void anAbortLeavesTheEarlierFileAndKeepsWhatArrived(String protocol) throws Exception {
    join("", "", "");
    Path earlier = Files.writeString(far.files.resolve("out"), "earlier");
    Files.writeString(far.files.resolve("out.incomplete"), "an earlier part");
    connections(far).listen(protocol, 7, null, new Use.SaveAs(earlier));
    long number = open(protocol, 7, null);
    connections(near).send(number, Octets.ofText("part"), false);
    await(far, each -> each.channel().received() == 4);
    connections(near).act(number, Action.ABORT);
    ConnectionStatus failed = await(far, each -> each.phase().hasEnded());
    assertThat(failed.phase()).isEqualTo(Phase.FAILED);
    assertThat(failed.reason()).contains("out.2.incomplete");
    assertThat(earlier).hasContent("earlier");
    assertThat(far.files.resolve("out.incomplete")).hasContent("an earlier part");
    assertThat(far.files.resolve("out.2.incomplete")).hasContent("part");
    assertThat(new AuditLog(near.files.getParent()).read())
        .extracting(each -> each.action() + " " + each.details())
        .containsSubsequence(
            "Open a connection " + number + ": " + protocol + " to " + host(protocol) + ", port 7",
            "Send on a connection " + number + ": 4 octets",
            "Connection " + number + ": abort");
  }

  @ParameterizedTest
  @ValueSource(strings = {"scps", "cattp"})
  void aPortWithNoListenerRefuses(String protocol) throws Exception {
    join("", "", "");
    connections(near).open(protocol, host(protocol), 8, null, new Use.Show());
    assertThat(await(near, each -> each.phase() == Phase.FAILED).reason())
        .containsAnyOf("refused", "not available");
  }

  @Test
  void aFileThatChangesIsNotPassedForWhole() throws Exception {
    join("", "", "");
    Path file = near.file("a.bin", 1000);
    connections(far).listen("cattp", 7, null, new Use.SaveAs(far.files.resolve("out")));
    // The connection cannot open, and so nothing is read, until the link is mended.
    near.station.apply(lossy(near.mib));
    connections(near).open("cattp", "other", 7, null, new Use.SendFile(file));
    Files.write(file, new byte[1], StandardOpenOption.APPEND);
    near.station.apply(near.mib);
    assertThat(await(near, each -> each.phase() == Phase.FAILED).reason())
        .contains("changed while");
    await(far, each -> each.phase() == Phase.FAILED);
    assertThat(far.files.resolve("out")).doesNotExist();
  }

  @Test
  void recordsUrgentDataAndDatagramsReachTheOperator() throws Exception {
    join(
        "",
        "",
        "<service port='7' kind='echo'><scpsOptions records='true' compress='true'/></service>");
    ScpsOptions options = MibFactory.eINSTANCE.createScpsOptions();
    options.setRecords(true);
    options.setCompress(true);
    long number = open("scps", 7, options);
    connections(near).send(number, Octets.ofText("one"), false);
    assertThat(await(near, each -> each.channel().received() == 3).channel().capabilities())
        .contains("compression");
    connections(near).send(number, Octets.ofText("now"), true);
    await(near, each -> each.channel().received() == 6);
    assertThat(received(number)).containsExactly("End of record one", "Urgent now");

    options.setUdp(true);
    connections(far).listen("scps", 7, options, new Use.Echo());
    long flow = open("scps", 7, options);
    connections(near).send(flow, Octets.ofText("ping"), false);
    await(near, each -> each.number() == flow && each.channel().received() == 4);
    assertThat(received(flow)).containsExactly("SDU ping");
    assertThat(connections(near).endpoints().get(0).facts())
        .contains(
            new Fact("MIB-II UDP", "udpInDatagrams", "1"),
            new Fact("MIB-II TCP", "tcpActiveOpens", "1"));
  }

  @Test
  void aConnectionOutlivesAChangeOfMibAndWaitsOutAnOutage() throws Exception {
    join("", "", "<service port='7' kind='echo'/>");
    long number = open("scps", 7, null);
    Route route =
        ((ScpsEndpoint) near.mib.getEndpoints().get(0)).getInterfaces().get(0).getRoutes().get(0);
    route.setAvailable(false);
    near.station.apply(near.mib);
    far.station.apply(far.mib);
    connections(near).send(number, Octets.ofText("later"), false);
    assertThat(
            await(
                    near,
                    each -> each.offered() == 5 && each.channel().note().contains("link is out"))
                .channel()
                .acknowledged())
        .isZero();
    route.setAvailable(true);
    near.station.apply(near.mib);
    await(near, each -> each.number() == number && each.channel().received() == 5);
    near.mib.getEndpoints().clear();
    near.station.apply(near.mib);
    assertThat(await(near, each -> each.phase() == Phase.FAILED).reason()).contains("left the MIB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"scps", "cattp"})
  void cfdpRunsOverAConnectionBothWaysAndAgainAfterItIsReset(String protocol) throws Exception {
    join("<emulation><outbound loss='2%'/></emulation>", "", "");
    carryCfdp(near, protocol, null, 2, host(protocol) + ":99");
    carryCfdp(far, protocol, "99", 1, (protocol.equals("scps") ? "10.77.0.1" : "other") + ":1");
    Path up = near.file("up.bin", 900_000);
    assertThat(near.ended(near.station.send(2, up, "up.bin", SendOptions.DEFAULT)).state())
        .isEqualTo(Transfer.State.COMPLETE);
    assertThat(far.files.resolve("up.bin")).hasSameBinaryContentAs(up);
    long carrier = await(near, each -> each.phase() == Phase.OPEN).number();
    connections(near).act(carrier, Action.ABORT);
    Path down = far.file("down.bin", 300_000);
    assertThat(far.ended(far.station.send(1, down, "down.bin", SendOptions.DEFAULT)).state())
        .isEqualTo(Transfer.State.COMPLETE);
    assertThat(near.files.resolve("down.bin")).hasSameBinaryContentAs(down);
    await(near, each -> each.number() > carrier && each.phase() == Phase.OPEN);
  }

  private static void carryCfdp(
      Site site, String endpoint, String listenPort, long peer, String address) throws IOException {
    Mib parts =
        site.parse(
            "<connectionLink name='c' endpoint='"
                + endpoint
                + (listenPort == null ? "" : "' listenPort='" + listenPort)
                + "'/>",
            "",
            "<remoteEntity id='" + peer + "' link='c' address='" + address + "'/>");
    site.mib.getLinks().addAll(parts.getLinks());
    site.mib.getRemoteEntities().addAll(parts.getRemoteEntities());
    site.station.apply(site.mib);
  }

  @Test
  void aGatewayCarriesTcpWithItsHalfClose() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      join(
          "<emulation><outbound loss='1%'/></emulation>",
          "<gateway listen='0' to='10.77.0.2:80'/>",
          "<service port='80' kind='forward' to='" + server.getLocalPort() + "'/>");
      InetSocketAddress entrance =
          Address.parse(connections(near).endpoints().get(0).sockets().get(1).address()).resolve();
      byte[] request = Files.readAllBytes(near.file("request", 3_000_000));
      try (Socket client = new Socket(entrance.getAddress(), entrance.getPort());
          Socket accepted = server.accept()) {
        FutureTask<byte[]> read = new FutureTask<>(accepted.getInputStream()::readAllBytes);
        new Thread(read).start();
        client.getOutputStream().write(request);
        client.shutdownOutput();
        assertThat(read.get()).isEqualTo(request);
        accepted.getOutputStream().write("answer".getBytes(UTF_8));
        accepted.shutdownOutput();
        assertThat(client.getInputStream().readAllBytes()).asString(UTF_8).isEqualTo("answer");
      }
      await(near, each -> each.phase() == Phase.CLOSED);
    }
  }

  /** The link loses nothing, since a reset is sent only once (RFC 793 3.4). */
  @Test
  void aGatewayCarriesAReset() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      join(
          "",
          "<gateway listen='0' to='10.77.0.2:80'/>",
          "<service port='80' kind='forward' to='" + server.getLocalPort() + "'/>");
      InetSocketAddress entrance =
          Address.parse(connections(near).endpoints().get(0).sockets().get(1).address()).resolve();
      try (Socket client = new Socket(entrance.getAddress(), entrance.getPort())) {
        // The test's own time limit cannot interrupt a read.
        client.setSoTimeout(50_000);
        try (Socket accepted = server.accept()) {
          accepted.setSoLinger(true, 0);
        }
        assertThatThrownBy(client.getInputStream()::readAllBytes)
            .isInstanceOf(SocketException.class);
      }
    }
  }

  @Test
  void theDemoHasADownlinkToWatchAndACardThatAnswers() throws Exception {
    near.station.apply(Demo.mib());
    Destination telemetry = connections(near).endpoints().get(0).destinations().get(0);
    long watched =
        connections(near).open("SCPS-TP", telemetry.host(), telemetry.port(), null, new Use.Show());
    long card = connections(near).open("CAT_TP", "demo-card", 1, null, new Use.Show());
    assertThat(
            await(near, each -> each.number() == card && each.phase() == Phase.OPEN)
                .channel()
                .capabilities())
        .isEqualTo("PDU 256, SDU 2048");
    assertThatThrownBy(() -> connections(near).send(card, Octets.of(new byte[2049]), false))
        .hasMessageContaining("more than the 2048");
    connections(near).send(card, Octets.ofText("x".repeat(600)), false);
    connections(near).act(card, Action.PROBE);
    await(
        near,
        each -> each.channel().received() == 600 && each.channel().note().contains("answered"));
    assertThat(connections(near).details(card).get().received())
        .singleElement()
        .satisfies(sdu -> assertThat(sdu.length()).isEqualTo(600));
    await(near, each -> each.number() == watched && each.channel().received() > 100_000);
    assertThat(connections(near).details(watched).get().samples()).isNotEmpty();
    connections(near).act(watched, Action.CLOSE);
    assertThat(await(near, each -> each.number() == watched && each.phase().hasEnded()).phase())
        .isEqualTo(Phase.CLOSED);
    assertThat(connections(near).connections())
        .as("the built-in peers' own ends are not listed")
        .hasSize(2);
  }

  @Test
  void strangersAreDroppedUnlessTheEndpointTakesAnyPeer() throws Exception {
    far.apply(
        "<udpLink name='l'/>",
        "",
        "<catTpEndpoint name='cattp'><service port='1' kind='echo'/><catTpPeer name='other' address='127.0.0.2:9'/></catTpEndpoint>");
    near.apply(
        "<udpLink name='l'/>",
        "",
        "<catTpEndpoint name='cattp' anyPeer='true' minTimeout='20ms' initialTimeout='20ms' maxTimeout='50ms' maxRetries='255'/>");
    long number = connections(near).open("cattp", address(far, 0), 1, null, new Use.Show());
    until(
        () ->
            far.station.events().stream()
                .filter(event -> event.kind().equals("Stranger"))
                .findFirst());
    assertThat(connections(far).connections()).hasSize(1);
    ((CatTpEndpoint) far.mib.getEndpoints().get(0)).setAnyPeer(true);
    far.station.apply(far.mib);
    await(near, each -> each.number() == number && each.phase() == Phase.OPEN);
    assertThat(await(far, each -> each.phase() == Phase.OPEN).channel().host())
        .isEqualTo(address(near, 0));
  }

  private Mib lossy(Mib mib) {
    Mib copy = MibFile.FORMAT.copy(mib);
    Emulation emulation = MibFactory.eINSTANCE.createEmulation();
    emulation.setOutbound(MibFactory.eINSTANCE.createImpairments());
    emulation.getOutbound().setLoss("100%");
    ((CatTpEndpoint) copy.getEndpoints().get(1)).setEmulation(emulation);
    return copy;
  }

  private List<String> received(long number) throws Exception {
    return connections(near).details(number).get().received().stream()
        .map(each -> each.kind() + " " + each.head().text())
        .toList();
  }
}
