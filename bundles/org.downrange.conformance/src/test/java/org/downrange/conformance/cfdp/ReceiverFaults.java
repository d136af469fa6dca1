package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.FILESTORE_REJECTION;
import static org.downrange.cfdp.pdu.Condition.FILE_CHECKSUM_FAILURE;
import static org.downrange.cfdp.pdu.Condition.FILE_SIZE_ERROR;
import static org.downrange.cfdp.pdu.Condition.NAK_LIMIT_REACHED;
import static org.downrange.cfdp.pdu.Condition.NO_ERROR;
import static org.downrange.cfdp.pdu.Condition.POSITIVE_ACK_LIMIT_REACHED;
import static org.downrange.cfdp.pdu.FilestoreAction.APPEND_FILE;
import static org.downrange.cfdp.pdu.FilestoreAction.DELETE_FILE;
import static org.downrange.cfdp.pdu.FilestoreAction.DENY_FILE;
import static org.downrange.cfdp.pdu.FilestoreAction.REPLACE_FILE;
import static org.downrange.cfdp.pdu.TransmissionMode.ACKNOWLEDGED;
import static org.downrange.conformance.cfdp.PeerFault.finished;
import static org.downrange.conformance.cfdp.PeerFault.header;
import static org.downrange.conformance.cfdp.PeerFault.hears;
import static org.downrange.conformance.cfdp.PeerFault.of;
import static org.downrange.conformance.cfdp.PeerFault.once;
import static org.downrange.conformance.cfdp.PeerFault.says;
import static org.downrange.conformance.cfdp.PeerFault.withOptions;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.KeepAlive;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Body.Prompt;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.Tlv.FilestoreRequest;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.wire.Range;

/** The faults of a peer as receiver. */
final class ReceiverFaults {
  private ReceiverFaults() {}

  static List<PeerFault> all() {
    return Stream.of(receiver(), checks(), endings(), naks(), timers(), files())
        .flatMap(List::stream)
        .toList();
  }

  private static List<PeerFault> receiver() {
    return List.of(
        says(
            "file",
            "reports a whole file incomplete",
            Finished.class,
            end -> finished(end, end.condition(), false)),
        hears(
            "empty-file",
            "never ends an empty file",
            Eof.class,
            eof -> eof.fileSize() == 0 && eof.condition() == NO_ERROR ? null : eof),
        hears(
            "checksum-alignment",
            "stores segments at word boundaries",
            FileData.class,
            data -> new FileData(data.offset() & ~3, data.data())),
        of(
            "file-content",
            "stores other octets than it verified",
            peer -> peer.files.stores = content -> Arrays.copyOf(content, content.length + 1)),
        of(
            "repeated-segment",
            "spoils the file with a repeated segment",
            peer -> {
              Set<List<Object>> seen = new HashSet<>();
              Set<TransactionId> spoilt = new HashSet<>();
              peer.hears =
                  pdu -> {
                    if (pdu.body() instanceof FileData data
                        && !seen.add(List.of(pdu.header().id(), data.offset()))) {
                      spoilt.add(pdu.header().id());
                    }
                    return List.of(
                        pdu.body() instanceof Eof eof && spoilt.contains(pdu.header().id())
                            ? new Pdu(
                                pdu.header(),
                                new Eof(
                                    eof.condition(),
                                    eof.checksum() ^ 1,
                                    eof.fileSize(),
                                    eof.faultLocation()))
                            : pdu);
                  };
            }),
        of(
            "late-segments",
            "drops segments that come out of order",
            peer -> {
              Map<TransactionId, Long> progress = new HashMap<>();
              peer.hears =
                  pdu ->
                      pdu.body() instanceof FileData data
                              && progress.merge(pdu.header().id(), data.offset(), Math::max)
                                  > data.offset()
                          ? List.of()
                          : List.of(pdu);
            }),
        of(
            "ids-of-eight-octets",
            "drops PDUs with wide IDs",
            peer -> peer.hears = pdu -> pdu.header().idLength() > 4 ? List.of() : List.of(pdu)));
  }

