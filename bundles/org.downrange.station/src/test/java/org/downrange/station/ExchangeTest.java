package org.downrange.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.downrange.cattp.pdu.Flags;
import org.downrange.station.connection.ConnectionStatus;
import org.downrange.station.connection.Script;
import org.downrange.station.connection.Use;
import org.downrange.station.transport.Channel.Phase;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Connections on which both ends speak. */
class ExchangeTest extends TwoEndpoints {
  private static final Duration MOMENT = Duration.ofMillis(50);
  private static final Duration MINUTE = Duration.ofMinutes(1);

  private ConnectionStatus ended(Site site) throws InterruptedException {
    return await(site, each -> each.phase().hasEnded());
  }

  private long dial(PlayedCard card, Use use) throws Exception {
    return dial(card, use, Duration.ZERO);
  }

  private long dial(PlayedCard card, Use use, Duration handshake) throws Exception {
    near.apply(
        "<udpLink name='l'/>",
        "",
        "<catTpEndpoint name='cattp' anyPeer='true' minTimeout='10s' initialTimeout='10s'/>");
    long number = connections(near).open("cattp", card.address(), 1, null, use);
    await(near, each -> each.elapsed().compareTo(handshake) >= 0);
    card.accept();
    card.next(pdu -> pdu.data().hasRemaining());
    return number;
  }

