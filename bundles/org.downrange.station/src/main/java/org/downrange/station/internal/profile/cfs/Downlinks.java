package org.downrange.station.internal.profile.cfs;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Outcome;
import org.downrange.cfdp.service.Phase;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.RemoteRequest;
import org.downrange.station.internal.profile.SessionHost.Ending;
import org.downrange.station.internal.profile.cfs.DownlinkRequest.Stage;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * Commands CF to send files, and follows what it sends. Its answers name no command, so one get is
 * under way at a time. CF carries out each copy of a command, so silence never has one repeated.
 */
final class Downlinks {
  /** The most commands in a row that CF's counter shows it did not get. */
  private static final int ATTEMPTS = 5;

  /** The most times that CF is made to begin one get. */
  private static final int STARTS = 3;

  private static final Set<Integer> REFUSALS =
      Set.of(
          CfEvent.TOO_MANY_FILES,
          CfEvent.NO_FOLDER,
          CfEvent.TOO_MANY_FOLDERS,
          CfEvent.WRONG_LENGTH,
          CfEvent.BAD_PARAMETER,
          CfEvent.FILE_REFUSED,
          CfEvent.FOLDER_REFUSED);

  private final SessionState board;
  private final TelemetryOutput output;
  private final TransactionCommands orders;
  private final Map<Long, DownlinkRequest> gets = new LinkedHashMap<>();

  Downlinks(SessionState board, TelemetryOutput output, TransactionCommands orders) {
    this.board = board;
    this.output = output;
    this.orders = orders;
  }

  DownlinkRequest recall(
      long transfer, RemoteRequest request, boolean acknowledged, boolean deletes) {
    return gets.computeIfAbsent(
        transfer, key -> new DownlinkRequest(key, request, acknowledged, deletes));
  }

  void ask(DownlinkRequest get) {
    if (get.stage == Stage.LEFT) {
      get.waitingSince = board.now;
      get.enter(get.following.isEmpty() ? Stage.WAITING : Stage.ACCEPTED, board.now);
    }
  }

  void withdraw(long transfer) {
    DownlinkRequest get = gets.get(transfer);
    if (get != null) {
      get.withdrawn = true;
      List.copyOf(get.following).forEach(this::cancel);
      if (!get.isUnderWay() && get.unanswered == 0) {
        gets.remove(transfer);
      }
    }
  }

  private void cancel(TransactionId id) {
    StatusReport report = board.ground.entity().status(id);
    if (report != null && report.outcome() == null && report.phase() != Phase.DELIVERING) {
      board.ground.entity().cancel(id);
      orders.cancel(id, !report.suspensions().isEmpty());
    }
  }

  boolean isIdle() {
    return gets.values().stream().allMatch(get -> get.stage == Stage.LEFT);
  }

  boolean hasRoom() {
    return current() == null && gets.values().stream().noneMatch(get -> get.stage == Stage.WAITING);
  }

  boolean expectsFiles() {
    return !gets.isEmpty();
  }

  /** The get that asked for a file. One that is given up yields to one that is not. */
  @Nullable DownlinkRequest askerOf(String source, String destination) {
    return gets.values().stream()
        .filter(get -> get.wants(source, destination))
        .min(Comparator.comparing(get -> !get.isUnderWay()))
        .orElse(null);
  }

  /** The get whose command CF would be answering. */
  private @Nullable DownlinkRequest current() {
    return gets.values().stream()
        .filter(get -> get.isUnderWay() && !isSuspended(get))
        .findFirst()
        .orElse(null);
  }

  private boolean isSuspended(DownlinkRequest get) {
    return !get.request.isFolder()
        && get.following.stream()
            .map(board.ground.entity()::status)
            .anyMatch(report -> report != null && !report.suspensions().isEmpty());
  }

  private void accept(DownlinkRequest get) {
    get.playback.answered();
    takeAsAccepted(get);
  }

  private void takeAsAccepted(DownlinkRequest get) {
    if (get.stage == Stage.COMMANDED || get.stage == Stage.WAITING) {
      get.starts += get.unanswered > 0 ? 1 : 0;
      get.unanswered = 0;
      get.enter(Stage.ACCEPTED, board.now);
    }
  }

