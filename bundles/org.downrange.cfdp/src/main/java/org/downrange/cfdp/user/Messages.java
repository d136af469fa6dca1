package org.downrange.cfdp.user;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.ReservedMessage;
import org.downrange.cfdp.pdu.ReservedMessage.ListingRequest;
import org.downrange.cfdp.pdu.ReservedMessage.ListingResponse;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutCancel;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutRequest;
import org.downrange.cfdp.pdu.ReservedMessage.ProxyPutResponse;
import org.downrange.cfdp.pdu.ReservedMessage.SfoReport;
import org.downrange.cfdp.pdu.ReservedMessage.SfoRequest;
import org.downrange.cfdp.pdu.ReservedMessage.StatusRequest;
import org.downrange.cfdp.pdu.ReservedMessage.StatusResponse;
import org.downrange.cfdp.pdu.ReservedMessage.SuspendRequest;
import org.downrange.cfdp.pdu.ReservedMessage.SuspendResponse;
import org.downrange.cfdp.pdu.ReservedMessageDecoder;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The Reserved CFDP Messages in one transaction's metadata. */
public record Messages(List<ReservedMessage> all, List<String> unreadable) {

  private static final Set<Class<?>> REQUESTS =
      Set.of(
          ProxyPutRequest.class,
          ProxyPutCancel.class,
          ListingRequest.class,
          StatusRequest.class,
          SuspendRequest.class,
          SfoRequest.class,
          SfoReport.class);
  private static final Set<Class<?>> RESPONSES =
      Set.of(
          ProxyPutResponse.class,
          ListingResponse.class,
          StatusResponse.class,
          SuspendResponse.class);

  public static Messages of(Header header, Body.@Nullable Metadata metadata) {
    List<ReservedMessage> all = new ArrayList<>();
    List<String> unreadable = new ArrayList<>();
    for (Tlv.MessageToUser message :
        metadata == null
            ? List.<Tlv.MessageToUser>of()
            : metadata.options(Tlv.MessageToUser.class)) {
      try {
        if (ReservedMessageDecoder.isReserved(message.value().buffer())) {
          all.add(ReservedMessageDecoder.decode(message.value().buffer(), header.version(), null));
        }
      } catch (MalformedPacketException e) {
        unreadable.add(Words.cause(e));
      }
    }
    return new Messages(List.copyOf(all), List.copyOf(unreadable));
  }

  public static Messages of(StatusReport report) {
    return of(report.header(), report.metadata());
  }

  public <T extends ReservedMessage> Stream<T> each(Class<T> type) {
    return all.stream().filter(type::isInstance).map(type::cast);
  }

  public <T extends ReservedMessage> Optional<T> first(Class<T> type) {
    return each(type).findFirst();
  }

  /** The transaction that this one answers (6.1.5). */
  public Optional<TransactionId> origin() {
    return first(ReservedMessage.OriginatingId.class).map(ReservedMessage.OriginatingId::id);
  }

  /** Whether this is the Put that a proxy request asked for, and not a word about one. */
  public boolean isProxiedPut() {
    return origin().isPresent()
        && all.stream()
            .noneMatch(
                message ->
                    RESPONSES.contains(message.getClass()) || message instanceof ProxyPutCancel)
        && !(all.get(0) instanceof SfoRequest);
  }

  /** The messages that ask the receiving user to act. */
  List<ReservedMessage> requests() {
    return all.stream()
        .filter(message -> REQUESTS.contains(message.getClass()))
        .distinct()
        .toList();
  }

  /** The charset that the names in a transaction's requests came in, and so go back in. */
  Charset charset(Body.Metadata metadata) {
    String octets =
        metadata.options(Tlv.MessageToUser.class).stream()
            .map(message -> ISO_8859_1.decode(message.value().buffer()))
            .collect(Collectors.joining());
    return all.stream()
            .flatMap(Messages::names)
            .anyMatch(name -> !US_ASCII.newEncoder().canEncode(name) && octets.contains(name))
        ? ISO_8859_1
        : UTF_8;
  }

  private static Stream<String> names(ReservedMessage message) {
    if (message instanceof ProxyPutRequest put) {
      return Stream.of(put.sourceName(), put.destinationName());
    } else if (message instanceof ListingRequest listing) {
      return Stream.of(listing.directory(), listing.fileName());
    } else if (message instanceof SfoRequest request) {
      return Stream.of(request.sourceName(), request.destinationName());
    }
    return message instanceof StatusRequest status ? Stream.of(status.fileName()) : Stream.of();
  }
}
