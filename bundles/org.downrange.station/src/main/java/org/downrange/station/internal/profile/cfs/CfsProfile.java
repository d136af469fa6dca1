package org.downrange.station.internal.profile.cfs;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.downrange.link.Address;
import org.downrange.model.io.Problem;
import org.downrange.model.mib.Cfs;
import org.downrange.model.mib.Link;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.NetworkLink;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.SerialLink;
import org.downrange.model.mib.SleLink;
import org.downrange.model.mib.SpacePackets;
import org.downrange.model.mib.UdpLink;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.internal.profile.Ability;
import org.downrange.station.internal.profile.FileNames;
import org.downrange.station.internal.profile.PeerSession;
import org.downrange.station.internal.profile.Profile;
import org.downrange.station.internal.profile.ReceiveSlots;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.downrange.wire.Words;

/** A stock cFS: the CF application, behind CI_LAB and TO_LAB. */
public final class CfsProfile implements Profile {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;
  private static final int PDUS_UP = 0x0C8;
  private static final int PDUS_DOWN = 0x0C2;

  /** The longest header that CF takes, an offset, and room for the usual NAK. */
  private static final int SEGMENT_OVERHEAD = 24;

  /** CF's own ACK and NAK timers. */
  private static final Duration TIMER = Duration.ofSeconds(3);

  @Override
  public String name() {
    return "cfs";
  }

  @Override
  public String title() {
    return "cFS";
  }

  @Override
  public Set<Ability> lacks() {
    return EnumSet.allOf(Ability.class);
  }

  @Override
  public boolean isCommanded() {
    return true;
  }

  @Override
  public void supplyDefaults(RemoteEntity peer, Link link) {
    if (peer.getCfs() == null) {
      peer.setCfs(MibFactory.eINSTANCE.createCfs());
    }
    Cfs cfs = peer.getCfs();
    Profile.supply(cfs, MODEL.getCfs_OtherSendApid(), apid(PDUS_UP + 1 - cfs.getChannel()));
    Profile.supply(cfs, MODEL.getCfs_OtherReceiveApid(), apid(PDUS_DOWN + 1 - cfs.getChannel()));
    long ids = Unsigned.parse(peer.getId()) | localId(peer);
    Profile.supply(peer, MODEL.getRemoteEntity_Address(), "127.0.0.1:1234");
    Profile.supply(peer, MODEL.getRemoteEntity_EntityIdLength(), Unsigned.usualWidth(ids, 1));
    Profile.supply(peer, MODEL.getRemoteEntity_SequenceNumberLength(), 1);
    Profile.supply(peer, MODEL.getRemoteEntity_MaxSegmentLength(), 480);
    Profile.supply(
        peer,
        MODEL.getRemoteEntity_MaxPduLength(),
        Math.max(504, Quantities.size(peer.getMaxSegmentLength()) + SEGMENT_OVERHEAD));
    Duration answer = Quantities.duration(peer.getOneWayLightTime()).multipliedBy(2).plus(TIMER);
    Profile.supply(peer, MODEL.getRemoteEntity_AckTimer(), text(answer));
    Profile.supply(peer, MODEL.getRemoteEntity_NakTimer(), text(answer));
    Profile.supply(peer, MODEL.getRemoteEntity_AckLimit(), 10);
    Profile.supply(peer, MODEL.getRemoteEntity_NakLimit(), 10);
    // Longer than CF's 30 s, so that it is CF that gives up, and says why.
    Profile.supply(
        peer,
        MODEL.getRemoteEntity_InactivityLimit(),
        text(answer.multipliedBy(13).plusSeconds(1)));
    Profile.supply(peer, MODEL.getRemoteEntity_MaxOpenTransfers(), 4);
    Profile.supply(peer, MODEL.getRemoteEntity_MaxSendingTransfers(), 1);
    if (link != null && suits(link)) {
      supplyDefaults(link, cfs, Quantities.size(peer.getMaxPduLength()));
    }
  }

