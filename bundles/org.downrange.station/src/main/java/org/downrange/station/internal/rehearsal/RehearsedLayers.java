package org.downrange.station.internal.rehearsal;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.downrange.link.Carrier;
import org.downrange.link.CarrierLayer;
import org.downrange.link.Pacer;
import org.downrange.link.stack.StackCarrier;
import org.downrange.model.mib.Emulation;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.Mib;
import org.downrange.spacelink.SpaceLinkStack;
import org.downrange.spacelink.cop1.Cop1Settings;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.station.internal.mib.CfdpSettings;
import org.downrange.station.internal.mib.LinkLayers;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.internal.profile.Profiles;
import org.downrange.station.pass.Contact;
import org.downrange.wire.Origin;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/** A link's layers at both its ends, in virtual time. */
final class RehearsedLayers {
  /** A file data PDU's header and offset. */
  private static final int USUAL_HEADER = 16;

  private final LinkLayers near;
  private final @Nullable LinkLayers far;
  private final long rate;

  private RehearsedLayers(LinkLayers near, @Nullable LinkLayers far, long rate) {
    this.near = near;
    this.far = far;
    this.rate = rate;
  }

  /**
   * Null for bare PDUs, and for the plain packets of a session, whose rate is given for its PDUs.
   */
  static @Nullable RehearsedLayers of(Mib mib, Link link) {
    LinkLayers layers =
        MibValues.spacePackets(link) == null || Profiles.isCommanded(mib, link)
            ? LinkLayers.of(mib, link)
            : LinkLayers.stacked(mib, link);
    return layers == null
        ? null
        : new RehearsedLayers(
            new LinkLayers(layers.settings(), SpaceLinkStack.Medium.DATAGRAMS),
            farEnd(layers, link),
            MibValues.sendRate(link));
  }

  /** Null if we can receive what we could not send. */
  private static @Nullable LinkLayers farEnd(LinkLayers layers, Link link) {
    try {
      LinkLayers turned = layers.farEnd(link);
      return turned.longestPdu() < Math.min(layers.longestPdu(), CfdpSettings.USUAL_PDU)
          ? null
          : turned;
    } catch (IllegalArgumentException unsendable) {
      return null;
    }
  }

  /** Whether so many octets would take more than so many PDUs, or the far end cannot be played. */
  boolean needsEstimate(long octets, long pdus) {
    return far == null || octets / pdus > usualPdu();
  }

  private int usualPdu() {
    return Math.min(near.longestPdu(), CfdpSettings.USUAL_PDU);
  }

  /**
   * Takes the layers off the link, so that PDUs may be of any length, and lowers its rates by what
   * the framing costs.
   *
   * @return the share of a pass's rate that is left for PDUs
   */
  double replaceByEstimate(Link link, Duration roundTrip) {
    int pdu = usualPdu();
    double share = (pdu - USUAL_HEADER) / (pdu + near.newStack().sending().overhead(pdu));
    FrameSettings frames = near.settings().sendFrames();
    Cop1Settings cop1 = frames == null ? null : frames.cop1();
    long window =
        cop1 == null || roundTrip.isZero()
            ? Pacer.UNLIMITED
            : Math.max(
                1, (long) (8e9 * cop1.window() * (pdu - USUAL_HEADER) / roundTrip.toNanos()));
    long least = Pacer.least((long) Math.ceil(rate * share), window);
    link.setRate(least == Pacer.UNLIMITED ? null : Long.toString(least));
    for (EObject part : List.copyOf(link.eContents())) {
      if (part instanceof Emulation emulation) {
        Stream.of(emulation.getOutbound(), emulation.getInbound())
            .filter(way -> way != null && way.getRate() != null)
            .forEach(
                way ->
                    way.setRate(
                        Long.toString((long) Math.ceil(MibValues.rate(way.getRate()) * share))));
      } else {
        EcoreUtil.remove(part);
      }
    }
    return share;
  }

  /** The station's end, which keeps to the contact that it is given. */
  Carrier near(Carrier path, long peer, Supplier<Contact> contact) {
    return new Gated(new StackCarrier(path, near.newStack(), peer, rate), contact);
  }

  Carrier far(Carrier path, long station, Supplier<Contact> contact) {
    return new Gated(
        new StackCarrier(path, requireNonNull(far).newStack(), station, Pacer.UNLIMITED), contact);
  }

  private static final class Gated extends CarrierLayer {
    private final StackCarrier stack;
    private final Supplier<Contact> contact;

    Gated(StackCarrier stack, Supplier<Contact> contact) {
      super(stack);
      this.stack = stack;
      this.contact = contact;
    }

    @Override
    public boolean receive(long now, BiConsumer<Origin, ByteBuffer> sink) {
      Contact present = contact.get();
      stack.gate(now, present.transmit().open(), present.rate());
      return stack.receive(now, sink);
    }

    @Override
    public void send(long now, long peer, ByteBuffer packet) {
      stack.send(now, peer, packet);
    }
  }
}
