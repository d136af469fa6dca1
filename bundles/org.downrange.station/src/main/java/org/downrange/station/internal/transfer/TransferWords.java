package org.downrange.station.internal.transfer;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.Phase;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.cfdp.service.SuspensionOrder;
import org.downrange.station.RemoteRequest;
import org.downrange.station.Transfer;
import org.downrange.station.Transfer.Action;
import org.downrange.station.Transfer.State;
import org.downrange.station.TransferDetails;
import org.downrange.station.internal.files.FilestoreWords;
import org.downrange.station.internal.journal.TransferRecord;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Says where a transaction stands, and why, in an operator's words. */
public final class TransferWords {
  /** A transfer that has not moved for this long is said to be waiting. */
  private static final Duration STALLED = Duration.ofSeconds(3);

  /** The faults of something that never came. */
  private static final Set<Condition> TIMEOUTS =
      Set.of(
          Condition.POSITIVE_ACK_LIMIT_REACHED,
          Condition.NAK_LIMIT_REACHED,
          Condition.INACTIVITY_DETECTED,
          Condition.CHECK_LIMIT_REACHED);

  private TransferWords() {}

  private record Standing(State state, String reason) {}

  static Transfer describe(
      TransferEntry entry, WordingContext names, double rate, Duration silence) {
    TransferRecord record = entry.record;
    TransferRecord.Result result = record.result();
    StatusReport report = entry.report;
    if (result != null) {
      double mean = result.nanoseconds() == 0 ? 0 : 8e9 * result.octets() / result.nanoseconds();
      return transfer(entry, names, result, mean, null, afterwards(entry, result, names));
    }
    if (entry.isQueued()) {
      return transfer(
          entry,
          names,
          QueueWords.standing(entry, names),
          0,
          null,
          QueueWords.actions(entry.place()));
    }
    if (report == null) {
      Checkpoint stored = requireNonNull(entry.stored);
      Body.Metadata metadata = stored.metadata();
      return transfer(
          entry,
          names,
          figures(
              record,
              stored.header(),
              metadata,
              new Standing(State.WAITING, entry.dormant),
              names,
              new Amounts(
                  metadata == null ? -1 : metadata.fileSize(),
                  stored.progress(),
                  0,
                  stored.elapsed())),
          0,
          null,
          Set.of(Action.CANCEL));
    }
    Standing standing = standing(report, names, silence);
    if (standing.state() == State.WAITING
        && silence.compareTo(STALLED) >= 0
        && report.phase() != Phase.SENDING) {
      standing =
          new Standing(State.WAITING, explained(standing.reason(), report.peer(), silence, names));
    }
    Amounts amounts = Amounts.of(report);
    boolean moving =
        (standing.state() == State.SENDING || standing.state() == State.RECEIVING) && rate >= 1;
    long left = amounts.size() - amounts.octets();
    return transfer(
        entry,
        names,
        figures(record, report.header(), report.metadata(), standing, names, amounts),
        moving ? rate : 0,
        moving && left > 0 ? Duration.ofSeconds((long) Math.ceil(left * 8 / rate)) : null,
        actions(report, names));
  }

  private record Amounts(long size, long octets, long resent, Duration elapsed) {
    static Amounts of(StatusReport report) {
      boolean whole = report.outcome() != null && report.outcome().isSuccess();
      long size = requireNonNullElse(report.size(), -1L);
      return new Amounts(
          size,
          whole ? Math.max(0, size) : report.octets(),
          report.counts().resentOctets(),
          report.elapsed());
    }
  }

  private static TransferRecord.Result figures(
      TransferRecord record,
      Header header,
      Body.@Nullable Metadata metadata,
      Standing standing,
      WordingContext names,
      Amounts amounts) {
    boolean waypoint = !record.sending() && header.destination() != names.localId();
    String title =
        waypoint
            ? "Relay to " + names.of(header.destination())
            : UserRequests.title(header, metadata, names);
    return new TransferRecord.Result(
        standing.state(),
        0,
        sentence(standing.reason()),
        title,
        !waypoint && UserRequests.isAuxiliary(header, metadata),
        localName(record, metadata),
        remoteName(record, metadata),
        amounts.size(),
        amounts.octets(),
        amounts.resent(),
        amounts.elapsed().toNanos(),
        TransferDetails.NONE,
        null);
  }

