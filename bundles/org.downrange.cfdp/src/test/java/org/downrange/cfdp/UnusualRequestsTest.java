package org.downrange.cfdp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.cfdp.mib.Operation;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.cfdp.pdu.ReservedMessage;
import org.downrange.cfdp.pdu.ReservedMessageEncoder;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Requests in the forms that other implementations give them. */
class UnusualRequestsTest extends ScriptedSender {
  private static final Body NO_FILE = new Body.Eof(Condition.NO_ERROR, 0, 0, null);

  private static Body.Metadata asking(Charset charset, ReservedMessage... messages) {
    ReservedMessageEncoder encoder =
        new ReservedMessageEncoder(Version.ISSUE_5, 1, 1, false, charset);
    return new Body.Metadata(
        false, false, 0, 0, "", "", Stream.of(messages).<Tlv>map(encoder::encode).toList());
  }

  private List<String> filesSent() {
    network.runFor(600);
    return network.sent(Body.Metadata.class).stream()
        .filter(Body.Metadata::hasFile)
        .map(Body.Metadata::destinationName)
        .toList();
  }

  @ParameterizedTest
  @EnumSource
  void aRequestWithNoEofIsServedOnce(TransmissionMode which) {
    mode = which;
    receiver.store.files.put("f", first);
    send(asking(UTF_8, new ReservedMessage.ProxyPutRequest(1, "f", "copy")));
    assertThat(filesSent()).containsExactly("copy");
    send(NO_FILE);
    assertThat(filesSent()).containsExactly("copy");
  }

  @Test
  void everyRequestOfAMetadataPduIsAnswered() {
    receiver.store.files.put("f", first);
    send(
        asking(
            UTF_8,
            new ReservedMessage.ProxyPutRequest(1, "f", "a"),
            new ReservedMessage.ListingRequest("f", "b"),
            new ReservedMessage.ProxyPutRequest(1, "f", "c")),
        NO_FILE);
    assertThat(filesSent()).containsExactly("a", "b", "c");
  }

  @Test
  void aPeerThatMayNotSendElsewhereCanStillFetch() {
    receiver.peers.add(3L);
    receiver.denied.add(Operation.PROXY_PUT_ELSEWHERE);
    receiver.store.files.put("f", first);
    send(
        asking(
            UTF_8,
            new ReservedMessage.ProxyPutRequest(3, "f", "a"),
            new ReservedMessage.ProxyPutRequest(1, "f", "b")),
        NO_FILE);
    assertThat(filesSent()).containsExactly("b");
    assertThat(network.trace).noneMatch(sent -> sent.to() == 3);
  }

  @Test
  void anUnknownActionIsNotPerformedAndTheFileIsDelivered() {
    Tlv.FilestoreRequest before = new Tlv.FilestoreRequest(FilestoreAction.DELETE_FILE, "a", "");
    Tlv.FilestoreRequest after = new Tlv.FilestoreRequest(FilestoreAction.DELETE_FILE, "b", "");
    receiver.store.files.putAll(Map.of("a", second, "b", second));
    sendFile("log", first, before, new Tlv.Unknown(0, Octets.ofHex("c00178")), after);
    assertThat(receiver.store.files).containsOnlyKeys("log", "b");
    Body.Finished said = network.sent(Body.Finished.class).get(0);
    assertThat(said.responses()).extracting(Tlv.FilestoreResponse::status).containsExactly(0, 15);
    assertThat(PduEncoder.encode(new Pdu(network.trace.get(0).pdu().header(), said)).toString())
        .endsWith("010410016100" + "0104cf017800" + "01041f016200");
    assertThat(said.otherResponses()).containsExactly(new Tlv.Unknown(1, Octets.ofHex("cf017800")));
  }

  @Test
  void latin1NamesGoBackAsTheyCame() {
    receiver.store.files.put("café", first);
    Body.Metadata request =
        asking(
            ISO_8859_1,
            new ReservedMessage.ListingRequest("café", "liste-é"),
            new ReservedMessage.ProxyPutRequest(1, "café", "thé"));
    List<Tlv> options = new ArrayList<>(request.options());
    options.add(new Tlv.FilestoreRequest(FilestoreAction.DELETE_FILE, "été", "", ISO_8859_1));
    send(new Body.Metadata(false, false, 0, 0, "", "", options), NO_FILE);
    assertThat(filesSent()).containsExactly("liste-é", "thé");
    String wire =
        network.trace.stream()
            .filter(sent -> !(sent.body() instanceof Body.FileData))
            .map(sent -> ISO_8859_1.decode(sent.octets().buffer()))
            .collect(Collectors.joining());
    assertThat(wire).contains("\4café", "\7liste-é", "\3thé", "\3été").doesNotContain("Ã©");
  }
}
