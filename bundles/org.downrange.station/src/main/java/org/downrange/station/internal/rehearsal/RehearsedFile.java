package org.downrange.station.internal.rehearsal;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.Transfer;
import org.downrange.station.internal.transfer.QueueCandidate;
import org.downrange.station.pass.Times;
import org.downrange.station.rehearsal.Forecast.Prospect;
import org.downrange.station.rehearsal.Forecast.Verdict;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** What is left of a transfer, as a file of its own in the forecast. */
final class RehearsedFile implements QueueCandidate {
  /** The row that the operator made, or else the incoming file's. */
  final Transfer transfer;

  /** The row that shows the data: for a get whose file is coming, that file's. */
  final Transfer data;

  @Nullable VirtualEntity sender;
  @Nullable TransactionId id;
  @Nullable Instant start;
  @Nullable Instant delivered;
  @Nullable Instant finish;
  @Nullable Outcome outcome;

  private RehearsedFile(Transfer transfer, Transfer data) {
    this.transfer = transfer;
    this.data = data;
  }

  /** The unfinished files and gets. A get and the file that it is bringing are one. */
  static List<RehearsedFile> of(List<Transfer> transfers) {
    Map<List<Object>, Transfer> incoming = new HashMap<>();
    List<Transfer> unfinished =
        transfers.stream().filter(each -> !each.state().hasEnded()).toList();
    unfinished.stream()
        .filter(each -> each.direction() == Transfer.Direction.RECEIVE && each.title().isEmpty())
        .forEach(each -> incoming.put(List.of(each.peerId(), each.localName()), each));
    Set<Long> brought = new HashSet<>();
    List<RehearsedFile> files = new ArrayList<>();
    for (Transfer each : unfinished) {
      RemoteRequest get = each.get();
      if (get != null) {
        Transfer data =
            requireNonNullElse(
                each.place() == null ? incoming.remove(List.of(each.peerId(), get.name())) : null,
                each);
        brought.add(data.number());
        files.add(new RehearsedFile(each, data));
      }
    }
    unfinished.stream()
        .filter(each -> each.title().isEmpty() && !brought.contains(each.number()))
        .forEach(each -> files.add(new RehearsedFile(each, each)));
    return files;
  }

  boolean isGet() {
    return transfer.get() != null;
  }

  /** The row that shows its forecast: the one with the deadline, or else with the data. */
  @Override
  public long number() {
    return options().deadline() == null ? data.number() : transfer.number();
  }

  @Override
  public SendOptions options() {
    return transfer.options();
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
    return data.get() != null
        ? options().expectedSize()
        : data.size() < 0 ? -1 : Math.max(0, data.size() - data.octets());
  }

  @Override
  public long left() {
    StatusReport report = sender == null || id == null ? null : sender.entity.status(id);
    return Math.max(0, size() - (report == null ? 0 : report.octets()));
  }

  /** Its forecast, given how its transaction stands if that is still open. */
  Prospect prospect(@Nullable StatusReport open, boolean cutShort) {
    Instant deadline = options().deadline();
    if (outcome != null && !outcome.isSuccess()) {
      return prospect(Verdict.WILL_FAIL, finish, outcome.condition().words());
    } else if (finish != null && deadline != null && finish.isAfter(deadline)) {
      return prospect(
          Verdict.LATE,
          finish,
          "It misses its deadline of "
              + Times.words(deadline)
              + " by "
              + (size() < 0 ? "at least " : "")
              + Words.duration(Duration.between(deadline, finish)));
    } else if (finish != null) {
      return size() < 0
          ? prospect(Verdict.NOT_FORECAST, null, "Its size is not known")
          : prospect(Verdict.FITS, finish, "");
    } else if (cutShort) {
      return prospect(Verdict.NOT_FORECAST, null, "Too far ahead");
    } else if (delivered != null) {
      return prospect(
          Verdict.UNCONFIRMED, delivered, "It arrives, but no pass brings word of that");
    } else if (open != null && !open.suspensions().isEmpty()) {
      return prospect(Verdict.WILL_FAIL, null, open.suspensions().get(0).condition().words());
    }
    long before = data.get() == null ? data.octets() : 0;
    long across = before + (open == null ? 0 : open.octets());
    return prospect(
        Verdict.WILL_NOT_FIT,
        null,
        across == 0
            ? "No pass has room for it"
            : across >= before + size()
                ? "It goes out, but no pass is left to complete it"
                : 100 * across / (before + size()) + "% goes in these passes");
  }

  Prospect prospect(Verdict verdict, @Nullable Instant end, String reason) {
    Instant deadline = options().deadline();
    boolean misses =
        deadline != null
            && (verdict == Verdict.WILL_FAIL
                || verdict == Verdict.WILL_NOT_FIT
                || (verdict == Verdict.UNCONFIRMED && end != null && end.isAfter(deadline)));
    return new Prospect(
        transfer.peerId(),
        verdict,
        start,
        end,
        misses && deadline != null
            ? reason + "; it misses its deadline of " + Times.words(deadline)
            : reason,
        misses || verdict == Verdict.LATE);
  }
}
