package org.downrange.cfdp.user;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.cfdp.mib.Operation;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FileStatus;
import org.downrange.cfdp.pdu.ReservedMessage;
import org.downrange.cfdp.pdu.ReservedMessage.ListingRequest;
import org.downrange.cfdp.pdu.ReservedMessage.ListingResponse;
import org.downrange.cfdp.pdu.ReservedMessage.OriginatingId;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyClosure;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyFilestoreResponse;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyMode;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyOption;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutCancel;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutRequest;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutResponse;
import org.downrange.cfdp.pdu.ReservedMessage.ProxySegmentation;
import org.downrange.cfdp.pdu.ReservedMessage.SfoReport;
import org.downrange.cfdp.pdu.ReservedMessage.SfoRequest;
import org.downrange.cfdp.pdu.ReservedMessage.StatusRequest;
import org.downrange.cfdp.pdu.ReservedMessage.StatusResponse;
import org.downrange.cfdp.pdu.ReservedMessage.SuspendRequest;
import org.downrange.cfdp.pdu.ReservedMessage.SuspendResponse;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.wire.Words;

/**
 * Carries out what other users ask for. It keeps no state: each step follows from the metadata of a
 * transaction that has just ended, so a restart loses nothing that the journal has kept.
 */
public final class Responder {
  private final Entity entity;
  private final UserSite site;
  private final Requests requests;
  private final Overlay overlay;

  public Responder(Entity entity, UserSite site) {
    this(entity, site, UTF_8);
  }

  private Responder(Entity entity, UserSite site, Charset charset) {
    this.entity = entity;
    this.site = site;
    requests = new Requests(entity, charset);
    overlay = new Overlay(entity, site, requests);
  }

  /** Takes each transaction as it gets its outcome. */
  public void concluded(StatusReport report) {
    if (report.isWaypoint()) {
      return;
    }
    Outcome outcome = requireNonNull(report.outcome());
    Messages messages = Messages.of(report);
    if (report.sending()) {
      if (messages.isProxiedPut()) {
        answer(report, () -> proxyResponse(messages.origin().orElseThrow(), outcome));
      }
      answer(report, () -> overlay.sent(report, messages));
    } else if (outcome.isSuccess()) {
      messages
          .unreadable()
          .forEach(
              reason -> site.warn(report.id(), "A reserved message cannot be read: " + reason));
      Responder inKind =
          new Responder(entity, site, messages.charset(requireNonNull(report.metadata())));
      // The messages that are not requests themselves belong to each of them.
      messages
          .requests()
          .forEach(request -> answer(report, () -> inKind.respond(report, request, messages)));
    }
  }

  // 6.2.5.1.2, 6.7.6.1.4
  private void answer(StatusReport report, Runnable step) {
    try {
      step.run();
    } catch (IllegalArgumentException e) {
      site.warn(report.id(), "The answer cannot be sent: " + Words.cause(e));
    }
  }

  private void respond(StatusReport request, ReservedMessage message, Messages messages) {
    if (message instanceof ProxyPutRequest put) {
      proxyPut(request, put, messages);
    } else if (message instanceof ProxyPutCancel) {
      messages
          .each(OriginatingId.class)
          .map(OriginatingId::id)
          .filter(
              origin ->
                  origin.source() == request.id().source()
                      && isAllowed(request, Operation.PROXY_PUT))
          .forEach(origin -> proxyCancel(request, origin));
    } else if (message instanceof ListingRequest listing) {
      answerWithFile(
          request,
          Operation.DIRECTORY_LISTING,
          () -> site.listing(listing.directory()),
          listing.fileName(),
          ok -> new ListingResponse(ok, listing.directory(), listing.fileName()));
    } else if (message instanceof StatusRequest status) {
      answerWithFile(
          request,
          Operation.STATUS_REPORT,
          () -> statusFile(status.id()),
          status.fileName(),
          ok ->
              new StatusResponse(
                  statusFor(request, Operation.STATUS_REPORT, status.id()), ok, status.id()));
    } else if (message instanceof SuspendRequest order) {
      suspendOrResume(request, order);
    } else if (message instanceof SfoRequest transmission) {
      overlay.relay(request, transmission, messages);
    } else if (message instanceof SfoReport report) {
      overlay.relayReport(request, report, messages);
    }
  }

