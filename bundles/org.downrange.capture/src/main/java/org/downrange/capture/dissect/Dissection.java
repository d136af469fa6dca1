package org.downrange.capture.dissect;

import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.downrange.capture.frame.Frame;
import org.downrange.capture.frame.Interface;
import org.downrange.capture.internal.link.Links;
import org.downrange.wire.Field;
import org.downrange.wire.FieldSink;
import org.downrange.wire.MalformedPacketException;
import org.jspecify.annotations.Nullable;

/** One packet on its way through the dissectors. */
public final class Dissection {
  private static final int DEEPEST = 24;
  private static final int MOST_FRAMINGS = 100;

  private final Analysis analysis;
  private final Frame frame;
  private final boolean first;
  private final Observer observer;
  private final Memory memory;
  private final @Nullable List<String> protocols;
  private Endpoint from = Endpoint.UNKNOWN;
  private Endpoint to = Endpoint.UNKNOWN;
  private int ipProtocol = -1;
  private boolean verifiable;
  private int missing;
  private int depth;

  Dissection(Analysis analysis, Frame frame, boolean first, Observer observer) {
    this.analysis = analysis;
    this.frame = frame;
    this.first = first;
    this.observer = observer;
    memory = new Memory(analysis, frame.number(), first);
    protocols = observer.wants(FrameFields.PROTOCOLS) ? new ArrayList<>() : null;
  }

  void run() {
    ByteBuffer data = frame.data();
    observer.beginLayer(FrameFields.FRAME, data);
    if (observer.wantsFields()) {
      FrameFields.report(frame, analysis.epoch(), observer);
    }
    Dissector link = dissectors().selected(Selector.LINK_TYPE, frame.origin().linkType());
    if (link == null && frame.origin().linkType() == Interface.BARE) {
      link =
          frame.origin().carries().isEmpty()
              ? dissectors().recognising(data, false)
              : dissectors().named(frame.origin().carries());
    }
    boolean framed =
        frame.origin().linkType() == Interface.BARE
            && data.hasRemaining()
            && Links.takeUnit(this, link, data);
    if (!data.hasRemaining()) {
      summarise("Data", () -> "No octets were captured");
    } else if (link == null && !framed) {
      summarise(
          "Data",
          () ->
              frame.origin().linkType() == Interface.BARE
                  ? "No protocol is recognised; name one"
                  : "Link type " + frame.origin().linkType() + " is not decoded");
    }
    if (!framed) {
      handOver(link, data);
    }
    if (protocols != null) {
      derived(FrameFields.PROTOCOLS, String.join(":", protocols));
    }
    observer.endLayer();
    if (observer.wantsFindings()) {
      analysis.findingsOf(frame.number()).forEach(observer::finding);
    }
  }

  /** Dissects each unit of the payload as a layer of its own, or shows it as data. */
  public void handOver(@Nullable Dissector next, ByteBuffer payload) {
    int at = payload.position();
    while (at < payload.limit()) {
      ByteBuffer unit = payload.duplicate().position(at);
      if (next == null || depth >= DEEPEST) {
        observer.beginLayer(FrameFields.DATA, unit);
        field(FrameFields.DATA_OCTETS, at, unit.remaining(), unit.slice());
        derived(FrameFields.DATA_LENGTH, (long) unit.remaining());
        observer.endLayer();
        return;
      }
      int length = next.length(unit);
      at += length > 0 ? Math.min(length, unit.remaining()) : unit.remaining();
      layer(next.refine(unit, dissectors()), unit.limit(at));
    }
  }

  /** As {@link #handOver}, for octets that were put together from several packets. */
  public void handOver(@Nullable Dissector next, ByteBuffer reassembled, String name) {
    observer.beginSource(name, reassembled);
    handOver(next, reassembled);
    observer.endSource();
  }

  /** Runs a part of the dissection whose offsets lie in other octets than the packet's. */
  public void within(String name, ByteBuffer octets, Runnable part) {
    observer.beginSource(name, octets);
    try {
      part.run();
    } finally {
      observer.endSource();
    }
  }

  private void layer(Dissector dissector, ByteBuffer unit) {
    Endpoint outerFrom = from;
    Endpoint outerTo = to;
    depth++;
    if (protocols != null) {
      protocols.add(dissector.protocol().name());
    }
    observer.beginLayer(dissector.protocol(), unit);
    try {
      dissector.dissect(unit, this);
    } catch (MalformedPacketException e) {
      String name = dissector.protocol().name().toUpperCase(Locale.ROOT);
      boolean cut = isCutShort();
      report(
          cut ? Rule.CUT_SHORT : Rule.MALFORMED,
          () ->
              cut
                  ? "only "
                      + frame.data().remaining()
                      + " of "
                      + frame.length()
                      + " octets were captured"
                  : name + ": " + e.getMessage());
      summarise(name, () -> cut ? "Cut short by the capture" : "Malformed: " + e.getMessage());
    } catch (UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      report(Rule.DISSECTOR_FAULT, () -> dissector.protocol().name() + ": " + e);
    }
    observer.endLayer();
    depth--;
    from = outerFrom;
    to = outerTo;
  }

