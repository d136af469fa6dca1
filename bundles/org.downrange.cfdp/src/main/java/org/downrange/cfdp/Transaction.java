package org.downrange.cfdp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.downrange.cfdp.mib.EntitySettings.OptionalIndication;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FaultHandler;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.cfdp.service.Extents;
import org.downrange.cfdp.service.Indication;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.Phase;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.cfdp.service.SuspensionOrder;
import org.downrange.wire.Engine;
import org.downrange.wire.Unsigned;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * What both ends of a transaction share: fault handling (4.1.8), the inactivity monitor (4.1.10),
 * and the notices of completion, cancellation and suspension (4.1.11).
 */
abstract class Transaction {
  final Context context;
  final Peer peer;
  final Header header;
  final TransactionTimers timers;
  final PositiveAck positiveAck;
  final TransactionTimers.Timer inactivity;
  final CrcUse crcUse = new CrcUse();
  final List<Repeater> repeaters = new ArrayList<>(2);
  Body.@Nullable Metadata metadata;
  Phase phase;
  long naks;

  /** The entity at which the cancellation began. */
  Tlv.EntityId faultLocation;

  /** The peer's turn at which this began to wait for the link, or -1. */
  long waitingSince = -1;

  private final TransactionTimers.Timer reporting;
  private final Set<SuspensionOrder> suspensions = new LinkedHashSet<>();
  private final Set<Condition> ignored = EnumSet.noneOf(Condition.class);
  private @Nullable Outcome outcome;
  private long firstPduAt = Engine.NEVER;
  private long concludedAt;
  private long pdusSent;
  private long pdusReceived;
  private boolean versionWarned;
  private long heardAt;
  private int silentContacts;

  Transaction(Context context, Peer peer, Header header, Phase phase) {
    this.context = context;
    this.peer = peer;
    this.header = header;
    this.phase = phase;
    heardAt = context.timers.now();
    faultLocation = entityId(context.localId());
    timers = new TransactionTimers(context.timers);
    positiveAck = new PositiveAck(this);
    inactivity =
        timers.create("Inactivity", () -> peer.settings.timers().inactivity(), this::inactive);
    reporting =
        timers.create("Report", () -> peer.settings.feedback().reportInterval(), this::reportDue);
  }

  abstract boolean isSending();

  /** Higher goes first. */
  abstract int priority();

  abstract void handle(Body body);

  /** The next PDU of this transaction's own, or null. */
  abstract @Nullable Body next();

  /** The Notice of Cancellation procedures of this end (4.1.11.2). */
  abstract void noticeOfCancellation(Condition condition, String detail);

  /** Lets go of the file, and returns the outcome, with what became of that. */
  abstract Outcome giveUp(Condition condition, String detail);

  abstract void prompt(Body.Prompt prompt);

  /** Takes up the work that a suspension or a freeze put off. */
  abstract void released();

  /** Takes the closed transaction out of the entity's tables. */
  abstract void unlist();

  abstract Checkpoint checkpoint();

  abstract FileProgress file();

  /** What is remembered of it once it has closed. */
  abstract Precedent remembered(boolean abandoned);

  /** Whether this is the sending half of a waypoint, which the user sees as part of the other. */
  boolean isInner() {
    return false;
  }

  /** A waypoint's other half, while that is open. */
  @Nullable Transaction twin() {
    return null;
  }

  /** Hears of the outcome, once. */
  void concluded(Outcome result) {}

  final void indicate(Indication indication) {
    if (!isInner() || indication instanceof Indication.Logged) {
      context.indicate(indication);
    }
  }

  void begin() {
    reporting.start();
    holdOrRelease();
  }

  TransactionId id() {
    return header.id();
  }

