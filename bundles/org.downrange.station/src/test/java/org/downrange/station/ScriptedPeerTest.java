package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FileStatus;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduDecoder;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.cfdp.pdu.ReservedMessage;
import org.downrange.cfdp.pdu.ReservedMessageEncoder;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.link.Address;
import org.downrange.station.Transfer.State;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A station, and entity 2 as a bare socket whose every PDU the test writes. */
@Timeout(60)
class ScriptedPeerTest {
  private static final Header DOWN =
      new Header(
          Version.ISSUE_5,
          TransmissionMode.ACKNOWLEDGED,
          false,
          false,
          1,
          1,
          new TransactionId(2, 1),
          1);

  @TempDir Path folder;
  private Site ground;
  private DatagramChannel peer;

  @BeforeEach
  void start() throws IOException {
    ground = new Site(folder, 1);
    peer = DatagramChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
  }

  @AfterEach
  void stop() throws IOException {
    peer.close();
    ground.close();
  }

  private void configure(String inLink, String inLocal, String attributes) throws IOException {
    ground.apply(
        "<udpLink name='l' bind='" + ground.address() + "'>" + inLink + "</udpLink>",
        inLocal,
        "<remoteEntity id='2' address='" + peer.socket().getLocalPort() + "' " + attributes + "/>");
  }

  private void send(Octets octets) throws IOException {
    peer.send(octets.buffer(), Address.parse(ground.address()).resolve());
  }

  private void send(Header header, Body body) throws IOException {
    send(PduEncoder.encode(new Pdu(header, body)));
  }

  private Pdu await(Class<? extends Body> type) throws Exception {
    while (true) {
      ByteBuffer packet = ByteBuffer.allocate(2000);
      peer.receive(packet);
      Pdu pdu = PduDecoder.decode(packet.flip());
      if (type.isInstance(pdu.body())) {
        return pdu;
      }
    }
  }

  private void confirmNextFile() throws Exception {
    Pdu eof = await(Body.Eof.class);
    send(eof.header(), Body.Ack.of((Body.Eof) eof.body(), TransactionStatus.ACTIVE));
    send(
        eof.header(),
        new Body.Finished(Condition.NO_ERROR, true, true, FileStatus.RETAINED, List.of(), null));
  }

  @Test
  void aFilestoreRequestThatIsIgnoredIsNotConfirmed() throws Exception {
    configure("", "", "");
    long number =
        ground.station.send(
            2,
            ground.file("a", 10),
            "a",
            SendOptions.DEFAULT.withRequests(
                List.of(new FileOperation(FileOperation.Action.DELETE_FILE, "old", ""))));
    confirmNextFile();
    assertThat(ground.ended(number).state()).isEqualTo(State.FAILED);
    assertThat(ground.ended(number).reason())
        .startsWith("The file arrived, but")
        .contains("old is not confirmed");
  }

  @Test
  void aFilestoreRequestThatCanHaveNoAnswerIsNotConfirmed() throws Exception {
    configure("", "", "");
    SendOptions options =
        SendOptions.DEFAULT
            .withClass(1)
            .withRequests(List.of(new FileOperation(FileOperation.Action.DELETE_FILE, "old", "")));
    Transfer result = ground.ended(ground.station.send(2, ground.file("a", 10), "a", options));
    assertThat(result.state()).isEqualTo(State.FAILED);
    assertThat(result.reason())
        .startsWith("The file was sent, but")
        .contains("old is not confirmed", "class 1 without closure");
  }

  @Test
  void aTimeoutNamesAnswersThatCameUnderAnotherNumber() throws Exception {
    configure("", "", "ackTimer='300ms' ackLimit='2'");
    long number = ground.station.send(2, ground.file("a", 10), "a", SendOptions.DEFAULT);
    Pdu eof = await(Body.Eof.class);
    TransactionId wrong = new TransactionId(1, eof.header().id().sequence() ^ 1);
    send(
        new Header(Version.ISSUE_5, TransmissionMode.ACKNOWLEDGED, false, false, 1, 4, wrong, 2),
        Body.Ack.of((Body.Eof) eof.body(), TransactionStatus.ACTIVE));
    assertThat(ground.ended(number).reason())
        .endsWith(
            "; 1 packet came from entity 2 for a transaction that is not known here ("
                + wrong
                + ")");
  }

  @Test
  void filesWaitForAOneOctetNumber() throws Exception {
    configure("", "", "sequenceNumberLength='1' ackTimer='1s' ackLimit='2'");
    Map<Path, String> files = new LinkedHashMap<>();
    for (int i = 0; i < 300; i++) {
      files.put(ground.file("f" + i, 1), "f" + i);
    }
    ground.station.send(2, files, SendOptions.DEFAULT.withClass(1));
    ground.await(each -> each.reason().equals("Waiting for a free sequence number"));
    for (int i = 0; i < 300; i++) {
      assertThat(ground.nextEnded().state()).isEqualTo(State.SENT);
    }
  }

