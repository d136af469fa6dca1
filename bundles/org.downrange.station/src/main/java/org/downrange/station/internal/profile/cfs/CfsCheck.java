package org.downrange.station.internal.profile.cfs;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.downrange.link.Address;
import org.downrange.model.io.Problem;
import org.downrange.model.mib.Cfs;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.LocalEntity;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.NetworkLink;
import org.downrange.model.mib.PacketType;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.SpacePackets;
import org.downrange.model.mib.UdpLink;
import org.downrange.station.internal.mib.LinkLayers;
import org.downrange.station.internal.mib.MibRules;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;

/** Finds the settings that cannot work with a cFS. */
final class CfsCheck {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;
  private static final int WIDEST = 4;

  private final List<Problem> problems = new ArrayList<>();

  private CfsCheck() {}

  static List<Problem> problems(Mib mib, RemoteEntity peer, Link link) {
    SpacePackets packets = requireNonNull(MibValues.spacePackets(link));
    CfsCheck check = new CfsCheck();
    check.numbers(mib.getLocalEntity(), peer);
    check.packets(peer, packets);
    check.passOn(peer, link);
    check.refuse(
        !LinkLayers.isPlain(packets) || link.isReceiveOnly(),
        peer,
        MODEL.getRemoteEntity_Profile(),
        "a cFS needs a link that sends, and Space Packets with no prefix, CRC, padding or other APIDs");
    check.refuse(
        MibValues.peersOn(mib, link).size() > 1,
        peer,
        MODEL.getRemoteEntity_Profile(),
        "a cFS needs a link of its own, since its telemetry does not say whose it is");
    check.refuse(
        !peer.getCfs().getRemoteFolder().matches("/[^/]+.*"),
        peer.getCfs(),
        MODEL.getCfs_RemoteFolder(),
        "it must be a whole path on board, such as /cf/");
    return check.problems;
  }

  /** CF 7 names its temporary file after both numbers, and loses it if the name is too long. */
  private void numbers(LocalEntity local, RemoteEntity peer) {
    int width = peer.getSequenceNumberLength();
    String tooWide = "CF takes at most " + WIDEST + " octets";
    refuse(
        peer.getEntityIdLength() > WIDEST, peer, MODEL.getRemoteEntity_EntityIdLength(), tooWide);
    refuse(width > WIDEST, peer, MODEL.getRemoteEntity_SequenceNumberLength(), tooWide);
    int room = peer.getCfs().getNumberDigits();
    int id = digits(Unsigned.parse(local.getId()));
    String rule =
        "CF 7 loses a file when the ground's ID and the sequence number have more than "
            + room
            + " digits together; ";
    if (id + digits(0xFF) > room) {
      refuse(
          true,
          local,
          MODEL.getLocalEntity_Id(),
          rule + "choose an ID up to " + "9".repeat(room - digits(0xFF)));
    } else {
      refuse(
          width <= WIDEST && id + digits(Unsigned.truncate(-1, width)) > room,
          peer,
          MODEL.getRemoteEntity_SequenceNumberLength(),
          rule + "use 1 octet");
    }
  }

  private static int digits(long number) {
    return Long.toUnsignedString(number).length();
  }

  private void packets(RemoteEntity peer, SpacePackets packets) {
    refuse(
        packets.getSendSecondaryHeader() < 2,
        packets,
        MODEL.getSpacePackets_SendSecondaryHeader(),
        "a cFS command needs 2 octets, for its function code and checksum");
    refuse(
        packets.getSendType() != PacketType.TELECOMMAND,
        packets,
        MODEL.getSpacePackets_SendType(),
        "cFS takes PDUs as telecommands");
    long limit = Quantities.size(peer.getCfs().getMaxPacketLength());
    long room = limit - CfCommands.PRIMARY_HEADER - packets.getSendSecondaryHeader();
    long pdu = Quantities.size(peer.getMaxPduLength());
    refuse(
        pdu > room,
        peer,
        Quantities.size(peer.getMaxSegmentLength()) > 480
            ? MODEL.getRemoteEntity_MaxSegmentLength()
            : MODEL.getRemoteEntity_MaxPduLength(),
        "PDUs would have " + pdu + " octets, and cFS takes " + room + " in a packet of " + limit);
  }

  private void passOn(RemoteEntity peer, Link link) {
    Cfs cfs = peer.getCfs();
    if (cfs.getPassOn() != null) {
      problems.addAll(MibRules.destination(cfs, MODEL.getCfs_PassOn()));
    }
    if (cfs.getPassOn() != null && link instanceof NetworkLink network) {
      Address to = Address.parse(cfs.getPassOn());
      Address bind = Address.parse(network.getBind());
      refuse(
          link instanceof UdpLink
              && (isSame(to, bind)
                  || (bind.host().equals("0.0.0.0") && isSame(to, loopback(bind)))),
          cfs,
          MODEL.getCfs_PassOn(),
          "that is where this station listens; the other display needs a port of its own");
      refuse(
          isSame(to, Address.parse(peer.getAddress())),
          cfs,
          MODEL.getCfs_PassOn(),
          "that is where cFS takes its commands");
    }
  }

  private static Address loopback(Address address) {
    return Address.parse(Integer.toString(address.port()));
  }

  private static boolean isSame(Address first, Address second) {
    return first
        .toString()
        .replace("localhost", "127.0.0.1")
        .equals(second.toString().replace("localhost", "127.0.0.1"));
  }

  private void refuse(boolean wrong, EObject part, EAttribute attribute, String reason) {
    if (wrong) {
      problems.add(Problem.of(part, attribute, reason));
    }
  }
}
