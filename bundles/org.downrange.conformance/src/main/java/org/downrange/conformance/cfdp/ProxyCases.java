package org.downrange.conformance.cfdp;

import static java.util.Objects.requireNonNull;
import static org.downrange.cfdp.pdu.Condition.CANCEL_REQUEST_RECEIVED;
import static org.downrange.cfdp.pdu.Condition.FILE_SIZE_ERROR;
import static org.downrange.cfdp.pdu.Condition.NO_ERROR;
import static org.downrange.cfdp.pdu.FilestoreAction.DELETE_FILE;
import static org.downrange.cfdp.pdu.FilestoreAction.DENY_FILE;
import static org.downrange.cfdp.pdu.TransmissionMode.ACKNOWLEDGED;
import static org.downrange.cfdp.pdu.TransmissionMode.UNACKNOWLEDGED;

import java.util.List;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FaultHandler;
import org.downrange.cfdp.pdu.ReservedMessage;
import org.downrange.cfdp.pdu.ReservedMessage.OriginatingId;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyFilestoreResponse;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyMode;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyOption;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutCancel;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutResponse;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.Tlv.FaultHandlerOverride;
import org.downrange.cfdp.pdu.Tlv.FilestoreRequest;
import org.downrange.cfdp.pdu.Tlv.FilestoreResponse;
import org.downrange.cfdp.pdu.Tlv.FlowLabel;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.conformance.harness.Conclusion;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;

/** The peer as respondent of a proxy put, with the tester as beneficiary. */
final class ProxyCases {
  private ProxyCases() {}

  private static Download put(Trial t, ReservedMessage... options) {
    return new Solicitation(t).byProxy(t.session.sources.first(), options);
  }

  private static Upload request(Download down) {
    return requireNonNull(down.request);
  }

  private static ProxyMode class2() {
    return new ProxyMode(ACKNOWLEDGED);
  }

  @Case(
      clause = "6.2.4",
      title = "A proxy put brings the file, which cites the request",
      shows = "pxrsp resmsg")
  static void proxyPut(Trial t) {
    Download down = put(t);
    List<TransactionId> cited =
        down.messages(OriginatingId.class).stream().map(OriginatingId::id).toList();
    t.exchange.check(
        cited.equals(List.of(request(down).header.id())),
        "Originating Transaction ID " + request(down).header.id(),
        cited.isEmpty() ? "none" : cited.toString(),
        down.metadata.packet());
  }

  @Case(
      clause = "6.2.3.6",
      title = "The proxied put has the transmission mode that is asked for",
      shows = "pxrsp",
      needs = "src1 src2")
  static void proxyMode(Trial t) {
    for (TransmissionMode mode : TransmissionMode.values()) {
      Download down = put(t, new ProxyMode(mode));
      t.exchange.check(
          down.header.mode() == mode,
          "class " + (2 - mode.ordinal()),
          "class " + (2 - down.header.mode().ordinal()),
          down.metadata.packet());
      down.awaitEof();
      down.close();
    }
  }

  @Case(
      clause = "6.2.4",
      title = "A message, a flow label and a fault handler override are passed on",
      shows = "pxrsp")
  static void proxyOptions(Trial t) {
    List<Tlv> options =
        List.of(
            ReceptionCases.greeting(),
            new FlowLabel(Octets.of((byte) 0)),
            new FaultHandlerOverride(FILE_SIZE_ERROR, FaultHandler.CANCEL));
    Download down = put(t, options.stream().map(ProxyOption::new).toArray(ReservedMessage[]::new));
    long passed = options.stream().filter(down.metadata.body().options()::contains).count();
    t.exchange.check(
        passed == options.size(),
        "all 3 options in Metadata",
        passed + " of them",
        down.metadata.packet());
  }

  @Case(
      clause = "4.1.9.2",
      title = "Filestore requests are sent in the order in which they were given",
      shows = "src2-fstore",
      needs = "src2")
  static void proxyFilestoreRequests(Trial t) {
    expectRequests(t, ACKNOWLEDGED);
  }

  @Case(
      clause = "4.1.9.2",
      title = "Class 1: filestore requests are sent in the order in which they were given",
      shows = "src1-fstore",
      needs = "src1")
  static void proxyClass1FilestoreRequests(Trial t) {
    expectRequests(t, UNACKNOWLEDGED);
  }

