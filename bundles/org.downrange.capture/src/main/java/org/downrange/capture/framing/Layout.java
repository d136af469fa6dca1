package org.downrange.capture.framing;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.downrange.spacelink.coding.Randomizer;
import org.downrange.spacelink.frame.DataField;
import org.downrange.spacelink.frame.FrameCodec;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.spacelink.frame.MalformedFrameException;
import org.downrange.spacelink.frame.TransferFrame;
import org.downrange.spacelink.layer.GrowingBuffer;
import org.downrange.wire.Crc16;
import org.downrange.wire.Octets;
import org.jspecify.annotations.Nullable;

/** A framing of transfer frames that leaves nothing open, made ready for reading. Immutable. */
public final class Layout {
  private final Framing framing;
  private final Kind kind;
  private final FrameCodec codec;
  private final @Nullable Randomizer randomizer;
  private final ByteBuffer marker;
  private final int start;
  private final boolean crc;
  private final boolean cltu;

  /** Throws an IllegalArgumentException if no frame can be so. */
  public Layout(Framing framing) {
    this.framing = framing;
    kind = Objects.requireNonNull(framing.kind());
    crc = framing.is(Setting.CRC);
    cltu = framing.is(Setting.CLTU);
    boolean aos = kind == Kind.AOS;
    codec =
        FrameCodec.of(
            FrameSettings.of(
                    kind.type(),
                    framing.get(Setting.SPACECRAFT),
                    0,
                    kind.isFixed() ? framing.get(Setting.LENGTH) : kind.type().longest())
                .errorControl(crc)
                .operationalControl(aos && framing.is(Setting.OCF))
                .headerErrorControl(aos && framing.is(Setting.HEADER_CONTROL))
                .segmentHeader(kind == Kind.TC && framing.is(Setting.SEGMENT_HEADER))
                .insertZone(aos || kind == Kind.USLP ? framing.get(Setting.INSERT_ZONE) : 0)
                .securityHeader(framing.get(Setting.SECURITY_HEADER))
                .securityTrailer(framing.get(Setting.SECURITY_TRAILER))
                .build());
    randomizer = framing.is(Setting.RANDOMIZED) ? randomizer(kind, cltu) : null;
    marker = Objects.requireNonNullElse(framing.marker(), Octets.EMPTY).buffer();
    start = framing.get(Setting.LEADING) + marker.limit();
  }

  /** The layout, or null if no frame can be so. */
  public static @Nullable Layout of(Framing framing) {
    try {
      return new Layout(framing);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  static Randomizer randomizer(Kind kind, boolean cltu) {
    return cltu || kind == Kind.TC ? Randomizer.TC : Randomizer.TM;
  }

  public Framing framing() {
    return framing;
  }

  public Kind kind() {
    return kind;
  }

  public FrameCodec codec() {
    return codec;
  }

  /** How many octets of a unit come before its frame, or before its CLTU. */
  public int start() {
    return start;
  }

  /** Whether the marker, if there is one, is where it belongs in the unit at {@code at}. */
  public boolean hasMarker(ByteBuffer octets, int at) {
    return GrowingBuffer.agrees(octets, at + start - marker.limit(), marker);
  }

  /** The octets as they were before any randomizer: a copy, or else the same buffer. */
  public ByteBuffer clear(ByteBuffer octets) {
    return randomizer == null ? octets : clear(octets, randomizer);
  }

  static ByteBuffer clear(ByteBuffer octets, Randomizer randomizer) {
    ByteBuffer copy = copy(octets);
    randomizer.apply(copy);
    return copy;
  }

  /** The remaining octets, in a buffer of their own. */
  public static ByteBuffer copy(ByteBuffer octets) {
    return ByteBuffer.allocate(octets.remaining()).put(octets.duplicate()).flip();
  }

  /** The frame at the start of some clear octets. It is cut short if they are. */
  public ByteBuffer frame(ByteBuffer octets) {
    int length =
        octets.remaining() < FrameCodec.PREFIX
            ? octets.remaining()
            : Math.max(FrameCodec.PREFIX, codec.length(octets));
    return octets.duplicate().limit(Math.min(octets.limit(), octets.position() + length));
  }

  /** Whether a frame's CRC holds, if frames have one. */
  public boolean isIntact(ByteBuffer frame) {
    return !crc || Crc16.of(frame, frame.position(), frame.limit()) == 0;
  }

  /** What a frame holds, or null if it cannot be read. */
  public @Nullable TransferFrame read(ByteBuffer frame) {
    try {
      return codec.decode(frame(frame), null);
    } catch (MalformedFrameException e) {
      return null;
    }
  }

  /** Whether a datagram begins as this layout's units do. */
  public boolean begins(ByteBuffer unit) {
    int at = unit.position() + start;
    return unit.limit() - at >= FrameCodec.PREFIX
        && hasMarker(unit, unit.position())
        && (cltu
            ? Wrappings.beginsCltu(unit, at)
            : codec.isOurs(clear(unit.slice(at, FrameCodec.PREFIX))));
  }

  /** The bits of a frame's header that tell its virtual channel from every other. */
  public long channel(ByteBuffer frame) {
    int mask =
        switch (kind) {
          case TM -> 0xFFFE_0000;
          case AOS -> 0xFFFF_0000;
          case TC -> 0x03FF_FC00;
          default -> 0xFFFF_FFE0;
        };
    return Integer.toUnsignedLong(frame.getInt(frame.position()) & mask) | kind.ordinal();
  }

  /** How far a frame's count is from an earlier one, modulo its width. */
  public static long step(long earlier, TransferFrame frame) {
    return (frame.count() - earlier) & ((1L << frame.countBits()) - 1);
  }

  /** Whether a frame holds only fill. */
  public boolean isIdle(TransferFrame frame) {
    return frame.dataField().rule() == DataField.Rule.IDLE
        || frame.dataField().protocolId() == DataField.IDLE_DATA
        || (frame.virtualChannel() == TransferFrame.IDLE_CHANNEL && kind != Kind.TC);
  }
}
