package org.downrange.station.internal.profile.cfs;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.Phase;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.internal.profile.SessionHost;
import org.downrange.wire.Octets;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** What the parts of a session share: the time, what was last heard, and the commands to send. */
final class SessionState {
  static final long LONG_AGO = Long.MIN_VALUE / 4;

  private static final int REMEMBERED = 1024;

  final SessionHost ground;
  final Deque<Octets> outbox = new ArrayDeque<>();
  CfsSettings settings;
  long now;

  /** When the session, or the present contact, began. */
  long listeningSince = LONG_AGO;

  /** When anything last came. */
  long heardAt = LONG_AGO;

  /** When the last PDU of any transaction came. */
  long pduAt = LONG_AGO;

  /** CF's count of commands in its latest housekeeping of this boot, and when that came. */
  int commandCount;

  long commandCountAt = LONG_AGO;

  /** When housekeeping last showed that the channel in use had sent more PDUs. */
  long sentMoreAt = LONG_AGO;

  private @Nullable CfHousekeeping housekeeping;
  private long housekeepingAt = LONG_AGO;
  private final long[] pdusHeard = new long[2];
  private long[] pdusAtHousekeeping = new long[2];
  private final Map<Long, Boolean> recentPdus = new LinkedHashMap<>();
  private final Map<TransactionId, Heard> transactions = new LinkedHashMap<>();
  private final Map<TransactionId, CfEvent> complaints = new LinkedHashMap<>();

  /** On which channel a transaction's PDUs come, and when the first and the last did. */
  record Heard(int channel, long first, long last) {}

  /** The counters of the channel in use, and how many of its PDUs had come when they did. */
  record Reading(CfHousekeeping.Channel cf, int commands, long pdusHeard) {}

  SessionState(CfsSettings settings, SessionHost ground) {
    this.settings = settings;
    this.ground = ground;
  }

  CfCommands commands() {
    return new CfCommands(settings);
  }

  boolean isInContact() {
    return ground.canTransmit() && ground.canReceive();
  }

  /** How long it has been since a time, leaving out what came before the present contact. */
  long since(long time) {
    return now - Math.max(time, listeningSince);
  }

  void heard(TransactionId id, int channel) {
    Heard before = transactions.get(id);
    pduAt = now;
    remember(transactions, id, new Heard(channel, before == null ? now : before.first(), now));
  }

  Heard heard(TransactionId id) {
    return transactions.getOrDefault(id, new Heard(settings.channel(), LONG_AGO, LONG_AGO));
  }

  void heardCommands(int count) {
    commandCount = count;
    commandCountAt = now;
  }

  void heard(CfHousekeeping report) {
    Reading last = readingAfter(LONG_AGO);
    if (last != null && last.cf().pdus() != report.channels().get(settings.channel()).pdus()) {
      sentMoreAt = now;
    }
    housekeeping = report;
    housekeepingAt = now;
    pdusAtHousekeeping = pdusHeard.clone();
  }

  /** Counts a PDU once, by its packet's count and time, though the link may repeat it. */
  void count(int channel, int count, long stamp) {
    long key = stamp << 15 | (long) count << 1 | channel;
    pdusHeard[channel] += recentPdus.containsKey(key) ? 0 : 1;
    remember(recentPdus, key, true);
  }

  /** The latest housekeeping of this boot, if it came after the given time. */
  @Nullable Reading readingAfter(long time) {
    return housekeeping == null || housekeepingAt <= time
        ? null
        : new Reading(
            housekeeping.channels().get(settings.channel()),
            commandCount,
            pdusAtHousekeeping[settings.channel()]);
  }

  boolean hasHousekeeping() {
    return housekeeping != null;
  }

  /** Whether housekeeping that came after the given time says so. */
  boolean reportedAfter(long time, Predicate<CfHousekeeping> says) {
    return housekeeping != null && housekeepingAt > time && says.test(housekeeping);
  }

  /** Keeps the first complaint, which is the cause of any that follow. */
  void complained(TransactionId id, CfEvent event) {
    if (!complaints.containsKey(id)) {
      remember(complaints, id, event);
    }
  }

  /** CF's own words on what went wrong, or nothing. */
  String complaint(TransactionId id) {
    CfEvent event = complaints.get(id);
    return event == null ? "" : event.quoted();
  }

  /** Forgets a transaction, whose number is to be used again. */
  void forget(TransactionId id) {
    complaints.remove(id);
    transactions.remove(id);
  }

  /** Forgets all that an earlier boot said, and what was to be said to it. */
  void restarted() {
    outbox.clear();
    transactions.clear();
    complaints.clear();
    recentPdus.clear();
    housekeepingAt = LONG_AGO;
    commandCount = 0;
    commandCountAt = LONG_AGO;
  }

  private static <K, T> void remember(Map<K, T> map, K id, T value) {
    map.remove(id);
    map.put(id, value);
    if (map.size() > REMEMBERED) {
      map.remove(map.keySet().iterator().next());
    }
  }

  /** The open transactions that come from CF. */
  List<StatusReport> incoming() {
    return ground.entity().underWay().stream()
        .filter(each -> !each.sending() && each.id().source() == settings.peer())
        .toList();
  }

  /**
   * Ends a transaction that CF no longer has, with no PDU: its number may be another's by now.
   *
   * @return false if it has all come and is being stored, which needs nothing more of CF
   */
  boolean abandon(TransactionId id, Condition condition, String reason) {
    StatusReport report = ground.entity().status(id);
    if (report != null
        && (report.phase() == Phase.VERIFYING || report.phase() == Phase.DELIVERING)) {
      return false;
    }
    if (report != null) {
      ground.entity().abandon(id, condition, reason);
    }
    return true;
  }

  boolean isSilent() {
    return now - heardAt > settings.silenceLimit();
  }

  /** Why no answer may have come. */
  String silence() {
    return silence("no answer of CF's");
  }

  /** Why something has not come, though CF may have said other things. */
  String silence(String lacking) {
    if (heardAt == LONG_AGO) {
      return "nothing at all has come from "
          + ground.peerName()
          + (settings.outputAddress().isEmpty()
              ? ""
              : ", though TO_LAB was told to send to "
                  + settings.outputAddress()
                  + "; is cFS running, and is this the port that TO_LAB sends to?");
    }
    return isSilent()
        ? "nothing has come from "
            + ground.peerName()
            + " for "
            + Words.duration(Duration.ofNanos(now - heardAt))
        : "telemetry comes from " + ground.peerName() + ", but " + lacking;
  }
}
