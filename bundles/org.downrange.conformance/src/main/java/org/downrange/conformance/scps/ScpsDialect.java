package org.downrange.conformance.scps;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.conformance.Packet;
import org.downrange.conformance.harness.Dialect;
import org.downrange.conformance.transport.Campaign;
import org.downrange.scps.segment.CompressedCodec;
import org.downrange.scps.segment.CompressedSegment;
import org.downrange.scps.segment.Control;
import org.downrange.scps.segment.PseudoHeader;
import org.downrange.scps.segment.Segment;
import org.downrange.scps.segment.SegmentCodec;
import org.downrange.scps.segment.TcpOption;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.Octets;
import org.downrange.wire.Range;

/** Describes packets, and holds each segment of the peer to the rules that know no exception. */
record ScpsDialect(Hosts hosts, Campaign campaign) implements Dialect {
  static final String HEADER = "Every header and option is well formed";
  static final String CHECKSUM = "Every segment has the right checksum";
  static final String RESERVED = "The reserved bits of every header are zero";
  static final String SYN_OPTIONS = "The options of a SYN are on no other segment";

  @Override
  public void arrived(Packet packet) {
    IpPacket ip = hosts.inbound(packet);
    if (ip == null || !(ip.isUncompressedTcp() || ip.protocol() == PseudoHeader.COMPRESSED)) {
      return;
    }
    campaign.observe(CHECKSUM, ip.pseudoHeader().verifies(ip.payload()), packet);
    try {
      if (ip.isUncompressedTcp()) {
        Segment segment = SegmentCodec.decode(ip.payload(), null);
        campaign.observe(RESERVED, (ip.payload().get(12) & 0xF) == 0, packet);
        campaign.observe(
            SYN_OPTIONS,
            segment.control().has(Control.SYN)
                || segment.options().stream().noneMatch(ScpsDialect::isForSyn),
            packet);
      } else {
        CompressedCodec.decode(ip.payload(), null);
      }
      campaign.observe(HEADER, true, packet);
    } catch (MalformedPacketException e) {
      campaign.observe(HEADER, false, packet);
    }
  }

  private static boolean isForSyn(TcpOption option) {
    return option instanceof TcpOption.MaximumSegmentSize
        || option instanceof TcpOption.WindowScale
        || option instanceof TcpOption.SackPermitted
        || option instanceof TcpOption.Capabilities;
  }

  @Override
  public String summary(Octets packet, boolean outbound) {
    IpPacket ip = IpPacket.read(packet);
    if (ip == null) {
      return "no whole IPv4 packet";
    }
    ByteBuffer in = ip.payload();
    try {
      if (ip.isUncompressedTcp()) {
        return describe(SegmentCodec.decode(in, null));
      } else if (ip.protocol() == PseudoHeader.COMPRESSED) {
        return describe(CompressedCodec.decode(in, null));
      }
    } catch (MalformedPacketException e) {
      return "a malformed segment: " + e.getMessage();
    }
    if (ip.protocol() == IpPacket.UDP && in.limit() >= 8) {
      return "UDP to port " + (int) in.getChar(2) + " len=" + (in.limit() - 8);
    }
    return ip.protocol() == IpPacket.ICMP && in.limit() >= 2
        ? "ICMP type " + (in.get(0) & 0xFF) + " code " + (in.get(1) & 0xFF)
        : "IP protocol " + ip.protocol();
  }

  private static String describe(Segment segment) {
    return "["
        + segment.control()
        + "] seq="
        + segment.sequence()
        + (segment.control().has(Control.ACK) ? " ack=" + segment.acknowledgement() : "")
        + " win="
        + segment.window()
        + " len="
        + segment.data().remaining()
        + describe(segment.options());
  }

  private static String describe(CompressedSegment segment) {
    CompressedSegment.Acknowledgement ack = segment.acknowledgement();
    return "compressed id="
        + segment.connectionId()
        + (segment.control().bits() == 0 ? "" : " [" + segment.control() + "]")
        + (segment.sequence() == null ? "" : " seq=" + segment.sequence())
        + (ack == null ? "" : " ack=" + ack.number() + " win=" + ack.window())
        + " len="
        + segment.data().remaining()
        + describe(
            Stream.concat(Stream.<TcpOption>ofNullable(segment.snack()), segment.options().stream())
                .toList());
  }

  private static String describe(List<TcpOption> options) {
    return options.stream()
        .filter(each -> !(each instanceof TcpOption.NoOperation))
        .map(each -> " " + describe(each))
        .collect(Collectors.joining());
  }

  private static String describe(TcpOption option) {
    if (option instanceof TcpOption.MaximumSegmentSize size) {
      return "MSS=" + size.octets();
    } else if (option instanceof TcpOption.WindowScale scale) {
      return "scale=" + scale.shift();
    } else if (option instanceof TcpOption.Timestamps stamps) {
      return "stamp=" + stamps.value() + " echo=" + stamps.echo();
    } else if (option instanceof TcpOption.Sack sack) {
      return "SACK" + spans(sack.blocks());
    } else if (option instanceof TcpOption.Snack snack) {
      return "SNACK" + spans(snack.holes());
    } else if (option instanceof TcpOption.Capabilities offer) {
      return "SCPS("
          + ((offer.bets() ? "BETS " : "")
              + (offer.shortSnack() ? "SN1 " : "")
              + (offer.longSnack() ? "SN2 " : "")
              + (offer.compression() ? "Com " : ""))
          + "id="
          + offer.connectionId()
          + ")";
    }
    return option instanceof TcpOption.UnknownOption unknown
        ? "option " + unknown.kind()
        : option.getClass().getSimpleName();
  }

  private static String spans(List<Range> ranges) {
    return ranges.stream()
        .map(each -> each.start() + "-" + each.end())
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
