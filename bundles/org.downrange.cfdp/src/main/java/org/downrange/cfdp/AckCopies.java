package org.downrange.cfdp;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.downrange.cfdp.pdu.Body.Ack;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Pdu;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.wire.Timers;
import org.jspecify.annotations.Nullable;

/**
 * Repeats ACKs to a far peer. Every EOF and Finished gets its own ACK (4.1.7.2), and those count,
 * so a peer that repeats as well is sent only what is still lacking.
 */
final class AckCopies {
  private final FarLink link;
  private final Timers timers;
  private final Map<Subject, Series> recent = new HashMap<>();
  private final Set<Series> due = new LinkedHashSet<>();

  private record Subject(TransactionId id, boolean ofFinished) {}

  private final class Series {
    final Subject subject;
    final Timers.Timer pause = timers.create(this::paused);
    Pdu pdu;
    long answeredAt;
    int sent;

    Series(Subject subject, Pdu pdu) {
      this.subject = subject;
      this.pdu = pdu;
    }

    void count() {
      sent++;
      due.remove(this);
      // Longer than the pause of a peer that repeats, so that its copy comes first.
      pause.start(link.pause().multipliedBy(2));
    }

    void paused() {
      if (sent < link.closings()) {
        due.add(this);
      } else {
        end();
      }
    }

    void end() {
      pause.stop();
      due.remove(this);
      recent.remove(subject);
    }
  }

  AckCopies(FarLink link, Timers timers) {
    this.link = link;
    this.timers = timers;
  }

  void answered(Header header, Ack ack) {
    if (!link.isFar()) {
      return;
    }
    if (recent.size() >= Limits.ANSWERS) {
      if (due.isEmpty()) {
        return;
      }
      due.iterator().next().end();
    }
    Pdu pdu = new Pdu(header, ack);
    Series series =
        recent.computeIfAbsent(
            new Subject(header.id(), ack.ofFinished()), subject -> new Series(subject, pdu));
    series.pdu = pdu;
    series.answeredAt = timers.now();
    series.count();
  }

  void withdraw(TransactionId id) {
    for (boolean ofFinished : new boolean[] {false, true}) {
      Series series = recent.get(new Subject(id, ofFinished));
      if (series != null) {
        series.end();
      }
    }
  }

  boolean isDue() {
    return !due.isEmpty();
  }

  @Nullable Pdu poll() {
    while (isDue()) {
      Series series = due.iterator().next();
      if (timers.now() - series.answeredAt < link.roundTrip().toNanos()) {
        series.count();
        return series.pdu;
      }
      // The peer's own timer has done the work by now.
      series.end();
    }
    return null;
  }
}
