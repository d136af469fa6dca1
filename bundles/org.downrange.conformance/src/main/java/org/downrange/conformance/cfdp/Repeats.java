package org.downrange.conformance.cfdp;

import static org.downrange.cfdp.pdu.Condition.INACTIVITY_DETECTED;
import static org.downrange.cfdp.pdu.Condition.NO_ERROR;
import static org.downrange.cfdp.pdu.Condition.POSITIVE_ACK_LIMIT_REACHED;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.Eof;
import org.downrange.cfdp.pdu.Body.Finished;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.conformance.Packet;
import org.downrange.conformance.harness.Exchange;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Follows a PDU that the peer repeats by a timer: EOF, Finished or NAK. */
final class Repeats<T extends Body> {

  private final Transaction transaction;
  private final Exchange exchange;
  private final Setup setup;
  private final Class<T> type;
  private final Predicate<Heard<T>> same;
  private Heard<T> latest;
  private Duration period = Duration.ZERO;
  private int count;

  /** A repeat is a later PDU of the type for which {@code same} holds. */
  Repeats(Transaction transaction, Class<T> type, Heard<T> first, Predicate<Heard<T>> same) {
    this.transaction = transaction;
    this.type = type;
    this.same = same;
    exchange = transaction.exchange;
    setup = transaction.setup;
    latest = first;
  }

  static Repeats<Finished> ofFinished(Upload upload, Heard<Finished> first) {
    return new Repeats<>(
        upload, Finished.class, first, each -> each.body().condition() == first.body().condition());
  }

  static Repeats<Eof> ofEof(Download download, Heard<Eof> first) {
    return new Repeats<>(
        download, Eof.class, first, each -> each.body().condition() == first.body().condition());
  }

  /** The Finished or EOF with which the peer has given up, or null. */
  private @Nullable Heard<Body> ending() {
    return transaction.after(latest.packet(), Body.class).stream()
        .filter(
            each ->
                condition(each) != NO_ERROR
                    && !(type.isInstance(each.body()) && same.test(each.as(type))))
        .findFirst()
        .orElse(null);
  }

  static Condition condition(Heard<?> pdu) {
    return pdu.body() instanceof Finished end
        ? end.condition()
        : pdu.body() instanceof Eof eof ? eof.condition() : NO_ERROR;
  }

  private boolean next(Duration limit) {
    Supplier<Optional<Heard<T>>> repeat =
        () -> transaction.after(latest.packet(), type).stream().filter(same).findFirst();
    exchange.await(() -> repeat.get().isPresent() || ending() != null, limit);
    Optional<Heard<T>> found = repeat.get();
    if (found.isPresent()) {
      Duration gap = found.get().packet().time().minus(latest.packet().time());
      period = Setup.longest(period, gap);
      latest = found.get();
      count++;
    }
    if (found.isEmpty() && ending() == null) {
      transaction.trial.reliesOnSilence();
    }
    return found.isPresent();
  }

  /** Fails unless the PDU comes again. The peer's timer may be much longer than the MIB's. */
  Heard<T> expectOne(String expectation) {
    Packet before = latest.packet();
    if (!next(setup.patience())) {
      Heard<Body> end = ending();
      if (end != null
          && condition(end) == INACTIVITY_DETECTED
          && end.packet().time().minus(before.time()).compareTo(setup.timer().multipliedBy(2))
              < 0) {
        throw exchange.inconclusive(
            "The peer's inactivity limit came before its timer.", end.packet());
      }
      throw exchange.fail(
          expectation,
          end == null
              ? "no repeat within " + Words.duration(setup.patience())
              : end.words() + ", with no repeat",
          end == null ? before : end.packet());
    }
    exchange.check(
        true,
        expectation,
        latest.words()
            + " again after "
            + Words.duration(latest.packet().time().minus(before.time())),
        before,
        latest.packet());
    return latest;
  }

  /** Waits for a repeat, which shows that a timer runs and how fast. */
  Heard<T> requireOne() {
    if (!next(setup.patience())) {
      throw exchange.inconclusive(
          "The peer does not repeat " + latest.words() + ", so nothing shows what would stop that.",
          latest.packet());
    }
    return latest;
  }

  /** Fails if it still comes after this packet. One repeat may have been on its way. */
  void expectStop(Packet cause, String expectation) {
    Duration watch =
        Setup.longest(period, setup.timer()).multipliedBy(11).dividedBy(4).plus(setup.lag().get());
    Duration grace = period.dividedBy(2).plus(setup.lag().get());
    Supplier<List<Heard<T>>> later =
        () ->
            transaction.after(cause, type).stream()
                .filter(same)
                .filter(each -> each.packet().time().minus(cause.time()).compareTo(grace) > 0)
                .toList();
    if (exchange.await(() -> later.get().size() > 1, watch)) {
      transaction.trial.metSilence();
      throw exchange.fail(
          expectation,
          later.get().get(1).words() + " is still repeated",
          cause,
          later.get().get(1).packet());
    }
    Heard<Body> end = ending();
    // A peer with a low limit gets there before a second repeat.
    if (end != null && end.isAfter(cause) && condition(end) == POSITIVE_ACK_LIMIT_REACHED) {
      transaction.trial.metSilence();
      throw exchange.fail(expectation, end.words(), cause, end.packet());
    }
    transaction.trial.reliesOnSilence();
    exchange.check(true, expectation, "it stopped", cause);
    // What came meanwhile is no sign that the timer runs again.
    transaction.after(latest.packet(), type).stream().filter(same).forEach(each -> latest = each);
  }

  /**
   * Withholds the answer until the peer gives up.
   *
   * @param declared the supplier's limit, without which too many repeats are no failure
   * @return the PDU with which it gave up, or null if it fell silent
   */
  @Nullable Heard<Body> expectLimit(@Nullable Integer declared, String item) {
    Duration began = exchange.now();
    String expectation = "an end to the repeats" + (declared == null ? "" : " after " + declared);

    requireOne();
    while (next(Setup.longest(period, setup.timer()).multipliedBy(2).plus(setup.answer()))) {
      // Implementations differ by one in what they count.
      if (declared != null && count > declared + 1) {
        throw exchange.fail(expectation, count + " repeats of " + latest.words(), latest.packet());
      } else if (declared == null && exchange.now().minus(began).compareTo(setup.patience()) > 0) {
        throw exchange.inconclusive(
            "The peer was still going after "
                + count
                + " repeats. Give its limit with --peer-ack-limit or --peer-nak-limit.",
            latest.packet());
      }
    }
    Heard<Body> end = ending();
    if (end != null && condition(end) == INACTIVITY_DETECTED) {
      throw exchange.inconclusive(
          "The peer's inactivity limit came first, after " + count + " repeats.", end.packet());
    }
    exchange.check(
        declared == null || count >= declared - 1,
        expectation,
        count + " repeats, then " + (end == null ? "silence" : end.words()),
        end == null ? latest.packet() : end.packet());
    if (!item.isEmpty()) {
      exchange.measured(item, Integer.toString(count));
    }
    return end;
  }
}
