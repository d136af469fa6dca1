package org.downrange.capture.internal.cfdp;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.downrange.capture.dissect.Count;
import org.downrange.capture.dissect.Dissection;
import org.downrange.capture.dissect.Dissector;
import org.downrange.capture.dissect.Endpoint;
import org.downrange.capture.dissect.Rule;
import org.downrange.capture.dissect.Selector;
import org.downrange.capture.dissect.Severity;
import org.downrange.capture.dissect.Term;
import org.downrange.capture.dissect.Vocabulary;
import org.downrange.capture.framing.PduSigns;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.spacelink.coding.Coding;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.spacelink.layer.Reassembly;
import org.downrange.spacelink.packet.SpacePacket;
import org.downrange.wire.Field;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.WireReader;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** CCSDS Space Packets (133.0-B), read by the space link's decoder. */
public final class SpacePacketDissector implements Dissector {
  private static final Field PROTOCOL = new Field("ccsds", "CCSDS Space Packet");
  private static final Field SECONDARY = new Field("ccsds.secondary_header", "Secondary header");
  private static final Field PADDING = new Field("ccsds.padding", "Padding");
  private static final Field CHECKWORD = new Field("ccsds.checkword", "Packet CRC");
  private static final Field CHECKWORD_GOOD =
      new Field("ccsds.checkword_good", "Packet CRC is good");
  private static final Field CHECKWORD_BAD = new Field("ccsds.checkword_bad", "Packet CRC is bad");
  private static final Rule BAD_CRC =
      Rule.of("ccsds.analysis.crc_bad", "Bad packet CRC", Severity.ERROR, "");
  private static final Rule GAP =
      Rule.of("ccsds.analysis.gap", "Gap in the packet count", Severity.WARNING, "CCSDS 133.0-B");
  private static final int WHOLE = SpacePacket.FIRST | SpacePacket.LAST;
  private static final int MOST_UNFINISHED = 64;
  private static final ByteBuffer MARKER = Coding.SYNC_MARKER.buffer();
  private static final int MISSES_BEFORE_DOUBT = 4;

  private record Key(Endpoint from, int identification) {}

  /** One sender's APID. Only the first pass reads and changes the counts. */
  private static final class Source {
    final @Nullable PacketContent content;
    int last = -1;
    boolean counts;
    int misses;
    @Nullable TransactionId candidate;

    /** Among many packets of other data some pass for a PDU, but not two of one transaction. */
    boolean believes(Pdu pdu) {
      boolean again = pdu.header().id().equals(candidate);
      candidate = pdu.header().id();
      return again;
    }

    Source(@Nullable PacketContent content) {
      this.content = content;
    }
  }

  /** The units that some APIDs are sending in segments. */
  private static final class Segments {
    final Map<Key, Reassembly> unfinished = new HashMap<>();
  }

  @Override
  public Field protocol() {
    return PROTOCOL;
  }

  @Override
  public void describe(Vocabulary words) {
    words
        .constants(SpacePacketDissector.class)
        .constants(SpacePacket.class)
        .without(words.field("ccsds.user_data"))
        .typed(Term.Type.OCTETS, SECONDARY, PADDING)
        .typed(Term.Type.HEX, CHECKWORD)
        .aliases(CHECKWORD_BAD)
        .named(words.field("ccsds.type"), "Telemetry", "Telecommand")
        .named(words.field("ccsds.secheader"), "Absent", "Present")
        .named(
            words.field("ccsds.seqflag"),
            "Continuation",
            "First segment",
            "Last segment",
            "Unsegmented")
        .named(words.field(Selector.APID), Map.of(SpacePacket.IDLE_APID, "Idle"));
  }

  @Override
  public int length(ByteBuffer units) {
    return SpacePacket.length(units, units.position());
  }

