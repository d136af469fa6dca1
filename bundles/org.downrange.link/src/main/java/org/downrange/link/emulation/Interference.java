package org.downrange.link.emulation;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What an operator does to a running emulated link. Any thread may use it. */
public final class Interference {
  private static final int MOST_RULES = 64;

  private volatile boolean out;
  private volatile boolean screened;
  private volatile List<DropRule> rules = List.of();

  /** While it is out, every packet is lost, and neither end is told. */
  public void setOutage(boolean begins) {
    out = begins;
  }

  public boolean isOut() {
    return out;
  }

  public synchronized void add(DropRule rule) {
    if (rule.count() < 1 || rules.size() >= MOST_RULES) {
      throw new IllegalArgumentException(
          "a link has at most " + MOST_RULES + " rules, and each drops at least one packet");
    }
    rules = Stream.concat(rules.stream(), Stream.of(rule)).toList();
  }

  /** The rules that have packets still to drop. */
  public List<DropRule> rules() {
    return rules;
  }

  public synchronized void clearRules() {
    rules = List.of();
  }

  boolean drops(ByteBuffer packet) {
    return out || (!screened && breaksRule(packet));
  }

  void leaveRulesToScreen() {
    screened = true;
  }

  boolean breaksRule(ByteBuffer packet) {
    return !rules.isEmpty() && spendsRule(packet);
  }

  private synchronized boolean spendsRule(ByteBuffer packet) {
    List<DropRule> left = new ArrayList<>(rules);
    for (int i = 0; i < left.size(); i++) {
      DropRule rule = left.get(i);
      if (rule.matches().test(packet)) {
        left.set(i, new DropRule(rule.kind(), rule.count() - 1, rule.matches()));
        rules = left.stream().filter(each -> each.count() > 0).toList();
        return true;
      }
    }
    return false;
  }
}