  private static Download expectRequests(Trial t, TransmissionMode mode) {
    // They are for the tester, which carries out none. The names are harmless at the peer too.
    List<FilestoreRequest> requests =
        List.of(
            FilestoreCases.request(DENY_FILE, t.setup.folder() + t.session.name()),
            FilestoreCases.request(DELETE_FILE, t.setup.folder() + t.session.name()));
    Download down =
        put(
            t,
            new ProxyMode(mode),
            new ProxyOption(requests.get(0)),
            new ProxyOption(requests.get(1)));
    List<FilestoreRequest> sent = down.metadata.body().options(FilestoreRequest.class);
    t.exchange.check(
        sent.equals(requests),
        "Deny File, then Delete File",
        sent.equals(requests)
            ? "both, in that order"
            : sent.stream().map(FilestoreRequest::action).toList().toString(),
        down.metadata.packet());
    return down;
  }

  @Case(
      clause = "6.2.5.2",
      title = "The result of a proxy put is reported",
      shows = "pxresult",
      needs = "src2")
  static void proxyResponse(Trial t) {
    Download down = put(t, class2());
    down.requireEof();
    down.close();
    expectResponse(t, request(down), NO_ERROR);
  }

  @Case(
      clause = "6.2.5.2",
      title = "A proxy put that the beneficiary cancels is reported so",
      shows = "pxresult",
      needs = "src2")
  static void proxyResponseCancelled(Trial t) {
    Download down = put(t, class2());
    down.acknowledge(down.requireEof());
    down.send(down.cancel());
    expectResponse(t, request(down), CANCEL_REQUEST_RECEIVED);
  }

  @Case(
      clause = "6.2.5.3",
      title = "The beneficiary's filestore responses are reported",
      shows = "pxresult",
      needs = "src2")
  static void proxyFilestoreResponses(Trial t) {
    Download down =
        put(
            t,
            class2(),
            new ProxyOption(
                FilestoreCases.request(DENY_FILE, t.setup.folder() + t.session.name())));
    down.requireEof();
    if (down.finished().responses().isEmpty()) {
      throw down.notReached("a filestore request in the proxied put");
    }
    down.close();
    Download reply = expectResponse(t, request(down), NO_ERROR);
    List<FilestoreResponse> reported =
        reply.messages(ProxyFilestoreResponse.class).stream()
            .map(ProxyFilestoreResponse::response)
            .toList();
    t.exchange.check(
        reported.equals(down.finished().responses()),
        "the one response that the tester gave",
        Words.count(reported.size(), "response"),
        reply.metadata.packet());
  }

  private static Download expectResponse(Trial t, Upload request, Condition condition) {
    String expectation = "Proxy Put Response (" + condition.words() + ")";
    Download reply = UserOperationCases.reply(t, request, ProxyPutResponse.class);
    if (reply == null) {
      throw request.missing(expectation, t.setup.answer());
    }
    ProxyPutResponse response = reply.messages(ProxyPutResponse.class).get(0);
    t.exchange.check(
        response.condition() == condition && (condition != NO_ERROR || response.complete()),
        expectation,
        "Proxy Put Response ("
            + response.condition().words()
            + "), "
            + (response.complete() ? "complete" : "incomplete"),
        reply.metadata.packet());
    return reply;
  }

  @Case(
      clause = "6.2.7",
      title = "A proxy put cancel ends the transfer, and is reported",
      shows = "pxcancelrsp",
      needs = "src2")
  static void proxyCancel(Trial t) {
    Download down = put(t, class2());
    down.acknowledge(down.requireEof());
    down.acknowledge(cancel(t, down));
    expectResponse(t, request(down), CANCEL_REQUEST_RECEIVED);
  }

  private static Heard<Eof> cancel(Trial t, Download down) {
    t.ask(any -> {}, new ProxyPutCancel(), new OriginatingId(request(down).header.id()));
    return down.expect(
        Eof.class,
        eof -> eof.body().condition() == CANCEL_REQUEST_RECEIVED,
        "EOF (Cancel request received)");
  }

  @Case(
      clause = "4.1.11.2.2",
      title = "EOF (cancel) tells of the data sent, and is repeated until acknowledged",
      shows = "src2-intern",
      needs = "src2 pxcancelrsp")
  static void sendEofCancel(Trial t) {
    Download down = put(t, class2());
    Heard<Eof> whole = down.requireEof();
    down.acknowledge(whole);
    Heard<Eof> eof;
    try {
      eof = cancel(t, down);
    } catch (Conclusion end) {
      throw down.notReached("a proxy put cancel that works");
    }
    t.check(
        eof.body().fileSize() == whole.body().fileSize()
            && eof.body().checksum() == whole.body().checksum(),
        "the size and checksum of all that was sent",
        eof);
    Repeats.ofEof(down, eof).expectOne("EOF (cancel) again when the timer expires");
  }
}