  private static List<PeerFault> checks() {
    return List.of(
        of(
            "misaddressed",
            "takes PDUs for any entity",
            peer ->
                peer.hears =
                    pdu ->
                        List.of(
                            pdu.body().towardSender()
                                ? pdu
                                : new Pdu(
                                    header(
                                        pdu.header(),
                                        pdu.header().version(),
                                        pdu.header().mode(),
                                        2),
                                    pdu.body()))),
        hears(
            "metadata-only",
            "refuses a transaction with no file",
            Metadata.class,
            pdu ->
                pdu.hasFile() || !pdu.options(FilestoreRequest.class).isEmpty()
                    ? pdu
                    : new Metadata(false, false, 0, 0, "x", "no/x", List.of())),
        says(
            "wrong-checksum",
            "does not verify the checksum",
            Finished.class,
            end -> end.condition() == FILE_CHECKSUM_FAILURE ? finished(end, NO_ERROR, true) : end),
        says(
            "wrong-size",
            "calls a wrong size a wrong checksum",
            Finished.class,
            end ->
                end.condition() == FILE_SIZE_ERROR
                    ? finished(end, FILE_CHECKSUM_FAILURE, false)
                    : end),
        says(
            "delivery-code",
            "calls a damaged file complete",
            Finished.class,
            end -> finished(end, end.condition(), true)),
        says(
            "fault-location",
            "blames the sender for its own fault",
            Finished.class,
            end ->
                end.faultLocation() == null
                    ? end
                    : new Finished(
                        end.condition(),
                        true,
                        false,
                        end.fileStatus(),
                        List.of(),
                        new Tlv.EntityId(1, 2))),
        of("crc-damaged-segment", "does not check CRCs", PeerFault::ignoreCrcs),
        of("crc-damaged-eof", "does not check CRCs", PeerFault::ignoreCrcs),
        of("class1-crc-damaged", "does not check CRCs", PeerFault::ignoreCrcs));
  }

  private static List<PeerFault> endings() {
    return List.of(
        of(
            "crc-file",
            "drops PDUs with a CRC",
            peer -> peer.hears = pdu -> pdu.header().crc() ? List.of() : List.of(pdu)),
        hears(
            "cancel-stops-naks",
            "ignores EOF (cancel)",
            Eof.class,
            eof -> eof.condition() == NO_ERROR ? eof : null),
        hears(
            "cancel-no-delivery",
            "takes EOF (cancel) for the end of the file",
            Eof.class,
            eof -> new Eof(NO_ERROR, eof.checksum(), eof.fileSize(), null)),
        hears(
            "class1-cancel",
            "takes EOF (cancel) for the end of the file",
            Eof.class,
            eof -> new Eof(NO_ERROR, eof.checksum(), eof.fileSize(), null)),
        hears(
            "closure",
            "does not see the closure flag",
            Metadata.class,
            pdu ->
                new Metadata(
                    false,
                    false,
                    pdu.checksumType(),
                    pdu.fileSize(),
                    pdu.sourceName(),
                    pdu.destinationName(),
                    pdu.options())),
        hears(
            "checksum-crc32",
            "takes every checksum for modular",
            Metadata.class,
            pdu ->
                new Metadata(
                    false,
                    pdu.closureRequested(),
                    0,
                    pdu.fileSize(),
                    pdu.sourceName(),
                    pdu.destinationName(),
                    pdu.options())),
        of(
            "class1-silence",
            "answers class 1 as class 2",
            peer ->
                peer.hears =
                    pdu ->
                        List.of(
                            new Pdu(
                                header(
                                    pdu.header(),
                                    pdu.header().version(),
                                    ACKNOWLEDGED,
                                    pdu.header().destination()),
                                pdu.body()))));
  }

  private static List<PeerFault> naks() {
    return List.of(
        says("lost-middle-segment", "never sends a NAK", Nak.class, nak -> null),
        says(
            "lost-metadata",
            "does not ask for Metadata",
            Nak.class,
            nak ->
                new Nak(
                    nak.scope(), nak.requests().stream().filter(each -> each.end() > 0).toList())),
        says(
            "nak-one-gap",
            "asks for one octet too many",
            Nak.class,
            nak ->
                new Nak(
                    nak.scope(),
                    nak.requests().stream()
                        .map(each -> new Range(each.start(), each.end() + 1))
                        .toList())),
        says(
            "nak-one-octet",
            "gives the last octet as the end of a request",
            Nak.class,
            nak ->
                new Nak(
                    nak.scope(),
                    nak.requests().stream()
                        .map(each -> new Range(each.start(), Math.max(0, each.end() - 1)))
                        .toList())),
        says(
            "nak-several-gaps",
            "asks for its whole scope",
            Nak.class,
            nak -> new Nak(nak.scope(), List.of(nak.scope()))),
        says(
            "nak-end-of-file",
            "does not see a gap at the end",
            Nak.class,
            nak ->
                new Nak(
                    nak.scope(),
                    nak.requests().stream()
                        .filter(each -> each.end() < nak.scope().end())
                        .toList())),
        says(
            "nak-scope",
            "always gives the scope as 0 to 0",
            Nak.class,
            nak -> new Nak(new Range(0, 0), nak.requests())),
        of("nak-repeat", "sends each NAK once", peer -> once(peer, Nak.class)),
        of(
            "nak-after-partial-repair",
            "keeps asking for what has come",
            peer -> {
              Map<TransactionId, Set<Range>> asked = new HashMap<>();
              peer.says =
                  pdu -> {
                    if (!(pdu.body() instanceof Nak nak)) {
                      return List.of(pdu);
                    }
                    Set<Range> all =
                        asked.computeIfAbsent(pdu.header().id(), any -> new LinkedHashSet<>());
                    all.addAll(nak.requests());
                    return List.of(new Pdu(pdu.header(), new Nak(nak.scope(), List.copyOf(all))));
                  };
            }),
        says(
            "prompt-nak-nothing-missing",
            "answers a Prompt with a request",
            Nak.class,
            nak -> nak.requests().isEmpty() ? new Nak(nak.scope(), List.of(nak.scope())) : nak),
        hears("keep-alive", "ignores Prompts", Prompt.class, prompt -> null),
        says(
            "keep-alive-beyond-gap",
            "counts octets as progress",
            KeepAlive.class,
            pdu -> new KeepAlive(pdu.progress() == 800 ? 600 : pdu.progress())));
  }