  /**
   * The protocol of a transport's payload: the user's choice, else what the link is known to carry,
   * else what has been recognised on this flow.
   */
  public @Nullable Dissector carried(
      String portField, Object flow, ByteBuffer payload, boolean stream) {
    Dissector known = dissectors().selected(portField, to.port());
    known = known == null ? dissectors().selected(portField, from.port()) : known;
    if (known == null && depth <= 2 && !frame.origin().carries().isEmpty()) {
      known = dissectors().named(frame.origin().carries());
    }
    known = known == null ? memory.find(flow, Dissector.class) : known;
    if (known == null && first && payload.hasRemaining()) {
      known = dissectors().recognising(payload, stream);
      if (known != null) {
        memory.bind(flow, known);
      }
    }
    return known;
  }

  public Frame frame() {
    return frame;
  }

  public boolean isFirstPass() {
    return first;
  }

  /** Whether the capture kept less than the whole packet. */
  public boolean isCutShort() {
    return frame.data().remaining() < frame.length();
  }

  public Dissectors dissectors() {
    return analysis.dissectors;
  }

  public Memory memory() {
    return memory;
  }

  /** The sink for a codec; null when no field is wanted. */
  public @Nullable FieldSink sink() {
    return observer.wantsFields() ? observer : null;
  }

  public void field(Field field, int offset, int length, Object value) {
    observer.field(field, offset, length, value);
  }

  /** Reports a value that has no octets of its own. */
  public void derived(Field field, Object value) {
    observer.field(field, 0, 0, value);
  }

  /** Sets what the list shows for the packet, unless a layer above sets it again. */
  public void summarise(String protocol, Supplier<String> words) {
    if (observer.wantsWords()) {
      observer.summary(from, to, protocol, words.get());
    }
  }

  /** Records a finding. Only the first pass counts. */
  public void report(Rule rule, Supplier<String> text) {
    if (first) {
      analysis.fits(
          analysis.findings.add(new Finding(frame.number(), rule, text.get())), "findings");
    }
  }

  /** Whether this packet has a finding of the rule. */
  public boolean has(Rule rule) {
    for (Finding each : analysis.findings.of(frame.number())) {
      if (each.rule().equals(rule)) {
        return true;
      }
    }
    return false;
  }

  /** Counts the packet into a conversation. */
  public void step(
      Conversation conversation, boolean forward, Step.Kind kind, long position, int length) {
    if (first && (conversation.packets == 0 || conversation.last < frame.number())) {
      conversation.packets++;
      conversation.last = frame.number();
      conversation.lastTime = frame.time();
    }
    observer.step(new Step(conversation.id, forward, kind, position, length));
  }

  /** Says what framing was found, in words that may change as more is seen, or be empty. */
  public void found(Supplier<String> words) {
    if (first && analysis.framings.size() < MOST_FRAMINGS) {
      analysis.framings.add(words);
    }
  }

  public boolean wantsCounts() {
    return observer.wantsCounts();
  }

  /** Offers a counted unit to whoever puts recordings together. */
  public void count(Count count) {
    observer.count(count);
  }

  /** Offers a sound unit to whoever rebuilds files. */
  public void unit(Conversation conversation, Object decoded) {
    observer.unit(conversation, decoded);
  }

  /**
   * Notes the network layer: how many octets of its payload are missing, and whether the addresses
   * are those of a transport checksum.
   */
  public void network(
      IpAddress source, IpAddress destination, int protocol, int lacking, boolean summed) {
    missing = lacking;
    from = new Endpoint(source, -1);
    to = new Endpoint(destination, -1);
    ipProtocol = protocol;
    verifiable = summed && lacking == 0;
  }

  public void ports(int source, int destination) {
    from = from.withPort(source);
    to = to.withPort(destination);
  }

  public Endpoint from() {
    return from;
  }

  public Endpoint to() {
    return to;
  }

  /** How many octets of the network layer's payload were not captured. */
  public int missing() {
    return missing;
  }

  public int ipProtocol() {
    return ipProtocol;
  }

  /** The sum of both addresses, or -1 if a transport checksum cannot be verified. */
  public long addressSum() {
    return verifiable && from.address() != null && to.address() != null
        ? from.address().sum() + to.address().sum()
        : -1;
  }
}