  @Override
  public boolean recognises(ByteBuffer payload, boolean stream) {
    // The sync marker is also a sound start of a header.
    if (GrowingBuffer.agrees(payload, payload.position(), MARKER)) {
      return false;
    }
    for (int at = payload.position(); at < payload.limit(); ) {
      int length = SpacePacket.length(payload, at);
      if (length <= 0 || length > payload.limit() - at || (payload.get(at + 2) & 0xC0) != 0xC0) {
        return false;
      }
      // A length alone proves too little in a stream, so there a PDU must be inside.
      if (stream) {
        return PduSigns.isInPacket(payload, at, length);
      }
      at += length;
    }
    return payload.hasRemaining();
  }

  @Override
  public void dissect(ByteBuffer unit, Dissection packet) throws MalformedPacketException {
    SpacePacket read = SpacePacket.inspect(unit, packet.sink());
    int length = length(unit) - SpacePacket.HEADER;
    ByteBuffer data = read.data();
    packet.summarise(
        "CCSDS",
        () ->
            "APID "
                + read.apid()
                + ", count "
                + read.count()
                + ", "
                + Words.count(length, "octet"));
    Key key = new Key(packet.from(), unit.getChar(unit.position()));
    if (packet.wantsCounts()) {
      packet.count(new Count(-1L - key.identification(), read.count(), 14, unit, ""));
    }
    Source source = source(key, unit, read, packet);
    boolean follows = packet.isFirstPass() && follows(source, read, packet);
    ByteBuffer joined =
        read.sequenceFlags() == WHOLE
            ? null
            : packet.memory().recallOctets(() -> join(key, read, source.content, follows, packet));
    PacketContent content = source.content;
    if (joined != null) {
      packet.handOver(
          content == null ? packet.dissectors().recognising(joined, false) : content.dissector(),
          joined,
          "Joined from packets");
    } else if (!isWhole(read, content)) {
      packet.handOver(null, data);
    } else if (content == null) {
      packet.handOver(packet.dissectors().selected(Selector.APID, read.apid()), data);
    } else {
      carry(unit, data, content, length == data.remaining(), packet);
    }
    if (length > data.remaining()) {
      throw new MalformedPacketException(
          "the data field needs " + length + " octets, and " + data.remaining() + " are left");
    }
  }

  /** Some senders leave the sequence flags of a whole packet at zero. */
  private static boolean isWhole(SpacePacket read, @Nullable PacketContent content) {
    return read.sequenceFlags() == WHOLE
        || (read.sequenceFlags() == 0 && content != null && fits(read.data(), content));
  }

  private static boolean fits(ByteBuffer data, PacketContent content) {
    int at = data.position() + content.prefix();
    int length = at < data.limit() ? PduSigns.length(data, at) : 0;
    int spare = data.limit() - at - length - (content.crc() ? 2 : 0);
    return !(content.dissector() instanceof CfdpDissector)
        || (length > 0 && (spare == 0 || (spare > 0 && content.padded())));
  }

  /** The APID, with what it carries found anew if this packet does not fit what was known. */
  private static Source source(Key key, ByteBuffer unit, SpacePacket read, Dissection packet) {
    Source known = packet.memory().find(key, Source.class);
    PacketContent before = known == null ? null : known.content;
    boolean open =
        packet.isFirstPass()
            && read.apid() != SpacePacket.IDLE_APID
            && (read.sequenceFlags() == WHOLE || read.sequenceFlags() == 0)
            && (before == null
                || !fits(read.data(), before)
                || (before.padded() && !before.crc() && known != null && !known.counts));
    Dissector chosen = open ? packet.dissectors().selected(Selector.APID, read.apid()) : null;
    Predicate<Pdu> believed =
        open
                && chosen == null
                && known != null
                && (before != null || known.misses >= MISSES_BEFORE_DOUBT)
            ? known::believes
            : null;
    PacketContent found = open ? PacketContent.find(unit, read, chosen, believed, packet) : null;
    if (open && found == null && known != null) {
      known.misses = Math.min(MISSES_BEFORE_DOUBT, known.misses + 1);
    }
    if (found != null && before != null && found.prefix() == before.prefix()) {
      found =
          new PacketContent(
              before.dissector(),
              before.prefix(),
              before.crc() || found.crc(),
              before.padded() || (found.padded() && !before.crc()));
    }
    if (known != null && (found == null || found.equals(before))) {
      return known;
    }
    Source fresh = new Source(found);
    if (packet.isFirstPass()) {
      fresh.last = known == null ? -1 : known.last;
      fresh.counts = known != null && known.counts;
      packet.memory().bind(key, fresh);
      if (found != null && (found.crc() || found.padded())) {
        String words = "APID " + read.apid() + ": " + found.words();
        packet.found(() -> words);
      }
    }
    return fresh;
  }

