package org.downrange.capture.dissect;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.downrange.capture.frame.Frame;
import org.jspecify.annotations.Nullable;

/**
 * What the packets of a capture have shown so far. Each is dissected once in order, which changes
 * this; after that it can be dissected again, by any number of threads, with the same result.
 */
public final class Analysis implements Closeable {
  private static final int MOST_CONVERSATIONS = 100_000;
  private static final long MOST_HELD = 64L << 20;

  /** On a live link, an answer that has not come in this time is taken as missing. */
  private static final long PATIENCE_NANOS = 10_000_000_000L;

  final Dissectors dissectors;
  final Generations bindings = new Generations();
  final PacketLog<Finding> findings = new PacketLog<>(Finding::packet, 1_000_000);
  final PacketLog<Memo> memos = new PacketLog<>(Memo::packet, 2_000_000);
  final Map<Class<?>, Object> states = new HashMap<>();
  final Shelf shelf;
  final List<Supplier<String>> framings = new ArrayList<>();
  private final List<Conversation> conversations = new ArrayList<>();
  private final Set<String> limits = new LinkedHashSet<>();
  private Map<Long, List<Finding>> conclusions = Map.of();
  private int nextId;
  private long held;
  private @Nullable Long epoch;

  record Memo(long packet, int slot, Object value) {}

  public Analysis(Dissectors dissectors, boolean live) {
    this.dissectors = dissectors;
    shelf = new Shelf(live);
  }

  public void firstPass(Frame frame, Observer observer) {
    if (epoch == null) {
      epoch = frame.time();
    }
    new Dissection(this, frame, true, observer).run();
  }

  public void again(Frame frame, Observer observer) {
    new Dissection(this, frame, false, observer).run();
  }

  /** The time of the first packet. */
  public long epoch() {
    return epoch == null ? 0 : epoch;
  }

  boolean open(Conversation conversation, Object key, long packet) {
    if (!fits(
        conversations.size() < MOST_CONVERSATIONS && bindings.put(key, packet, conversation),
        "conversations")) {
      return false;
    }
    conversation.id = nextId++;
    conversation.first = packet;
    conversation.last = packet;
    return conversations.add(conversation);
  }

  boolean hold(long octets) {
    boolean fits = fits(octets <= 0 || held + octets <= MOST_HELD, "incomplete reassemblies");
    held += fits ? octets : 0;
    return fits;
  }

  boolean fits(boolean room, String what) {
    if (!room) {
      limits.add("there are too many " + what + " to keep, so later ones are left out");
    }
    return room;
  }

  /** The framings that have been found, in words. */
  public List<String> framings() {
    return framings.stream()
        .map(Supplier::get)
        .filter(words -> !words.isEmpty())
        .distinct()
        .toList();
  }

  /** The bounds that have been reached, in words. */
  public List<String> limits() {
    return List.copyOf(limits);
  }

  /**
   * Judges what never came: by the end of a file, or by this time on a live link. Says whether that
   * changed anything.
   */
  public boolean conclude(long now) {
    Map<Long, List<Finding>> found = new HashMap<>();
    for (Conversation each : conversations) {
      if (now == Long.MAX_VALUE || now - each.lastTime > PATIENCE_NANOS) {
        each.conclude(
            finding ->
                found.computeIfAbsent(finding.packet(), key -> new ArrayList<>()).add(finding));
      }
    }
    boolean changed = !found.equals(conclusions);
    conclusions = found;
    return changed;
  }

  List<Finding> findingsOf(long packet) {
    List<Finding> late = conclusions.get(packet);
    return late == null
        ? findings.of(packet)
        : Stream.concat(findings.of(packet).stream(), late.stream()).toList();
  }

  public Stream<Finding> findings() {
    return Stream.concat(
        findings.all().stream(), conclusions.values().stream().flatMap(List::stream));
  }

  public int conversationCount() {
    return conversations.size();
  }

  /** The newest conversations, oldest first. */
  public List<Conversation.Summary> conversations(int most) {
    return conversations.stream()
        .skip(Math.max(0, conversations.size() - most))
        .map(Conversation::summary)
        .toList();
  }

  /** Lets go of what belongs to packets that a live ring has dropped. */
  public void forget(long before) {
    findings.forget(before);
    memos.forget(before);
    bindings.forget(before);
    held -=
        conversations.stream()
            .filter(each -> each.last < before)
            .mapToLong(each -> each.held)
            .sum();
    conversations.removeIf(each -> each.last < before);
  }

  /**
   * A fresh analysis for a live link whose packets were missed, with the same clock and new IDs.
   */
  public Analysis afterGap() {
    Analysis fresh = new Analysis(dissectors, true);
    fresh.epoch = epoch;
    fresh.nextId = nextId;
    return fresh;
  }

  @Override
  public void close() throws IOException {
    shelf.close();
  }
}
