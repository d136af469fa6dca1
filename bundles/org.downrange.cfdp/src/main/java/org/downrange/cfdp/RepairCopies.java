package org.downrange.cfdp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Body.FileData;
import org.downrange.cfdp.pdu.Body.Nak;
import org.downrange.wire.Range;
import org.downrange.wire.RangeSet;
import org.jspecify.annotations.Nullable;

/**
 * Repeats a sender's repairs to a far peer, after EOF. A request that comes again within a round
 * trip cannot tell of a lost repair. It is answered (4.1.6.4.1.1), but once, and on an idle link.
 */
final class RepairCopies {
  private final Sender sender;
  private final Segments file;
  private final Repeater repeater;

  /** What was first asked for within the last round trip; and the same, oldest first. */
  private final RangeSet recent = new RangeSet();

  private final Deque<Request> requests = new ArrayDeque<>();

  /** What has gone once, what has gone twice, and so on, while more copies may follow. */
  private final List<RangeSet> sent = new ArrayList<>();

  private final RangeSet due = new RangeSet();
  private long reportedUpTo;
  private boolean pauseBegun;
  private boolean eofDue;

  private record Request(long time, Range extent) {}

  RepairCopies(Sender sender, Segments file) {
    this.sender = sender;
    this.file = file;
    repeater = new Repeater(sender, this::next);
  }

  /** Learns the loss from the part of a NAK's scope that no earlier one had. */
  void observe(Nak nak) {
    long from = reportedUpTo;
    observe(
        nak.scope().end(),
        (int)
            nak.requests().stream().filter(gap -> gap.start() >= from && gap.end() > from).count());
  }

  void observe(long upTo, int gaps) {
    long end = Math.min(upTo, file.progress());
    if (end > reportedUpTo) {
      sender.peer.far.observed(segments(end - reportedUpTo), gaps);
      reportedUpTo = end;
    }
  }

  private double segments(long octets) {
    return Math.ceil((double) octets / sender.peer.settings.pdu().maxSegment());
  }

  /** Takes a segment request. What is new in it goes in the transaction's own turn. */
  void resend(Range request) {
    forgetOld();
    long at = request.start();
    long end = Math.min(request.end(), file.progress());
    if (at < 0 || at >= end || requests.size() + due.rangeCount() >= Limits.GAPS) {
      file.resend(request);
      return;
    }
    for (Range fresh : recent.gaps(at, end)) {
      due.add(at, fresh.start());
      at = fresh.end();
      file.resend(fresh);
      recent.add(fresh.start(), fresh.end());
      requests.add(new Request(sender.context.timers.now(), fresh));
      if (sent.isEmpty()) {
        sent.add(new RangeSet());
      }
      sent.get(0).add(fresh.start(), fresh.end());
    }
    due.add(at, end);
    resume();
  }

  void resume() {
    if (!due.isEmpty() || !sent.isEmpty()) {
      repeater.offer();
    }
  }

  private void forgetOld() {
    long since = sender.context.timers.now() - sender.peer.far.roundTrip().toNanos();
    while (!requests.isEmpty() && requests.element().time() <= since) {
      Range old = requests.remove().extent();
      recent.remove(old.start(), old.end());
      sent.forEach(each -> each.remove(old.start(), old.end()));
    }
  }

  private @Nullable Body next() {
    if (!sender.isRepairing()) {
      return null;
    }
    if (due.isEmpty() && pauseBegun && !repeater.isPausing()) {
      pauseBegun = false;
      takeNextCopies();
    }
    Range extent = due.first();
    if (extent != null) {
      return copy(extent);
    }
    file.release();
    if (!sent.isEmpty() && !pauseBegun) {
      pauseBegun = true;
      repeater.offerAfterPause();
    }
    boolean repeat = eofDue;
    eofDue = false;
    return repeat ? sender.eof() : null;
  }

  private void takeNextCopies() {
    forgetOld();
    int times = sender.peer.far.repairs(segments(file.progress()));
    sent.subList(Math.min(sent.size(), times - 1), sent.size()).clear();
    sent.forEach(each -> each.ranges().forEach(extent -> due.add(extent.start(), extent.end())));
    if (due.isEmpty()) {
      sent.clear();
    } else {
      sent.add(0, new RangeSet());
    }
  }

  private @Nullable FileData copy(Range extent) {
    try {
      FileData data = file.again(extent);
      due.remove(extent.start(), Math.max(data.end(), extent.start() + 1));
      // It is after EOF, so no prompt follows.
      sender.peer.flow.segmentSent(data.data().remaining(), sender.id(), file.progress(), false);
      eofDue = sender.peer.settings.feedback().repeatEof();
      return data;
    } catch (SourceFault e) {
      // The repair may well have arrived. If not, the next request for it meets the fault.
      due.clear();
      sent.clear();
      recent.clear();
      requests.clear();
      file.release();
      return null;
    }
  }
}
