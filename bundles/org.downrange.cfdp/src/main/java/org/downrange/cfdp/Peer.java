package org.downrange.cfdp;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.downrange.cfdp.mib.PeerSettings;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.wire.Engine;
import org.downrange.wire.Timers;
import org.jspecify.annotations.Nullable;

/**
 * One remote entity, and whose turn it is to send to it. Answers go first, then what receivers have
 * to say, then senders by priority, each one PDU at a time. Copies for a far peer come last.
 */
final class Peer {
  /** One turn in this many goes to the longest waiter, or its receiver would time out. */
  private static final int FAIR_TURN = 32;

  /** A sender that is silent for so long may have restarted. */
  static final Duration PAUSE = Duration.ofSeconds(3);

  PeerSettings settings;
  final FlowControl flow;
  final FarLink far;
  final CrcUse crcUse = new CrcUse();

  /** When a PDU last came from it. */
  long heardAt = Engine.NEVER;

  /** The memory that its {@link HeldPdus} take. */
  long heldOctets;

  /** How many of its transactions are being received. */
  int incoming;

  int incomingOptions;
  final Reassembly.Tally incomingExtents = new Reassembly.Tally();

  private final Deque<Pdu> answers = new ArrayDeque<>();
  private final TreeMap<Integer, Deque<Transaction>> ready = new TreeMap<>();
  private final Set<Sender> underWay = new LinkedHashSet<>();
  private final TreeMap<Integer, Set<Sender>> queued = new TreeMap<>();
  private boolean canTransmit = true;
  private boolean canReceive = true;
  private long turn;
  private long servedAt = Engine.NEVER;
  private final Timers timers;
  private boolean couldTransmit = true;
  private long contactTime;
  private long contactCounted;

  Peer(PeerSettings settings, Collection<Peer> all, Timers timers) {
    this.timers = timers;
    flow = new FlowControl(timers);
    this.settings = settings;
    far = new FarLink(this, all, timers);
  }

  long id() {
    return settings.id();
  }

  String name() {
    return settings.name();
  }

  /** Says whether that ends a reception opportunity, with one to transmit since the last ended. */
  boolean setOpportunities(boolean transmit, boolean receive) {
    contactTime = contactTime();
    contactCounted = timers.now();
    boolean round = canReceive && !receive && couldTransmit;
    if (round) {
      contactTime += canTransmit ? 0 : settings.timers().ack().toNanos();
      couldTransmit = false;
    }
    canTransmit = transmit;
    canReceive = receive;
    couldTransmit |= transmit;
    return round;
  }

  /**
   * The time that the peer's timers have had: all in which the link was up both ways, and one
   * period for each uplink and downlink that came in turn.
   */
  long contactTime() {
    return contactTime + (canTransmit && canReceive ? timers.now() - contactCounted : 0);
  }

  /** How long after a transaction's end its PDUs may still be on their way. */
  Duration lateness() {
    return Collections.max(List.of(PAUSE, settings.timers().ack().multipliedBy(3)));
  }

  /** Whether none of an ended transaction's PDUs can still come. Class 1 sends nothing again. */
  boolean isLongAfter(Precedent past) {
    Duration limit = past.header() == null || past.header().isAcknowledged() ? lateness() : PAUSE;
    return past.hasEnded() && timers.now() - past.endedAt() > limit.toNanos();
  }

  /** The header of what goes to it. An answer has a CRC if either end wants one (4.1.1.1). */
  Header outgoing(Header header) {
    return settings.pdu().crc() && !header.crc() ? header.withCrc(true) : header;
  }

  boolean canTransmit() {
    return canTransmit;
  }

  boolean canReceive() {
    return canReceive;
  }

  /** Starts a sender now, or when others have made room. */
  void admit(Sender sender) {
    if (underWay.size() < Limits.SENDING_PER_PEER) {
      underWay.add(sender);
      sender.begin();
    } else {
      queued.computeIfAbsent(sender.priority(), key -> new LinkedHashSet<>()).add(sender);
    }
  }

  void dismiss(Sender sender) {
    Sender leaving = sender;
    if (underWay.remove(sender) && !queued.isEmpty()) {
      leaving = queued.lastEntry().getValue().iterator().next();
      admit(leaving);
    }
    Set<Sender> level = queued.get(leaving.priority());
    if (level != null && level.remove(leaving) && level.isEmpty()) {
      queued.remove(leaving.priority());
    }
  }

  Stream<Sender> underWay() {
    return underWay.stream();
  }

  /** Queues a PDU that needs no transaction behind it. */
  void answer(Header header, Body body) {
    if (answers.size() < Limits.ANSWERS) {
      answers.add(new Pdu(header, body));
      if (body instanceof Body.Ack ack) {
        far.acks.answered(header, ack);
      }
    }
  }

  /** Takes back the answers under an ID that has passed to another transaction. */
  void withdrawAnswers(TransactionId id) {
    answers.removeIf(pdu -> pdu.header().id().equals(id));
    far.acks.withdraw(id);
  }

  /** Notes that the transaction may have something to send. */
  void wake(Transaction transaction) {
    if (transaction.waitingSince < 0) {
      transaction.waitingSince = turn;
      ready.computeIfAbsent(transaction.priority(), key -> new ArrayDeque<>()).add(transaction);
    }
  }

  /** The next PDU. With no opportunity to transmit, everything is retained (4.2.5). */
  @Nullable Pdu poll() {
    boolean closed = flow.isClosed();
    while (canTransmit && answers.isEmpty() && !ready.isEmpty()) {
      Map.Entry<Integer, Deque<Transaction>> level =
          !closed && ++turn % FAIR_TURN == 0 ? longestWaiting() : ready.lastEntry();
      if (closed && level.getKey() != Receiver.PRIORITY) {
        return null;
      }
      Transaction transaction = level.getValue().remove();
      if (level.getValue().isEmpty()) {
        ready.remove(level.getKey());
      }
      transaction.waitingSince = -1;
      Pdu pdu = transaction.poll();
      if (pdu != null) {
        servedAt = timers.now();
        wake(transaction);
        return pdu;
      }
    }
    if (!canTransmit) {
      return null;
    }
    return answers.isEmpty() && !closed ? far.poll() : answers.poll();
  }

  /** Whether a transaction waits for a link that has taken a PDU within so long. */
  boolean isBeingServed(Duration lately) {
    return canTransmit
        && !ready.isEmpty()
        && servedAt != Engine.NEVER
        && timers.now() - servedAt < lately.toNanos();
  }

  private Map.Entry<Integer, Deque<Transaction>> longestWaiting() {
    return Collections.min(
        ready.entrySet(),
        Comparator.comparingLong(level -> level.getValue().element().waitingSince));
  }
}
