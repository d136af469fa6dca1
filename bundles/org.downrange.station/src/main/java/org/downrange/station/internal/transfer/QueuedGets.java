package org.downrange.station.internal.transfer;

import org.downrange.cfdp.Entity;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.station.QueuePlace;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.internal.profile.PeerSession;

/** Puts gets in the queue, and asks for each when its turn comes. */
public final class QueuedGets {
  private final Entity entity;
  private final TransferRecorder recorder;
  private final TransferStarter starter;
  private final TransferQueue queue;
  private final PeerSessions sessions;
  private final CommandedTransfers commanded;
  private final PendingRequests answers;

  QueuedGets(
      Entity entity,
      TransferRecorder recorder,
      TransferStarter starter,
      TransferQueue queue,
      PeerSessions sessions,
      CommandedTransfers commanded,
      PendingRequests answers) {
    this.entity = entity;
    this.recorder = recorder;
    this.starter = starter;
    this.queue = queue;
    this.sessions = sessions;
    this.commanded = commanded;
    this.answers = answers;
  }

  /**
   * Throws what queuing it, among so many, would; returns it with its names as the peer needs them.
   */
  public RemoteRequest check(long peer, RemoteRequest wanted, SendOptions options, int among) {
    queue.requireRoom(among);
    RemoteRequest get = sessions.rules(peer).check(wanted, options, entity.settings().id());
    PeerSession session = sessions.of(peer);
    if (session == null) {
      entity.check(put(peer, get, options));
    } else {
      session.check(get, options);
    }
    return get;
  }

  private PutRequest put(long peer, RemoteRequest get, SendOptions options) {
    return UserRequests.of(entity, peer, get, options, get.name());
  }

  /** Queues a get that has been checked, for a station that takes up outgoing transfers. */
  public TransferEntry add(
      long peer, RemoteRequest get, SendOptions options, boolean held, long notBefore) {
    return enqueue(peer, get, options, new QueuePlace(get.subject(), 0, held, notBefore, 1), false);
  }

  /** Queues a get for this run, unless the very same one is queued or under way. */
  TransferEntry request(long peer, RemoteRequest wanted, SendOptions options) {
    RemoteRequest get = check(peer, wanted, options, 1);
    return commanded
        .goOn(peer, get, options)
        .or(() -> answers.inProgress(peer, get))
        .or(() -> queue.adopt(peer, get, options))
        .orElseGet(
            () -> enqueue(peer, get, options, new QueuePlace(get.subject(), 0, false, 0, 1), true));
  }

  private TransferEntry enqueue(
      long peer, RemoteRequest get, SendOptions options, QueuePlace place, boolean forThisRun) {
    return starter.enqueue(
        peer,
        null,
        get,
        place,
        options.expectedSize() < 0
            ? options.withExpectedSize(queue.listedSize(peer, get.subject()))
            : options,
        forThisRun);
  }

  boolean hasRoom(long peer) {
    PeerSession session = sessions.of(peer);
    return session == null || session.hasRoomForGet();
  }

  void begin(TransferEntry entry) {
    long peer = entry.record.peer();
    PeerSession session = sessions.of(peer);
    try {
      /* The MIB may have changed while it waited. */
      RemoteRequest get = check(peer, entry.request(), entry.options(), 0);
      if (session == null) {
        entry.asked = true;
        starter.start(
            entry,
            put(peer, get, entry.options()),
            peer,
            recorder.wall(),
            entry.options(),
            true,
            get);
      } else {
        commanded.request(entry, session, peer, get, entry.options());
      }
    } catch (RefusedException e) {
      starter.couldNotStart(entry, e);
    }
  }

  /** Takes a get out of the queue, if it is still there. */
  public void withdraw(TransferEntry entry, String reason) {
    if (entry.isQueued()) {
      starter.takeOut(entry, reason);
    }
  }
}
