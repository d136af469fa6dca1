package org.downrange.capture.internal.link;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.function.LongSupplier;
import org.downrange.capture.dissect.Dissection;
import org.downrange.capture.dissect.Dissector;
import org.downrange.capture.dissect.Endpoint;
import org.downrange.capture.dissect.Selector;
import org.downrange.capture.frame.Interface;
import org.downrange.capture.framing.Framing;
import org.downrange.capture.internal.cfdp.CfdpDissector;
import org.downrange.capture.internal.cfdp.SpacePacketDissector;
import org.jspecify.annotations.Nullable;

/** Finds which directions of a capture's flows are framed links. */
public final class Links {
  private static final int MOST_SAMPLERS = 256;
  private static final int FIRST_GUESSES = 24;
  private static final int PAYLOADS_FOR_A_GUESS = 100_000;

  /** Once half the guesses are spent, a flow is noticed at one payload in so many. */
  private static final int SELDOM = 17;

  private final Map<Object, Sampler> samplers = new Recent<>(MOST_SAMPLERS);

  /** A guess costs as much as ten thousand packets, so traffic that is no link earns few. */
  private long allowance = (long) FIRST_GUESSES * PAYLOADS_FOR_A_GUESS;

  private boolean any;

  private record Direction(String medium, Endpoint from, Endpoint to) {
    @Override
    public String toString() {
      return from.address() == null ? "" : medium + " " + from + " → " + to;
    }
  }

  private Links() {}

  private static Links of(Dissection packet) {
    return packet.memory().state(Links.class, Links::new);
  }

  /** Dissects a UDP payload, if its direction is a framed link. */
  public static boolean takeDatagram(
      Dissection packet, @Nullable Dissector known, ByteBuffer payload) {
    Links links = of(packet);
    boolean plain =
        known != null
            && (mayBeMistaken(known)
                ? known.length(payload) == payload.remaining()
                : !(known instanceof LinkProtocol));
    if (plain && !links.any) {
      return false;
    }
    Direction key = new Direction("UDP", packet.from(), packet.to());
    Link link = links.any ? packet.memory().find(key, Link.class) : null;
    if (link == null
        && !plain
        && packet.isFirstPass()
        && (known == null || !isChosen(packet, Selector.UDP_PORT))) {
      link = links.sample(key, key, given(packet, known), payload, -1, packet);
    }
    return take(link, payload, packet);
  }

  /**
   * The link that one side of a TCP connection sends on, if it is one.
   *
   * @param start where the data lies in the stream
   */
  public static @Nullable Link ofStream(
      Dissection packet,
      Object side,
      boolean plain,
      @Nullable Dissector known,
      ByteBuffer data,
      LongSupplier start) {
    Links links = of(packet);
    Link link = links.any ? packet.memory().find(side, Link.class) : null;
    boolean open =
        known instanceof LinkProtocol || (!plain && (known == null || mayBeMistaken(known)));
    return link == null
            && open
            && packet.isFirstPass()
            && (known == null || !isChosen(packet, Selector.TCP_PORT))
        ? links.sample(
            side,
            new Direction("TCP", packet.from(), packet.to()),
            given(packet, known),
            data,
            start.getAsLong(),
            packet)
        : link;
  }

  /** Dissects a recording's unit, or a pasted one, if it is framed. */
  public static boolean takeUnit(Dissection packet, @Nullable Dissector known, ByteBuffer unit) {
    Interface origin = packet.frame().origin();
    Links links = of(packet);
    Link link = packet.memory().find(origin, Link.class);
    if (link == null && packet.isFirstPass() && known == null) {
      // Recordings share their channels, so that each continues the other's packets.
      Direction shared = new Direction("", Endpoint.UNKNOWN, Endpoint.UNKNOWN);
      link =
          origin.carries().isEmpty()
              ? links.sample(origin, shared, given(packet, null), unit, -1, packet)
              : Link.recorded(origin.carries(), shared);
      if (link != null && !origin.carries().isEmpty()) {
        packet.memory().bind(origin, link);
      }
    }
    return (known == null || link == null) && take(link, unit, packet);
  }

  /** Dissects what the user says is this layer. */
  static boolean takeNamed(Dissection packet, LinkProtocol named, ByteBuffer payload) {
    Direction key = new Direction(named.protocol().name(), packet.from(), packet.to());
    Link link = packet.memory().find(key, Link.class);
    if (link == null && packet.isFirstPass()) {
      link = of(packet).sample(key, key, given(packet, named), payload, -1, packet);
    }
    return take(link, payload, packet);
  }

  private static boolean take(@Nullable Link link, ByteBuffer payload, Dissection packet) {
    if (link != null) {
      link.take(payload, packet, () -> null);
    }
    return link != null;
  }

  /** One direction may carry bare packets, and the other frames. */
  private static boolean mayBeMistaken(Dissector known) {
    return known instanceof CfdpDissector
        || known instanceof SpacePacketDissector
        || known instanceof EncapsulationDissector;
  }

  private static boolean isChosen(Dissection packet, String portField) {
    Dissector chosen = packet.dissectors().selected(portField, packet.to().port());
    chosen =
        chosen == null ? packet.dissectors().selected(portField, packet.from().port()) : chosen;
    return chosen != null && !(chosen instanceof LinkProtocol);
  }

  private static Framing given(Dissection packet, @Nullable Dissector known) {
    return known instanceof LinkProtocol named
        ? named.narrow(packet.dissectors().framing())
        : packet.dissectors().framing();
  }

  private @Nullable Link sample(
      Object key,
      Direction direction,
      Framing given,
      ByteBuffer payload,
      long start,
      Dissection packet) {
    allowance++;
    Sampler sampler = samplers.get(key);
    if (sampler != null && sampler.rests()) {
      return null;
    }
    boolean likely = given.kind() != null || Sampler.looksFramed(payload);
    boolean plenty = allowance >= (long) PAYLOADS_FOR_A_GUESS * FIRST_GUESSES / 2;
    if (sampler == null
        && (likely || plenty || (allowance >= PAYLOADS_FOR_A_GUESS && allowance % SELDOM == 0))) {
      sampler = new Sampler();
      samplers.put(key, sampler);
    }
    if (sampler == null || !sampler.add(payload, start, likely)) {
      return null;
    }
    // Half is kept for the flows that go on.
    if (!likely && !plenty && (sampler.size() < 3 || allowance < PAYLOADS_FOR_A_GUESS)) {
      return null;
    }
    Link link = sampler.guess(given, direction, start >= 0);
    if (link == null) {
      allowance -= likely ? 0 : PAYLOADS_FOR_A_GUESS;
      return null;
    }
    any = true;
    samplers.remove(key);
    packet.memory().bind(key, link);
    String words =
        (direction.toString().isEmpty() ? "" : direction + ": ") + link.framing().words();
    packet.found(() -> words);
    return link;
  }
}
