package org.downrange.station.internal.transfer;

import java.util.List;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.ReservedMessage;
import org.downrange.cfdp.pdu.ReservedMessage.ListingRequest;
import org.downrange.cfdp.pdu.ReservedMessage.ListingResponse;
import org.downrange.cfdp.pdu.ReservedMessage.OriginatingId;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutCancel;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutRequest;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutResponse;
import org.downrange.cfdp.pdu.ReservedMessage.SfoOption;
import org.downrange.cfdp.pdu.ReservedMessage.SfoReport;
import org.downrange.cfdp.pdu.ReservedMessage.SfoRequest;
import org.downrange.cfdp.pdu.ReservedMessage.StatusRequest;
import org.downrange.cfdp.pdu.ReservedMessage.StatusResponse;
import org.downrange.cfdp.pdu.ReservedMessage.SuspendRequest;
import org.downrange.cfdp.pdu.ReservedMessage.SuspendResponse;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.user.Messages;
import org.downrange.cfdp.user.Requests;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.internal.files.FilestoreWords;
import org.jspecify.annotations.Nullable;

/** Puts a {@link RemoteRequest} into the engine's terms, and a transaction's purpose into words. */
final class UserRequests {
  private UserRequests() {}

  static PutRequest of(
      Entity entity, long peer, RemoteRequest request, SendOptions options, String answerName) {
    Requests requests = new Requests(entity);
    return switch (request.kind()) {
      case PROXY_PUT ->
          requests.proxyPut(
              peer,
              request.subject(),
              request.name(),
              options.recordBoundaries(),
              PutRequests.of(request.beneficiary(), null, options));
      case PROXY_CANCEL -> requests.proxyCancel(peer, TransactionId.parse(request.subject()));
      case LIST ->
          requests.carrying(peer, null, List.of(new ListingRequest(request.subject(), answerName)));
      case STATUS ->
          requests.carrying(
              peer,
              null,
              List.of(new StatusRequest(TransactionId.parse(request.subject()), answerName)));
      case SUSPEND, RESUME ->
          requests.carrying(
              peer,
              null,
              List.of(
                  new SuspendRequest(
                      request.kind() == RemoteRequest.Kind.RESUME,
                      TransactionId.parse(request.subject()))));
      case OVERLAY ->
          throw new RefusedException("a store-and-forward transmission starts with a file to send");
    };
  }

  /** What a transaction is for, unless it is simply to move a file. */
  static String title(Header header, Body.@Nullable Metadata metadata, WordingContext names) {
    for (ReservedMessage message : Messages.of(header, metadata).all()) {
      String words = words(message, header, names);
      if (!words.isEmpty()) {
        return words;
      }
    }
    if (metadata == null || metadata.hasFile()) {
      return "";
    }
    return metadata.options(Tlv.FilestoreRequest.class).stream()
        .findFirst()
        .map(request -> FilestoreWords.operation(request).toString())
        .orElse("Message");
  }

  private static String words(ReservedMessage message, Header header, WordingContext names) {
    if (message instanceof ProxyPutRequest put) {
      return put.beneficiary() == header.id().source()
          ? "Get " + put.sourceName()
          : "Send " + put.sourceName() + " to " + names.of(put.beneficiary());
    } else if (message instanceof ProxyPutResponse) {
      return "Proxy put response";
    } else if (message instanceof ProxyPutCancel) {
      return "Proxy put cancel";
    } else if (message instanceof ListingRequest listing) {
      return "List " + listing.directory();
    } else if (message instanceof ListingResponse listing) {
      return "Listing of " + listing.directory();
    } else if (message instanceof StatusRequest status) {
      return "Report on " + status.id();
    } else if (message instanceof StatusResponse status) {
      return "Status of " + status.id();
    } else if (message instanceof SuspendRequest order) {
      return (order.resume() ? "Resume " : "Suspend ") + order.id();
    } else if (message instanceof SuspendResponse response) {
      return (response.resume() ? "Resume" : "Suspend") + " response for " + response.id();
    }
    return message instanceof SfoReport report ? "SFO report on " + report.label() : "";
  }

  /** Whether the transaction is a step that another row tells the result of. */
  static boolean isAuxiliary(Header header, Body.@Nullable Metadata metadata) {
    return Messages.of(header, metadata).all().stream()
        .anyMatch(
            message ->
                message instanceof ProxyPutRequest put
                    ? put.beneficiary() == header.id().source()
                    : !(message instanceof OriginatingId
                        || message instanceof SfoRequest
                        || message instanceof SfoOption
                        || message instanceof SuspendRequest
                        || message instanceof StatusRequest));
  }

  static String describe(SfoReport report, WordingContext names) {
    String at = names.of(report.reporter());
    return switch (report.code()) {
      case DELIVERED -> "Delivered by " + at;
      case RELAYED -> "Passed on by " + at;
      case RELAY_FAILED -> at + " could not pass it on";
      case ROUTING_FAILED -> at + " has no route onward";
      case DELIVERY_FAILED ->
          at
              + " could not deliver it"
              + (report.condition() == Condition.NO_ERROR ? "" : ": " + report.condition().words());
      case TOO_MANY_WAYPOINTS -> at + " found it past the most waypoints";
      case INVALID_NAME -> at + " found its intermediate name invalid";
    };
  }
}
