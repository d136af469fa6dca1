package org.downrange.station.internal.link;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.downrange.link.Link;
import org.downrange.link.serial.SerialCarrier;
import org.downrange.link.sle.SleCarrier;
import org.downrange.link.stack.StackCarrier;
import org.downrange.spacelink.SpaceLinkStack;
import org.downrange.spacelink.StackStatus;
import org.downrange.spacelink.cop1.Alert;
import org.downrange.spacelink.cop1.Clcw;
import org.downrange.spacelink.cop1.FopDirectives;
import org.downrange.spacelink.cop1.FopStatus;
import org.downrange.spacelink.layer.LayerCounts;
import org.downrange.station.internal.mib.LinkLayers;
import org.downrange.station.service.Cop1Directive;
import org.downrange.station.service.LinkDetails;
import org.downrange.wire.Drops;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * The operator's view of one link's layers, and hold on its COP-1. It belongs to the driver's
 * thread.
 */
public final class LinkInspection {
  private final String name;
  private final OpenLink link;

  public LinkInspection(LinkSet links, String name) {
    Map<String, OpenLink> all = links.shown();
    OpenLink found = all.get(name);
    if (found == null) {
      throw new IllegalArgumentException(
          "the station has no link named \""
              + name
              + "\"; it has "
              + (all.isEmpty() ? "none" : String.join(", ", all.keySet())));
    }
    this.name = name;
    link = found;
  }

  public LinkDetails details() {
    StackCarrier stack = link.stack();
    Link.Traffic pdus = link.link().traffic();
    if (stack == null) {
      return new LinkDetails(
          name,
          link.spec().carriage(),
          link.problem(),
          null,
          List.of(
              new LinkDetails.Layer(
                  "Packets", "packet", pdus.packetsSent(), pdus.octetsSent(), List.of())),
          List.of(
              new LinkDetails.Layer(
                  "Packets",
                  "packet",
                  pdus.packetsReceived(),
                  pdus.octetsReceived(),
                  drops(link.drops()))),
          null,
          null,
          null,
          means());
    }
    StackStatus status = stack.status();
    Link.Traffic wire = stack.traffic();
    List<LinkDetails.Layer> sent =
        new ArrayList<>(status.sent().stream().map(LinkInspection::layer).toList());
    List<LinkDetails.Layer> received =
        new ArrayList<>(status.received().stream().map(LinkInspection::layer).toList());
    sent.add(
        0, new LinkDetails.Layer("CFDP", "PDU", pdus.packetsSent(), pdus.octetsSent(), List.of()));
    received.add(
        0,
        new LinkDetails.Layer(
            "CFDP", "PDU", pdus.packetsReceived(), pdus.octetsReceived(), drops(link.unused())));
    LinkLayers layers = requireNonNull(link.spec().layers());
    received.add(
        new LinkDetails.Layer(
            "Wire",
            layers.medium() == SpaceLinkStack.Medium.STREAM ? "read" : "arrival",
            wire.packetsReceived(),
            wire.octetsReceived(),
            drops(link.carrier().drops())));
    FopStatus fop = status.cop1();
    return new LinkDetails(
        name,
        link.spec().carriage(),
        link.problem(),
        layers.longestPdu(),
        sent,
        received,
        fop == null ? null : cop1(fop, stack.unacknowledged()),
        clcw(fop == null || fop.lastClcw() == null ? status.lastClcw() : fop.lastClcw()),
        clcw(status.farm()),
        means());
  }

  private List<LinkDetails.Means> means() {
    List<LinkDetails.Means> all = new ArrayList<>();
    for (LinkSpec each : link.spec().means().toList()) {
      if (each.socket() instanceof SerialCarrier port) {
        all.add(new LinkDetails.Means(each.localAddress(), port.state()));
      } else if (each.socket() instanceof SleCarrier provider) {
        provider
            .status()
            .forEach(service -> all.add(new LinkDetails.Means(service.name(), service.state())));
      }
    }
    return all;
  }

  private static LinkDetails.Layer layer(LayerCounts counts) {
    return new LinkDetails.Layer(
        counts.layer(), counts.unit(), counts.units(), counts.octets(), drops(counts.drops()));
  }

  private static List<LinkDetails.Drop> drops(List<Drops.Drop> drops) {
    return drops.stream().map(each -> new LinkDetails.Drop(each.count(), each.sentence())).toList();
  }

  private static LinkDetails.Cop1 cop1(FopStatus fop, int unacknowledged) {
    String words =
        switch (fop.state()) {
          case ACTIVE -> "Active";
          case RETRANSMIT_WITHOUT_WAIT -> "Retransmitting";
          case RETRANSMIT_WITH_WAIT -> "Waiting for room on board";
          case INITIALISING_WITHOUT_BC_FRAME -> "Waiting for a CLCW";
          case INITIALISING_WITH_BC_FRAME -> "Sending a control command";
          case INITIAL -> fop.suspended() ? "Suspended" : "Stopped";
        };
    Alert alert = fop.alert();
    return new LinkDetails.Cop1(
        fop.state().number(),
        words,
        fop.suspended(),
        fop.nextNumber(),
        unacknowledged,
        fop.retransmissions(),
        alert == null ? null : alert.name().toLowerCase(Locale.ROOT),
        fop.alerts());
  }

  private static LinkDetails.@Nullable Clcw clcw(@Nullable Clcw clcw) {
    return clcw == null
        ? null
        : new LinkDetails.Clcw(
            clcw.virtualChannel(),
            clcw.report(),
            clcw.lockout(),
            clcw.waiting(),
            clcw.retransmit(),
            clcw.noRf(),
            clcw.noBitLock(),
            clcw.farmBCount());
  }

  /** Gives COP-1 a directive. The number counts only for one that takes it. */
  public void direct(long now, Cop1Directive directive, int number) {
    StackCarrier stack = link.stack();
    FopDirectives fop = stack == null ? null : stack.stack(now).cop1();
    if (fop == null) {
      throw new IllegalArgumentException(
          "the link \"" + name + "\" does not run COP-1; set cop1=\"true\" in its sendFrames");
    }
    try {
      switch (directive) {
        case START -> fop.startFromClcw();
        case START_WITH_CHECK -> fop.startWithClcwCheck();
        case START_WITHOUT_CHECK -> fop.startWithoutCheck();
        case UNLOCK -> fop.unlock();
        case SET_VR -> fop.setVr(number);
        case SET_VS -> fop.setVs(number);
        case RESUME -> fop.resume();
        case STOP -> fop.terminate();
      }
    } catch (IllegalStateException e) {
      throw new IllegalArgumentException(Words.cause(e), e);
    }
  }
}
