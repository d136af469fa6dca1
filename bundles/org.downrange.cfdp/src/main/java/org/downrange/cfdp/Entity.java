package org.downrange.cfdp;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.downrange.cfdp.filestore.Background;
import org.downrange.cfdp.filestore.Filestore;
import org.downrange.cfdp.filestore.Recorder;
import org.downrange.cfdp.mib.EntitySettings;
import org.downrange.cfdp.mib.Operation;
import org.downrange.cfdp.mib.PeerSettings;
import org.downrange.cfdp.mib.Routing;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Body.Prompt;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.PduEncoder;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.pdu.TransactionStatus;
import org.downrange.cfdp.pdu.Version;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.cfdp.service.Discard;
import org.downrange.cfdp.service.Extents;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.Phase;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.wire.Drops;
import org.downrange.wire.Engine;
import org.downrange.wire.Origin;
import org.jspecify.annotations.Nullable;

/** A CFDP entity. Its methods are the requests of 3.2.1; indications are polled. */
public final class Entity implements Engine {
  private final Context context;
  private final PutProcedure put;
  private final Forwarding forwarding;

  /**
   * Makes an entity with no transactions.
   *
   * @param sequenceNumbers issues the next sequence number of a given length (4.1.4)
   */
  public Entity(
      EntitySettings settings,
      Filestore filestore,
      Background background,
      Recorder recorder,
      IntToLongFunction sequenceNumbers) {
    context = new Context(settings, filestore, background, recorder, sequenceNumbers);
    put = new PutProcedure(context);
    forwarding = new Forwarding(context);
  }

  /** Takes new settings. Transactions go on, with the PDU format they began in. */
  public void configure(EntitySettings settings) {
    context.configure(settings);
  }

  /** Put.request (3.5.1). */
  public TransactionId put(PutRequest request) {
    return put.start(request);
  }

  /** Refuses what {@link #put} would refuse, and starts nothing. */
  public void check(PutRequest request) {
    put.check(request);
  }

  /** How many more transactions to an entity could begin now, before the numbers run out. */
  public int freeNumbers(long destination) {
    return context.numbers.free(context.toward(destination).settings.pdu().sequenceLength());
  }

  /** Keeps an ID from being issued, for a transaction that may yet be restored; or frees it. */
  public void setReserved(TransactionId id, boolean reserved) {
    context.numbers.setReserved(id, reserved);
  }

  /** Cancel.request (3.5.2). After a delivery, it ends the wait for the ACK of Finished. */
  public void cancel(TransactionId id) {
    find(id).requestCancel();
  }

  /**
   * Ends a transaction without a word to the peer, which is known by other means to have dropped
   * it. An outcome that it has already stands.
   */
  public void abandon(TransactionId id, Condition condition, String detail) {
    find(id).requestAbandon(condition, detail);
  }

  /** Forgets the ended transactions of an entity that is known to have restarted. */
  public void forget(long source) {
    context.history.forgetAllOf(source);
  }

  /** Suspend.request (3.5.3), by the user at the given entity. */
  public void suspend(TransactionId id, long user) {
    find(id).requestSuspend(user);
  }

  /** Resume.request (3.5.4). It lifts only the given user's orders (6.5.4.1.2). */
  public void resume(TransactionId id, long user) {
    find(id).requestResume(user);
  }

  /** Report.request (3.5.5). */
  public void report(TransactionId id) {
    context.indicate(new Indication.Report(find(id).report()));
  }

  /** At a sender, prompts for a NAK or a Keep Alive. At a receiver, sends one unprompted. */
  public void prompt(TransactionId id, boolean keepAlive) {
    find(id).requestPrompt(new Prompt(keepAlive));
  }

  /** Signals the start or end of the opportunities to transmit and to receive (4.1.12). */
  public void setOpportunities(long peer, boolean transmit, boolean receive) {
    Peer remote = context.peer(peer);
    boolean uplinkBegins = transmit && !remote.canTransmit();
    boolean receptionEnds = !receive && remote.canReceive();
    boolean couldTransmit = remote.setOpportunities(transmit, receive);
    for (Transaction each : context.transactions()) {
      if (each.peer.id() == peer && each.phase != Phase.CLOSED) {
        each.holdOrRelease();
        if (receptionEnds) {
          each.receptionEnded(couldTransmit);
        }
      }
    }
    // No timer runs while the link is up one way only.
    if (uplinkBegins && !receive) {
      repeatUnacknowledged(peer);
    }
  }

  /**
   * Repeats each EOF and Finished that the peer has yet to acknowledge. Timers start afresh with
   * each contact, so one that is longer than the contacts would never do it.
   */
  public void repeatUnacknowledged(long peer) {
    context
        .underWay()
        .filter(each -> each.peer.id() == peer)
        .forEach(each -> each.positiveAck.repeat());
  }

  /** The status of an open transaction, or null. */
  public @Nullable StatusReport status(TransactionId id) {
    Transaction transaction = context.find(id);
    return transaction == null ? null : transaction.report();
  }

  /** The extents of an open transaction, or null. */
  public @Nullable Extents extents(TransactionId id) {
    Transaction transaction = context.find(id);
    return transaction == null ? null : transaction.extents();
  }

