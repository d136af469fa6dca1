package org.downrange.station.internal.link;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongPredicate;
import org.downrange.cfdp.Entity;
import org.downrange.station.pass.Contact;

/** Tells a CFDP entity of its transmission and reception opportunities (CFDP 4.1.12). */
public final class OpportunitySignals {
  private final Entity entity;
  private final PassGate gate;
  private final Map<Long, Signalled> last = new HashMap<>();

  private record Signalled(boolean transmit, boolean receive, boolean uplinkWindow) {}

  public OpportunitySignals(Entity entity, PassGate gate) {
    this.entity = entity;
    this.gate = gate;
  }

  /** Signals the opportunities that the passes give, and that nothing else takes away. */
  public void signal(LongPredicate canTransmit, LongPredicate canReceive) {
    last.keySet().retainAll(entity.settings().peers().keySet());
    for (long peer : entity.settings().peers().keySet()) {
      Contact contact = gate.contact(peer);
      boolean transmit = contact.transmit().open() && canTransmit.test(peer);
      boolean receive = contact.receive().open() && canReceive.test(peer);
      Signalled before =
          last.put(peer, new Signalled(transmit, receive, contact.transmit().open()));
      if (before == null || before.transmit() != transmit || before.receive() != receive) {
        entity.setOpportunities(peer, transmit, receive);
      }
      if (contact.transmit().open() && before != null && !before.uplinkWindow()) {
        entity.repeatUnacknowledged(peer);
      }
    }
  }
}
