package org.downrange.cfdp.user;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.cfdp.mib.Operation;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FileStatus;
import org.downrange.cfdp.pdu.ReservedMessage.SfoCode;
import org.downrange.cfdp.pdu.ReservedMessage.SfoFilestoreResponse;
import org.downrange.cfdp.pdu.ReservedMessage.SfoOption;
import org.downrange.cfdp.pdu.ReservedMessage.SfoReport;
import org.downrange.cfdp.pdu.ReservedMessage.SfoRequest;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** A waypoint's and an agent's part in the store-and-forward overlay (6.7.5 to 6.7.7). */
final class Overlay {
  private static final int MAX_WAYPOINTS = 255;
  private static final int TOWARD_SOURCE = 1;
  private static final int TOWARD_DESTINATION = 2;
  private static final int BOTH_WAYS = TOWARD_SOURCE | TOWARD_DESTINATION;
  private static final Outcome UNDEFINED =
      new Outcome(Condition.NO_ERROR, false, FileStatus.UNREPORTED, List.of(), "");

  private final Entity entity;
  private final UserSite site;
  private final Requests requests;

  Overlay(Entity entity, UserSite site, Requests requests) {
    this.entity = entity;
    this.site = site;
    this.requests = requests;
  }

  // 6.7.5.1 to 6.7.5.7, 6.7.5.10
  void relay(StatusReport received, SfoRequest request, Messages messages) {
    List<Long> route = entity.routing().route(request.destination());
    Body.Metadata metadata = requireNonNull(received.metadata());
    if (route.size() == 1) {
      return;
    }
    if (route.isEmpty()) {
      refuse(
          received,
          request,
          SfoCode.ROUTING_FAILED,
          "there is no route to entity " + Long.toUnsignedString(request.destination()));
    } else if (route.size() > 2 && request.priorWaypoints() == MAX_WAYPOINTS) {
      refuse(
          received,
          request,
          SfoCode.TOO_MANY_WAYPOINTS,
          "it has passed " + MAX_WAYPOINTS + " waypoints");
    } else if (metadata.hasFile()
        && !metadata.destinationName().equals(request.intermediateName())) {
      refuse(
          received, request, SfoCode.INVALID_NAME, "its name is not " + request.intermediateName());
    } else {
      try {
        entity.requireAllowed(received, Operation.STORE_AND_FORWARD);
        SourceFile file =
            metadata.hasFile() ? site.open(requireNonNull(received.outcome()).savedAs()) : null;
        site.put(
            route.size() == 2
                ? finalDelivery(file, request.forwarded(), messages)
                : nextHop(route.get(1), file, request.forwarded(), messages));
      } catch (IOException | IllegalArgumentException e) {
        refuse(
            received,
            request,
            route.size() == 2 ? SfoCode.DELIVERY_FAILED : SfoCode.RELAY_FAILED,
            Words.cause(e));
      }
    }
  }

  private PutRequest nextHop(
      long waypoint, @Nullable SourceFile file, SfoRequest request, Messages messages) {
    return requests.carrying(
        waypoint,
        file == null
            ? null
            : new PutRequest.File(file, request.intermediateName(), request.intermediateName()),
        Stream.concat(Stream.of(request), messages.each(SfoOption.class)).toList());
  }

  private PutRequest finalDelivery(
      @Nullable SourceFile file, SfoRequest request, Messages messages) {
    List<Tlv> options =
        new ArrayList<>(messages.each(SfoOption.class).map(SfoOption::option).toList());
    options.addAll(0, requests.encode(request.destination(), List.of(request)));
    return new PutRequest(
        request.destination(),
        file == null
            ? null
            : requests.file(
                file, request.sourceName(), request.destinationName(), request.recordBoundaries()),
        request.mode(),
        null,
        options);
  }

  private void refuse(StatusReport received, SfoRequest request, SfoCode code, String reason) {
    site.warn(received.id(), "A store-and-forward file stays here: " + reason);
    report(request, code, UNDEFINED, TOWARD_SOURCE);
  }

  // 6.7.5.8 to 6.7.5.10
  void sent(StatusReport sent, Messages messages) {
    SfoRequest request = messages.first(SfoRequest.class).orElse(null);
    // Ours comes first. One further on is a message that some requester had us carry.
    if (request == null
        || !(messages.all().get(0) instanceof SfoRequest)
        || request.source() == entity.settings().id()) {
      return;
    }
    Outcome outcome = requireNonNull(sent.outcome());
    boolean succeeded = outcome.isSuccess();
    // A file that did not get through is kept, since it may be the only copy.
    if (succeeded && requireNonNull(sent.metadata()).hasFile()) {
      try {
        site.deleteSource(sent.id());
      } catch (IOException e) {
        site.warn(sent.id(), "The relayed file cannot be deleted: " + Words.cause(e));
      }
    }
    if (sent.header().destination() == request.destination()) {
      report(
          request, succeeded ? SfoCode.DELIVERED : SfoCode.DELIVERY_FAILED, outcome, TOWARD_SOURCE);
    } else {
      report(
          request,
          succeeded ? SfoCode.RELAYED : SfoCode.RELAY_FAILED,
          outcome,
          succeeded ? request.trace() : BOTH_WAYS);
    }
  }

  // 6.7.6
  private void report(SfoRequest request, SfoCode code, Outcome outcome, int directions) {
    for (int direction : List.of(TOWARD_SOURCE, TOWARD_DESTINATION)) {
      if ((directions & direction) != 0) {
        send(
            new SfoReport(
                request.label(),
                request.source(),
                request.destination(),
                entity.settings().id(),
                0,
                request.priorWaypoints(),
                code,
                outcome.condition(),
                direction == TOWARD_DESTINATION,
                outcome.complete(),
                outcome.fileStatus()),
            outcome.responses().stream().map(SfoFilestoreResponse::new));
      }
    }
  }

  // 6.7.7
  void relayReport(StatusReport received, SfoReport report, Messages messages) {
    if (report.priorWaypoints() < MAX_WAYPOINTS
        && entity
            .settings()
            .allows(received.id().source(), received.peer(), Operation.STORE_AND_FORWARD)) {
      send(report.forwarded(), messages.each(SfoFilestoreResponse.class));
    }
  }

  private void send(SfoReport report, Stream<SfoFilestoreResponse> responses) {
    Long next =
        entity
            .routing()
            .nextHop(report.towardDestination() ? report.destination() : report.source());
    if (next != null) {
      site.put(requests.carrying(next, null, Stream.concat(Stream.of(report), responses).toList()));
    }
  }
}