  /** The status of each open transaction that is not waiting its turn. */
  public List<StatusReport> underWay() {
    return context.underWay().map(Transaction::report).toList();
  }

  /** The checkpoint of an open transaction, or null. */
  public @Nullable Checkpoint checkpoint(TransactionId id) {
    Transaction transaction = context.find(id);
    return transaction == null ? null : transaction.checkpoint();
  }

  /**
   * Goes on with a transaction of an earlier run.
   *
   * @param file a sender's file, as in its Put.request
   */
  public void restore(Checkpoint checkpoint, PutRequest.@Nullable File file) {
    Header header = checkpoint.header();
    long local = checkpoint.sending() ? header.id().source() : header.destination();
    Checkpoint relay = checkpoint.relay();
    boolean waypoint =
        !checkpoint.sending()
            && local != context.localId()
            && header.version() == Version.ISSUE_4
            && routing().nextHop(local) != null;
    if (local != context.localId() && !waypoint) {
      throw new RefusedException("it belongs to entity " + Long.toUnsignedString(local));
    }
    Peer peer = context.peer(checkpoint.peer());
    if (checkpoint.phase() == Phase.CLOSED) {
      // A transaction that has taken the ID since is the one to remember.
      if (context.find(header.id()) == null) {
        long now = context.timers.now();
        DeliveredCopy copy = waypoint ? null : Delivery.copyOf(context.filestore, checkpoint);
        context.history.add(
            header.id(),
            Precedent.of(
                header,
                checkpoint.metadata(),
                checkpoint.eof(),
                checkpoint.finished(),
                copy,
                now,
                now),
            History.UNCONFIRMED);
      }
    } else if (context.find(header.id()) != null) {
      throw new RefusedException("another transaction has its ID");
    } else if (checkpoint.sending()) {
      Metadata metadata = requireNonNull(checkpoint.metadata());
      Segmentation segments =
          new Segmentation(header, file, checkpoint.size(), metadata, peer.settings.pdu());
      new Sender(context, peer, header, metadata, segments).restore(checkpoint);
    } else if (waypoint) {
      new Waypoint(
              context,
              peer,
              relay == null ? context.toward(local) : context.peer(relay.peer()),
              header)
          .restore(checkpoint);
    } else {
      new Receiver(context, peer, header).restore(checkpoint);
    }
  }

  /** The status of each transaction that this entity began, and that is still open. */
  public List<StatusReport> outgoing() {
    return context.senders.values().stream()
        .filter(sender -> !sender.isInner())
        .map(Transaction::report)
        .toList();
  }

  /** What this entity knows of a transaction (5.2.4). */
  public TransactionStatus transactionStatus(TransactionId id) {
    if (context.find(id) != null) {
      return TransactionStatus.ACTIVE;
    }
    return context.history.find(id) == null
        ? TransactionStatus.UNRECOGNIZED
        : TransactionStatus.TERMINATED;
  }

  public EntitySettings settings() {
    return context.settings();
  }

  public Routing routing() {
    return context.routing();
  }

  /** The settings of the peer that leads to an entity. */
  public PeerSettings nextHop(long destination) {
    return context.toward(destination).settings;
  }

  /** Refuses a request that the MIB denies to its user, or to the peer that brought it. */
  public void requireAllowed(StatusReport request, Operation operation) {
    if (!settings().allows(request.id().source(), request.peer(), operation)) {
      throw new RefusedException(
          "this station denies "
              + operation.name().toLowerCase(Locale.ROOT).replace('_', '-')
              + " to entity "
              + Long.toUnsignedString(request.id().source()));
    }
  }

  /** How many PDUs have been dropped, for each reason. */
  public Map<Discard, Long> discards() {
    return forwarding.discards();
  }

  /** The PDUs that were dropped for a reason that the user should hear of. */
  public List<Drops.Drop> drops() {
    return forwarding.drops();
  }

  /** How long ago a PDU last came from a peer, or null if none ever has. */
  public @Nullable Duration sinceHeard(long peer) {
    Peer known = context.findPeer(peer);
    return known == null || known.heardAt == NEVER
        ? null
        : Duration.ofNanos(context.timers.now() - known.heardAt);
  }

  public boolean hasIndication() {
    return context.hasIndication();
  }

  /** The next indication, or null. */
  public @Nullable Indication pollIndication() {
    return context.pollIndication();
  }

  @Override
  public void handleTime(long now) {
    context.timers.advance(now);
  }

  @Override
  public void handlePacket(Origin origin, ByteBuffer packet) {
    forwarding.accept(origin, packet);
  }

  @Override
  public boolean pollPacket(long peer, ByteBuffer packet) {
    Peer known = context.findPeer(peer);
    Pdu pdu = known == null ? null : known.poll();
    if (known == null || pdu == null) {
      return false;
    }
    PduEncoder.encode(
        known.outgoing(pdu.header()), pdu.body(), known.settings.pdu().emptySecondName(), packet);
    return true;
  }

  @Override
  public long nextDeadline() {
    return context.timers.nextDeadline();
  }

  private Transaction find(TransactionId id) {
    Transaction transaction = context.find(id);
    if (transaction == null) {
      throw new RefusedException(
          "transaction "
              + id
              + (context.history.find(id) == null ? " does not exist" : " has ended"));
    }
    return transaction;
  }
}
