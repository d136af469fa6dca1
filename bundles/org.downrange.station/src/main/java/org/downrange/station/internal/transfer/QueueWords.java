package org.downrange.station.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.downrange.station.QueuePlace;
import org.downrange.station.Transfer;
import org.downrange.station.TransferDetails;
import org.downrange.station.internal.events.FactList;
import org.downrange.station.internal.journal.TransferRecord;
import org.downrange.station.pass.Times;
import org.downrange.wire.Words;

/** Says why a file is still in the queue. */
final class QueueWords {
  private QueueWords() {}

  static TransferRecord.Result standing(TransferEntry entry, WordingContext names) {
    QueuePlace place = entry.place();
    List<String> reasons = new ArrayList<>();
    if (place.attempt() > 1) {
      reasons.add("attempt " + place.attempt());
    }
    if (entry.priority() > 0) {
      reasons.add("priority " + entry.priority());
    }
    Instant deadline = entry.options().deadline();
    if (deadline != null) {
      reasons.add("due by " + Times.near(deadline, Instant.ofEpochMilli(entry.record.started())));
    }
    if (entry.options().fixedOrder()) {
      reasons.add("in fixed order");
    }
    boolean early = place.notBefore() > names.time().toEpochMilli();
    if (early) {
      reasons.add(
          "not before "
              + Times.near(
                  Instant.ofEpochMilli(place.notBefore()),
                  Instant.ofEpochMilli(entry.record.started())));
    }
    if (place.held() || !early) {
      reasons.add(place.held() ? "until it is released" : names.queueReason(entry.record.peer()));
    }
    return new TransferRecord.Result(
        place.held() ? Transfer.State.HELD : Transfer.State.QUEUED,
        0,
        TransferWords.sentence(String.join(", ", reasons)),
        entry.isGet() ? "Get " + place.remoteName() : "",
        false,
        localName(entry),
        place.remoteName(),
        entry.size(),
        0,
        0,
        0,
        TransferDetails.NONE,
        null);
  }

  private static String localName(TransferEntry entry) {
    return entry.isGet() ? entry.request().name() : requireNonNull(entry.record.source()).path();
  }

  /** Suspending a whole selection is to stop all of it, so that holds what has not begun. */
  static Set<Transfer.Action> actions(QueuePlace place) {
    return place.held()
        ? Set.of(Transfer.Action.RELEASE, Transfer.Action.RESUME, Transfer.Action.CANCEL)
        : Set.of(Transfer.Action.HOLD, Transfer.Action.SUSPEND, Transfer.Action.CANCEL);
  }

  static TransferDetails details(TransferEntry entry) {
    Instant deadline = entry.options().deadline();
    QueuePlace place = entry.place();
    return new TransferDetails(
        TransferDetails.NONE.gapMap(),
        new FactList()
            .under("Queue")
            .add("Number", entry.number())
            .add("File", localName(entry))
            .add("Remote name", place.remoteName())
            .add("Size", entry.size() < 0 ? "not known" : Words.size(entry.size()))
            .add("Priority", entry.priority())
            .add("Deadline", deadline == null ? "none" : Times.words(deadline))
            .add("Attempt", place.attempt())
            .add("Queued at", Times.words(Instant.ofEpochMilli(entry.record.started())))
            .add(
                "Not before",
                place.notBefore() == 0
                    ? "any time"
                    : Times.words(Instant.ofEpochMilli(place.notBefore())))
            .all());
  }
}
