package org.downrange.conformance.cfdp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.Checksum;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Body.KeepAlive;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.cfdp.pdu.Body.Prompt;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduDecoder;
import org.downrange.cfdp.pdu.ReservedMessage;
import org.downrange.cfdp.pdu.ReservedMessageDecoder;
import org.downrange.cfdp.pdu.Tlv.FilestoreResponse;
import org.downrange.cfdp.pdu.Tlv.MessageToUser;
import org.downrange.cfdp.pdu.Version;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Reads the peer's PDUs, and puts PDUs into words. */
final class Pdus {
  private static final int MOST_RANGES = 6;

  private Pdus() {}

  static String summary(Octets packet) {
    try {
      Pdu pdu = PduDecoder.decode(packet.buffer());
      return words(pdu.body()) + " [" + pdu.header().id() + "]";
    } catch (MalformedPacketException e) {
      return "Unreadable: " + Words.cause(e);
    }
  }

  static String words(Body body) {
    if (body instanceof Metadata pdu) {
      return "Metadata, "
          + (pdu.hasFile()
              ? Words.printable(pdu.deliveryName()) + ", size " + pdu.fileSize()
              : "no file")
          + (pdu.options().isEmpty() ? "" : ", " + Words.count(pdu.options().size(), "option"));
    } else if (body instanceof FileData pdu) {
      return "File Data " + words(new Range(pdu.offset(), pdu.end()));
    } else if (body instanceof Eof pdu) {
      return "EOF ("
          + pdu.condition().words()
          + "), size "
          + pdu.fileSize()
          + ", checksum "
          + hex(pdu.checksum());
    } else if (body instanceof Finished pdu) {
      return "Finished ("
          + pdu.condition().words()
          + "), "
          + (pdu.complete() ? "complete" : "incomplete")
          + (pdu.responses().isEmpty()
              ? ""
              : ", filestore status "
                  + pdu.responses().stream().map(FilestoreResponse::status).toList());
    } else if (body instanceof Ack pdu) {
      return "ACK of "
          + (pdu.ofFinished() ? "Finished" : "EOF")
          + " ("
          + pdu.condition().words()
          + ")";
    } else if (body instanceof Nak pdu) {
      return "NAK for "
          + words(pdu.requests())
          + ", scope "
          + pdu.scope().start()
          + "-"
          + pdu.scope().end();
    } else if (body instanceof Prompt pdu) {
      return pdu.keepAlive() ? "Prompt (Keep Alive)" : "Prompt (NAK)";
    }
    return "Keep Alive, progress " + ((KeepAlive) body).progress();
  }

  static String words(List<Range> ranges) {
    return ranges.isEmpty()
        ? "nothing"
        : ranges.stream().limit(MOST_RANGES).map(Pdus::words).collect(Collectors.joining(", "))
            + (ranges.size() > MOST_RANGES
                ? " and " + (ranges.size() - MOST_RANGES) + " more"
                : "");
  }

  static String words(Range range) {
    return range.equals(Nak.METADATA) ? "Metadata" : range.start() + "-" + range.end();
  }

  static String hex(long checksum) {
    return String.format("%08X", checksum);
  }

  /** The file's checksum, or null for a type that the tester does not know. */
  static @Nullable Long checksum(int type, byte[] file) {
    ChecksumType known = ChecksumType.of(type);
    if (known == null) {
      return null;
    } else if (known == ChecksumType.MODULAR) {
      // 4.1.2, worked out afresh so that the engine's sum is not judged by itself.
      long sum = 0;
      for (int i = 0; i < file.length; i++) {
        sum += (file[i] & 0xFFL) << (24 - 8 * (i % 4));
      }
      return sum & 0xFFFF_FFFFL;
    }
    Checksum sum = known.start();
    sum.update(file);
    return sum.getValue();
  }

  /** The Reserved CFDP Messages of a Metadata PDU. */
  static List<ReservedMessage> messages(Metadata pdu, Version version)
      throws MalformedPacketException {
    List<ReservedMessage> all = new ArrayList<>();
    for (MessageToUser message : pdu.options(MessageToUser.class)) {
      if (ReservedMessageDecoder.isReserved(message.value().buffer())) {
        all.add(ReservedMessageDecoder.decode(message.value().buffer(), version, null));
      }
    }
    return all;
  }

  /** Those of one type; none if any message cannot be read. */
  static <T extends ReservedMessage> List<T> messages(
      Metadata pdu, Version version, Class<T> type) {
    try {
      return messages(pdu, version).stream().filter(type::isInstance).map(type::cast).toList();
    } catch (MalformedPacketException e) {
      return List.of();
    }
  }
}
