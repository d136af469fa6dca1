package org.downrange.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import org.downrange.link.sle.SleSettings;
import org.downrange.model.mib.Mib;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.internal.mib.Radio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RadioCheckTest {
  private static final Map<String, String> PARTS =
      Map.of(
          "$SLE", "<sleLink name='l' initiator='DESK' responder='STATION'",
          "$RAF", "<raf address='5100' port='TM' instance='sagr=1.spack=A.rsl-fg=1.raf=onlc1'/>",
          "$RCF", "<rcf address='5100' port='TM' instance='sagr=1.spack=A.rsl-fg=1.rcf=onlc1'/>",
          "$CLTU", "<cltu address='5101' port='TC' instance='sagr=1.spack=A.fsl-fg=1.cltu=cltu1'/>",
          "$TC", "<sendFrames type='tc' spacecraftId='1' cltu='true'/>",
          "$TM", "<encapsulationPackets/><receiveFrames type='tm' spacecraftId='1'/>");

  private static Mib mib(String link, String peer) throws IOException {
    String text =
        "<mib version='1'><filestore name='f' root='f'/>"
            + link
            + "<localEntity id='1'/><remoteEntity id='2' "
            + peer
            + "/></mib>";
    for (Map.Entry<String, String> part : PARTS.entrySet()) {
      text = text.replace(part.getKey(), part.getValue());
    }
    return MibFile.FORMAT.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "test");
  }

  private static LinkSettings settings(String link) throws IOException {
    Mib mib = mib(link, "");
    return LinkSettings.of(mib, mib.getLinks().get(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<serialLink name='l' device='COM12'><kiss/></serialLink>",
        "<serialLink name='l' device='/dev/serial/by-id/usb-A B'>$TC$TM</serialLink>",
        "$SLE>$RAF$CLTU$TC$TM</sleLink>",
        "$SLE>$CLTU$TC</sleLink>",
        "$SLE receiveOnly='true'>$RCF$TM</sleLink>",
        "<serialLink name='l' device='/dev/a'>$TC$TM<receiveOver>$SLE>$RAF</sleLink></receiveOver></serialLink>",
        "$SLE>$CLTU$TC$TM<receiveOver><serialLink name='in' device='/dev/a'><kiss/></serialLink></receiveOver></sleLink>"
      })
  void eitherDirectionMayStandAloneAndAPeerNeedsNoAddress(String link) throws IOException {
    assertThat(MibCheck.problems(mib(link, ""))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<serialLink name='l' device='/dev/a'><kiss/></serialLink>",
        "$SLE>$RAF$CLTU$TC<receiveFrames type='tm' spacecraftId='1'/></sleLink>"
      })
  void aCfsMayLieBeyondEither(String link) throws IOException {
    assertThat(MibCheck.problems(mib(link, "profile='cfs'"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "<serialLink name='l' device='ttyUSB0'><kiss/></serialLink> | device: it must be a whole path",
        "<serialLink name='l' device='/dev/a'/> | add kiss, a lengthField or frames",
        "<serialLink name='l' device='/dev/a' stopBits='3'><kiss/></serialLink> | is more than 2",
        "<serialLink name='l' device='/dev/a'><kiss/></serialLink><serialLink name='m' device='/dev/a'><kiss/></serialLink> | is used twice",
        "$SLE/> | needs raf or rcf to receive, cltu to send, or both",
        "$SLE>$RAF$TM</sleLink> | it has no cltu to send by",
        "$SLE receiveOnly='true'>$RAF$RCF$TM</sleLink> | either raf or rcf",
        "$SLE receiveOnly='true'>$RAF$CLTU$TM</sleLink> | this link only receives",
        "$SLE receiveOnly='true'>$RCF</sleLink> | need receiveFrames",
        "$SLE receiveOnly='true'>$RAF<encapsulationPackets/><receiveFrames type='tm' spacecraftId='1' syncMarker='true'/></sleLink> | no sync marker",
        "$SLE>$CLTU<sendFrames type='tc' spacecraftId='1'/></sleLink> | needs sendFrames with cltu=",
        "$SLE>$CLTU$TC$TM</sleLink> | nothing delivers these frames",
        "$SLE>$CLTU$TC<kiss/></sleLink> | SLE delimits frames itself",
        "$SLE credentials='../station.json'>$CLTU$TC</sleLink> | the name of credentials",
        "$SLE authentication='all'>$CLTU$TC</sleLink> | it needs credentials",
        "$SLE heartbeat='1500ms'>$CLTU$TC</sleLink> | whole seconds",
        "<sleLink name='l' initiator='MY DESK' responder='STATION'>$CLTU$TC</sleLink> | initiator: it must have 3 to 16",
        "$SLE>$TC<cltu address='5101' port='TC' instance='sagr=1.spack=A.rsl-fg=1.raf=x'/></sleLink> | such as sagr=1.spack=PASS.fsl-fg=1.cltu=cltu1"
      })
  void aMistakeIsNamed(String link, String words) throws IOException {
    assertThat(MibCheck.problems(mib(link, "")))
        .singleElement()
        .satisfies(problem -> assertThat(problem.message()).contains(words));
  }

  @Test
  void aSerialLineLimitsTheRate() throws IOException {
    String link = "<serialLink name='l' device='/dev/a' baud='9600' %s><kiss/></serialLink>";
    assertThat(settings(link.formatted("")).rate()).isEqualTo(7680);
    assertThat(settings(link.formatted("rate='1200bit'")).rate()).isEqualTo(1200);
  }

  @ParameterizedTest
  @CsvSource({"type='tm', 0, 5", "type='aos' otherVirtualChannels='6', 1,", "type='uslp', 12, 5"})
  void rcfAsksForTheChannelOfTheFrames(String frames, int version, Integer channel)
      throws IOException {
    Radio.Sle sle =
        (Radio.Sle)
            settings(
                    "$SLE receiveOnly='true'>$RCF<encapsulationPackets/><receiveFrames spacecraftId='42' virtualChannel='5' "
                        + frames
                        + "/></sleLink>")
                .radio();
    assertThat(sle.settings().down().channel())
        .isEqualTo(new SleSettings.Channel(42, version, channel));
    assertThat(sle.settings().authentication()).isEqualTo(SleSettings.Authentication.NONE);
  }
}
