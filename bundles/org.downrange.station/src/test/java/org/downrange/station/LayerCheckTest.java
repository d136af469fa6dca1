package org.downrange.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.downrange.model.mib.Mib;
import org.downrange.station.rehearsal.Conditions;
import org.downrange.station.rehearsal.Simulation;
import org.downrange.station.service.LinkStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LayerCheckTest {
  private static Mib mib(String link, String peers) throws IOException {
    return MibFile.FORMAT.read(
        new ByteArrayInputStream(
            ("<mib version='1'><filestore name='f' root='f'/>\n"
                    + link
                    + "<localEntity id='1'/><remoteEntity id='2' address='5002'/>"
                    + peers
                    + "</mib>")
                .getBytes(UTF_8)),
        "test");
  }

  private static List<String> problems(String link, String peers) throws IOException {
    return MibCheck.problems(mib(link, peers)).stream()
        .map(each -> each.line() + ": " + each.message())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "<sendFrames spacecraftId='1'/> | 3: type: it is missing",
        "<sendFrames type='tc' spacecraftId='1024'/> | 3: spacecraftId of TC frames",
        "<sendFrames type='tc' spacecraftId='1' length='1115'/> | 3: length of TC frames",
        "<sendFrames type='tc' spacecraftId='1' length='60'/> | 2: these layers leave 53 octets for a PDU",
        "<sendFrames type='tc' spacecraftId='1' cop1='true'/> | 2: cop1 needs CLCWs",
        "<sendFrames type='uslp' spacecraftId='1' length='65536'/> | 3: a frame of this length does not fit",
        "<receiveFrames type='tm' spacecraftId='1'/> | 2: TM frames carry packets",
        "<receiveFrames type='tm' spacecraftId='1' cop1='true'/> | 3: cop1 is only for TC frames",
        "<kiss/><lengthField/> | 3: kiss and lengthField cannot both",
        "<lengthField offset='9' header='4'/> | 3: the length field's offset",
        "<spacePackets sendApid='1' receiveApid='1'/><encapsulationPackets/> | 3: a link has either",
        "<receiveOver/> | 3: receiveOver must hold one link",
        "<receiveOver><tcpLink name='in'/></receiveOver> | 3: address: it is missing",
        "<receiveOver address='9'><udpLink name='in'><emulation/></udpLink></receiveOver> | 3: emulation belongs in the link around"
      })
  void layersThatCannotWorkAreRefusedAtTheirLine(String layers, String problem) throws IOException {
    assertThat(problems("<udpLink name='l'>\n" + layers + "</udpLink>", ""))
        .singleElement()
        .asString()
        .startsWith(problem);
  }

  @Test
  void aStackHasOneFarEndAndPlainPacketsMayHaveMany() throws IOException {
    String elsewhere = "<remoteEntity id='3' address='5003'/>";
    assertThat(problems("<udpLink name='l'><kiss/></udpLink>", elsewhere))
        .singleElement()
        .asString()
        .contains("one far end");
    assertThat(
            problems(
                "<udpLink name='l'><kiss/></udpLink>",
                "<remoteEntity id='3' address='127.0.0.1:5002'/>"))
        .isEmpty();
    assertThat(
            problems(
                "<udpLink name='l'><spacePackets sendApid='1' receiveApid='1'/></udpLink>",
                elsewhere))
        .isEmpty();
  }

  @ParameterizedTest
  @EnumSource(
      value = LinkStack.class,
      names = {"BARE", "PACKETS", "TC_TM", "TC_TM_COP1", "TC_AOS", "USLP", "CLTU_CADU", "KISS"})
  void eachNamedStackCarriesASimulatedFileThroughLoss(LinkStack stack) {
    Simulation.Result result =
        new Simulation(
                Simulation.Variant.CFDP_CLASS_2,
                300_000,
                new Conditions("1Mbit", "10ms", "5%").emulation(1),
                List.of(),
                stack.example())
            .run(() -> false);
    assertThat(result.reason()).isEmpty();
    assertThat(result.octets()).isEqualTo(300_000);
    assertThat(result.lost()).isPositive();
  }

  @Test
  void aSimulationCountsTheFraming() {
    Simulation.Result result =
        new Simulation(
                Simulation.Variant.CFDP_CLASS_1,
                995_000,
                new Conditions("1Mbit", null, null).emulation(1),
                List.of(),
                LinkStack.CLTU_CADU.example())
            .run(() -> false);
    assertThat(result.time().toMillis()).isBetween(8 * 1186L, 8 * 1186L + 30);
  }
}