  private static Transfer transfer(
      TransferEntry entry,
      WordingContext names,
      TransferRecord.Result now,
      double rate,
      @Nullable Duration left,
      Set<Action> actions) {
    TransferRecord record = entry.record;
    RemoteRequest request = record.request();
    return new Transfer(
        record.number(),
        record.transaction(),
        record.sending() ? Transfer.Direction.SEND : Transfer.Direction.RECEIVE,
        record.peer(),
        names.of(record.peer()),
        now.title(),
        now.auxiliary(),
        now.localName(),
        now.remoteName(),
        now.size(),
        now.octets(),
        now.resent(),
        rate,
        left,
        now.state(),
        now.reason(),
        now.condition(),
        Instant.ofEpochMilli(record.started()),
        Duration.ofNanos(now.nanoseconds()),
        entry.isRunning() || entry.awaitsAnswer,
        actions,
        record.options(),
        record.ended() == 0 ? null : Instant.ofEpochMilli(record.ended()),
        entry.isQueued() ? entry.place() : null,
        now.kept(),
        request != null
                && request.kind() == RemoteRequest.Kind.PROXY_PUT
                && request.beneficiary() == names.localId()
            ? request
            : null);
  }

  /** A file that failed to come can be asked for again, if its Metadata named it. */
  private static Set<Action> afterwards(
      TransferEntry entry, TransferRecord.Result result, WordingContext names) {
    TransferRecord record = entry.record;
    StatusReport report = entry.report;
    if (!result.state().hasEnded()) {
      return Set.of(Action.CANCEL);
    }
    if (report != null
        && report.phase() == Phase.AWAITING_FINISHED_ACK
        && result.state().isSuccess()) {
      return isSuspendedHere(report, names)
          ? Set.of(Action.RESUME, Action.CANCEL)
          : Set.of(Action.CANCEL);
    }
    boolean again =
        record.sending()
            ? record.ours()
            : result.title().isEmpty() && !result.remoteName().isEmpty();
    return again && !result.state().isSuccess() ? Set.of(Action.RETRY) : Set.of();
  }

  static TransferRecord.Result result(
      TransferRecord record, StatusReport report, TransferDetails details, WordingContext names) {
    Outcome outcome = requireNonNull(report.outcome());
    TransferRecord.Result live =
        figures(
            record,
            report.header(),
            report.metadata(),
            ending(report, outcome, names),
            names,
            Amounts.of(report));
    return new TransferRecord.Result(
        live.state(),
        outcome.condition().code(),
        live.reason(),
        live.title(),
        live.auxiliary(),
        outcome.savedAs().isEmpty() ? live.localName() : outcome.savedAs(),
        live.remoteName(),
        live.size(),
        live.octets(),
        live.resent(),
        live.nanoseconds(),
        details,
        kept(outcome, names));
  }

  private static Standing ending(StatusReport report, Outcome outcome, WordingContext names) {
    Body.Metadata metadata = report.metadata();
    boolean confirmed =
        report.header().isAcknowledged()
            || (!report.sending() && !report.isWaypoint())
            || (metadata != null && metadata.closureRequested());
    List<Tlv.FilestoreRequest> asked =
        metadata == null || !report.sending()
            ? List.of()
            : metadata.options(Tlv.FilestoreRequest.class);
    Optional<String> refusal = FilestoreWords.firstRefusal(outcome.responses());
    Optional<String> unconfirmed = FilestoreWords.firstUnconfirmed(asked, outcome.responses());
    if (outcome.isSuccess() && refusal.isPresent()) {
      // 4.1.9.6: that is no fault, but the operator did not get what they asked for.
      return new Standing(
          report.sending() ? State.FAILED : State.COMPLETE,
          (metadata != null && metadata.hasFile() ? "The file arrived, but " : "Could not ")
              + refusal.get());
    } else if (outcome.isSuccess() && unconfirmed.isPresent()) {
      String file = confirmed ? "The file arrived, but " : "The file was sent, but ";
      return new Standing(
          State.FAILED,
          (metadata != null && metadata.hasFile() ? file : "")
              + unconfirmed.get()
              + (confirmed ? "" : ", as none can in class 1 without closure"));
    } else if (outcome.isSuccess()) {
      return new Standing(confirmed ? State.COMPLETE : State.SENT, outcome.detail());
    } else if (outcome.condition() == Condition.CANCEL_REQUEST_RECEIVED) {
      return new Standing(
          State.CANCELLED,
          outcome.detail().startsWith("reported by")
              ? outcome.detail().replaceFirst("reported", "Cancelled")
              : join("Cancelled here", outcome.detail()));
    }
    String reason =
        join(
            outcome.condition() == Condition.NO_ERROR
                ? "Not delivered"
                : outcome.condition().words(),
            outcome.detail());
    return new Standing(
        State.FAILED,
        TIMEOUTS.contains(outcome.condition())
            ? explained(reason, report.peer(), report.elapsed(), names)
            : reason);
  }