  final void receive(Pdu pdu) {
    pdusReceived++;
    crcUse.note(pdu.header());
    heardAt = context.timers.now();
    silentContacts = -1;
    firstPduAt = Math.min(firstPduAt, context.timers.now());
    if (pdu.header().version() != header.version() && !versionWarned) {
      versionWarned = true;
      log(
          false,
          peer.name()
              + " uses issue "
              + pdu.header().version().issue()
              + " in a transaction of issue "
              + header.version().issue());
    }
    // 3.5.4.5: the inactivity has ended. A sender that is back must hear of a delivery, too.
    if (!suspensions.isEmpty()) {
      lift(
          order ->
              order.condition() == Condition.INACTIVITY_DETECTED
                  || (order.condition() == Condition.POSITIVE_ACK_LIMIT_REACHED
                      && outcome != null));
    }
    inactivity.restartIfStarted();
    if (phase != Phase.CLOSED) {
      handle(pdu.body());
    }
  }

  final @Nullable Pdu poll() {
    return issued(phase == Phase.CLOSED ? null : next());
  }

  /** Counts a PDU that goes out now. */
  final @Nullable Pdu issued(@Nullable Body body) {
    if (body == null) {
      return null;
    }
    pdusSent++;
    firstPduAt = Math.min(firstPduAt, context.timers.now());
    return new Pdu(header, body);
  }

  final void wake() {
    peer.wake(this);
  }

  /** Sends a PDU at once, even when suspended, and even if the transaction then closes. */
  final void answer(Body body) {
    pdusSent++;
    peer.answer(header, body);
  }

  /** Sends an answer once a restart would know of it, since the peer then stops asking. */
  final void answerWhenRecorded(Body body) {
    pdusSent++;
    context.recorder.whenRecorded(
        id(),
        () -> {
          // It must not reach the sender of another transaction that has taken the ID meanwhile.
          if (!isSuperseded()) {
            peer.answer(header, body);
          }
        });
  }

  boolean isSuperseded() {
    return false;
  }

  /**
   * Declares a fault and invokes its handler (4.1.8).
   *
   * @return whether the fault is ignored, so that the caller goes on
   */
  final boolean fault(Condition condition, String detail) {
    // 4.1.11.2.2.3, 4.1.11.2.3.2 d
    FaultHandler handler = phase == Phase.CANCELLING ? FaultHandler.ABANDON : handlerFor(condition);
    // A fault that does not end the transaction can come again with every PDU.
    SuspensionOrder order = new SuspensionOrder(context.localId(), condition);
    if (handler == FaultHandler.IGNORE ? ignored.add(condition) : !suspensions.contains(order)) {
      log(true, condition.words() + ": " + detail);
    }
    switch (handler) {
      case CANCEL -> cancel(condition, detail);
      case SUSPEND -> suspend(order);
      case IGNORE -> indicate(new Indication.Fault(id(), condition, file().progress()));
      case ABANDON -> abandon(condition, detail);
    }
    return handler == FaultHandler.IGNORE;
  }

  private FaultHandler handlerFor(Condition condition) {
    FaultHandler handler =
        context.settings().faultHandlers().getOrDefault(condition, FaultHandler.CANCEL);
    // A sender's wish to have a fault ignored must not keep Finished going out for ever.
    if (metadata != null && (outcome == null || !ignored.contains(condition))) {
      for (Tlv.FaultHandlerOverride override : metadata.options(Tlv.FaultHandlerOverride.class)) {
        handler = override.condition() == condition ? override.handler() : handler;
      }
    }
    return handler == FaultHandler.SUSPEND && !canSuspend() ? FaultHandler.IGNORE : handler;
  }

  final void cancel(Condition condition, String detail) {
    timers.stopAll();
    positiveAck.stop();
    suspensions.clear();
    noticeOfCancellation(condition, detail);
    holdOrRelease();
  }

  private void abandon(Condition condition, String detail) {
    indicate(new Indication.Abandoned(id(), condition, file().progress()));
    conclude(giveUp(condition, detail + "; abandoned"));
    close(true);
  }

  /** Notice of Completion (4.1.11.1). The first one stands (its note 2). */
  final void noticeOfCompletion(Outcome result) {
    timers.stopAll();
    positiveAck.stop();
    if (outcome == null
        && (isSending() || context.requires(OptionalIndication.TRANSACTION_FINISHED))) {
      indicate(new Indication.TransactionFinished(id(), result));
    }
    conclude(result);
  }

