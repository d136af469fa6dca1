package org.downrange.cfdp.user;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.cfdp.mib.PduSettings;
import org.downrange.cfdp.mib.PeerSettings;
import org.downrange.cfdp.pdu.ReservedMessage;
import org.downrange.cfdp.pdu.ReservedMessage.OriginatingId;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyClosure;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyMode;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyOption;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutCancel;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutRequest;
import org.downrange.cfdp.pdu.ReservedMessage.ProxySegmentation;
import org.downrange.cfdp.pdu.ReservedMessage.SfoOption;
import org.downrange.cfdp.pdu.ReservedMessage.SfoRequest;
import org.downrange.cfdp.pdu.ReservedMessageEncoder;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.Version;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.RefusedException;
import org.jspecify.annotations.Nullable;

/** Builds the Put.requests that start user operations, or answer them. */
public final class Requests {
  private final Entity entity;

  private final Charset charset;

  public Requests(Entity entity) {
    this(entity, UTF_8);
  }

  Requests(Entity entity, Charset charset) {
    this.entity = entity;
    this.charset = charset;
  }

  PutRequest.File file(
      SourceFile content, String sourceName, String destinationName, boolean recordBoundaries) {
    return new PutRequest.File(
        content, sourceName, destinationName, recordBoundaries, null, charset);
  }

  /** A transaction that carries reserved messages, and perhaps a file. */
  public PutRequest carrying(
      long destination, PutRequest.@Nullable File file, List<? extends ReservedMessage> messages) {
    return new PutRequest(destination, file, null, null, encode(destination, messages));
  }

  List<Tlv> encode(long destination, List<? extends ReservedMessage> messages) {
    PduSettings format = entity.nextHop(destination).pdu();
    ReservedMessageEncoder encoder =
        new ReservedMessageEncoder(
            format.version(),
            format.idLength(),
            format.sequenceLength(),
            format.emptySecondName(),
            charset);
    return messages.stream().<Tlv>map(encoder::encode).toList();
  }

  /**
   * Asks the respondent to make a Put.request (6.2.3).
   *
   * @param wanted that request's beneficiary, mode, closure and options; its file is not used
   */
  public PutRequest proxyPut(
      long respondent,
      String sourceName,
      String destinationName,
      boolean recordBoundaries,
      PutRequest wanted) {
    List<ReservedMessage> messages =
        new ArrayList<>(
            List.of(new ProxyPutRequest(wanted.destination(), sourceName, destinationName)));
    wanted.options().forEach(option -> messages.add(new ProxyOption(option)));
    Stream.ofNullable(wanted.mode()).map(ProxyMode::new).forEach(messages::add);
    if (recordBoundaries) {
      messages.add(new ProxySegmentation(true));
    }
    if (Boolean.TRUE.equals(wanted.closure())) {
      if (entity.nextHop(respondent).pdu().version() == Version.ISSUE_4) {
        throw new RefusedException("issue 4 has no class 1 closure");
      }
      messages.add(new ProxyClosure(true));
    }
    return carrying(respondent, null, messages);
  }

  /** 6.2.6. */
  public PutRequest proxyCancel(long respondent, TransactionId request) {
    return carrying(respondent, null, List.of(new ProxyPutCancel(), new OriginatingId(request)));
  }

  /**
   * Sends by the store-and-forward overlay, or directly if there is no waypoint (6.7.4.1).
   *
   * @param label names the transmission in reports: printable ASCII
   * @param trace the trace control flag
   */
  public PutRequest overlay(PutRequest wanted, String label, int trace) {
    PeerSettings first = entity.nextHop(wanted.destination());
    if (first.id() == wanted.destination()) {
      return wanted;
    }
    PutRequest.File file = wanted.file();
    SfoRequest request =
        new SfoRequest(
            trace,
            requireNonNullElse(wanted.mode(), first.mode()),
            file != null && file.recordBoundaries(),
            0,
            label,
            entity.settings().id(),
            wanted.destination(),
            file == null ? "" : file.sourceName(),
            file == null ? "" : file.destinationName());
    List<ReservedMessage> messages = new ArrayList<>(List.of(request));
    wanted.options().forEach(option -> messages.add(new SfoOption(option)));
    return carrying(
        first.id(),
        file == null
            ? null
            : new PutRequest.File(
                file.content(),
                file.sourceName(),
                request.intermediateName(),
                false,
                file.unboundedUntilQuiet()),
        messages);
  }
}
