package org.downrange.station.internal.profile.cfs;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.station.internal.profile.cfs.CfHousekeeping.Channel;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * The account of a folder's files. CF never says how many there are, so only its counters, from
 * before the command and after the last file, can show that none passed unseen.
 */
final class Playback {
  /** CF 7 never frees the place of a file that it could not open, and a playback has five. */
  private static final int PLACES = 5;

  /** CF cuts a longer name to this, and then sends whichever file has the short one. */
  private static final int LONGEST_NAME = 19;

  private static final int NAMED = 10;
  private static final String UNSEEN = "CF began it, and it did not arrive";

  /** Why each file that CF began is missing, unless it has come. It outlasts a restart. */
  private final Map<String, String> reasons = new LinkedHashMap<>();

  /** The file of each transaction, or nothing if its name was lost. */
  private final Map<TransactionId, String> names = new HashMap<>();

  private final Set<TransactionId> unopened = new HashSet<>();
  private final Set<TransactionId> givenUp = new HashSet<>();
  private SessionState.@Nullable Reading before;

  /** Whether CF was heard to take the command. Its counter moves for others' commands too. */
  private boolean answered;

  /** Why an earlier playback's account was lost. A later one cannot make that good. */
  private String untracked = "";

  /** Begins the count, as the command goes. */
  void commanded(SessionState.@Nullable Reading reading) {
    before = reading;
    answered = false;
    names.clear();
    unopened.clear();
    givenUp.clear();
  }

  void answered() {
    answered = true;
  }

  /** CF moves a file that fails out of the folder, so that the next playback does not show it. */
  void lostTrack(String why) {
    if (untracked.isEmpty()) {
      untracked = why + ", and what CF gave up meanwhile is not known";
    }
  }

  boolean hasLostTrack() {
    return !untracked.isEmpty();
  }

  void saw(TransactionId id, String name) {
    names.put(id, Words.printable(name));
  }

  void sawUnnamed(TransactionId id) {
    names.putIfAbsent(id, "");
  }

  /** Keeps the first reason, which is the cause of any that follow. */
  void missed(String name, String reason) {
    reasons.merge(Words.printable(name), reason, (old, next) -> old.equals(UNSEEN) ? next : old);
  }

  void heard(CfEvent event, String name) {
    TransactionId id = event.transaction();
    boolean fails = event.error() || event.id() == CfEvent.MOVED;
    reasons.merge(
        name, fails ? event.quoted() : UNSEEN, (old, next) -> old.equals(UNSEEN) ? next : old);
    if (id != null) {
      names.put(id, name);
      if (event.error()) {
        unopened.add(id);
      }
    }
  }

  void heard(CfEndOfTransaction end) {
    saw(end.id(), end.source());
    missed(end.source(), end.isSuccess() ? UNSEEN : "CF gave it up: " + end.statusWords());
    if (end.isAtLimit()) {
      givenUp.add(end.id());
    }
  }

  /** A playback that CF counts while it sends nothing is stuck, and stays so until a restart. */
  boolean isOver(Channel now) {
    int stuck = before != null && before.cf().sending() == 0 ? before.cf().playbacks() : 0;
    return now.sending() == 0 || now.playbacks() <= stuck;
  }

  /**
   * What did not come, and what cannot be known; empty only if the whole folder is here.
   *
   * @param unfinished why the playback was not seen to end, or nothing
   */
  String shortfall(
      SessionState board, Collection<String> delivered, boolean class2, String unfinished) {
    Set<String> here = delivered.stream().map(Words::printable).collect(Collectors.toSet());
    List<String> missing =
        reasons.keySet().stream().filter(name -> !here.contains(name)).sorted().toList();
    long lost =
        Math.max(
            missing.size(), names.values().stream().filter(name -> !here.contains(name)).count());
    String doubt =
        unfinished.isEmpty() && untracked.isEmpty()
            ? doubt(board, here, class2)
            : unfinished + (unfinished.isEmpty() || untracked.isEmpty() ? "" : "; ") + untracked;
    if (lost == 0) {
      return doubt.isEmpty() ? "" : ", but there may be more: " + doubt;
    }
    List<String> parts = new ArrayList<>();
    parts.add(", and " + (doubt.isEmpty() ? "" : "at least ") + lost + " did not");
    missing.stream().limit(NAMED).forEach(name -> parts.add(name + ": " + reasons.get(name)));
    if (lost > Math.min(NAMED, missing.size())) {
      parts.add(lost - Math.min(NAMED, missing.size()) + " not named here");
    }
    if (!doubt.isEmpty()) {
      parts.add("there may be more: " + doubt);
    }
    return String.join("; ", parts);
  }

  /** Why a file may have passed with no sign of its own; empty if none can have. */
  private String doubt(SessionState board, Set<String> here, boolean class2) {
    SessionState.Reading after = board.readingAfter(SessionState.LONG_AGO);
    if (before == null || after == null) {
      return "only CF 7.0.1's housekeeping can tell, and none came before the command";
    }
    Channel was = before.cf();
    Channel is = after.cf();
    int notOpened = (char) (is.unopened() - was.unopened());
    int limits = (char) (is.givenUp() - was.givenUp());
    long pdusLost = is.pdus() - was.pdus() - (after.pdusHeard() - before.pdusHeard());
    if (is.pdus() < was.pdus() || (short) (after.commands() - before.commands()) <= 0) {
      return "CF's counters were reset, as by a restart";
    } else if (notOpened >= PLACES) {
      return "CF stops reading a folder at the fifth entry that it cannot open";
    } else if (notOpened > unopened.size()) {
      return "CF could not open " + Words.count(notOpened, "file");
    } else if (is.playbacks() > was.playbacks() && unopened.isEmpty()) {
      return "CF has not ended the playback";
    } else if (class2 && limits > givenUp.size()) {
      return "CF gave up " + Words.count(limits, "transaction") + " for want of an answer";
    } else if (!class2 && pdusLost > 0) {
      return Words.count(pdusLost, "PDU") + " of CF's did not arrive";
    } else if (!answered) {
      return "CF's answer to the command was not heard";
    }
    return doubtOfTransactions(board, here);
  }

  private String doubtOfTransactions(SessionState board, Set<String> here) {
    Set<String> once = new HashSet<>();
    for (String name : names.values()) {
      if (!once.add(name)
          && here.contains(name)
          && name.length() - name.lastIndexOf('/') > LONGEST_NAME) {
        return "CF began " + name + " twice, as it does when it cuts a longer name to that";
      }
    }
    LongSummaryStatistics numbers =
        names.keySet().stream().mapToLong(TransactionId::sequence).summaryStatistics();
    for (long number = numbers.getMin(); number < numbers.getMax(); number++) {
      TransactionId id = new TransactionId(board.settings.peer(), number);
      if (!names.containsKey(id) && board.heard(id).first() == SessionState.LONG_AGO) {
        return "nothing came of transaction " + id;
      }
    }
    return "";
  }
}
