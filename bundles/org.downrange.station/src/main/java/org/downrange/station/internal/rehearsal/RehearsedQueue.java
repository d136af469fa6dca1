package org.downrange.station.internal.rehearsal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.SendOptions;
import org.downrange.station.Transfer;
import org.downrange.station.internal.profile.ReceiveSlots;
import org.downrange.station.internal.queue.PassBudget;
import org.downrange.station.internal.queue.PassCapacity;
import org.downrange.station.internal.queue.PeerQueue;
import org.downrange.station.internal.queue.QueueLine;
import org.downrange.station.internal.queue.QueuePolicy;
import org.downrange.station.internal.transfer.TransferQueue;
import org.downrange.station.pass.Contact;
import org.downrange.wire.Words;

/** Works through the queue in virtual time, by the live queue's rules. */
final class RehearsedQueue {
  /** How often a file that waits for a sequence number or a slot looks for one, in milliseconds. */
  private static final long POLL = 100;

  private final Map<Long, ReceiveSlots.Held> held = new HashMap<>();
  private final Map<Long, QueuePolicy> policies;
  private final Map<QueueLine, PeerQueue<RehearsedFile>> lines = new TreeMap<>();
  private final Map<TransactionId, RehearsedFile> begun = new HashMap<>();
  private final Map<RehearsedFile, String> refused = new HashMap<>();
  private final LongFunction<PassCapacity> capacities;

  /** The gets whose requests are on their way. */
  private final Map<TransactionId, RehearsedFile> asked = new HashMap<>();

  private int unfinished;
  private boolean stirred = true;
  private long nextTime;

  RehearsedQueue(Map<Long, QueuePolicy> policies, LongFunction<PassCapacity> capacities) {
    this.policies = policies;
    this.capacities = capacities;
  }

  private PeerQueue<RehearsedFile> line(RehearsedFile file) {
    return lines.computeIfAbsent(
        new QueueLine(
            file.transfer.peerId(),
            file.isGet() || file.data.direction() == Transfer.Direction.RECEIVE),
        way -> new PeerQueue<>());
  }

  void add(RehearsedFile file) {
    unfinished++;
    line(file).add(file);
  }

  /** Goes on with a file that is under way, from whichever end sends it. */
  void resume(RehearsedFile file, VirtualEntity sender, long receiver) {
    unfinished++;
    begin(file, sender, receiver);
  }

  private void begin(RehearsedFile file, VirtualEntity sender, long receiver) {
    try {
      TransactionId id =
          sender.put(
              receiver, Math.max(0, file.size()), file.data.remoteName(), file.transfer.options());
      file.id = id;
      file.sender = sender;
      file.start = requireNonNullElse(file.start, sender.time());
      begun.put(id, file);
      if (file.isGet() || receiver == file.transfer.peerId()) {
        line(file).occupy(file, true, true);
      }
    } catch (RefusedException e) {
      refused.put(file, Words.cause(e));
      line(file).occupy(file, false, false);
      unfinished--;
    }
  }

  /** An empty file stands for the request. */
  private void ask(RehearsedFile get, VirtualEntity ground) {
    asked.put(ground.put(get.transfer.peerId(), 0, "request", SendOptions.DEFAULT), get);
    get.start = ground.time();
    line(get).occupy(get, true, true);
  }

  void stir() {
    stirred = true;
  }

  /** Starts the files whose turn has come, and returns the next not-before time. */
  long dispatch(VirtualEntity ground, long wall) {
    if (stirred || wall >= nextTime) {
      stirred = false;
      nextTime = Long.MAX_VALUE;
      lines.forEach(
          (way, line) -> {
            nextTime = Math.min(nextTime, line.advance(wall));
            Contact contact = ground.gate.contact(way.peer());
            if (line.hasReady() && contact.transmit().open()) {
              dispatch(
                  ground,
                  way,
                  line,
                  wall,
                  capacities.apply(way.peer()).budget(way.gets(), wall, contact.lightTime()));
            }
          });
    }
    return nextTime;
  }

  private void dispatch(
      VirtualEntity ground,
      QueueLine way,
      PeerQueue<RehearsedFile> line,
      long wall,
      PassBudget budget) {
    PeerQueue.Room room = requireNonNull(policies.get(way.peer())).room(way.gets());
    for (RehearsedFile next = line.next(room, budget);
        next != null;
        next = line.next(room, budget)) {
      if (!isFree(ground, way, line, wall)) {
        nextTime = Math.min(nextTime, wall + POLL);
        return;
      }
      line.remove(next);
      if (way.gets()) {
        ask(next, ground);
      } else {
        begin(next, ground, way.peer());
      }
    }
    if (line.hasReady() && budget.isLimited()) {
      nextTime = Math.min(nextTime, wall + PassBudget.POLL);
    }
  }

  /** Whether there is a sequence number for another file, and a place for it at the peer. */
  private boolean isFree(
      VirtualEntity ground, QueueLine way, PeerQueue<RehearsedFile> line, long wall) {
    long peer = way.peer();
    ReceiveSlots slots = requireNonNull(policies.get(peer)).slots();
    return ground.entity.freeNumbers(peer) > TransferQueue.SPARE_NUMBERS
        && (slots == null
            || way.gets()
            || held(peer).hasRoom(slots, line.open(), wall * 1_000_000));
  }

  private ReceiveSlots.Held held(long peer) {
    return held.computeIfAbsent(peer, key -> new ReceiveSlots.Held());
  }

  void heardHere(Indication indication, Instant time) {
    TransactionId allSent =
        indication instanceof Indication.EofSent sent
            ? sent.id()
            : indication instanceof Indication.EofRecv received ? received.id() : null;
    RehearsedFile sentOnce = allSent == null ? null : begun.get(allSent);
    if (sentOnce != null) {
      stirred |= line(sentOnce).occupy(sentOnce, sentOnce.outcome == null, false);
    } else if (indication instanceof Indication.Concluded concluded) {
      RehearsedFile file = begun.get(concluded.report().id());
      if (file != null && file.outcome == null) {
        file.outcome = concluded.report().outcome();
        file.finish = time;
        unfinished--;
        stirred |= line(file).occupy(file, false, false);
        long peer = file.transfer.peerId();
        ReceiveSlots slots = requireNonNull(policies.get(peer)).slots();
        if (slots != null && concluded.report().sending()) {
          held(peer).add(slots, time.toEpochMilli() * 1_000_000);
        }
      }
    }
  }

  void heardAtPeer(Indication indication, VirtualEntity peer, Instant time) {
    if (indication instanceof Indication.Concluded concluded) {
      StatusReport report = concluded.report();
      RehearsedFile get = asked.remove(report.id());
      if (get != null) {
        begin(get, peer, report.id().source());
      }
      RehearsedFile file = begun.get(report.id());
      if (file != null && !report.sending() && requireNonNull(report.outcome()).isSuccess()) {
        file.delivered = time;
      }
    }
  }

  boolean isDone() {
    return unfinished == 0;
  }

  /** Why the engine would not take the file, if it would not. */
  Optional<String> refusal(RehearsedFile file) {
    return Optional.ofNullable(refused.get(file));
  }
}