  /** Gives each get the transactions that answer it. */
  void follow() {
    board.incoming().stream().filter(each -> each.outcome() == null).forEach(this::follow);
  }

  /** Finds the get that a transaction answers, if its Metadata has come. */
  private @Nullable DownlinkRequest follow(StatusReport report) {
    Body.Metadata metadata = report.metadata();
    DownlinkRequest get =
        metadata == null ? null : askerOf(metadata.sourceName(), metadata.destinationName());
    if (metadata != null && get != null && get.following.add(report.id())) {
      get.playback.saw(report.id(), metadata.sourceName());
      // A folder's files that an earlier run asked for are no sign that all the others will come.
      if (get.isUnderWay() || !get.request.isFolder()) {
        accept(get);
      }
      if (get.withdrawn) {
        cancel(report.id());
      }
    }
    return get;
  }

  /**
   * Takes a transaction's outcome.
   *
   * @param forgotten whether it ended because CF no longer has it
   */
  void concluded(long transfer, StatusReport report, boolean forgotten) {
    DownlinkRequest get = follow(report);
    Outcome outcome = requireNonNull(report.outcome());
    if (get == null) {
      DownlinkRequest current = current();
      if (report.metadata() == null
          && current != null
          && current.request.isFolder()
          && !forgotten) {
        current.playback.sawUnnamed(report.id());
      }
      return;
    }
    get.following.remove(report.id());
    String name = requireNonNull(report.metadata()).sourceName();
    if (outcome.isSuccess()) {
      get.delivered.put(name, transfer);
    } else {
      get.playback.missed(
          name,
          outcome.condition() == Condition.NO_ERROR
              ? outcome.detail()
              : outcome.condition().words());
    }
    if (get.request.isFolder()) {
      return;
    }
    if (outcome.isSuccess() && get.deletes && !get.withdrawn) {
      get.enter(Stage.DELETING, board.now);
    } else if (outcome.isSuccess()) {
      end(get, Ending.complete("").of(List.of(transfer)));
    } else if (get.stage == Stage.ACCEPTED
        && (forgotten || get.starts == 0)
        && outcome.condition() != Condition.CANCEL_REQUEST_RECEIVED
        && !get.withdrawn
        && get.starts < STARTS) {
      startOver(get);
    } else if (get.stage == Stage.ACCEPTED || get.stage == Stage.LEFT) {
      end(get, Ending.failed(outcome.condition(), "").of(List.of(transfer)));
    }
  }

  void heard(CfEvent event) {
    if (event.id() == CfEvent.DELETED && event.isOfSuccess()) {
      gets.values().stream()
          .filter(get -> get.deletes && event.names(get.request.subject()))
          .forEach(get -> get.deleted.add(event));
    }
    DownlinkRequest get = current();
    if (get == null) {
      return;
    }
    boolean named = event.names(get.request.subject());
    boolean folder = get.request.isFolder();
    String file = folder ? event.fileIn(get.request.subject()) : null;
    TransactionId id = event.transaction();
    if (file != null
        && (id == null ? event.id() == CfEvent.STARTING : id.source() == board.settings.peer())) {
      get.playback.heard(event, file);
    }
    if (event.id() == CfEvent.STARTING && named) {
      accept(get);
    } else if (event.id() == (folder ? CfEvent.FOLDER_ACCEPTED : CfEvent.FILE_ACCEPTED)) {
      accept(get);
    } else if (get.stage == Stage.COMMANDED && REFUSALS.contains(event.id())) {
      fail(get, Condition.FILESTORE_REJECTION, event.refusal());
    } else if (event.error() && named && !folder && get.following.isEmpty() && !isArriving(get)) {
      end(get, Ending.failed(Condition.FILESTORE_REJECTION, event.quoted()));
    }
  }

