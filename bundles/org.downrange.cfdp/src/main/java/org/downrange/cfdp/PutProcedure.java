package org.downrange.cfdp;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import org.downrange.cfdp.mib.PduSettings;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.wire.Unsigned;
import org.downrange.wire.Words;

/** Checks a Put.request, and starts its transaction (4.1.3, 4.1.4). */
final class PutProcedure {
  private static final long SMALL_FILE_LIMIT = 1L << 32;

  private final Context context;

  PutProcedure(Context context) {
    this.context = context;
  }

  /** A request that has passed the checks, and lacks only its sequence number. */
  record Checked(Peer peer, Header header, Body.Metadata metadata, long size) {}

  Checked check(PutRequest request) {
    Peer peer = context.toward(request.destination());
    if (peer.id() != request.destination() && peer.settings.pdu().version() != Version.ISSUE_4) {
      throw new RefusedException(
          "the way to entity "
              + Long.toUnsignedString(request.destination())
              + " is through "
              + peer.name()
              + ", and only issue 4 has classes 3 and 4; use issue 4, or the store-and-forward overlay");
    }
    if (context.senders.size() >= Limits.OUTGOING) {
      throw new RefusedException(Words.count(Limits.OUTGOING, "transfer") + " are waiting already");
    }
    PduSettings format = peer.settings.pdu();
    boolean issue5 = format.version() == Version.ISSUE_5;
    PutRequest.File file = request.file();
    boolean unbounded = file != null && file.unboundedUntilQuiet() != null;
    long size = file == null ? 0 : size(file, peer);
    TransmissionMode mode = requireNonNullElse(request.mode(), peer.settings.mode());
    boolean closure =
        mode == TransmissionMode.UNACKNOWLEDGED
            && requireNonNullElse(request.closure(), issue5 && peer.settings.closureRequested());
    if (closure && !issue5) {
      throw new RefusedException(peer.name() + " speaks issue 4, which has no class 1 closure");
    }
    ChecksumType checksum = issue5 ? format.checksum() : ChecksumType.MODULAR;
    Body.Metadata metadata =
        new Body.Metadata(
            file != null && file.recordBoundaries(),
            closure,
            checksum.code(),
            unbounded ? 0 : size,
            file == null ? "" : file.sourceName(),
            file == null ? "" : file.destinationName(),
            List.copyOf(request.options()),
            file == null ? UTF_8 : file.charset());
    Header header =
        new Header(
            format.version(),
            mode,
            format.crc(),
            issue5 && (unbounded || size >= SMALL_FILE_LIMIT),
            Unsigned.usualWidth(context.localId() | request.destination(), format.idLength()),
            format.sequenceLength(),
            new TransactionId(context.localId(), 0),
            request.destination());
    checkFits(new Pdu(header, metadata), peer);
    return new Checked(peer, header, metadata, size);
  }

  TransactionId start(PutRequest request) {
    Checked checked = check(request);
    Peer peer = checked.peer();
    PduSettings format = peer.settings.pdu();
    Body.Metadata metadata = checked.metadata();
    Header header = checked.header().withId(context.numbers.next(format.sequenceLength()));

    Sender sender =
        new Sender(
            context,
            peer,
            header,
            metadata,
            new Segmentation(header, request.file(), checked.size(), metadata, format));
    context.indicate(new Indication.Opened(sender.report()));
    context.indicate(new Indication.Transaction(header.id()));
    if (metadata.charset().equals(UTF_8)
        && !US_ASCII.newEncoder().canEncode(metadata.destinationName())) {
      context.indicate(
          new Indication.Logged(
              header.id(),
              false,
              "The name "
                  + metadata.destinationName()
                  + " goes out as UTF-8; some peers keep only ASCII"));
    }
    sender.admitWhenRecorded();
    return header.id();
  }

  private static long size(PutRequest.File file, Peer peer) {
    if (file.destinationName().isBlank()) {
      throw new RefusedException("the remote name is empty");
    }
    long size;
    try {
      size = file.content().size();
    } catch (IOException e) {
      throw new RefusedException(Words.cause(e));
    }
    if (size >= SMALL_FILE_LIMIT && peer.settings.pdu().version() == Version.ISSUE_4) {
      throw new RefusedException(
          file.sourceName()
              + " has "
              + Words.size(size)
              + ", and "
              + peer.name()
              + " speaks issue 4, whose files are under 4 GiB");
    }
    if (size > Limits.FILE_SIZE) {
      throw new RefusedException(
          file.sourceName() + " is larger than " + Words.size(Limits.FILE_SIZE));
    }
    return size;
  }

  private static void checkFits(Pdu metadata, Peer peer) {
    PduSettings format = peer.settings.pdu();
    int length;
    try {
      length = PduEncoder.encode(metadata, format.emptySecondName()).length();
    } catch (IllegalArgumentException e) {
      throw new RefusedException(Words.cause(e));
    }
    if (length > format.maxPdu()) {
      throw new RefusedException(
          "the names and options need a Metadata PDU of "
              + length
              + " octets, and "
              + peer.name()
              + " takes "
              + format.maxPdu());
    }
  }
}
