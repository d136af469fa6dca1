package org.downrange.conformance.transport;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.downrange.conformance.Packet;
import org.downrange.conformance.harness.Exchange;

/** One attempt at a test: its connections, and the packets of each. */
public final class Trial {
  private final Exchange test;
  private final Campaign campaign;
  private final List<Conversation<?>> conversations = new ArrayList<>();
  private boolean certain;

  /** Ends an attempt at which an optional item did not show. A lost packet would look the same. */
  public static final class Unseen extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String item;

    public Unseen(String item, String observation) {
      super(observation, null, false, false);
      this.item = item;
    }
  }

  Trial(Exchange test, Campaign campaign) {
    this.test = test;
    this.campaign = campaign;
    test.atEnd(this::close);
  }

  public Exchange test() {
    return test;
  }

  public Campaign campaign() {
    return campaign;
  }

  public Target target() {
    return campaign.target();
  }

  /** Has the packets that are a conversation's come to it, and has it closed at the end. */
  public <C extends Conversation<?>> C join(C conversation) {
    conversations.add(conversation);
    test.claim(conversation::owns);
    return conversation;
  }

  /** Notes that the failure to come is one that no lost packet explains. */
  void becomeCertain() {
    certain = true;
  }

  boolean isCertain() {
    return certain;
  }

  /** Hands the next packet to its conversation; false if none comes in time. */
  boolean pump(Duration limit) {
    Packet packet = test.receive(limit);
    if (packet != null) {
      conversations.stream()
          .filter(each -> each.owns(packet))
          .findFirst()
          .ifPresent(each -> each.take(packet));
    }
    return packet != null;
  }

  void close() {
    while (!conversations.isEmpty()) {
      conversations.remove(0).close();
    }
  }
}