  void heard(CfEndOfTransaction end) {
    DownlinkRequest get = askerOf(end.source(), end.destination());
    if (get == null || !get.isUnderWay()) {
      return;
    }
    if (get.request.isFolder()) {
      get.playback.heard(end);
    } else if (end.condition() == Condition.FILESTORE_REJECTION && get.following.isEmpty()) {
      end(get, Ending.failed(end.condition(), "CF could not send it: " + end.statusWords()));
    } else {
      get.endedOnBoard = end.isSuccess() ? "sent it all" : "gave it up: " + end.statusWords();
    }
  }

  /** Whether PDUs are coming that may be its file's, with no Metadata yet. */
  private boolean isArriving(DownlinkRequest get) {
    return board.incoming().stream()
        .anyMatch(
            each ->
                each.metadata() == null
                    && each.outcome() == null
                    && board.heard(each.id()).first() >= get.waitingSince);
  }

  /** A get whose file was coming starts over when its transaction is ended. */
  void restarted() {
    for (DownlinkRequest get : List.copyOf(gets.values())) {
      get.unanswered = 0;
      if (get.isUnderWay()) {
        get.playback.lostTrack(board.ground.peerName() + " restarted during the playback");
      }
      if (get.withdrawn) {
        gets.remove(get.transfer);
      } else if (get.isUnderWay() && get.starts >= STARTS) {
        fail(get, Condition.NO_ERROR, board.ground.peerName() + " keeps restarting");
      } else if (get.isUnderWay() && (get.request.isFolder() || get.following.isEmpty())) {
        startOver(get);
      }
    }
  }

  private void startOver(DownlinkRequest get) {
    get.waitingSince = board.now;
    get.enter(Stage.WAITING, board.now);
  }

  /** Moves each get on. */
  void tick(BooleanSupplier mayCommand) {
    follow();
    boolean first = true;
    for (DownlinkRequest get : List.copyOf(gets.values())) {
      switch (get.stage) {
        case LEFT -> {}
        case WAITING -> {
          waiting(get, first && current() == null, mayCommand);
          first = false;
        }
        case COMMANDED -> commanded(get);
        case ACCEPTED -> accepted(get);
        case DELETING -> deleting(get);
      }
    }
  }

  private void waiting(DownlinkRequest get, boolean itsTurn, BooleanSupplier mayCommand) {
    if (get.withdrawn) {
      gets.remove(get.transfer);
    } else if (!itsTurn || !board.isInContact()) {
      get.waitingSince = board.now;
      say(
          get,
          itsTurn ? "Waiting for contact with " + board.ground.peerName() : "Waiting its turn");
    } else if (get.request.isFolder() && !get.following.isEmpty()) {
      get.waitingSince = board.now;
      say(get, "Waiting for the end of an earlier playback");
    } else if (get.unanswered >= ATTEMPTS) {
      fail(get, Condition.INACTIVITY_DETECTED, "CF's counter shows that no command reaches it");
    } else if (board.since(get.waitingSince) > board.settings.patience()) {
      fail(get, Condition.INACTIVITY_DETECTED, "CF was not commanded: " + board.silence());
    } else if (awaitsCounters(get)) {
      say(get, "Waiting for CF's housekeeping, to count the files by");
    } else if (output.isReady()
        // What CF sends while it is not heard is lost, and of a folder, moved away.
        && (output.isLive() || board.settings.outputAddress().isEmpty())
        && mayCommand.getAsBoolean()) {
      if (get.unanswered++ == 0) {
        get.playback.commanded(board.readingAfter(get.waitingSince));
      }
      get.commandCount = board.commandCount;
      get.enter(Stage.COMMANDED, board.now);
      board.outbox.add(board.commands().send(get.request, get.acknowledged, !get.deletes));
      say(get, "Waiting for CF to take the command");
    } else {
      say(get, "Waiting for telemetry from " + board.ground.peerName());
    }
  }

  /** A playback that is going on may be of the same folder, and would have its files open. */
  private boolean awaitsCounters(DownlinkRequest get) {
    SessionState.Reading reading = board.readingAfter(get.waitingSince);
    return get.request.isFolder()
        && get.unanswered == 0
        && (reading == null || (reading.cf().playbacks() > 0 && reading.cf().sending() > 0))
        && board.since(get.waitingSince) < board.settings.patience() / 2;
  }

