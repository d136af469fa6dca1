package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.FilestoreAction.APPEND_FILE;
import static org.downrange.cfdp.pdu.FilestoreAction.CREATE_DIRECTORY;
import static org.downrange.cfdp.pdu.FilestoreAction.CREATE_FILE;
import static org.downrange.cfdp.pdu.FilestoreAction.DELETE_FILE;
import static org.downrange.cfdp.pdu.FilestoreAction.DENY_DIRECTORY;
import static org.downrange.cfdp.pdu.FilestoreAction.DENY_FILE;
import static org.downrange.cfdp.pdu.FilestoreAction.REMOVE_DIRECTORY;
import static org.downrange.cfdp.pdu.FilestoreAction.RENAME_FILE;
import static org.downrange.cfdp.pdu.FilestoreAction.REPLACE_FILE;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.Tlv.FilestoreRequest;
import org.downrange.cfdp.pdu.Tlv.FilestoreResponse;
import org.downrange.wire.Words;

/** Filestore requests, all on names within the working folder. */
final class FilestoreCases {
  private FilestoreCases() {}

  private static final int DONE = FilestoreResponse.SUCCESSFUL;

  /** Table 5-18, for the first name and for the second. */
  private static final int NO_SUCH_FILE = 1;

  private static final int SECOND_NAME = 2;

  static FilestoreRequest request(FilestoreAction action, String name) {
    return new FilestoreRequest(action, name, "");
  }

  /** The Finished PDU that has the responses. */
  static Heard<Finished> require(Trial t, FilestoreRequest... requests) {
    t.requireFilestore();
    Heard<Finished> end = t.execute(List.of(requests));
    if (end == null || end.body().responses().isEmpty()) {
      t.metSilence();
      throw t.exchange.inconclusive("A filestore request got no response.");
    }
    return end;
  }

  private static void expect(Trial t, int status, FilestoreRequest request) {
    expectStatus(t, require(t, request), List.of(request), status);
  }

  private static void expectStatus(
      Trial t, Heard<Finished> end, List<FilestoreRequest> requests, Integer... statuses) {
    List<Integer> seen = end.body().responses().stream().map(FilestoreResponse::status).toList();
    String actions =
        requests.stream()
            .map(each -> each.action().name().toLowerCase(Locale.ROOT).replace('_', ' '))
            .collect(Collectors.joining(", "));
    if (requests.size() == 1
        && seen.size() == 1
        && statuses[0] == DONE
        && seen.get(0) == notAllowed(requests.get(0).action())) {
      throw t.exchange.inconclusive("The peer does not allow this: " + actions + ".", end.packet());
    }
    t.exchange.check(
        seen.equals(List.of(statuses)),
        "status " + List.of(statuses) + " for " + actions,
        "status " + seen,
        end.packet());
  }

  private static int notAllowed(FilestoreAction action) {
    return action.hasSecondName() ? 3 : action == CREATE_FILE || action == CREATE_DIRECTORY ? 1 : 2;
  }

  private static Upload stored(Trial t) {
    t.requireFilestore();
    Upload up = t.upload();
    up.deliver();
    return up;
  }

  @Case(
      clause = "4.1.9.4",
      title = "A request that goes with a file gets its response in Finished",
      shows = "dst2-fstore")
  static void filestoreResponse(Trial t) {
    Upload up = t.upload();
    FilestoreRequest request = request(DENY_FILE, t.session.file());
    up.options.add(request);
    up.sendFile();
    Heard<Finished> end = up.expectDelivery();
    List<FilestoreResponse> responses = end.body().responses();
    t.exchange.check(
        responses.size() == 1
            && responses.get(0).request().action() == DENY_FILE
            && responses.get(0).request().firstName().equals(request.firstName()),
        "one response, with the request's action and name",
        responses.isEmpty()
            ? "no response"
            : Words.count(responses.size(), "response")
                + ", for "
                + Words.printable(responses.get(0).request().firstName()),
        end.packet());
  }

  @Case(
      clause = "5.4.2.2",
      title = "Create File makes a file, and Delete File removes it",
      shows = "dst2-fstore")
  static void filestoreCreateAndDelete(Trial t) {
    String name = t.session.file();
    expect(t, DONE, request(CREATE_FILE, name));
    expect(t, DONE, request(DELETE_FILE, name));
    expect(t, NO_SUCH_FILE, request(DELETE_FILE, name));
  }

  @Case(clause = "5.4.2.2", title = "Rename File moves a file", shows = "dst2-fstore")
  static void filestoreRename(Trial t) {
    String old = stored(t).name;
    String name = t.session.file();
    expect(t, DONE, new FilestoreRequest(RENAME_FILE, old, name));
    expect(t, NO_SUCH_FILE, new FilestoreRequest(RENAME_FILE, old, t.session.file()));
    expect(t, DONE, request(DELETE_FILE, name));
  }

