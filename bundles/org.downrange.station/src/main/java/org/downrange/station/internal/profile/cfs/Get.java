package org.downrange.station.internal.profile.cfs;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.station.RemoteRequest;
import org.downrange.station.internal.profile.Ground;
import org.downrange.wire.Words;

/** One command for a file or a folder, and what has come of it. */
final class Get {
  final long transfer;
  final RemoteRequest request;
  final boolean acknowledged;
  final boolean deletes;

  /** The open transactions that answer it. */
  final Set<TransactionId> following = new HashSet<>();

  /** The transfer that delivered each file, by its name on board. */
  final Map<String, Long> delivered = new LinkedHashMap<>();

  /** Why each file that CF began did not come. */
  final Map<String, String> missing = new LinkedHashMap<>();

  Stage stage;

  /** When it reached its stage. */
  long since;

  /** When it began to wait for an answer that has not come. */
  long waitingSince;

  /** The commands since the last one that CF was seen to take. */
  int unanswered;

  /** How often CF has been seen to take the command. */
  int starts;

  /** The events that say that CF began a file, and that it deleted one. A link may repeat them. */
  final Set<CfEvent> begun = new HashSet<>();

  final Set<CfEvent> deleted = new HashSet<>();

  /** Whether telemetry broke off, so that files of a folder may have passed unseen. */
  boolean interrupted;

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

  Get(long transfer, RemoteRequest request, boolean acknowledged, boolean deletes) {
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

  /** How a folder's playback went, once it is over. */
  Ground.Ending summary() {
    String came = Words.count(delivered.size(), "file") + " came";
    // One file may be missed both by its name and by its transaction.
    int named =
        (int) missing.keySet().stream().filter(key -> key.startsWith(request.subject())).count();
    int lost = Math.max(Math.max(named, missing.size() - named), begun.size() - delivered.size());
    if (lost > 0 || interrupted) {
      String first =
          missing.entrySet().stream()
              .findFirst()
              .map(each -> "; " + Words.printable(each.getKey()) + ": " + each.getValue())
              .orElse("");
      return Ground.Ending.failed(
              Condition.NO_ERROR,
              lost > 0
                  ? came + ", and " + lost + " did not" + first
                  : came + ", but telemetry broke off, and there may be more")
          .of(delivered.values());
    }
    return Ground.Ending.complete(
            came + (deletes ? ", and CF says that it deleted " + deleted.size() + " on board" : ""))
        .of(delivered.values());
  }
}
