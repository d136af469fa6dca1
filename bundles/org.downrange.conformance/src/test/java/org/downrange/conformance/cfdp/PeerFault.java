package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.NO_ERROR;
import static org.downrange.cfdp.pdu.FilestoreAction.DENY_FILE;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduDecoder;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.Tlv.FilestoreResponse;
import org.downrange.cfdp.pdu.Tlv.MessageToUser;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Octets;

/** One way for a peer to be wrong, and the test that is there to catch it. */
record PeerFault(String test, String fault, Consumer<VirtualPeer> injection) {
  static final List<PeerFault> ALL =
      Stream.concat(ReceiverFaults.all().stream(), SenderFaults.all().stream()).toList();

  @Override
  public String toString() {
    return test + ": " + fault;
  }

  static PeerFault of(String test, String fault, Consumer<VirtualPeer> injection) {
    return new PeerFault(test, fault, injection);
  }

  static <T extends Body> PeerFault says(
      String test, String fault, Class<T> type, UnaryOperator<T> change) {
    return of(test, fault, peer -> peer.says = changing(type, change));
  }

  static <T extends Body> PeerFault hears(
      String test, String fault, Class<T> type, UnaryOperator<T> change) {
    return of(test, fault, peer -> peer.hears = changing(type, change));
  }

  /** A change to null drops the PDU. */
  static <T extends Body> Function<Pdu, List<Pdu>> changing(
      Class<T> type, UnaryOperator<T> change) {
    return pdu ->
        type.isInstance(pdu.body())
            ? Stream.ofNullable(change.apply(type.cast(pdu.body())))
                .map(body -> new Pdu(pdu.header(), body))
                .toList()
            : List.of(pdu);
  }

  static void once(VirtualPeer peer, Class<? extends Body> type) {
    Set<TransactionId> told = new HashSet<>();
    peer.says =
        pdu ->
            type.isInstance(pdu.body()) && !told.add(pdu.header().id()) ? List.of() : List.of(pdu);
  }

  static void ignoreCrcs(VirtualPeer peer) {
    peer.reads =
        octets -> {
          try {
            return PduEncoder.encode(PduDecoder.inspect(octets.buffer(), null));
          } catch (MalformedPacketException e) {
            return octets;
          }
        };
  }

  static Finished finished(Finished end, Condition condition, boolean complete) {
    List<FilestoreResponse> responses =
        end.responses().stream().filter(each -> each.request().action() != DENY_FILE).toList();
    return new Finished(
        condition,
        true,
        complete,
        end.fileStatus(),
        responses,
        condition == NO_ERROR ? null : new Tlv.EntityId(2, 2));
  }

  static Metadata withOptions(Metadata pdu, List<Tlv> options) {
    return new Metadata(
        false,
        pdu.closureRequested(),
        pdu.checksumType(),
        pdu.fileSize(),
        pdu.sourceName(),
        pdu.destinationName(),
        options);
  }

  static boolean isMessage(Tlv option, int type) {
    return option instanceof MessageToUser message && message.value().buffer().get(4) == type;
  }

  static Header header(Header old, Version version, TransmissionMode mode, long destination) {
    return new Header(
        version,
        mode,
        old.crc(),
        old.large(),
        old.idLength(),
        old.sequenceLength(),
        old.id(),
        destination);
  }

  static Octets edited(Octets octets, int at, IntUnaryOperator change) {
    ByteBuffer copy = ByteBuffer.allocate(octets.length()).put(octets.buffer()).flip();
    return Octets.copyOf(copy.put(at, (byte) change.applyAsInt(copy.get(at))));
  }
}
