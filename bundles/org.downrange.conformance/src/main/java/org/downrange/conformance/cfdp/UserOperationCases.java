package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.NO_ERROR;
import static org.downrange.cfdp.pdu.TransmissionMode.ACKNOWLEDGED;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.ReservedMessage;
import org.downrange.cfdp.pdu.ReservedMessage.ListingRequest;
import org.downrange.cfdp.pdu.ReservedMessage.ListingResponse;
import org.downrange.cfdp.pdu.ReservedMessage.OriginatingId;
import org.downrange.cfdp.pdu.ReservedMessage.StatusRequest;
import org.downrange.cfdp.pdu.ReservedMessage.StatusResponse;
import org.downrange.cfdp.pdu.ReservedMessage.SuspendRequest;
import org.downrange.cfdp.pdu.ReservedMessage.SuspendResponse;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.conformance.Packet;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Listings, status reports, and remote suspend and resume. Each is optional. */
final class UserOperationCases {
  private UserOperationCases() {}

  /** The peer's transaction that answers a request with such a message, or null if none comes. */
  static @Nullable Download reply(Trial t, Upload request, Class<? extends ReservedMessage> type) {
    Supplier<Optional<Download>> reply =
        () -> request.replies.stream().filter(each -> !each.messages(type).isEmpty()).findFirst();
    t.exchange.await(() -> reply.get().isPresent(), t.setup.answer());
    return reply.get().orElse(null);
  }

  private static Download ask(
      Trial t,
      String item,
      ReservedMessage message,
      String file,
      Class<? extends ReservedMessage> answer) {
    Upload request =
        t.ask(
            upload -> t.session.await(file, metadata -> Session.reply(upload, metadata)), message);
    Download reply = reply(t, request, answer);
    if (reply == null) {
      if (request.heard.isEmpty()) {
        throw request.notReached("an answer to the request's own transaction");
      }
      t.peer.lacksListings |= message instanceof ListingRequest;
      t.reliesOnSilence();
      throw t.exchange.absent(
          List.of(item), "The peer does not answer such a request.", request.lastPackets());
    }
    List<TransactionId> cited =
        reply.messages(OriginatingId.class).stream().map(OriginatingId::id).toList();
    t.exchange.check(
        cited.equals(List.of(request.header.id())),
        "a response that cites the request",
        cited.isEmpty() ? "it cites none" : "it cites " + cited.get(0),
        reply.metadata.packet());
    return reply;
  }

  private static Download list(Trial t, String directory) {
    String file = t.session.name();
    Download reply =
        ask(t, "dirrsp", new ListingRequest(directory, file), file, ListingResponse.class);
    ListingResponse response = reply.messages(ListingResponse.class).get(0);
    t.exchange.check(
        response.directory().equals(directory) && response.fileName().equals(file),
        "the request's two names",
        Words.printable(response.directory() + " and " + response.fileName()),
        reply.metadata.packet());
    return reply;
  }

  @Case(
      clause = "6.3.4.1.1",
      title = "A listing of the working folder names a file that is in it",
      shows = "dirrsp resmsg",
      needs = "dirrsp dst2")
  static void listing(Trial t) {
    Upload up = t.upload();
    up.deliver();
    Download reply = list(t, t.setup.folderName());
    if (!reply.messages(ListingResponse.class).get(0).successful()) {
      throw t.exchange.inconclusive(
          "The peer answers, but does not list the folder.", reply.metadata.packet());
    }
    Heard<Eof> eof = reply.requireEof();
    String name = up.name.substring(t.setup.folder().length());
    if (reply.content().length > 0 && !Octets.of(reply.content()).text().contains(name)) {
      throw t.exchange.inconclusive(
          "The listing has no " + name + " in plain text, and the standard leaves its form open.",
          eof.packet());
    }
    t.exchange.check(
        reply.content().length > 0,
        "a listing with " + name,
        "a listing of " + Words.count(reply.content().length, "octet"),
        eof.packet());
  }

  @Case(
      clause = "6.3.4.1.2",
      title = "A listing of a folder that is not there is reported unsuccessful",
      shows = "dirrsp",
      needs = "dirrsp")
  static void listingMissingFolder(Trial t) {
    Download reply = list(t, t.setup.folder() + t.session.name());
    if (reply.messages(ListingResponse.class).get(0).successful()
        && reply.metadata.body().hasFile()) {
      throw t.exchange.inconclusive(
          "The peer lists a folder that is not there, and its filestore may have no folders.",
          reply.metadata.packet());
    }
    t.exchange.check(
        !reply.messages(ListingResponse.class).get(0).successful()
            && !reply.metadata.body().hasFile(),
        "an unsuccessful response with no file",
        reply.metadata.body().hasFile() ? "it has a file" : "it has no file",
        reply.metadata.packet());
  }