  /** A gap is reported only on an APID that has been seen to count its packets. */
  private static boolean follows(Source source, SpacePacket read, Dissection packet) {
    int last = source.last;
    int step = last < 0 ? 0 : (read.count() - last) & SpacePacket.COUNT_MASK;
    if (source.counts
        && step > 1
        && step <= SpacePacket.COUNT_MASK / 2
        && read.apid() != SpacePacket.IDLE_APID) {
      packet.report(
          GAP,
          () ->
              "APID "
                  + read.apid()
                  + ": "
                  + read.count()
                  + " follows "
                  + last
                  + ", so "
                  + Words.count(step - 1, "packet")
                  + (step == 2 ? " is" : " are")
                  + " missing");
    }
    source.counts |= step == 1;
    source.last = read.count();
    return step == 1;
  }

  private static @Nullable ByteBuffer join(
      Key key,
      SpacePacket read,
      @Nullable PacketContent content,
      boolean follows,
      Dissection packet) {
    Map<Key, Reassembly> unfinished =
        packet.memory().state(Segments.class, Segments::new).unfinished;
    Reassembly segments = unfinished.remove(key);
    boolean first = read.sequenceFlags() == SpacePacket.FIRST;
    int prefix = content != null && (first || read.secondaryHeader()) ? content.prefix() : 0;
    int length = read.data().remaining() - prefix - (content != null && content.crc() ? 2 : 0);
    segments =
        first
            ? new Reassembly(new LayerMeter("Space Packets", "packet", () -> 0))
            : follows ? segments : null;
    if (segments == null || length <= 0) {
      return null;
    }
    ByteBuffer unit =
        segments.add(
            first,
            read.sequenceFlags() == SpacePacket.LAST,
            read.data().slice(read.data().position() + prefix, length));
    if (unit == null && unfinished.size() < MOST_UNFINISHED) {
      unfinished.put(key, segments);
    }
    return unit;
  }

  private static void carry(
      ByteBuffer unit, ByteBuffer data, PacketContent content, boolean complete, Dissection packet)
      throws MalformedPacketException {
    WireReader in = new WireReader(data, packet.sink());
    if (content.prefix() > 0) {
      in.view(SECONDARY, content.prefix());
    }
    boolean crc = content.crc() && complete;
    ByteBuffer carried =
        data.duplicate()
            .position(in.position())
            .limit(Math.max(in.position(), data.limit() - (crc ? 2 : 0)));
    int end = carried.limit();
    if (content.padded() && carried.hasRemaining()) {
      int length = content.dissector().length(carried);
      carried.limit(length > 0 ? Math.min(end, carried.position() + length) : end);
    }
    in.part(PROTOCOL, carried.remaining());
    if (carried.limit() < end) {
      in.view(PADDING, end - carried.limit());
    }
    if (crc) {
      in.unsigned(CHECKWORD, 2);
      boolean good = PacketContent.hasCrc(unit, data);
      packet.derived(CHECKWORD_GOOD, good ? 1L : 0L);
      packet.derived(CHECKWORD_BAD, good ? 0L : 1L);
      if (!good) {
        packet.report(BAD_CRC, () -> "the packet's octets do not give the value that it carries");
        packet.handOver(null, carried);
        return;
      }
    }
    packet.handOver(content.dissector(), carried);
  }
}
