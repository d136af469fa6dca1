package org.downrange.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.RemoteEntity;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfilesTest {
  private static Mib mib(String link, String localId, String peer) throws IOException {
    String text =
        "<mib version='1'><filestore name='f' root='f'/>\n<udpLink name='l' "
            + link
            + "/>\n<localEntity id='"
            + localId
            + "'/>\n<remoteEntity id='25' "
            + peer
            + "</remoteEntity></mib>";
    return MibFile.FORMAT.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "test");
  }

  private static RemoteEntity inForce(Mib mib) {
    assertThat(MibCheck.problems(mib)).isEmpty();
    return PeerProfile.inForce(EcoreUtil.copy(mib)).getRemoteEntities().get(0);
  }

  @Test
  void whatIsWrittenStandsEvenIfItIsTheUsualDefault() throws IOException {
    Mib mib =
        mib(
            "",
            "300",
            "profile='cfs' sequenceNumberLength='4' oneWayLightTime='2s'><cfs numberDigits='13'/>");
    RemoteEntity peer = inForce(mib);
    assertThat(peer.getSequenceNumberLength()).isEqualTo(4);
    assertThat(peer.getEntityIdLength()).isEqualTo(2);
    assertThat(peer.getMaxPduLength()).isEqualTo("504");
    assertThat(peer.getAckTimer()).isEqualTo("7s");
    assertThat(MibFile.FORMAT.toText(mib)).doesNotContain("504", "spacePackets");
    assertThat(
            PeerProfile.supplied(mib.getLinks().get(0), MibPackage.eINSTANCE.getNetworkLink_Bind()))
        .contains("127.0.0.1:1235");
  }

  @Test
  void cfdpPyTakesOneTransactionAtATimeAndWantsEofAgain() throws IOException {
    RemoteEntity peer = inForce(mib("", "1", "address='9' profile='cfdp-py'>"));
    assertThat(peer.isRepeatEof()).isTrue();
    assertThat(peer.getMaxOpenTransfers()).isEqualTo(1);
    assertThat(
            inForce(mib("", "1", "address='9' profile='cfdp-py' repeatEof='false'>")).isRepeatEof())
        .isFalse();
  }

  @Test
  void theDefaultIdLengthStillWidensWhereItIsWrittenOut() throws IOException {
    assertThat(MibCheck.problems(mib("", "70000", "address='9' entityIdLength='2'>"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      23 | profile='fprime' address='9'> | 4 | is not one of cfs, yamcs, cfdp-py
      1000 | profile='cfs'> | 3 | choose an ID up to 999
      23 | profile='cfs' sequenceNumberLength='2'> | 4 | more than 6 digits together; use 1 octet
      23 | profile='cfs' crcRequired='true'> | 4 | cFS cannot take PDUs with a CRC
      23 | profile='cfs' checksum='null'> | 4 | cFS cannot take the null checksum
      23 | profile='cfs' closureRequested='true'> | 4 | cFS cannot report the result
      23 | profile='cfs' maxSegmentLength='1400'> | 4 | cFS takes 760 in a packet of 768
      23 | profile='cfs'><cfs passOn='1235'/> | 4 | that is where this station listens
      23 | profile='cfs'><cfs remoteFolder='cf'/> | 4 | a whole path on board
      23 | profile='cfs'/><remoteEntity id='26' address='9'> | 4 | a link of its own
      23 | address='9'><cfs/> | 4 | need the profile cfs
      23 | profile='yamcs' address='9' checksum='crc32'> | 4 | Yamcs cannot verify a CRC-32
      """)
  void whatCannotWorkIsRefusedOnItsLine(String localId, String peer, int line, String words)
      throws IOException {
    Mib mib = mib("", localId, peer);
    assertThat(MibCheck.problems(mib))
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.message()).contains(words);
              assertThat(problem.line()).isEqualTo(line);
              assertThat(EcoreUtil.isAncestor(mib, problem.object())).isTrue();
            });
  }
}
