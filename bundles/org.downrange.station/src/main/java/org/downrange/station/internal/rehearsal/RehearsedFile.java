package org.downrange.station.internal.rehearsal;

import java.time.Instant;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.Transfer;
import org.downrange.station.internal.transfer.QueueCandidate;
import org.downrange.station.rehearsal.Forecast.Prospect;
import org.downrange.station.rehearsal.Forecast.Verdict;
import org.jspecify.annotations.Nullable;

/** What is left of a transfer, as a file of its own in the forecast. */
final class RehearsedFile implements QueueCandidate {
  final Transfer transfer;
  @Nullable TransactionId id;
  @Nullable Instant start;
  @Nullable Instant delivered;
  @Nullable Instant finish;
  @Nullable Outcome outcome;

  RehearsedFile(Transfer transfer) {
    this.transfer = transfer;
  }

  @Override
  public long number() {
    return transfer.number();
  }

  @Override
  public int priority() {
    return transfer.options().priority();
  }

  @Override
  public long position() {
    return transfer.place() == null ? 0 : transfer.place().position();
  }

  @Override
  public long notBefore() {
    return transfer.place() == null ? 0 : transfer.place().notBefore();
  }

  @Override
  public long size() {
    return Math.max(0, transfer.size() - transfer.octets());
  }

  /** Its forecast, given how its transaction stands if that is still open. */
  Prospect prospect(@Nullable StatusReport open, boolean cutShort) {
    if (outcome != null) {
      return outcome.isSuccess()
          ? prospect(Verdict.FITS, finish, "")
          : prospect(Verdict.WILL_FAIL, finish, outcome.condition().words());
    } else if (cutShort) {
      return prospect(Verdict.NOT_FORECAST, null, "Too far ahead");
    } else if (delivered != null) {
      return prospect(
          Verdict.UNCONFIRMED, delivered, "It arrives, but no pass brings word of that");
    } else if (open != null && !open.suspensions().isEmpty()) {
      return prospect(Verdict.WILL_FAIL, null, open.suspensions().get(0).condition().words());
    }
    long across = transfer.octets() + (open == null ? 0 : open.octets());
    return prospect(
        Verdict.WILL_NOT_FIT,
        null,
        across == 0
            ? "No pass has room for it"
            : across >= transfer.size()
                ? "It goes out, but no pass is left to complete it"
                : 100 * across / transfer.size() + "% goes in these passes");
  }

  Prospect prospect(Verdict verdict, @Nullable Instant end, String reason) {
    return new Prospect(transfer.peerId(), verdict, start, end, reason);
  }
}