  private static boolean suits(Link link) {
    return link instanceof NetworkLink || link instanceof SerialLink || link instanceof SleLink;
  }

  private static void supplyDefaults(Link link, Cfs cfs, long longestPdu) {
    SpacePackets packets =
        Objects.requireNonNullElseGet(
            MibValues.spacePackets(link), MibFactory.eINSTANCE::createSpacePackets);
    link.eSet(
        link instanceof NetworkLink
            ? MODEL.getNetworkLink_SpacePackets()
            : MODEL.getUnboundLink_SpacePackets(),
        packets);
    Profile.supply(packets, MODEL.getSpacePackets_SendApid(), apid(PDUS_UP + cfs.getChannel()));
    Profile.supply(
        packets, MODEL.getSpacePackets_ReceiveApid(), apid(PDUS_DOWN + cfs.getChannel()));
    Profile.supply(packets, MODEL.getSpacePackets_SendSecondaryHeader(), 2);
    Profile.supply(packets, MODEL.getSpacePackets_ReceiveSecondaryHeader(), 10);
    if (link instanceof UdpLink) {
      Profile.supply(link, MODEL.getNetworkLink_Bind(), "127.0.0.1:1235");
    }
    // The session counts packets. This tells forecasts and pass reports what that comes to.
    Profile.supply(link, MODEL.getLink_Rate(), 8 * longestPdu * cfs.getPacketRate());
  }

  private static String apid(int value) {
    return String.format(Locale.ROOT, "0x%03X", value);
  }

  private static String text(Duration time) {
    return time.toMillis() % 1000 == 0 ? time.toSeconds() + "s" : time.toMillis() + "ms";
  }

  static long localId(RemoteEntity peer) {
    return Unsigned.parse(((Mib) peer.eContainer()).getLocalEntity().getId());
  }

  @Override
  public List<Problem> problems(Mib mib, RemoteEntity peer, Link link) {
    return suits(link)
        ? CfsCheck.problems(mib, peer, link)
        : List.of(
            Problem.of(
                peer, MODEL.getRemoteEntity_Profile(), "cFS needs a UDP, TCP, serial or SLE link"));
  }

  @Override
  public FileNames fileNames(RemoteEntity peer) {
    Cfs cfs = peer.getCfs();
    return new CfsNames(
        cfs.getRemoteFolder().replaceFirst("/*$", "/"),
        cfs.getMaxPathLength(),
        cfs.getMaxNameLength());
  }

  @Override
  public Optional<ReceiveSlots> slots(RemoteEntity peer) {
    return Optional.of(CfsSettings.slots(peer));
  }

  @Override
  public PeerSession.Plan plan(RemoteEntity peer, Link link) throws IOException {
    Cfs cfs = peer.getCfs();

    return CfsSettings.of(
        peer,
        requireNonNull(MibValues.spacePackets(link)),
        !cfs.isEnableOutput()
            ? ""
            : cfs.getOutputAddress() != null
                ? cfs.getOutputAddress().strip()
                // Behind a radio, this station has no address to give TO_LAB.
                : link instanceof NetworkLink network
                    ? ownAddress(Address.parse(network.getBind()), Address.parse(peer.getAddress()))
                    : "",
        cfs.getPassOn() == null ? null : Address.parse(cfs.getPassOn()).resolve());
  }

  /** Where the peer can reach this station. Connecting a UDP socket sends nothing. */
  private static String ownAddress(Address bind, Address peer) throws IOException {
    InetAddress own = bind.resolve().getAddress();
    if (own.isAnyLocalAddress()) {
      try (DatagramSocket probe = new DatagramSocket()) {
        probe.connect(peer.resolve());
        own = probe.getLocalAddress();
      } catch (java.net.SocketException e) {
        throw new IOException("no route leads to cFS at " + peer + ": " + Words.cause(e), e);
      }
    }
    if (!(own instanceof Inet4Address) || own.isAnyLocalAddress()) {
      throw new IOException(
          "TO_LAB sends only to an IPv4 address, and the link has none; set outputAddress");
    }
    return own.getHostAddress();
  }
}