  private void conclude(Outcome result) {
    if (outcome == null) {
      outcome = result;
      concludedAt = context.timers.now();
      indicate(new Indication.Concluded(report(), extents()));
      concluded(result);
    }
  }

  final @Nullable Outcome outcome() {
    return outcome;
  }

  /** When it got its outcome. */
  final long endedAt() {
    return outcome == null ? Engine.NEVER : concludedAt;
  }

  final void close() {
    close(false);
  }

  void close(boolean abandoned) {
    timers.stopAll();
    suspensions.clear();
    repeaters.forEach(Repeater::stop);
    phase = Phase.CLOSED;
    unlist();
    if (isInner()) {
      return;
    }
    Checkpoint last = checkpoint();
    boolean unconfirmed = abandoned && last.finished() != null && last.finished().complete();
    context.history.add(
        id(),
        remembered(abandoned),
        unconfirmed ? History.UNCONFIRMED : peer.settings.timers().inactivity());
    indicate(new Indication.Closed(report(), unconfirmed ? last : null));
  }

  final void requestCancel() {
    if (outcome != null && phase == Phase.AWAITING_FINISHED_ACK) {
      // The delivery stands. It is told once more, and remembered for a sender that comes back.
      answerWhenRecorded(requireNonNull(checkpoint().finished()));
      close(true);
      return;
    }
    if (outcome != null || phase == Phase.DELIVERING) {
      throw new RefusedException("transaction " + id() + " has finished already");
    }
    cancel(Condition.CANCEL_REQUEST_RECEIVED, "");
  }

  final void requestAbandon(Condition condition, String detail) {
    if (phase == Phase.VERIFYING || phase == Phase.DELIVERING) {
      throw new RefusedException("transaction " + id() + " has its whole file");
    }
    if (outcome == null) {
      noticeOfCompletion(giveUp(condition, detail));
    }
    peer.withdrawAnswers(id());
    close();
  }

  final void requestSuspend(long user) {
    // 4.2.6.3: a waypoint is a sender too.
    if (!canSuspend() && twin() == null) {
      throw new RefusedException("only the sender can suspend a class 1 transfer");
    }
    if (phase == Phase.CANCELLING) {
      throw new RefusedException("transaction " + id() + " is being cancelled");
    }
    suspend(new SuspensionOrder(user, Condition.SUSPEND_REQUEST_RECEIVED));
  }

  final void requestResume(long user) {
    lift(order -> order.entity() == user);
  }

  final void requestPrompt(Body.Prompt prompt) {
    if (!header.isAcknowledged() || (phase != Phase.SENDING && phase != Phase.RECEIVING)) {
      throw new RefusedException("prompts apply to class 2 transfers, before EOF");
    }
    prompt(prompt);
  }

  // 4.1.11.3.1.2
  private boolean canSuspend() {
    return isSending() || header.isAcknowledged();
  }

  private void suspend(SuspensionOrder order) {
    if (suspensions.isEmpty() && (isSending() || context.requires(OptionalIndication.SUSPENDED))) {
      indicate(new Indication.Suspended(id(), order.condition()));
    }
    boolean added = suspensions.add(order);
    holdOrRelease();
    // 4.2.6.3
    Transaction twin = twin();
    if (added && twin != null && twin.canSuspend()) {
      twin.suspend(order);
    }
  }

  // 4.1.6.7
  private void lift(Predicate<SuspensionOrder> orders) {
    boolean lifted = suspensions.removeIf(orders);
    // 4.2.7
    Transaction twin = twin();
    if (lifted && twin != null) {
      twin.lift(orders);
    }
    if (lifted && suspensions.isEmpty()) {
      if (isSending() || context.requires(OptionalIndication.RESUMED)) {
        indicate(new Indication.Resumed(id(), file().progress()));
      }
      holdOrRelease();
    }
  }

  final boolean isSuspended() {
    return !suspensions.isEmpty();
  }

  // 4.1.12.2.1, 4.1.12.3.1
  final boolean isFrozen() {
    return isSending() ? !peer.canTransmit() : header.isAcknowledged() && !peer.canReceive();
  }

