package org.downrange.station.internal.profile.cfs;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.station.RemoteRequest;
import org.downrange.station.internal.profile.SessionHost;
import org.downrange.wire.Words;

/** One command for a file or a folder, and what has come of it. */
final class DownlinkRequest {
  final long transfer;
  final RemoteRequest request;
  final boolean acknowledged;
  final boolean deletes;

  /** The open transactions that answer it. */
  final Set<TransactionId> following = new HashSet<>();

  /** The transfer that delivered each file, by its name on board. */
  final Map<String, Long> delivered = new LinkedHashMap<>();

  final Playback playback = new Playback();

  Stage stage;

  /** When it reached its stage. */
  long since;

  /** When it began to wait for an answer that has not come. */
  long waitingSince;

  /** The commands since the last one that CF was seen to take. */
  int unanswered;

  /** CF's count of commands as it was last known when the command went. */
  int commandCount;

  /** How CF said that it ended the file's transaction; empty if it has not. */
  String endedOnBoard = "";

  /** How often CF has been seen to take the command. */
  int starts;

  /** The events that say that CF deleted a file. A link may repeat them. */
  final Set<CfEvent> deleted = new HashSet<>();

  /** Whether the operator has given it up. It stays, to cancel what its command still brings. */
  boolean withdrawn;

  /** Where a get stands. */
  enum Stage {
    /** An earlier run asked for it, and this one has not. */
    LEFT,
    WAITING,
    COMMANDED,
    ACCEPTED,
    /** Its file has come, and CF has yet to say that it has deleted its copy. */
    DELETING
  }

  DownlinkRequest(long transfer, RemoteRequest request, boolean acknowledged, boolean deletes) {
    this.transfer = transfer;
    this.request = request;
    this.acknowledged = acknowledged;
    this.deletes = deletes;
    stage = Stage.LEFT;
  }

  void enter(Stage next, long now) {
    stage = next;
    since = now;
  }

  boolean isUnderWay() {
    return stage == Stage.COMMANDED || stage == Stage.ACCEPTED;
  }

  /** No command returns a transaction ID, but the Metadata has the command's names. */
  boolean wants(String source, String destination) {
    if (stage == Stage.DELETING || !source.startsWith(request.subject())) {
      return false;
    }
    String within = source.substring(request.subject().length());
    return destination.equals(request.name() + within)
        && (request.isFolder()
            ? within.matches("[^/]+") && !within.equals("..")
            : within.isEmpty());
  }

  /**
   * How a folder's playback went.
   *
   * @param unfinished why it was not seen to end, or nothing
   */
  SessionHost.Ending summary(SessionState board, String unfinished) {
    String came = Words.count(delivered.size(), "file") + " came";
    String shortfall = playback.shortfall(board, delivered.keySet(), acknowledged, unfinished);
    if (!shortfall.isEmpty()) {
      return SessionHost.Ending.failed(
              unfinished.isEmpty() ? Condition.NO_ERROR : Condition.INACTIVITY_DETECTED,
              came
                  + shortfall
                  + "; on board, look in "
                  + request.subject()
                  + " and in CF's fail directory, /cf/fail by default")
          .of(delivered.values());
    }
    return SessionHost.Ending.complete(
            came + (deletes ? ", and CF says that it deleted " + deleted.size() + " on board" : ""))
        .of(delivered.values());
  }
}