  @Test
  void idleFramesShowThatTheDownlinkWorks() throws Exception {
    configure(
        "<spacePackets sendApid='200' receiveApid='194'/><sendFrames type='tc' spacecraftId='42'/><receiveFrames type='tm' spacecraftId='42' length='32' errorControl='false'/>",
        "",
        "ackTimer='300ms' ackLimit='2'");
    long number = ground.station.send(2, ground.file("a", 10), "a", SendOptions.DEFAULT);
    peer.receive(ByteBuffer.allocate(2000));
    send(Octets.ofHex("02a000001ffe" + "55".repeat(26)));
    assertThat(ground.ended(number).reason())
        .endsWith("; no PDU has come from entity 2, though its link has had 1 good frame");
  }

  @Test
  void silenceSaysWhatWasSeen() throws Exception {
    configure(
        "<spacePackets sendApid='200' receiveApid='194'/>", "", "ackTimer='300ms' ackLimit='2'");
    long number = ground.station.send(2, ground.file("a", 10), "a", SendOptions.DEFAULT);
    peer.receive(ByteBuffer.allocate(2000));
    for (int i = 0; i < 12; i++) {
      send(Octets.ofHex("00c3c0000000ee"));
    }
    String seen = "12 packets came on APID 195, and this link takes 194";
    assertThat(ground.ended(number).reason())
        .endsWith("; nothing at all has come from entity 2; " + seen);
    assertThat(ground.station.status().reception().linkDrops()).containsEntry("l", List.of(seen));
    assertThat(ground.station.events())
        .anyMatch(event -> event.text().endsWith("and this link takes 194"));
  }

  @ParameterizedTest
  @EnumSource(names = {"RESUME", "CANCEL"})
  void aDeliveryThatWaitsForItsAckCanBeResumedOrCancelled(Transfer.Action action) throws Exception {
    configure(
        "",
        "<faultHandler condition='positive-ack-limit-reached' action='suspend'/>",
        "ackTimer='50ms' ackLimit='1'");
    send(DOWN, new Body.Metadata(false, false, 0, 0, "a", "a", List.of()));
    send(DOWN, new Body.Eof(Condition.NO_ERROR, 0, 0, null));
    long number =
        ground
            .await(
                each ->
                    each.state() == State.COMPLETE
                        && each.actions().contains(Transfer.Action.RESUME))
            .number();
    await(Body.Finished.class);
    await(Body.Finished.class);
    ground.station.act(number, action);
    Body.Finished third = (Body.Finished) await(Body.Finished.class).body();
    assertThat(third.complete()).isTrue();
    if (action == Transfer.Action.RESUME) {
      send(DOWN, Body.Ack.of(third, TransactionStatus.TERMINATED));
    }
    assertThat(ground.await(each -> !each.open()).state()).isEqualTo(State.COMPLETE);
  }

  @Test
  void aClass1FileWhoseNameIsTakenByAFolderIsKeptWhole() throws Exception {
    configure("", "", "");
    ground.file("a/inside", 1);
    Header header =
        new Header(
            Version.ISSUE_5, TransmissionMode.UNACKNOWLEDGED, false, false, 1, 1, DOWN.id(), 1);
    send(header, new Body.Metadata(false, false, 0, 4, "a", "a", List.of()));
    send(header, new Body.FileData(0, Octets.ofHex("01020304").buffer()));
    send(header, new Body.Eof(Condition.NO_ERROR, 0x01020304, 4, null));
    Transfer result = ground.nextEnded();
    assertThat(result.reason()).startsWith("Filestore rejection");
    assertThat(result.kept().holes()).isEmpty();
    assertThat(Path.of(result.kept().path())).hasBinaryContent(new byte[] {1, 2, 3, 4});
  }

  @Test
  void aPartAndItsHolesAreInTheResultAfterARestartToo() throws Exception {
    configure("", "", "");
    send(DOWN, new Body.Metadata(false, false, 0, 10, "a", "a", List.of()));
    send(DOWN, new Body.FileData(2, Octets.ofHex("0102").buffer()));
    send(DOWN, new Body.Eof(Condition.CANCEL_REQUEST_RECEIVED, 0, 4, null));
    Transfer.Kept kept = ground.nextEnded().kept();
    assertThat(kept.holes()).containsExactly(new Range(0, 2), new Range(4, 10));
    assertThat(Path.of(kept.path())).hasBinaryContent(new byte[] {0, 0, 1, 2});
    ground.station.close();
    ground.start();
    assertThat(ground.await(each -> true).kept()).isEqualTo(kept);
  }

  @Test
  void aGetWhoseFilestoreRequestIsLeftOutIsNotConfirmed() throws Exception {
    configure("", "", "");
    long number =
        ground.station.request(
            2,
            RemoteRequest.proxyPut(1, "a", "a"),
            SendOptions.DEFAULT.withRequests(
                List.of(new FileOperation(FileOperation.Action.DELETE_FILE, "old", ""))));
    TransactionId request = await(Body.Metadata.class).header().id();
    confirmNextFile();
    Tlv origin =
        new ReservedMessageEncoder(Version.ISSUE_5, 2, 4, false)
            .encode(new ReservedMessage.OriginatingId(request));
    send(DOWN, new Body.Metadata(false, false, 0, 0, "a", "a", List.of(origin)));
    send(DOWN, new Body.Eof(Condition.NO_ERROR, 0, 0, null));
    assertThat(ground.ended(number).state()).isEqualTo(State.FAILED);
    assertThat(ground.ended(number).reason())
        .startsWith("The file arrived, but")
        .contains("old is not confirmed");
  }
}
