package org.downrange.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Transfer frames and COP-1 against other people's code, at either end. */
class FramePeerTest extends RadioBench {
  private void udpLink(String layers, String peer) throws IOException {
    mib(
        "<udpLink name='radio' bind='%d' rate='4Mbit'>%s</udpLink>"
            .formatted(port(1), PACKETS + layers),
        "address='" + port(LINK) + "' " + peer);
  }

  @Test
  void filesCrossBothWaysUnderFrameLossAndCop1RepairsTheUplink() throws Exception {
    udpLink(
        """
        <sendFrames type="tc" spacecraftId="171" cop1="true" cop1Timeout="500ms" cop1Limit="20"/>
        <receiveFrames type="tm" spacecraftId="171" virtualChannel="1" length="1115"/>
        <emulation><inbound loss="5%"/></emulation>
        """,
        "");
    Running entity = bareEntity();
    Running spacecraft = framePeer("spacecraft --loss 5", port(1));
    // More than 256 frames each way, so that every count wraps.
    assertThat(put(300_001).get("resent").getAsLong())
        .as("the octets that CFDP had to send again")
        .isZero();
    get(300_002);
    entity.await("\"direction\":\"send\"");
    assertThat(entity.results())
        .as("what the downlink lost was sent again")
        .anyMatch(result -> result.get("resent").getAsLong() > 0);
    assertThat(counts(spacecraft).get("LOST")).isGreaterThan(8);
  }

  @Test
  void aClass1PutFailsIfCop1IsLeftWithItsFrames() throws Exception {
    udpLink(
        """
      <sendFrames type="tc" spacecraftId="171" cop1="true" cop1Start="no-check" cop1Timeout="50ms"/>
      <receiveFrames type="tm" spacecraftId="171"/>
      """,
        "");
    file("small", 100);
    Running put = desk("cfdp put --class 1 --to 2 small").exits(1);
    assertThat(put.result().get("ok").getAsBoolean()).isFalse();
    assertThat(put.errors()).contains("did not acknowledge the last 3 frames");
    downrange(
            "cfdp put --class 1 --stack tc-tm-cop1 --spacecraft-id 42 --to 99 small --workspace workspace2")
        .exits(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--down tm --asm true --randomize-down true --cltu true --randomize-up true | type='tm' syncMarker='true' randomized='true' | type='tc' cltu='true' randomized='true'",
        "--down aos --fhec true --insert 4 --map 3 | type='aos' operationalControl='true' headerErrorControl='true' insertZone='4' | type='tc' segmentHeader='true'",
        "--down uslp --up uslp | type='uslp' | type='uslp'"
      })
  void yamcsReadsOurFramesAndOurFarmTakesItsOwn(String options, String down, String up)
      throws Exception {
    udpLink(
        "<sendFrames spacecraftId='171' virtualChannel='1' length='1115' %s/><receiveFrames spacecraftId='171' cop1='true' %s/>"
            .formatted(down, up),
        // Yamcs loses a packet that covers a whole USLP frame.
        options.contains("uslp") ? "maxSegmentLength='1000'" : "");
    // One process for both files, since a FARM that starts anew makes the FOP alert.
    desk("station run").await("\"ready\"");
    bareEntity();
    Running yamcs = framePeer("ground --cop1 nocheck --limit 200 " + options, port(1));
    // Class 2 would mend a misread frame, and so hide it.
    assertThat(put(200_001).get("resent").getAsLong()).isZero();
    get(20_002);
    assertThat(counts(yamcs).get("RX")).isGreaterThan(200_001 / 1115);
  }
}