  @Case(
      clause = "5.4.2.2",
      title = "Rename File does not take a name that is in use",
      shows = "dst2-fstore")
  static void filestoreRenameToTaken(Trial t) {
    expect(t, SECOND_NAME, new FilestoreRequest(RENAME_FILE, stored(t).name, stored(t).name));
  }

  @Case(
      clause = "5.4.2.2",
      title = "Append File adds the second file to the first",
      shows = "dst2-fstore")
  static void filestoreAppend(Trial t) {
    Upload first = stored(t);
    Upload second = stored(t);
    expect(t, DONE, new FilestoreRequest(APPEND_FILE, first.name, second.name));
    if (t.canReadBack()) {
      t.expectStored(
          first.name,
          ByteBuffer.allocate(2 * first.content.length)
              .put(first.content)
              .put(second.content)
              .array());
    }
  }

  @Case(
      clause = "5.4.2.2",
      title = "Append File says which of its files is missing",
      shows = "dst2-fstore")
  static void filestoreAppendMissing(Trial t) {
    String there = stored(t).name;
    expect(t, NO_SUCH_FILE, new FilestoreRequest(APPEND_FILE, t.session.file(), there));
    expect(t, SECOND_NAME, new FilestoreRequest(APPEND_FILE, there, t.session.file()));
  }

  @Case(
      clause = "5.4.2.2",
      title = "Replace File gives the first file the contents of the second",
      shows = "dst2-fstore")
  static void filestoreReplace(Trial t) {
    Upload first = stored(t);
    Upload second = stored(t);
    expect(t, DONE, new FilestoreRequest(REPLACE_FILE, first.name, second.name));
    if (t.canReadBack()) {
      t.expectStored(first.name, second.content);
    }
  }

  @Case(
      clause = "5.4.2.2",
      title = "Create Directory makes a folder, and Remove Directory removes it",
      shows = "dst2-fstore")
  static void filestoreDirectory(Trial t) {
    t.requireFilestore();
    String name = t.session.folder();
    expect(t, DONE, request(CREATE_DIRECTORY, name));
    expect(t, DONE, request(REMOVE_DIRECTORY, name));
    expect(t, NO_SUCH_FILE, request(REMOVE_DIRECTORY, name));
  }

  @Case(
      clause = "5.4.2.2",
      title = "Deny File succeeds whether or not the file is there",
      shows = "dst2-fstore")
  static void filestoreDenyFile(Trial t) {
    String name = stored(t).name;
    expect(t, DONE, request(DENY_FILE, name));
    expect(t, NO_SUCH_FILE, request(DELETE_FILE, name));
    expect(t, DONE, request(DENY_FILE, name));
  }

  @Case(
      clause = "5.4.2.2",
      title = "Deny Directory succeeds whether or not the folder is there",
      shows = "dst2-fstore")
  static void filestoreDenyDirectory(Trial t) {
    t.requireFilestore();
    String name = t.session.folder();
    expect(t, DONE, request(CREATE_DIRECTORY, name));
    expect(t, DONE, request(DENY_DIRECTORY, name));
    expect(t, NO_SUCH_FILE, request(REMOVE_DIRECTORY, name));
    expect(t, DONE, request(DENY_DIRECTORY, name));
  }

  @Case(
      clause = "4.1.9.3",
      title = "Requests are carried out in order, and after the file is delivered",
      shows = "dst2-fstore")
  static void filestoreOrder(Trial t) {
    t.requireFilestore();
    Upload up = t.upload();
    String moved = t.session.file();
    List<FilestoreRequest> requests =
        List.of(new FilestoreRequest(RENAME_FILE, up.name, moved), request(DELETE_FILE, moved));
    up.options.addAll(requests);
    expectStatus(t, up.deliver(), requests, DONE, DONE);
  }

  @Case(
      clause = "4.1.9.5",
      title = "After a request fails, the next is not performed",
      shows = "dst2-fstore")
  static void filestoreNotPerformed(Trial t) {
    String name = t.session.file();
    FilestoreRequest[] requests = {
      request(DELETE_FILE, t.session.file()), request(CREATE_FILE, name)
    };
    expectStatus(
        t, require(t, requests), List.of(requests), NO_SUCH_FILE, FilestoreResponse.NOT_PERFORMED);
    expect(t, NO_SUCH_FILE, request(DELETE_FILE, name));
  }

  @Case(clause = "4.1.9.6", title = "A request that fails is no fault", shows = "dst2-fstore")
  static void filestoreFailureNoFault(Trial t) {
    t.requireFilestore();
    Upload up = t.upload();
    up.options.add(request(DELETE_FILE, t.session.file()));
    up.sendFile();
    up.expectDelivery();
  }

  @Case(
      clause = "4.1.9.1",
      title = "Requests are not carried out after a fault",
      shows = "dst2-fstore")
  static void filestoreAfterFault(Trial t) {
    t.requireFilestore();
    Upload up = t.upload();
    String name = t.session.file();
    up.options.add(request(CREATE_FILE, name));
    FaultCases.requireCancellation(up);
    expect(t, NO_SUCH_FILE, request(DELETE_FILE, name));
  }
}