  @Case(
      clause = "6.4.4",
      title = "A status report on a transaction that the peer receives",
      shows = "statrsp dst2-report",
      needs = "statrsp dst2")
  static void statusOfReceiver(Trial t) {
    t.reserve(2);
    Upload up = t.upload();
    up.sendBeginning();
    expectReport(t, up);
  }

  @Case(
      clause = "6.4.4",
      title = "A status report on a transaction that the peer sends",
      shows = "statrsp src2-report",
      needs = "statrsp src2")
  static void statusOfSender(Trial t) {
    Download down = t.download(ACKNOWLEDGED);
    down.acknowledge(down.requireEof());
    expectReport(t, down);
  }

  private static void expectReport(Trial t, Transaction open) {
    String file = t.session.name();
    Download reply =
        ask(t, "statrsp", new StatusRequest(open.header.id(), file), file, StatusResponse.class);
    StatusResponse response = reply.messages(StatusResponse.class).get(0);
    if (!response.successful() && !reply.metadata.body().hasFile()) {
      throw t.exchange.inconclusive(
          "The peer answers, but gives no report.", reply.metadata.packet());
    }
    t.exchange.check(
        response.id().equals(open.header.id())
            && response.status() == TransactionStatus.ACTIVE
            && reply.metadata.body().hasFile(),
        "a report that " + open.header.id() + " is active",
        response.id() + " is " + response.status().name().toLowerCase(Locale.ROOT),
        reply.metadata.packet());
  }

  /** Suspends or resumes, and returns the packet that confirms it. */
  private static Packet order(Trial t, Transaction open, boolean resume) {
    Download reply =
        ask(
            t,
            resume ? "resrsp" : "susrsp",
            new SuspendRequest(resume, open.header.id()),
            t.session.name(),
            SuspendResponse.class);
    SuspendResponse response = reply.messages(SuspendResponse.class).get(0);
    t.exchange.check(
        response.resume() == resume && response.id().equals(open.header.id()),
        "a response about " + open.header.id(),
        "one about " + response.id(),
        reply.metadata.packet());
    if (response.suspended() == resume) {
      throw t.exchange.inconclusive(
          "The peer answers, but does not " + (resume ? "resume." : "suspend."),
          reply.metadata.packet());
    }
    return reply.metadata.packet();
  }

  @Case(
      clause = "6.5.4",
      title = "A suspended receiver sends no NAKs",
      shows = "susrsp",
      needs = "susrsp dst2")
  static void suspendReceiver(Trial t) {
    t.reserve(2);
    Upload up = t.upload();
    Repeats<Nak> naks = NakCases.repeats(up);
    naks.requireOne();
    naks.expectStop(order(t, up, false), "no NAK while it is suspended");
  }

  @Case(
      clause = "4.1.11.3.1.3",
      title = "A suspended receiver still acknowledges EOF",
      shows = "dst2-intern",
      needs = "susrsp dst2")
  static void suspendedEofAck(Trial t) {
    t.reserve(2);
    Upload up = t.upload();
    up.sendBeginning();
    order(t, up, false);
    up.expectAck(up.send(up.eof()), NO_ERROR);
  }

  @Case(
      clause = "6.6.4",
      title = "A resumed receiver asks for what is missing, and completes",
      shows = "resrsp dst2-resume",
      needs = "susrsp resrsp dst2")
  static void resumeReceiver(Trial t) {
    t.reserve(2);
    Upload up = t.upload();
    up.requireNak(2);
    Packet suspended = order(t, up, false);
    order(t, up, true);
    up.expect(Nak.class, nak -> nak.isAfter(suspended), "a NAK after the resume");
    up.send(up.data(2));
    up.expectDelivery();
  }

  @Case(
      clause = "6.5.4",
      title = "A suspended sender does not repeat EOF",
      shows = "susrsp",
      needs = "susrsp src2")
  static void suspendSender(Trial t) {
    Download down = t.download(ACKNOWLEDGED);
    Repeats<Eof> repeats = Repeats.ofEof(down, down.requireEof());
    repeats.requireOne();
    repeats.expectStop(order(t, down, false), "no EOF while it is suspended");
  }

  @Case(
      clause = "6.6.4",
      title = "A resumed sender sends what was asked for",
      shows = "resrsp src2-resume",
      needs = "susrsp resrsp src2")
  static void resumeSender(Trial t) {
    Download down = t.download(ACKNOWLEDGED);
    down.acknowledge(down.requireEof());
    order(t, down, false);
    order(t, down, true);
    Range whole = new Range(0, down.received.end());
    down.expectResent(down.nak(whole), whole);
  }
}
