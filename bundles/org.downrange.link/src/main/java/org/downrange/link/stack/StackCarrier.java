package org.downrange.link.stack;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.downrange.link.Carrier;
import org.downrange.link.CarrierLayer;
import org.downrange.link.Framing;
import org.downrange.link.Link;
import org.downrange.link.Pacer;
import org.downrange.spacelink.ReceivePipeline;
import org.downrange.spacelink.SendPipeline;
import org.downrange.spacelink.SpaceLinkStack;
import org.downrange.spacelink.StackStatus;
import org.downrange.spacelink.cop1.FopDirectives;
import org.downrange.spacelink.cop1.FopStatus;
import org.downrange.spacelink.layer.LayerMeter;
import org.downrange.wire.Drops;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;
import org.jspecify.annotations.Nullable;

/**
 * Puts a {@link SpaceLinkStack} over another carrier. A stack has one far end, so the packets for
 * every peer go to one peer's address.
 *
 * <p>It paces what goes on the wire, fill and retransmissions included. So its {@code Link} should
 * have no rate of its own.
 */
public final class StackCarrier extends CarrierLayer {
  /** For a stream beneath, which the stack cuts itself: the octets as they come. */
  public static final Framing UNCUT =
      new Framing() {
        @Override
        public int prefix() {
          return 1;
        }

        @Override
        public int length(ByteBuffer stream) {
          // Less than a datagram, so that a tap can record each piece as one.
          return Math.min(stream.remaining(), 1 << 15);
        }
      };

  private final SpaceLinkStack stack;
  private final long ownRate;
  private long rate;
  private Pacer pacer;
  private boolean outOfContact;
  private long framesSent;
  private long octetsSent;
  private long piecesReceived;
  private long octetsReceived;
  private long farEnd;
  private long time;

  /** Where the stream that is being read comes from. */
  private @Nullable Origin stream;

  /**
   * Makes the carrier, which alone drives the stack from now on.
   *
   * @param farEnd the peer at whose address the inner carrier reaches the radio
   * @param rate in bits a second on the wire, or {@link Pacer#UNLIMITED}
   */
  public StackCarrier(Carrier inner, SpaceLinkStack stack, long farEnd, long rate) {
    super(inner);
    this.stack = stack;
    this.farEnd = farEnd;
    ownRate = rate;
    this.rate = rate;
    pacer = new Pacer(rate);
  }

  public void setFarEnd(long peer) {
    farEnd = peer;
  }

  /**
   * The stack, with its clock set, for a directive or the edge of a pass. Its clock is otherwise
   * that of the last turn, which may be hours ago.
   */
  public SpaceLinkStack stack(long now) {
    time = now;
    stack.handleTime(now);
    return stack;
  }

  /**
   * Follows a pass. Between passes nothing is sent, and COP-1's timer stands.
   *
   * @param passRate on the wire, or {@link Pacer#UNLIMITED}
   */
  public void gate(long now, boolean open, long passRate) {
    outOfContact = !open;
    stack(now).setOutOfContact(outOfContact);
    long least = Pacer.least(ownRate, passRate);
    if (least != rate) {
      rate = least;
      pacer = new Pacer(least);
    }
  }

  /** What has crossed the wire, with all its framing. */
  public Link.Traffic traffic() {
    return new Link.Traffic(framesSent, octetsSent, piecesReceived, octetsReceived);
  }

  /** FOP-1, unless frames go in bypass. */
  public @Nullable FopStatus cop1() {
    FopDirectives cop1 = stack.cop1();
    return cop1 == null ? null : cop1.status();
  }

  /** Whether COP-1 takes no frames until the spacecraft or the operator does something. */
  public boolean isStopped() {
    FopStatus cop1 = cop1();
    return cop1 != null && !cop1.isSending();
  }

  /** Whether COP-1 is still at work on frames that it has taken. */
  public boolean isDelivering() {
    return stack.cop1() != null && isConnected(farEnd) && !stack.sending().isDrained();
  }