  private void commanded(DownlinkRequest get) {
    long answerTime = board.settings.answerTime();
    if (isArriving(get)) {
      accept(get);
    } else if (!board.ground.canTransmit() && !board.outbox.isEmpty()) {
      get.since = board.now;
    } else if (board.commandCountAt - get.since < answerTime) {
      if (board.since(get.since) > board.settings.patience()) {
        String why = "CF did not answer the command, and may have taken it: " + board.silence();
        end(
            get,
            get.request.isFolder()
                ? get.summary(board, why)
                : Ending.failed(Condition.INACTIVITY_DETECTED, why));
      }
    } else if (board.commandCount != get.commandCount) {
      takeAsAccepted(get);
    } else {
      // A restart also leaves the count at zero, and a long silence can hide one.
      if (board.commandCount == 0 && board.now - get.since > 4 * answerTime) {
        get.playback.lostTrack("CF may have taken the command and restarted unheard");
      }
      startOver(get);
    }
  }

  private void accepted(DownlinkRequest get) {
    CfsSettings settings = board.settings;
    boolean folder = get.request.isFolder();
    say(
        get,
        folder
            ? Words.count(get.delivered.size(), "file") + " so far"
            : get.following.isEmpty() ? "CF has taken the command" : "The file is coming");
    if (!get.following.isEmpty() || isArriving(get) || !board.ground.canReceive()) {
      return;
    }
    long quiet =
        board.since(
            Math.max(get.since, folder ? Math.max(board.pduAt, board.sentMoreAt) : board.pduAt));
    SessionState.Reading reading = board.readingAfter(get.since + settings.moment());
    boolean over =
        board.hasHousekeeping()
            ? folder
                ? reading != null && get.playback.isOver(reading.cf())
                : board.reportedAfter(get.since + settings.moment(), cf -> cf.sending() == 0)
            : quiet > 4 * settings.answerTime() && output.isReady() && output.isLive();
    // A playback that an earlier run commanded cannot be counted, so it is commanded again.
    if (over && folder && get.starts > 0) {
      end(get, get.summary(board, ""));
    } else if (over && get.starts < (board.hasHousekeeping() ? STARTS : 1)) {
      startOver(get);
    } else if (folder && quiet > settings.patience()) {
      end(
          get,
          get.summary(
              board,
              board.readingAfter(board.now - settings.patience() / 2) == null
                  ? "its end was not seen: " + board.silence()
                  : "CF says that it is still sending, but nothing comes"));
    } else if (over || quiet > settings.patience()) {
      end(
          get,
          Ending.failed(
              Condition.INACTIVITY_DETECTED,
              (get.endedOnBoard.isEmpty()
                      ? "CF took the command, but no file came: "
                      : "No file came, though CF says that it " + get.endedOnBoard + "; ")
                  + board.silence("no PDU of this file")));
    }
  }

  /** Fails a get. A folder that may have been played before still gives its account. */
  private void fail(DownlinkRequest get, Condition condition, String reason) {
    end(
        get,
        get.request.isFolder() && get.playback.hasLostTrack()
            ? get.summary(board, reason)
            : Ending.failed(condition, reason));
  }

  private void deleting(DownlinkRequest get) {
    say(get, "The file is here; waiting for CF to delete its copy");
    if (!get.deleted.isEmpty() || board.now - get.since > 3 * board.settings.answerTime()) {
      end(
          get,
          Ending.complete(
                  !get.deleted.isEmpty()
                      ? "Deleted on board"
                      : "CF has not said that it deleted its copy")
              .of(get.delivered.values()));
    }
  }

  private void say(DownlinkRequest get, String reason) {
    if (!get.withdrawn) {
      board.ground.waiting(get.transfer, reason);
    }
  }

  private void end(DownlinkRequest get, Ending ending) {
    gets.remove(get.transfer);
    if (!get.withdrawn) {
      board.ground.end(get.transfer, ending);
    }
  }
}
