package org.downrange.station;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.downrange.cfdp.mib.EntitySettings;
import org.downrange.cfdp.mib.FeedbackSettings;
import org.downrange.cfdp.mib.PduSettings;
import org.downrange.cfdp.mib.TimerSettings;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Version;
import org.downrange.model.io.DocumentException;
import org.downrange.model.mib.Mib;
import org.downrange.station.internal.mib.CfdpSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MibFileTest {
  private static final String MIB =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <mib version="1">
        <filestore name="f" root="files"/>
        <!-- the café's <link> -->
        <udpLink name="radio" bind="5001"/>
        <localEntity id="1" name="Zürich &amp; co"/>
        <remoteEntity id="0x02"
            EXTRA
            address="127.0.0.1:5002"/>
      </mib>
      """;

  @TempDir Path folder;

  private Mib load(String extra) throws IOException {
    return MibFile.load(Files.writeString(folder.resolve("a.mib"), MIB.replace("EXTRA", extra)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ackTimer='5' | ackTimer: \"5\" is not a time with its unit",
        "ackLimit='0' | ackLimit: \"0\" is less than 1",
        "ackLimit='many' | ackLimit: \"many\" is not a whole number",
        "maxSegmentLength='1MB' | maxSegmentLength: \"1MB\" is more than 65400",
        "issue='6' | issue: \"6\" is not one of 4, 5",
        "crcRequired='yes' | crcRequired: \"yes\" is not one of true, false",
        "akTimer='5s' | <remoteEntity> has no akTimer; did you mean ackTimer?",
        "link='tv' | link: the MIB has no link named \"tv\"",
        "issue='4' checksum='crc32' | checksum: issue 4 has only the modular checksum"
      },
      quoteCharacter = '`')
  void aWrongValueIsRefusedWithItsNameAndLine(String attribute, String message) {
    assertThatThrownBy(() -> load(attribute))
        .isInstanceOf(DocumentException.class)
        .hasMessageContaining("a.mib:8: " + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "version=\"1\"> | version=\"2\"> | 2: version: 2 needs a later Downrange",
        "id=\"0x02\" | id=\"1\" | 7: id: 1 is the local entity's own ID",
        "id=\"0x02\" | name=\"x\" | 7: id: it is missing",
        "127.0.0.1:5002 | 192.0.2.1:5002 | 9: address: 192.0.2.1:5002 cannot be reached from 127.0.0.1:5001",
        "<udpLink | <udplink | 5: <udplink> does not belong here; did you mean udpLink?",
        "<mib | <!DOCTYPE mib SYSTEM \"absent.dtd\"><mib | 2: a DOCTYPE is not allowed",
        "</mib> | <localEntity id=\"5\"/></mib> | 10: <localEntity> may stand here only once"
      },
      quoteCharacter = '`')
  void aWrongStructureIsRefusedWithItsLine(String right, String wrong, String message)
      throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.mib"), MIB.replace("EXTRA", "").replace(right, wrong));
    assertThatThrownBy(() -> MibFile.load(file)).hasMessageContaining("a.mib:" + message);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "windows-1252,false"
  })
  void itIsReadHoweverItWasSaved(String encoding, boolean marked) throws IOException {
    String text =
        (marked ? "\uFEFF" : "")
            + "\n"
            + MIB.replace("EXTRA", "")
                .replace("UTF-8", encoding.startsWith("UTF") ? "UTF-8" : encoding);
    Path file = Files.write(folder.resolve("a.mib"), text.replace("\n", "\r\n").getBytes(encoding));
    assertThat(MibFile.load(file).getLocalEntity().getName()).isEqualTo("Zürich & co");
  }

  @ParameterizedTest
  @CsvSource({
    "<!--> <link it's -->",
    "<!---> <link it's -->",
    "<!---->",
    "<?a <link it's ?>",
    "<![CDATA[ ]]>"
  })
  void markupThatIsNoTagDoesNotShiftTheLines(String markup) throws IOException {
    String text = MIB.replace("EXTRA", "ackLimit='0'").replaceFirst("<!--.*", markup);
    for (String lineEnd : new String[] {"\n", "\r\n", "\r"}) {
      Path file = Files.writeString(folder.resolve("a.mib"), ("\n" + text).replace("\n", lineEnd));
      assertThatThrownBy(() -> MibFile.load(file)).hasMessageContaining("a.mib:9: ackLimit");
    }
  }

  @Test
  void anUndeclaredCodePageIsRefusedNotGuessed() throws IOException {
    Path file = Files.write(folder.resolve("a.mib"), MIB.getBytes("windows-1252"));
    assertThatThrownBy(() -> MibFile.load(file))
        .hasMessageContaining("a.mib:4: this line is not UTF-8");
  }

  @Test
  void savingKeepsCommentsSpellingsAndDefaultsThatWereWrittenOut() throws IOException {
    Path saved = folder.resolve("b.mib");
    MibFile.save(MibFile.FORMAT.copy(load("issue='5' ackTimer='1.5 s'")), saved);
    assertThat(saved)
        .content(UTF_8)
        .contains(
            "<!-- the café's <link> -->\n  <udpLink",
            "id=\"0x02\"",
            "issue=\"5\"",
            "ackTimer=\"1.5 s\"",
            "Zürich &amp; co");
  }

  @Test
  void timersFollowTheLightTimeUnlessSet() throws IOException {
    TimerSettings timers =
        CfdpSettings.of(
                load("oneWayLightTime='4min' queuingAllowance='20s' nakTimer='1min' ackLimit='3'"))
            .peers()
            .get(2L)
            .timers();
    assertThat(timers)
        .isEqualTo(
            new TimerSettings(
                Duration.ofSeconds(500),
                3,
                Duration.ofMinutes(1),
                20,
                Duration.ofSeconds(500),
                3,
                Duration.ofSeconds(4 * 500 + 120),
                Duration.ofMinutes(1),
                Duration.ofMinutes(4)));
  }

  @Test
  void aVersion1FileOpensWhole() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/version-1.mib")) {
      String text = new String(in.readAllBytes(), UTF_8);
      Mib mib = MibFile.load(Files.writeString(folder.resolve("a.mib"), text));
      assertThat(MibFile.FORMAT.toText(mib).split("\\s+")).containsExactly(text.split("\\s+"));
      EntitySettings settings = CfdpSettings.of(mib);
      assertThat(settings.faultHandlers())
          .containsExactly(
              Map.entry(
                  Condition.INACTIVITY_DETECTED, org.downrange.cfdp.pdu.FaultHandler.SUSPEND));
      assertThat(settings.peers().get(-1L).pdu())
          .isEqualTo(
              new PduSettings(Version.ISSUE_4, 8, 2, true, ChecksumType.MODULAR, 512, 1024, true));
      assertThat(settings.peers().get(-1L).feedback())
          .isEqualTo(
              new FeedbackSettings(
                  false,
                  Duration.ofMillis(100),
                  Duration.ofSeconds(10),
                  Duration.ofSeconds(11),
                  1L << 20,
                  Duration.ofSeconds(13),
                  Duration.ofSeconds(12),
                  true));
    }
  }
}