  /** The frames that COP-1 has sent with no acknowledgement, and those that a stop holds back. */
  public int unacknowledged() {
    FopStatus cop1 = cop1();
    return cop1 == null
        ? 0
        : cop1.unacknowledged() + (cop1.isSending() ? 0 : stack.sending().heldForFop());
  }

  public long goodFrames() {
    return stack.receiving().goodFrames();
  }

  public StackStatus status() {
    return stack.status();
  }

  @Override
  public boolean receive(long now, BiConsumer<Origin, ByteBuffer> sink) {
    ReceivePipeline receiving = stack(now).receiving();
    boolean more =
        inner.receive(
            now,
            (origin, octets) -> {
              piecesReceived++;
              octetsReceived += octets.remaining();
              if (origin.peers().isEmpty()) {
                sink.accept(origin, octets);
                return;
              }
              if (receiving.medium() == SpaceLinkStack.Medium.STREAM) {
                if (stream != null && !stream.address().equals(origin.address())) {
                  endStream(sink);
                }
                stream = origin;
              }
              receiving.accept(octets, unit -> sink.accept(origin, unit));
            });
    if (!inner.isReceiving(farEnd)) {
      endStream(sink);
    }
    return more;
  }

  private void endStream(BiConsumer<Origin, ByteBuffer> sink) {
    Origin ended = stream;
    stream = null;
    if (ended != null) {
      stack.receiving().end(unit -> sink.accept(ended, unit));
    }
  }

  /** It sends only as much as makes room, so that a frame is not filled while packets wait. */
  @Override
  public boolean isReady(long now, long peer) {
    SendPipeline sending = stack(now).sending();
    while (!sending.isReady()) {
      if (!passOn()) {
        return false;
      }
    }
    return inner.isReady(now, farEnd);
  }

  @Override
  public boolean isConnected(long peer) {
    return !outOfContact && inner.isConnected(farEnd) && !isStopped();
  }

  @Override
  public boolean isReceiving(long peer) {
    return inner.isReceiving(farEnd);
  }

  @Override
  public void send(long now, long peer, ByteBuffer packet) {
    stack(now).sending().send(packet);
  }

  @Override
  public void endTurn() {
    boolean more = true;
    while (more) {
      more = passOn();
    }
    inner.endTurn();
  }

  /** Sends one frame, if there is one and the rate and the inner carrier allow it. */
  private boolean passOn() {
    ByteBuffer next =
        pacer.freeAt() <= time && inner.isReady(time, farEnd) ? stack.sending().poll() : null;
    if (next != null) {
      pacer.send(time, next.remaining());
      framesSent++;
      octetsSent += next.remaining();
      inner.send(time, farEnd, next);
    }
    return next != null;
  }

  @Override
  public long nextDeadline(long now) {
    long paced = pacer.freeAt() > now ? pacer.freeAt() : Engine.NEVER;
    return Math.min(Math.min(paced, stack.nextDeadline()), inner.nextDeadline(now));
  }

  @Override
  public boolean isDrained() {
    return stack.sending().isDrained() && inner.isDrained();
  }

  /** Octets that made no frame are among the drops, but are no arrivals to count here. */
  @Override
  public long ignored() {
    return ownDrops()
            .filter(drop -> !drop.unit().equals(LayerMeter.OCTET))
            .mapToLong(Drops.Drop::count)
            .sum()
        + inner.ignored();
  }

  @Override
  public List<Drops.Drop> drops() {
    return Stream.concat(ownDrops(), inner.drops().stream()).toList();
  }

  private Stream<Drops.Drop> ownDrops() {
    return stack.receiving().counts().stream().flatMap(layer -> layer.drops().stream());
  }

  @Override
  public @Nullable String problem() {
    String below = inner.problem();
    FopDirectives cop1 = stack.cop1();
    return below != null || cop1 == null ? below : cop1.status().problem();
  }
}
