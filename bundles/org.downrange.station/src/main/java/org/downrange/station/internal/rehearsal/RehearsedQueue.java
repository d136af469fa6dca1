package org.downrange.station.internal.rehearsal;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.internal.profile.ReceiveSlots;
import org.downrange.station.internal.queue.PeerQueue;
import org.downrange.station.internal.queue.QueuePolicy;
import org.downrange.station.internal.transfer.TransferQueue;
import org.downrange.wire.Words;

/** Works through the queue in virtual time, by the live queue's rules. */
final class RehearsedQueue {
  /** How often a file that waits for a sequence number or a slot looks for one, in milliseconds. */
  private static final long POLL = 100;

  private final Map<Long, ReceiveSlots.Held> held = new HashMap<>();
  private final Map<Long, QueuePolicy> policies;
  private final Map<Long, PeerQueue<RehearsedFile>> lines = new TreeMap<>();
  private final Map<TransactionId, RehearsedFile> begun = new HashMap<>();
  private final Map<RehearsedFile, String> refused = new HashMap<>();
  private int unfinished;
  private boolean stirred = true;
  private long nextTime;

  RehearsedQueue(Map<Long, QueuePolicy> policies) {
    this.policies = policies;
  }

  private PeerQueue<RehearsedFile> line(RehearsedFile file) {
    return lines.computeIfAbsent(file.transfer.peerId(), peer -> new PeerQueue<>());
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
          sender.put(receiver, file.size(), file.transfer.remoteName(), file.transfer.options());
      file.id = id;
      file.start = sender.time();
      begun.put(id, file);
      if (receiver == file.transfer.peerId()) {
        line(file).occupy(file, true, true);
      }
    } catch (RefusedException e) {
      refused.put(file, Words.cause(e));
      unfinished--;
    }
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
          (peer, line) -> {
            nextTime = Math.min(nextTime, line.advance(wall));
            PeerQueue.Room room = requireNonNull(policies.get(peer)).room();
            for (RehearsedFile next = line.next(room);
                next != null && ground.gate.contact(peer).transmit().open();
                next = line.next(room)) {
              if (!isFree(ground, peer, line, wall)) {
                nextTime = Math.min(nextTime, wall + POLL);
                break;
              }
              line.remove(next);
              begin(next, ground, peer);
            }
          });
    }
    return nextTime;
  }

  /** Whether there is a sequence number for another file, and a place for it at the peer. */
  private boolean isFree(
      VirtualEntity ground, long peer, PeerQueue<RehearsedFile> line, long wall) {
    ReceiveSlots slots = requireNonNull(policies.get(peer)).slots();
    return ground.entity.freeNumbers(peer) > TransferQueue.SPARE_NUMBERS
        && (slots == null || held(peer).hasRoom(slots, line.open(), wall * 1_000_000));
  }

  private ReceiveSlots.Held held(long peer) {
    return held.computeIfAbsent(peer, key -> new ReceiveSlots.Held());
  }

  void heardHere(Indication indication, Instant time) {
    if (indication instanceof Indication.EofSent sent) {
      RehearsedFile file = requireNonNull(begun.get(sent.id()));
      stirred |= line(file).occupy(file, file.outcome == null, false);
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

  void heardAtPeer(Indication indication, Instant time) {
    if (indication instanceof Indication.Concluded concluded) {
      StatusReport report = concluded.report();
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
