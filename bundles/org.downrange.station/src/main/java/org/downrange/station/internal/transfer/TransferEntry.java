package org.downrange.station.internal.transfer;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.cfdp.service.Phase;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.QueuePlace;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.Transfer;
import org.downrange.station.internal.journal.TransferRecord;
import org.downrange.station.internal.link.RateMeter;
import org.jspecify.annotations.Nullable;

/** One transfer in the station's book. Only the station's thread touches it. */
public final class TransferEntry implements QueueCandidate {
  private @Nullable TransactionId id;
  TransferRecord record;

  /** The engine's latest word; null for what is only history, or not yet taken up. */
  @Nullable StatusReport report;

  /** The checkpoint that the engine does not hold: one not taken up, or an unconfirmed end. */
  @Nullable Checkpoint stored;

  /** Why an unfinished transfer is not running. */
  String dormant = "";

  @Nullable SourceFile file;

  /** Whether it is a request that waits for an answer, and when that last showed a sign of life. */
  boolean awaitsAnswer;

  long heardAt;

  /** The entry of the next attempt, if it has been queued again. */
  @Nullable TransferEntry retry;

  /** Whether this run has sent a get's request. */
  boolean asked;

  /** The engine's latest word on the file that a get is bringing. */
  @Nullable StatusReport arriving;

  /** Whether it is a step that the station repeats by itself, and forgets once it has succeeded. */
  boolean routine;

  private final RateMeter meter = new RateMeter();
  private long activeAt;
  private Duration silence = Duration.ZERO;
  private @Nullable Transfer shown;

  TransferEntry(TransferRecord record) {
    this.record = record;
    id = record.transaction().isEmpty() ? null : TransactionId.parse(record.transaction());
  }

  /** Gives a queued entry the record of its transaction, or of its command. */
  TransferEntry begun(TransferRecord running) {
    record = running.requeued(running.options(), place());
    id = running.transaction().isEmpty() ? null : TransactionId.parse(running.transaction());
    return this;
  }

  public TransferRecord record() {
    return record;
  }

  public @Nullable StatusReport report() {
    return report;
  }

  /** Gives a queued entry other options and another place. */
  public void requeue(SendOptions options, QueuePlace place) {
    record = record.requeued(options, place);
  }

  /** Whether it is a get that is in the queue, or has come out of it. */
  public boolean isGet() {
    return record.place() != null && record.source() == null;
  }

  public RemoteRequest request() {
    return Objects.requireNonNull(record.request());
  }

  /** Whether a get has been asked for, and has not ended. */
  public boolean isFetching() {
    return !hasEnded() && (asked || arriving != null);
  }

  /** Whether the peer still has to send a get's file for the first time, and is free to. */
  public boolean awaitsData() {
    StatusReport file = arriving;
    return isFetching()
        && (file == null || (file.phase() == Phase.RECEIVING && file.suspensions().isEmpty()));
  }

  TransactionId id() {
    if (id == null) {
      throw new RefusedException("transfer " + number() + " has not begun");
    }
    return id;
  }

  boolean hasBegun() {
    return id != null;
  }

  public boolean isQueued() {
    return id == null && record.result() == null;
  }

  public QueuePlace place() {
    return Objects.requireNonNull(record.place());
  }

  @Override
  public long number() {
    return record.number();
  }

  @Override
  public SendOptions options() {
    return record.options();
  }

  @Override
  public long position() {
    return place().position();
  }

  @Override
  public long notBefore() {
    return place().notBefore();
  }

  @Override
  public long size() {
    StatusReport file = arriving;
    return record.source() != null
        ? record.source().size()
        : file != null && file.size() != null ? file.size() : options().expectedSize();
  }

  @Override
  public long left() {
    StatusReport file = isGet() ? arriving : report;
    return Math.max(0, size() - (file == null ? 0 : file.octets()));
  }

  public boolean hasEnded() {
    return record.result() != null && record.result().state().hasEnded();
  }

  /** Whether the engine has it. */
  public boolean isRunning() {
    return report != null && report.phase() != Phase.CLOSED;
  }

  /** Whether it was left unfinished by an earlier run, and has not been taken up. */
  boolean isDormant() {
    return report == null && stored != null && stored.phase() != Phase.CLOSED;
  }

  /** Takes a new report, and says whether a checkpoint would differ from the last. */
  boolean update(long now, StatusReport next) {
    StatusReport last = report;
    boolean moved =
        last == null
            || last.octets() != next.octets()
            || last.phase() != next.phase()
            || !last.suspensions().equals(next.suspensions())
            || !relayed(last).equals(relayed(next));
    if (moved
        || (last != null
            && (last.frozen() != next.frozen()
                || last.counts().resentOctets() != next.counts().resentOctets()))) {
      activeAt = now;
    }
    if (next.frozen() || !next.suspensions().isEmpty() || next.phase() == Phase.QUEUED) {
      meter.reset();
    } else {
      meter.update(now, next.octets());
    }
    silence = Duration.ofNanos(now - activeAt);
    report = next;
    shown = null;
    return moved || (last != null && last.metadata() == null && next.metadata() != null);
  }

  private static List<Object> relayed(StatusReport report) {
    return report.relay() == null
        ? List.of()
        : List.of(report.relay().phase(), report.relay().octets());
  }

  void changed() {
    shown = null;
  }

  Transfer show(WordingContext names) {
    if (shown == null) {
      shown = TransferWords.describe(this, names, meter.rate(), silence);
    }
    return shown;
  }
}