  private static List<PeerFault> timers() {
    return List.of(
        says(
            "eof-ack", "does not acknowledge EOF", Ack.class, ack -> ack.ofFinished() ? ack : null),
        of("repeated-eof", "acknowledges EOF only once", peer -> once(peer, Ack.class)),
        says(
            "late-eof",
            "is silent about a transaction that has ended",
            Ack.class,
            ack -> ack.status() == TransactionStatus.ACTIVE ? ack : null),
        says(
            "cancel-ack",
            "acknowledges with the wrong condition",
            Ack.class,
            ack -> new Ack(ack.ofFinished(), ack.subtype(), NO_ERROR, ack.status())),
        of("finished-repeat", "sends Finished once", peer -> once(peer, Finished.class)),
        of(
            "finished-ack-stops",
            "ignores the ACK of Finished",
            peer -> {
              peer.ackLimit = 20;
              peer.hears =
                  pdu ->
                      pdu.body() instanceof Ack ack && ack.ofFinished() ? List.of() : List.of(pdu);
            }),
        of("finished-limit", "has no ACK limit", peer -> peer.ackLimit = 1000),
        of("finished-limit", "gives up after one repeat", peer -> peer.ackLimit = 1),
        of("nak-limit", "has no NAK limit", peer -> peer.nakLimit = 1000),
        says(
            "nak-limit",
            "gives the wrong condition at its NAK limit",
            Finished.class,
            end ->
                end.condition() == NAK_LIMIT_REACHED
                    ? finished(end, POSITIVE_ACK_LIMIT_REACHED, false)
                    : end),
        of("inactivity", "has no inactivity limit", peer -> peer.inactivity = Duration.ofDays(1)),
        of(
            "send-inactivity",
            "has no inactivity limit",
            peer -> peer.inactivity = Duration.ofDays(1)),
        of("eof-limit", "has no ACK limit", peer -> peer.ackLimit = 1000));
  }

  private static List<PeerFault> files() {
    return List.of(
        says(
            "filestore-response",
            "sends no filestore responses",
            Finished.class,
            end ->
                end.responses().stream().anyMatch(each -> each.request().action() == DENY_FILE)
                    ? finished(end, end.condition(), end.complete())
                    : end),
        of(
            "filestore-create-and-delete",
            "says that it deletes, and does not",
            peer ->
                peer.files.understands =
                    request -> request.action() == DELETE_FILE ? null : request),
        of(
            "filestore-append",
            "replaces when it should append",
            peer ->
                peer.files.understands =
                    request ->
                        request.action() == APPEND_FILE
                            ? new FilestoreRequest(
                                REPLACE_FILE, request.firstName(), request.secondName())
                            : request),
        of(
            "filestore-deny-file",
            "fails to deny a file that is not there",
            peer ->
                peer.files.understands =
                    request ->
                        request.action() == DENY_FILE
                            ? new FilestoreRequest(DELETE_FILE, request.firstName(), "")
                            : request),
        hears(
            "filestore-order",
            "carries out requests last to first",
            Metadata.class,
            pdu ->
                withOptions(
                    pdu,
                    IntStream.range(0, pdu.options().size())
                        .mapToObj(at -> pdu.options().get(pdu.options().size() - 1 - at))
                        .toList())),
        says(
            "filestore-failure-no-fault",
            "makes a fault of a failed request",
            Finished.class,
            end ->
                end.responses().stream()
                        .anyMatch(
                            each -> each.request().action() == DELETE_FILE && each.status() != 0)
                    ? finished(end, FILESTORE_REJECTION, true)
                    : end));
  }
}
