package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.NO_ERROR;
import static org.downrange.conformance.cfdp.PeerFault.edited;
import static org.downrange.conformance.cfdp.PeerFault.header;
import static org.downrange.conformance.cfdp.PeerFault.hears;
import static org.downrange.conformance.cfdp.PeerFault.isMessage;
import static org.downrange.conformance.cfdp.PeerFault.of;
import static org.downrange.conformance.cfdp.PeerFault.once;
import static org.downrange.conformance.cfdp.PeerFault.says;
import static org.downrange.conformance.cfdp.PeerFault.withOptions;

import java.util.List;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.KeepAlive;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.ReservedMessage.SuspendResponse;
import org.downrange.cfdp.pdu.Version;

/** The faults of a peer as sender and as respondent, and in the form of its PDUs. */
final class SenderFaults {
  private SenderFaults() {}

  static List<PeerFault> all() {
    return Stream.of(sender(), users(), formats()).flatMap(List::stream).toList();
  }

  private static List<PeerFault> sender() {
    return List.of(
        says(
            "send-file",
            "leaves out a segment",
            FileData.class,
            data -> data.offset() == 1400 ? null : data),
        says(
            "send-metadata",
            "gives the wrong size in Metadata",
            Metadata.class,
            pdu ->
                new Metadata(
                    false,
                    false,
                    0,
                    pdu.fileSize() + 1,
                    pdu.sourceName(),
                    pdu.destinationName(),
                    pdu.options())),
        says(
            "send-checksum",
            "sends the checksum's octets in reverse",
            Eof.class,
            eof ->
                new Eof(
                    eof.condition(),
                    Integer.toUnsignedLong(Integer.reverseBytes((int) eof.checksum())),
                    eof.fileSize(),
                    eof.faultLocation())),
        hears("resend-segment", "ignores NAKs", Nak.class, nak -> null),
        hears(
            "resend-several",
            "answers only a NAK's first request",
            Nak.class,
            nak -> new Nak(nak.scope(), nak.requests().stream().limit(1).toList())),
        hears(
            "resend-metadata",
            "does not send Metadata again",
            Nak.class,
            nak ->
                new Nak(
                    nak.scope(), nak.requests().stream().filter(each -> each.end() > 0).toList())),
        hears(
            "resend-part-of-segment",
            "answers only requests that begin at a segment",
            Nak.class,
            nak ->
                new Nak(
                    nak.scope(),
                    nak.requests().stream().filter(each -> each.start() % 1400 == 0).toList())),
        of("eof-repeat", "sends EOF once", peer -> once(peer, Eof.class)),
        of(
            "eof-ack-stops",
            "ignores the ACK of EOF",
            peer -> {
              peer.ackLimit = 2;
              peer.hears =
                  pdu ->
                      pdu.body() instanceof Ack ack && !ack.ofFinished() ? List.of() : List.of(pdu);
            }),
        says(
            "finished-ack",
            "does not acknowledge Finished",
            Ack.class,
            ack -> ack.ofFinished() ? null : ack),
        of("finished-ack-again", "acknowledges Finished only once", peer -> once(peer, Ack.class)),
        hears(
            "send-cancel-ack",
            "ignores Finished (cancel)",
            Finished.class,
            end -> end.condition() == NO_ERROR ? end : null),
        of("send-crc", "does not check CRCs", PeerFault::ignoreCrcs));
  }

  private static List<PeerFault> users() {
    return List.of(
        says(
            "proxy-put",
            "does not cite the request",
            Metadata.class,
            pdu -> pdu.hasFile() ? withOptions(pdu, List.of()) : pdu),
        hears(
            "proxy-mode",
            "ignores the mode of a proxy put",
            Metadata.class,
            pdu ->
                withOptions(
                    pdu, pdu.options().stream().filter(each -> !isMessage(each, 0x04)).toList())),
        says(
            "proxy-response",
            "does not report on a proxy put",
            Metadata.class,
            pdu -> pdu.options().stream().anyMatch(each -> isMessage(each, 0x07)) ? null : pdu),
        hears(
            "proxy-cancel",
            "ignores a proxy put cancel",
            Metadata.class,
            pdu ->
                withOptions(
                    pdu, pdu.options().stream().filter(each -> !isMessage(each, 0x09)).toList())),
        of(
            "suspend-receiver",
            "says that it has suspended, and goes on",
            peer ->
                peer.says =
                    pdu -> {
                      if (pdu.body() instanceof Metadata metadata) {
                        Pdus.messages(metadata, Version.ISSUE_5, SuspendResponse.class)
                            .forEach(each -> peer.entity.resume(each.id(), 1));
                      }
                      return List.of(pdu);
                    }));
  }

  private static List<PeerFault> formats() {
    return List.of(
        of(
            "pdu-direction",
            "never sets the direction bit",
            peer ->
                peer.writes =
                    octets ->
                        VirtualPeer.decode(octets).header().crc()
                            ? octets
                            : edited(octets, 0, bits -> bits & ~8)),
        of(
            "pdu-crc",
            "sends wrong CRCs",
            peer ->
                peer.writes =
                    octets ->
                        VirtualPeer.decode(octets).header().crc()
                            ? edited(octets, octets.length() - 1, bits -> bits ^ 1)
                            : octets),
        of(
            "pdu-syntax",
            "sends Keep Alive under a reserved code",
            peer ->
                peer.writes =
                    octets ->
                        VirtualPeer.decode(octets).body() instanceof KeepAlive
                            ? edited(octets, octets.length() - 5, bits -> 0x0B)
                            : octets),
        of(
            "pdu-version",
            "answers in the other issue",
            peer ->
                peer.says =
                    pdu ->
                        List.of(
                            pdu.body() instanceof Ack && !pdu.header().large()
                                ? new Pdu(
                                    header(
                                        pdu.header(),
                                        Version.ISSUE_4,
                                        pdu.header().mode(),
                                        pdu.header().destination()),
                                    pdu.body())
                                : pdu)),
        says(
            "pdu-ack-subtype",
            "gives an ACK of EOF subtype 1",
            Ack.class,
            ack -> new Ack(ack.ofFinished(), 1, ack.condition(), ack.status())),
        says(
            "pdu-fault-location",
            "leaves out the fault location",
            Finished.class,
            end ->
                new Finished(
                    end.condition(),
                    true,
                    end.complete(),
                    end.fileStatus(),
                    end.responses(),
                    null)));
  }
}