  private List<String> steps(Site site, long number) throws IOException {
    return connections(site).transcript(number, 0).stream()
        .map(step -> step.sentWords() + " > " + step.answerWords())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"scps", "cattp"})
  void filesCrossBothWaysOnOneLossyConnection(String protocol) throws Exception {
    join("<emulation><outbound loss='5%'/></emulation>", "", "");
    Path question = near.file("question", 3000);
    Path answer = far.file("answer", 400_000);
    assertThatThrownBy(
            () ->
                connections(far)
                    .listen(protocol, 7, null, new Use.Exchange(answer, null, answer, null)))
        .hasMessageContaining("the answer would replace it");
    connections(far)
        .listen(protocol, 7, null, new Use.Exchange(answer, null, far.files.resolve("got"), null));
    connections(near)
        .open(
            protocol,
            host(protocol),
            7,
            null,
            new Use.Exchange(question, null, near.files.resolve("got"), Duration.ofSeconds(2)));
    assertThat(ended(near).phase()).isEqualTo(Phase.CLOSED);
    assertThat(ended(far).phase()).isEqualTo(Phase.CLOSED);
    assertThat(near.files.resolve("got")).hasSameBinaryContentAs(answer);
    assertThat(far.files.resolve("got")).hasSameBinaryContentAs(question);
  }

  /** pySim's answer begins in the PDU that acknowledges the last SDU. */
  @Test
  void aSenderThatKeepsNothingStillDoesNotCutAnAnswerShort() throws Exception {
    try (PlayedCard card = new PlayedCard()) {
      dial(card, new Use.SendFile(near.file("a", 10)));
      card.send(Flags.SEG, 1, "long ");
      await(near, each -> each.channel().received() == 5 && each.phase() == Phase.OPEN);
      card.send(0, 2, "answer");
      card.next(pdu -> pdu.flags().has(Flags.NUL));
      card.send(0, 3, "");
      assertThat(card.next(pdu -> pdu.flags().has(Flags.RST)).acknowledgement()).isEqualTo(2);
      assertThat(ended(near).phase()).isEqualTo(Phase.CLOSED);
    }
  }

  @Test
  void aServerThatAcknowledgesBeforeItSpeaksIsHeardOut() throws Exception {
    join("", "", "");
    connections(far)
        .listen("cattp", 7, null, new Use.Exchange(far.file("answer", 300_000), null, null, null));
    connections(near).open("cattp", "other", 7, null, new Use.SendFile(near.file("a", 10)));
    assertThat(ended(far).phase()).isEqualTo(Phase.CLOSED);
    assertThat(ended(near).channel().received()).isEqualTo(300_000);
  }

  @Test
  void aLostLastSduIsNotTakenForSilence() throws Exception {
    try (PlayedCard card = new PlayedCard()) {
      Path out = near.files.resolve("out");
      long number = dial(card, new Use.Exchange(near.file("a", 10), null, out, MOMENT));
      card.send(0, 1, "first ");
      card.next(pdu -> pdu.flags().has(Flags.NUL));
      card.send(0, 3, "");
      await(near, each -> each.channel().note().contains("answered"));
      int samples = connections(near).details(number).get().samples().size();
      until(
          () ->
              Optional.of(connections(near).details(number).join().samples())
                  .filter(all -> all.size() > samples + 1));
      assertThat(out).doesNotExist();
      card.send(0, 2, "second");
      card.next(pdu -> pdu.flags().has(Flags.NUL));
      card.send(0, 3, "");
      assertThat(ended(near).phase()).isEqualTo(Phase.CLOSED);
      assertThat(out).hasContent("first second");
    }
  }

  @Test
  void aServerRunsItsScriptOnTheCardThatConnects() throws Exception {
    join("<emulation><outbound loss='10%'/></emulation>", "", "");
    Script script = Script.parse("80 CA 9F 7F 00\n" + "ab".repeat(5000) + "\n01", MINUTE);
    connections(far)
        .listen(
            "cattp",
            7,
            null,
            new Use.Exchange(null, script, far.files.resolve("answers"), Duration.ZERO));
    connections(near).open("cattp", "other", 7, null, new Use.Echo());
    ConnectionStatus server = ended(far);
    assertThat(server.phase()).isEqualTo(Phase.CLOSED);
    assertThat(connections(far).transcript(server.number(), 0))
        .extracting(Script.Step::answer)
        .isEqualTo(script.sdus());
    assertThat(connections(far).transcript(server.number(), 2))
        .singleElement()
        .extracting(Script.Step::sdu)
        .isEqualTo(3);
    assertThat(far.files.resolve("answers")).hasSize(5006);
  }

  @Test
  void anSduWithNoAnswerStopsTheScript() throws Exception {
    try (PlayedCard card = new PlayedCard()) {
      // The handshake outlasts the wait for an answer, which has not begun.
      Script script = Script.parse("01\n02\n03", Duration.ofSeconds(1));
      long number =
          dial(card, new Use.Exchange(null, script, null, Duration.ZERO), Duration.ofMillis(1100));
      card.send(0, 1, "a");
      // The second SDU is not acknowledged by what comes next, which so cannot answer it.
      await(near, each -> each.offered() == 2);
      card.send(0, 2, "b");
      until(
          () ->
              Optional.of(connections(near).details(number).join().received())
                  .filter(all -> all.size() == 2));
      card.next(pdu -> pdu.data().hasRemaining());
      card.send(0, 3, "");
      assertThat(ended(near).reason())
          .isEqualTo("SDU 2 of 3 had no answer within " + Words.duration(Duration.ofSeconds(1)));
      assertThat(steps(near, number))
          .containsExactly("01 > 61", "(unasked) > 62", "02 > (no answer)");
      assertThat(ended(near).offered()).isEqualTo(2);
    }
  }

  @Test
  void aScriptOnAnOpenConnectionLeavesItOpenAndIsCheckedFirst() throws Exception {
    near.station.apply(Demo.mib());
    long card = connections(near).open("CAT_TP", "demo-card", 1, null, new Use.Show());
    long stream = connections(near).open("SCPS-TP", "10.99.0.99", 7, null, new Use.Show());
    await(near, each -> each.number() == card && each.phase() == Phase.OPEN);
    await(near, each -> each.number() == stream && each.phase() == Phase.OPEN);
    assertThatThrownBy(
            () -> connections(near).run(card, Script.parse("01\n" + "00".repeat(2049), MINUTE)))
        .hasMessageContaining("SDU 2 of the script has 2,049 octets");
    assertThatThrownBy(() -> connections(near).run(stream, Script.parse("01", MINUTE)))
        .hasMessageContaining("where an answer ends");
    connections(near).run(card, Script.parse("0102\n03", MINUTE));
    await(
        near,
        each ->
            each.number() == card
                && each.channel().received() == 3
                && each.actions().contains(ConnectionStatus.Action.SEND));
    assertThat(steps(near, card)).containsExactly("01 02 > 01 02", "03 > 03");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1251"})
  void aScriptIsReadHoweverItWasSaved(String charset) throws IOException {
    Path file =
        Files.write(
            folder.resolve("s.hex"),
            "# Выбор файла\r\n0000 12 34 // two\r\n \r\n0x80,0xCA\r\n".getBytes(charset));
    assertThat(Script.read(file, MINUTE).sdus())
        .containsExactly(Octets.ofHex("00001234"), Octets.ofHex("80ca"));
    Files.writeString(file, "01\n\n80 9G");
    assertThatThrownBy(() -> Script.read(file, MINUTE))
        .hasMessageEndingWith("s.hex: line 3: \"9G\" is not hex");
  }
}
