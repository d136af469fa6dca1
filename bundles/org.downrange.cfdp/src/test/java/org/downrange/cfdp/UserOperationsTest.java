package org.downrange.cfdp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.downrange.cfdp.mib.Operation;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FaultHandler;
import org.downrange.cfdp.pdu.FileStatus;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.ReservedMessage;
import org.downrange.cfdp.pdu.ReservedMessage.ListingRequest;
import org.downrange.cfdp.pdu.ReservedMessage.ListingResponse;
import org.downrange.cfdp.pdu.ReservedMessage.OriginatingId;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyFilestoreResponse;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutRequest;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutResponse;
import org.downrange.cfdp.pdu.ReservedMessage.SfoRequest;
import org.downrange.cfdp.pdu.ReservedMessage.StatusRequest;
import org.downrange.cfdp.pdu.ReservedMessage.StatusResponse;
import org.downrange.cfdp.pdu.ReservedMessage.SuspendRequest;
import org.downrange.cfdp.pdu.ReservedMessage.SuspendResponse;
import org.downrange.cfdp.pdu.ReservedMessageEncoder;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.cfdp.user.Messages;
import org.downrange.cfdp.user.Requests;
import org.downrange.wire.Octets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserOperationsTest {
  private final Network network = new Network();
  private final Node asker = network.node(1, 2, 3);
  private final Node responder = network.node(2, 1, 3);
  private final Node third = network.node(3, 1, 2);
  private final byte[] content = "a line\n".repeat(9000).getBytes(UTF_8);

  UserOperationsTest() {
    responder.store.files.put("/d/f", content);
  }

  private TransactionId ask(Node node, ReservedMessage message) {
    return node.entity().put(new Requests(node.entity()).carrying(2, null, List.of(message)));
  }

  /** The messages that came back to the node, citing the request. */
  private List<ReservedMessage> answers(Node node, TransactionId request) {
    return node.heard(Indication.MetadataRecv.class).stream()
        .map(each -> Messages.of(network.trace.get(0).pdu().header(), each.metadata()))
        .filter(each -> each.origin().equals(Optional.of(request)))
        .flatMap(each -> each.all().stream())
        .filter(each -> !(each instanceof OriginatingId))
        .toList();
  }

  @Test
  void aProxyPutForOneselfIsAGet() {
    TransactionId request = ask(asker, new ProxyPutRequest(1, "/d/f", "copy"));
    network.settle();
    assertThat(asker.store.files.get("copy")).isEqualTo(content);
    assertThat(answers(asker, request))
        .containsExactly(new ProxyPutResponse(Condition.NO_ERROR, true, FileStatus.RETAINED));
  }

  @Test
  void everyOptionReachesAThirdParty() {
    third.store.files.put("old", new byte[1]);
    Tlv.FilestoreRequest delete = new Tlv.FilestoreRequest(FilestoreAction.DELETE_FILE, "old", "");
    List<Tlv> options =
        List.of(
            new Tlv.MessageToUser(Octets.ofText("hi")),
            delete,
            new Tlv.FaultHandlerOverride(Condition.INACTIVITY_DETECTED, FaultHandler.ABANDON),
            new Tlv.FlowLabel(Octets.ofHex("05")));
    TransactionId request =
        asker
            .entity()
            .put(
                new Requests(asker.entity())
                    .proxyPut(
                        2,
                        "/d/f",
                        "copy",
                        true,
                        new PutRequest(3, null, TransmissionMode.UNACKNOWLEDGED, true, options)));
    network.settle();
    assertThat(third.store.files).containsOnlyKeys("copy");
    StatusReport received = third.heard(Indication.Concluded.class).get(0).report();
    assertThat(received.header().isAcknowledged()).isFalse();
    assertThat(received.metadata().options()).containsSubsequence(options);
    assertThat(network.sent(Body.FileData.class))
        .allMatch(data -> data.recordBoundaries() && data.offset() % 7 == 0);
    assertThat(answers(asker, request))
        .containsExactly(
            new ProxyPutResponse(Condition.NO_ERROR, true, FileStatus.RETAINED),
            new ProxyFilestoreResponse(new Tlv.FilestoreResponse(delete, 0, "")));
  }

  @Test
  void onlyItsOriginatorCancelsAProxyPut() {
    TransactionId request = ask(asker, new ProxyPutRequest(3, "/d/f", "copy"));
    network.runFor(50);
    third.entity().put(new Requests(third.entity()).proxyCancel(2, request));
    network.runFor(100);
    assertThat(answers(asker, request)).isEmpty();
    asker.entity().put(new Requests(asker.entity()).proxyCancel(2, request));
    network.settle();
    assertThat(third.store.files).isEmpty();
    assertThat(answers(asker, request))
        .containsExactly(
            new ProxyPutResponse(Condition.CANCEL_REQUEST_RECEIVED, false, FileStatus.UNREPORTED));
  }

  @ParameterizedTest
  @CsvSource({"1,absent", "9,/d/f"})
  void aProxyPutThatCannotStartIsAnswered(long beneficiary, String name) {
    TransactionId request = ask(asker, new ProxyPutRequest(beneficiary, name, "copy"));
    network.settle();
    assertThat(answers(asker, request))
        .containsExactly(
            new ProxyPutResponse(Condition.FILESTORE_REJECTION, false, FileStatus.UNREPORTED));
    assertThat(responder.warnings).hasSize(1);
  }

  @Test
  void aListingArrivesUnderTheNameThatTheRequesterGave() {
    TransactionId good = ask(asker, new ListingRequest("/d", "l.txt"));
    TransactionId bad = ask(asker, new ListingRequest("/e", "m.txt"));
    network.settle();
    assertThat(asker.store.files).containsOnlyKeys("l.txt");
    assertThat(asker.store.files.get("l.txt")).asString(UTF_8).isEqualTo("/d/f");
    assertThat(answers(asker, good)).containsExactly(new ListingResponse(true, "/d", "l.txt"));
    assertThat(answers(asker, bad)).containsExactly(new ListingResponse(false, "/e", "m.txt"));
  }

  private TransactionId longTransfer() {
    return responder
        .entity()
        .put(
            new PutRequest(
                3,
                new PutRequest.File(new MemoryFilestore.Source(content), "in", "out"),
                null,
                null,
                List.of()));
  }

  @Test
  void aStatusReportDescribesAnOpenTransaction() {
    TransactionId open = longTransfer();
    TransactionId unknown = new TransactionId(2, 500);
    TransactionId good = ask(asker, new StatusRequest(open, "s.txt"));
    TransactionId bad = ask(asker, new StatusRequest(unknown, "t.txt"));
    network.settle();
    assertThat(asker.store.files).containsOnlyKeys("s.txt");
    assertThat(asker.store.files.get("s.txt"))
        .asString(UTF_8)
        .startsWith("2:1: sending; progress ");
    assertThat(answers(asker, good))
        .containsExactly(new StatusResponse(TransactionStatus.ACTIVE, true, open));
    assertThat(answers(asker, bad))
        .containsExactly(new StatusResponse(TransactionStatus.UNRECOGNIZED, false, unknown));
  }

  @Test
  void aTransactionStaysSuspendedUntilEveryOrderIsReversed() {
    TransactionId id = longTransfer();
    List<Boolean> suspended = new ArrayList<>();
    for (Node node : List.of(asker, third, asker, third)) {
      TransactionId request = ask(node, new SuspendRequest(suspended.size() >= 2, id));
      network.runFor(100);
      suspended.add(((SuspendResponse) answers(node, request).get(0)).suspended());
      int before = network.sent(Body.FileData.class).size();
      network.runFor(20);
      assertThat(network.sent(Body.FileData.class).size() == before)
          .as("the transfer stands still")
          .isEqualTo(suspended.size() < 4);
    }
    network.settle();
    assertThat(suspended).containsExactly(true, true, true, false);
    assertThat(third.store.files.get("out")).isEqualTo(content);
  }

  @Test
  void whatTheMibDeniesIsAnsweredAndNotDone() {
    responder.denied.addAll(EnumSet.allOf(Operation.class));
    TransactionId id = longTransfer();
    List<TransactionId> requests =
        Stream.<ReservedMessage>of(
                new ProxyPutRequest(1, "/d/f", "copy"),
                new ListingRequest("/d", "l"),
                new StatusRequest(id, "s"),
                new SuspendRequest(false, id))
            .map(message -> ask(asker, message))
            .toList();
    network.settle();
    assertThat(asker.store.files).isEmpty();
    assertThat(requests.stream().flatMap(request -> answers(asker, request).stream()))
        .containsExactly(
            new ProxyPutResponse(Condition.FILESTORE_REJECTION, false, FileStatus.UNREPORTED),
            new ListingResponse(false, "/d", "l"),
            new StatusResponse(TransactionStatus.UNDEFINED, false, id),
            new SuspendResponse(false, false, TransactionStatus.UNDEFINED, id));
  }

  @Test
  void aReservedMessageThatCannotBeReadIsAWarning() {
    asker
        .entity()
        .put(
            new PutRequest(
                2, null, null, null, List.of(new Tlv.MessageToUser(Octets.ofHex("636664701009")))));
    network.settle();
    assertThat(responder.warnings)
        .singleElement()
        .asString()
        .contains("Directory name needs 9 octets");
  }

  @Test
  void aReservedMessageCarriedByAProxyPutIsOnlyCarried() {
    Tlv carried =
        new ReservedMessageEncoder(Version.ISSUE_5, 2, 4, false)
            .encode(
                new SfoRequest(0, TransmissionMode.ACKNOWLEDGED, false, 0, "L", 3, 1, "a", "b"));
    TransactionId request =
        asker
            .entity()
            .put(
                new Requests(asker.entity())
                    .proxyPut(
                        2,
                        "/d/f",
                        "copy",
                        false,
                        new PutRequest(1, null, null, null, List.of(carried))));
    network.settle();
    assertThat(responder.store.files).containsKey("/d/f");
    assertThat(third.outcomes()).isEmpty();
    assertThat(answers(asker, request))
        .contains(new ProxyPutResponse(Condition.NO_ERROR, true, FileStatus.RETAINED));
  }
}
