package org.downrange.cfdp.pdu;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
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
import org.downrange.cfdp.pdu.ReservedMessage.SfoFilestoreResponse;
import org.downrange.cfdp.pdu.ReservedMessage.SfoOption;
import org.downrange.cfdp.pdu.ReservedMessage.SfoReport;
import org.downrange.cfdp.pdu.ReservedMessage.SfoRequest;
import org.downrange.cfdp.pdu.ReservedMessage.StatusRequest;
import org.downrange.cfdp.pdu.ReservedMessage.StatusResponse;
import org.downrange.cfdp.pdu.ReservedMessage.SuspendRequest;
import org.downrange.cfdp.pdu.ReservedMessage.SuspendResponse;
import org.downrange.wire.Octets;
import org.downrange.wire.Unsigned;

/** Writes the Reserved CFDP Messages for one peer. IDs get at least the given lengths. */
public record ReservedMessageEncoder(
    Version version, int idLength, int sequenceLength, boolean emptySecondName, Charset charset) {
  /** With names in UTF-8. */
  public ReservedMessageEncoder(
      Version version, int idLength, int sequenceLength, boolean emptySecondName) {
    this(version, idLength, sequenceLength, emptySecondName, UTF_8);
  }

  public Tlv.MessageToUser encode(ReservedMessage message) {
    ByteBuffer out = ByteBuffer.allocate(2048).putInt(ReservedMessageDecoder.IDENTIFIER);
    try {
      proxy(message, out);
      directoryAndRemote(message, out);
      overlay(message, out);
    } catch (BufferOverflowException e) {
      throw new IllegalArgumentException("a name or message is longer than 255 octets", e);
    }
    return new Tlv.MessageToUser(Octets.copyOf(out.flip()));
  }

  private void proxy(ReservedMessage message, ByteBuffer out) {
    if (message instanceof OriginatingId origin) {
      transaction(octets(out, 0x0A), origin.id());
    } else if (message instanceof ProxyPutRequest request) {
      entities(octets(out, 0x00), request.beneficiary());
      texts(out, request.sourceName(), request.destinationName());
    } else if (message instanceof ProxyOption option) {
      option(out, option.option(), Map.of(2, 0x01, 0, 0x02, 4, 0x03, 5, 0x05));
    } else if (message instanceof ProxyMode mode) {
      octets(out, 0x04, mode.mode().ordinal());
    } else if (message instanceof ProxySegmentation segmentation) {
      octets(out, 0x06, segmentation(segmentation.recordBoundaries()));
    } else if (message instanceof ProxyClosure closure) {
      octets(out, 0x0B, bit(closure.requested()));
    } else if (message instanceof ProxyPutResponse response) {
      octets(out, 0x07, result(response.condition(), response.complete(), response.fileStatus()));
    } else if (message instanceof ProxyFilestoreResponse response) {
      lv(octets(out, 0x08), response.response());
    } else if (message instanceof ProxyPutCancel) {
      octets(out, 0x09);
    }
  }

  private void directoryAndRemote(ReservedMessage message, ByteBuffer out) {
    if (message instanceof ListingRequest request) {
      texts(octets(out, 0x10), request.directory(), request.fileName());
    } else if (message instanceof ListingResponse response) {
      int failure = version == Version.ISSUE_4 ? 0xFF : 0x80;
      texts(
          octets(out, 0x11, response.successful() ? 0 : failure),
          response.directory(),
          response.fileName());
    } else if (message instanceof StatusRequest request) {
      transaction(octets(out, 0x20), request.id());
      texts(out, request.fileName());
    } else if (message instanceof StatusResponse response) {
      transaction(
          octets(out, 0x21, response.status().ordinal() << 6 | bit(response.successful())),
          response.id());
    } else if (message instanceof SuspendRequest request) {
      transaction(octets(out, request.resume() ? 0x38 : 0x30), request.id());
    } else if (message instanceof SuspendResponse response) {
      transaction(
          octets(
              out,
              response.resume() ? 0x39 : 0x31,
              bit(response.suspended()) << 7 | response.status().ordinal() << 5),
          response.id());
    }
  }

  private void overlay(ReservedMessage message, ByteBuffer out) {
    if (message instanceof SfoRequest request) {
      octets(
          out,
          0x40,
          request.trace() << 6
              | request.mode().ordinal() << 5
              | segmentation(request.recordBoundaries()) << 4,
          request.priorWaypoints());
      texts(out, request.label());
      entities(out, request.source(), request.destination());
      texts(out, request.sourceName(), request.destinationName());
    } else if (message instanceof SfoOption option) {
      option(out, option.option(), Map.of(2, 0x41, 5, 0x42, 4, 0x43, 0, 0x44));
    } else if (message instanceof SfoReport report) {
      texts(octets(out, 0x45), report.label());
      entities(out, report.source(), report.destination(), report.reporter());
      octets(
          out,
          report.priorWaypoints(),
          report.requestWaypoints(),
          report.code().ordinal() + 1,
          result(report.condition(), report.complete(), report.fileStatus())
              | bit(report.towardDestination()) << 3);
    } else if (message instanceof SfoFilestoreResponse response) {
      lv(octets(out, 0x46), response.response());
    }
  }

  private void option(ByteBuffer out, Tlv option, Map<Integer, Integer> messageTypes) {
    octets(out, requireNonNull(messageTypes.get(option.type())));
    // An override has one octet, and so no length.
    if (option.type() == 4) {
      TlvCodec.writeValue(out, option, emptySecondName);
    } else {
      lv(out, option);
    }
  }

  private void lv(ByteBuffer out, Tlv tlv) {
    Lv.write(
        out,
        "a message or filestore request",
        () -> TlvCodec.writeValue(out, tlv, emptySecondName));
  }

  private void transaction(ByteBuffer out, TransactionId id) {
    int source = Unsigned.usualWidth(id.source(), idLength);
    int sequence = Unsigned.usualWidth(id.sequence(), sequenceLength);
    octets(out, (source - 1) << 4 | (sequence - 1));
    Unsigned.put(out, id.source(), source);
    Unsigned.put(out, id.sequence(), sequence);
  }

  private void entities(ByteBuffer out, long... ids) {
    for (long id : ids) {
      lv(out, new Tlv.EntityId(id, Unsigned.usualWidth(id, idLength)));
    }
  }

  private int segmentation(boolean recordBoundaries) {
    return bit(recordBoundaries == (version == Version.ISSUE_5));
  }

  private void texts(ByteBuffer out, String... texts) {
    Arrays.stream(texts).forEach(text -> Lv.writeText(out, text, charset));
  }

  private static ByteBuffer octets(ByteBuffer out, int... values) {
    Arrays.stream(values).forEach(value -> out.put((byte) value));
    return out;
  }

  private static int result(Condition condition, boolean complete, FileStatus status) {
    return condition.code() << 4 | bit(!complete) << 2 | status.ordinal();
  }

  private static int bit(boolean set) {
    return set ? 1 : 0;
  }
}
