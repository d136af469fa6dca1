package org.downrange.station.internal.mib;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.downrange.link.Address;
import org.downrange.model.io.Problem;
import org.downrange.model.mib.ConnectionLink;
import org.downrange.model.mib.Direction;
import org.downrange.model.mib.Emulation;
import org.downrange.model.mib.EncapsulationPackets;
import org.downrange.model.mib.Frames;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.NetworkLink;
import org.downrange.model.mib.ReceiveOver;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.SimulatedLink;
import org.downrange.model.mib.SpacePackets;
import org.downrange.model.mib.UdpLink;
import org.downrange.spacelink.frame.FrameSettings;
import org.downrange.wire.Words;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;

/** Finds the layers of a link that do not fit one another, its means or its peers. */
public final class LayerCheck {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;

  /** The least that maxPduLength may be. */
  private static final int SHORTEST_PDU = 64;

  private static final int LONGEST_DATAGRAM = 65_507;

  private final Mib mib;
  private final Link link;
  private final List<Problem> problems = new ArrayList<>();

  private LayerCheck(Mib mib, Link link) {
    this.mib = mib;
    this.link = link;
  }

  public static List<Problem> problems(Mib mib, Link link) {
    LayerCheck check = new LayerCheck(mib, link);
    check.means();
    check.elements();
    if (check.problems.isEmpty() && LinkLayers.isLayered(link)) {
      check.attempt(link, check::stack);
      check.oneFarEnd();
    }
    return check.problems;
  }

  private void means() {
    ReceiveOver over = link.getReceiveOver();
    if (link.isReceiveOnly()
        && (over != null || link.getSendFrames() != null || link instanceof SimulatedLink)) {
      problems.add(
          Problem.of(
              link,
              MODEL.getLink_ReceiveOnly(),
              "a link that only receives has no sendFrames and no receiveOver, and is not simulated"));
    }
    if (over == null) {
      return;
    }
    Link receiver = MibValues.receiver(link);
    if (over.getLinks().size() != 1
        || Stream.of(link, receiver)
            .anyMatch(each -> each instanceof SimulatedLink || each instanceof ConnectionLink)) {
      problems.add(
          Problem.of(
              over,
              "receiveOver must hold one link, and neither that nor the link around it can be a simulated or connection link"));
      return;
    }
    for (EObject part : receiver.eContents()) {
      if (Stream.of(
              SpacePackets.class,
              EncapsulationPackets.class,
              Frames.class,
              Emulation.class,
              ReceiveOver.class)
          .anyMatch(kind -> kind.isInstance(part))) {
        problems.add(
            Problem.of(
                part,
                part.eContainmentFeature().getName() + " belongs in the link around receiveOver"));
      }
    }
    if (receiver.getRate() != null) {
      problems.add(
          Problem.of(
              receiver,
              MODEL.getLink_Rate(),
              "it limits what is sent, so it belongs in the link around receiveOver"));
    }
    if (receiver instanceof NetworkLink socket) {
      EAttribute address = MODEL.getReceiveOver_Address();
      Address bind = Address.parse(socket.getBind());
      boolean dials = LinkSettings.Kind.of(receiver) == LinkSettings.Kind.TCP_CLIENT;
      problems.addAll(
          dials || over.getAddress() == null
              ? MibRules.reachPort(over, address, bind)
              : MibRules.reach(over, address, bind));
    }
  }

  /** Each by itself first, so that a problem has the line of its element. */
  private void elements() {
    SpacePackets packets = MibValues.spacePackets(link);
    if (packets != null) {
      attempt(packets, () -> LayerValues.spacePackets(packets));
    }
    EncapsulationPackets encapsulation = link.getEncapsulationPackets();
    if (encapsulation != null && packets != null) {
      problems.add(
          Problem.of(encapsulation, "a link has either spacePackets or encapsulationPackets"));
    } else if (encapsulation != null) {
      attempt(encapsulation, () -> LayerValues.encapsulation(encapsulation));
    }
    Stream.of(link.getSendFrames(), link.getReceiveFrames())
        .filter(Objects::nonNull)
        .forEach(frames -> attempt(frames, () -> frames(frames)));
    Stream.of(link, MibValues.receiver(link))
        .distinct()
        .forEach(
            means ->
                attempt(
                    means.getLengthField() != null
                        ? means.getLengthField()
                        : means.getKiss() != null ? means.getKiss() : means,
                    () ->
                        Stream.of(Direction.SEND, Direction.RECEIVE)
                            .forEach(way -> LayerValues.delimiting(means, way))));
  }

  private void frames(Frames model) {
    FrameSettings frames = LayerValues.frames(link, model, Duration.ZERO);
    Link means = model.equals(link.getSendFrames()) ? link : MibValues.receiver(link);
    if ((means instanceof UdpLink || means instanceof SimulatedLink)
        && frames.coding().codedLength(frames.length()) > LONGEST_DATAGRAM) {
      throw new IllegalArgumentException(
          "a frame of this length does not fit the "
              + Words.count(LONGEST_DATAGRAM, "octet")
              + " of a UDP datagram");
    }
  }

  private void stack() {
    LinkLayers layers = Objects.requireNonNull(LinkLayers.of(mib, link));
    requireRoom(layers, "these layers leave");
    if (link instanceof SimulatedLink) {
      requireRoom(layers.farEnd(link), "the built-in spacecraft's layers leave");
    }
  }

  private static void requireRoom(LinkLayers layers, String whose) {
    int longest = layers.longestPdu();
    if (longest < SHORTEST_PDU) {
      throw new IllegalArgumentException(
          whose
              + " "
              + Words.count(longest, "octet")
              + " for a PDU, and CFDP needs "
              + SHORTEST_PDU
              + "; lengthen the frames, or allow segmentation");
    }
  }

  private void oneFarEnd() {
    List<RemoteEntity> peers = MibValues.peersOn(mib, link);
    peers.stream()
        .filter(
            peer ->
                !(link instanceof SimulatedLink) && !address(peer).equals(address(peers.get(0))))
        .forEach(
            peer ->
                problems.add(
                    Problem.of(
                        peer,
                        MODEL.getRemoteEntity_Address(),
                        "a link with these layers has one far end; give this peer the same address as the others, or a link of its own")));
  }

  private static Optional<Address> address(RemoteEntity peer) {
    return Optional.ofNullable(peer.getAddress()).map(Address::parse);
  }

  private void attempt(EObject part, Runnable check) {
    try {
      check.run();
    } catch (IllegalArgumentException e) {
      problems.add(Problem.of(part, Words.cause(e)));
    }
  }
}