  private static Standing standing(StatusReport report, WordingContext names, Duration silence) {
    String peer = names.of(report.peer());
    String has =
        Words.size(report.octets())
            + (report.size() == null ? "" : " of " + Words.size(report.size()));
    String problem = names.linkProblem(report.peer());
    if (!report.suspensions().isEmpty()) {
      return new Standing(
          State.SUSPENDED,
          report.suspensions().stream()
              .map(order -> suspension(order, names, peer, has))
              .collect(Collectors.joining("; ")));
    } else if (report.phase() == Phase.CONSIGNED) {
      return new Standing(
          State.WAITING,
          peer
              + " has custody; waiting for "
              + names.of(report.header().destination())
              + " to confirm");
    } else if (report.relay() != null && report.phase().compareTo(Phase.VERIFYING) > 0) {
      return standing(report.relay(), names, silence);
    } else if (report.frozen() && problem == null) {
      return new Standing(
          State.FROZEN,
          "No opportunity to "
              + (report.sending() ? "transmit to " : "receive from ")
              + peer
              + "; it goes on when there is one");
    } else if (problem != null
        && report.phase() != Phase.VERIFYING
        && report.phase() != Phase.DELIVERING) {
      return new Standing(State.WAITING, sentence(problem));
    }
    boolean stalled = silence.compareTo(STALLED) >= 0;
    String gaps = Words.count(report.gaps(), "gap");
    return switch (report.phase()) {
      case QUEUED -> new Standing(State.QUEUED, "About to begin");
      case SENDING ->
          stalled
              ? new Standing(
                  State.WAITING,
                  report.size() == null
                      ? "Waiting for the file to grow"
                      : "Waiting for its turn on the link")
              : new Standing(State.SENDING, "");
      case AWAITING_EOF_ACK, AWAITING_FINISHED -> {
        if (report.gaps() > 0) {
          yield new Standing(State.SENDING, "Sending " + gaps + " again");
        }
        yield new Standing(
            State.WAITING,
            report.phase() == Phase.AWAITING_EOF_ACK && report.counts().retries() > 0
                ? "No answer from "
                    + peer
                    + "; EOF sent "
                    + (report.counts().retries() + 1)
                    + " times"
                : "Waiting for " + peer + " to confirm");
      }
      case RECEIVING ->
          stalled
              ? new Standing(
                  State.WAITING,
                  "No data from "
                      + peer
                      + " for "
                      + Words.duration(Duration.ofSeconds(silence.toSeconds()))
                      + "; has "
                      + has)
              : new Standing(State.RECEIVING, report.gaps() > 0 ? gaps + " to fill" : "");
      case AWAITING_MISSING ->
          new Standing(
              stalled ? State.WAITING : State.RECEIVING,
              report.metadata() == null
                  ? "Waiting for the Metadata PDU"
                  : "Waiting for "
                      + Words.size(requireNonNullElse(report.size(), 0L) - report.octets())
                      + " in "
                      + gaps);
      default -> new Standing(State.VERIFYING, "");
    };
  }

  private static String suspension(
      SuspensionOrder order, WordingContext names, String peer, String has) {
    return switch (order.condition()) {
      case SUSPEND_REQUEST_RECEIVED ->
          order.entity() == names.localId()
              ? "Suspended here"
              : "Suspended by " + names.of(order.entity());
      case INACTIVITY_DETECTED -> "Waiting for " + peer + " to go on; has " + has;
      default -> order.condition().words() + "; resume when it is put right";
    };
  }

  private static Set<Action> actions(StatusReport report, WordingContext names) {
    Set<Action> actions = EnumSet.noneOf(Action.class);
    if (isSuspendedHere(report, names)) {
      actions.add(Action.RESUME);
    } else if (report.sending() || report.header().isAcknowledged() || report.relay() != null) {
      actions.add(Action.SUSPEND);
    }
    if (report.phase() != Phase.DELIVERING) {
      actions.add(Action.CANCEL);
    }
    return Set.copyOf(actions);
  }

  private static boolean isSuspendedHere(StatusReport report, WordingContext names) {
    return report.suspensions().stream().anyMatch(order -> order.entity() == names.localId());
  }

  static Transfer.@Nullable Kept kept(Outcome outcome, WordingContext names) {
    Outcome.Kept kept = outcome.kept();
    return kept == null
        ? null
        : new Transfer.Kept(
            kept.inFilestore() ? names.localPath(kept.place()) : kept.place(), kept.holes());
  }

  /** The words, and what was seen of the peer meanwhile if that explains them. */
  static String explained(String words, long peer, Duration within, WordingContext names) {
    String seen = names.silence(peer, within);
    return seen.isEmpty() ? words : words + "; " + seen;
  }

  private static String localName(TransferRecord record, Body.@Nullable Metadata metadata) {
    return record.source() != null
        ? record.source().path()
        : metadata == null || record.sending() ? "" : metadata.deliveryName();
  }

  private static String remoteName(TransferRecord record, Body.@Nullable Metadata metadata) {
    if (record.request() != null && record.request().kind() == RemoteRequest.Kind.OVERLAY) {
      return record.request().name();
    }
    return metadata == null
        ? ""
        : record.sending() ? metadata.destinationName() : metadata.sourceName();
  }

  private static String join(String what, String detail) {
    return detail.isEmpty() ? what : what + ": " + detail;
  }

  public static String sentence(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