  // 6.2.4
  private void proxyPut(StatusReport request, ProxyPutRequest put, Messages messages) {
    try {
      entity.requireAllowed(request, Operation.PROXY_PUT);
      if (!leadsBack(request, put.beneficiary())) {
        entity.requireAllowed(request, Operation.PROXY_PUT_ELSEWHERE);
      }
      boolean records =
          messages
              .first(ProxySegmentation.class)
              .map(ProxySegmentation::recordBoundaries)
              .orElse(false);
      PutRequest.File file =
          put.sourceName().isEmpty()
              ? null
              : requests.file(
                  site.open(put.sourceName()),
                  put.sourceName(),
                  put.destinationName().isEmpty() ? put.sourceName() : put.destinationName(),
                  records);
      List<Tlv> options =
          new ArrayList<>(messages.each(ProxyOption.class).map(ProxyOption::option).toList());
      options.addAll(
          0, requests.encode(put.beneficiary(), List.of(new OriginatingId(request.id()))));
      site.put(
          new PutRequest(
              put.beneficiary(),
              file,
              messages.first(ProxyMode.class).map(ProxyMode::mode).orElse(null),
              messages.first(ProxyClosure.class).map(ProxyClosure::requested).orElse(null),
              options));
    } catch (IOException | IllegalArgumentException e) {
      site.warn(request.id(), "A proxy put is refused: " + Words.cause(e));
      proxyResponse(
          request.id(),
          new Outcome(Condition.FILESTORE_REJECTION, false, FileStatus.UNREPORTED, List.of(), ""));
    }
  }

  // 6.2.5
  private void proxyResponse(TransactionId origin, Outcome outcome) {
    List<ReservedMessage> answer =
        new ArrayList<>(
            List.of(
                new ProxyPutResponse(outcome.condition(), outcome.complete(), outcome.fileStatus()),
                new OriginatingId(origin)));
    outcome.responses().forEach(response -> answer.add(new ProxyFilestoreResponse(response)));
    site.put(requests.carrying(origin.source(), null, answer));
  }

  // 6.2.7
  private void proxyCancel(StatusReport request, TransactionId origin) {
    entity.outgoing().stream()
        .filter(
            each ->
                each.outcome() == null
                    && (leadsBack(request, each.header().destination())
                        || isAllowed(request, Operation.PROXY_PUT_ELSEWHERE))
                    && Messages.of(each).isProxiedPut()
                    && Messages.of(each).origin().equals(Optional.of(origin)))
        .forEach(each -> entity.cancel(each.id()));
  }

  private interface Content {
    SourceFile make() throws IOException;
  }

  // 6.3.4.1, 6.4.4.1
  private void answerWithFile(
      StatusReport request,
      Operation operation,
      Content content,
      String name,
      Function<Boolean, ReservedMessage> response) {
    long requester = request.id().source();
    OriginatingId origin = new OriginatingId(request.id());
    try {
      entity.requireAllowed(request, operation);
      site.put(
          requests.carrying(
              requester,
              requests.file(content.make(), name, name, false),
              List.of(response.apply(true), origin)));
    } catch (IOException | IllegalArgumentException e) {
      site.warn(request.id(), "A request is refused: " + Words.cause(e));
      site.put(requests.carrying(requester, null, List.of(response.apply(false), origin)));
    }
  }

  private SourceFile statusFile(TransactionId id) throws IOException {
    StatusReport status = entity.status(id);
    if (status == null) {
      throw new IOException("transaction " + id + " is not open");
    }
    return site.text(status.summary() + "\n");
  }

  // 6.5.4.1, 6.6.4.1
  private void suspendOrResume(StatusReport request, SuspendRequest order) {
    long user = request.id().source();
    try {
      entity.requireAllowed(request, Operation.SUSPEND_RESUME);
      if (order.resume()) {
        entity.resume(order.id(), user);
      } else {
        entity.suspend(order.id(), user);
      }
    } catch (RefusedException e) {
      site.warn(request.id(), "A request is refused: " + Words.cause(e));
    }
    StatusReport status = entity.status(order.id());
    site.put(
        requests.carrying(
            user,
            null,
            List.of(
                new SuspendResponse(
                    order.resume(),
                    status != null && !status.suspensions().isEmpty(),
                    statusFor(request, Operation.SUSPEND_RESUME, order.id()),
                    order.id()),
                new OriginatingId(request.id()))));
  }

  /** A user that is denied the operation learns nothing of the transaction. */
  private TransactionStatus statusFor(StatusReport request, Operation operation, TransactionId id) {
    return isAllowed(request, operation)
        ? entity.transactionStatus(id)
        : TransactionStatus.UNDEFINED;
  }

  private boolean isAllowed(StatusReport request, Operation operation) {
    return entity.settings().allows(request.id().source(), request.peer(), operation);
  }

  /** Whether the beneficiary is the requester, and is reached by the way that its request came. */
  private boolean leadsBack(StatusReport request, long beneficiary) {
    return beneficiary == request.id().source()
        && Objects.equals(entity.routing().nextHop(beneficiary), request.peer());
  }
}