  private boolean isHeld() {
    return isSuspended() || isFrozen();
  }

  /**
   * Whether it must send nothing. A receiver whose reception is frozen still says what it owes, or
   * it never could where the two opportunities do not overlap.
   */
  final boolean isSilenced() {
    return isSending() ? isHeld() : isSuspended();
  }

  /** Stops or restarts the timers. No answer can come unless the link is up both ways. */
  final void holdOrRelease() {
    timers.hold(isHeld() || !peer.canReceive() || (canSuspend() && !peer.canTransmit()));
    if (!isSilenced() && phase != Phase.CLOSED) {
      wake();
      released();
    }
  }

  /**
   * Counts a contact that brought nothing. Timers stand between contacts and start afresh in each,
   * so where those are short or one-way, only this ends a transaction that the peer has forgotten.
   *
   * @param couldTransmit whether there was a chance to ask, in this contact or since the last
   */
  final void receptionEnded(boolean couldTransmit) {
    boolean awaits = inactivity.isStarted() || positiveAck.isAwaited();
    if (!awaits || isSuspended() || (canSuspend() && !couldTransmit)) {
      silentContacts = Math.max(0, silentContacts);
    } else if (++silentContacts > peer.settings.timers().ackLimit()
        && context.timers.now() - heardAt >= peer.settings.timers().inactivity().toNanos()) {
      String detail =
          "nothing came from " + peer.name() + " in " + Words.count(silentContacts, "contact");
      silentContacts = 0;
      fault(
          positiveAck.isAwaited()
              ? Condition.POSITIVE_ACK_LIMIT_REACHED
              : Condition.INACTIVITY_DETECTED,
          detail);
    }
  }

  private void inactive() {
    inactivity.start();
    fault(
        Condition.INACTIVITY_DETECTED,
        "nothing came from "
            + peer.name()
            + " for "
            + Words.duration(peer.settings.timers().inactivity()));
  }

  private void reportDue() {
    indicate(new Indication.Report(report()));
    reporting.start();
  }

  /** A waypoint's ID may be wider than those in the header. */
  private Tlv.EntityId entityId(long id) {
    return new Tlv.EntityId(id, Unsigned.usualWidth(id, header.idLength()));
  }

  /** Notes and says which entity cancelled, from the fault location of its PDU. */
  final String reportedBy(Tlv.@Nullable EntityId location) {
    faultLocation = requireNonNullElse(location, entityId(peer.id()));
    return "reported by "
        + (location == null || location.id() == peer.id()
            ? peer.name()
            : "entity " + Long.toUnsignedString(location.id()));
  }

  final void log(boolean fault, String text) {
    indicate(new Indication.Logged(id(), fault, text));
  }

  final List<SuspensionOrder> suspensions() {
    return List.copyOf(suspensions);
  }

  final Duration elapsed() {
    long end = outcome == null ? context.timers.now() : concludedAt;
    return Duration.ofNanos(end - Math.min(firstPduAt, end));
  }

  /** Takes up what both ends keep. An outcome here has been indicated before. */
  final void restore(Checkpoint saved, @Nullable Outcome result) {
    metadata = saved.metadata();
    suspensions.addAll(saved.suspensions());
    outcome = result;
    concludedAt = context.timers.now();
    firstPduAt = saved.elapsed().isZero() ? Engine.NEVER : concludedAt - saved.elapsed().toNanos();
  }

  final Extents extents() {
    return file().extents();
  }

  final StatusReport report() {
    FileProgress file = file();
    Transaction twin = twin();

    return new StatusReport(
        header,
        isSending(),
        peer.id(),
        metadata,
        phase,
        suspensions(),
        isFrozen(),
        file.size(),
        file.progress(),
        file.octets(),
        file.gaps(),
        elapsed(),
        new StatusReport.Counts(
            pdusSent, pdusReceived, naks, file.resentOctets(), positiveAck.retries()),
        timers.left(),
        outcome,
        !isSending() && header.destination() != context.localId(),
        twin == null || isInner() ? null : twin.report());
  }
}
