package org.downrange.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.downrange.cattp.mib.CatTpSettings;
import org.downrange.model.mib.CatTpEndpoint;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.ScpsEndpoint;
import org.downrange.scps.mib.EndpointSettings;
import org.downrange.station.internal.link.cattp.CatTpProtocol;
import org.downrange.station.internal.link.scps.ScpsSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndpointMibTest {
  private static final String SCPS = "<scpsEndpoint name='s' address='10.0.0.1'>";
  private static final String WAY =
      "<udpInterface name='u'><route destination='10.0.0.0/8' via='9'/></udpInterface>";

  private static Mib mib(String parts) throws IOException {
    String text =
        "<mib version='1'><filestore name='f' root='f'/><udpLink name='l' bind='5001'/><localEntity id='1'/>\n"
            + parts.replace("SCPS ", SCPS).replace("WAY ", WAY).replace(" END", "</scpsEndpoint>")
            + "</mib>";
    return MibFile.FORMAT.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "a.mib");
  }

  @Test
  void theModelsDefaultsAreTheEngines() throws IOException {
    Mib mib =
        mib(
            "SCPS <tunInterface name='t'><route destination='0.0.0.0/0'/></tunInterface> END<catTpEndpoint name='a'/><catTpEndpoint name='b' profile='card'/>");
    assertThat(ScpsSettings.of((ScpsEndpoint) mib.getEndpoints().get(0)))
        .isEqualTo(EndpointSettings.DEFAULT);
    assertThat(CatTpProtocol.settings((CatTpEndpoint) mib.getEndpoints().get(1)))
        .isEqualTo(CatTpSettings.SERVER);
    assertThat(CatTpProtocol.settings((CatTpEndpoint) mib.getEndpoints().get(2)))
        .isEqualTo(CatTpSettings.CARD);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      <scpsEndpoint name='s' address='10.0.0.256'/> | address: '10.0.0.256' is not an IPv4 address
      <scpsEndpoint name='s' address='224.0.0.1'/> | address: an endpoint's addresses must be unicast
      SCPS <udpInterface name='u'><route destination='10.0.0.2'/></udpInterface> END | via: it is missing
      SCPS <udpInterface name='u' bind='5001'/> END | bind: "5001" is used twice
      SCPS <udpInterface name='u'><route destination='10.0.0.2' via='192.0.2.1:9'/></udpInterface> END | which is loopback
      SCPS <tunInterface name='t'><route destination='10.0.0.2' control='rate'/></tunInterface> END | control: rate control needs
      SCPS WAY <tunInterface name='t'><route destination='10.1.0.0/8'/></tunInterface> END | destination: "10.1.0.0/8" is used twice
      SCPS <simulatedInterface name='t'><route destination='10.0.0.0/8'/></simulatedInterface> END | one route, to one address
      SCPS WAY <service port='0'/> END | port: "0" is less than 1
      SCPS WAY <service port='1'/><service port='0x1'/> END | port: "0x1" is used twice
      SCPS WAY <service port='1' kind='save'/> END | folder: it is missing
      SCPS WAY <service port='1' kind='forward'/> END | to: it is missing
      SCPS WAY <service port='1'><scpsOptions mfx='2'/></service> END | MFX cannot be used
      SCPS WAY <service port='1'><scpsOptions extendedCapabilities='10:abc'/></service> END | whole 16-bit words
      SCPS WAY <gateway listen='8080' to='11.0.0.1:80'/> END | to: s has no route to 11.0.0.1
      <connectionLink name='c'/> | endpoint: the MIB has no endpoint
      <connectionLink name='c' listenPort='1'/>SCPS <service port='1'/> END | a service of s has that port
      <connectionLink name='c'/><remoteEntity id='2' link='c' address='card:1'/><catTpEndpoint name='k'/> | k has no peer named "card"
      <catTpEndpoint name='k' maxPduSize='22'/> | maxPduSize: "22" is less than 23
      <catTpEndpoint name='k' maxPduSize='24' identification='98 10'/> | identification: the identification's length
      <catTpEndpoint name='k' minTimeout='20s'/> | maxTimeout: the maximum timeout
      <catTpEndpoint name='k'><simulatedCard name='my card'/></catTpEndpoint> | name: write it as a host name
      <catTpEndpoint name='k'><service port='1'><scpsOptions/></service></catTpEndpoint> | CAT_TP has no such options
      """)
  void aWrongValueIsRefusedWithItsNameAndLine(String parts, String words) throws IOException {
    assertThat(MibCheck.problems(mib(parts)))
        .singleElement()
        .satisfies(
            problem ->
                assertThat(problem.describe("a.mib")).startsWith("a.mib:2: ").contains(words));
  }
}
