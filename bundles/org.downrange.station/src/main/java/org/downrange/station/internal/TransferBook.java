package org.downrange.station.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.RefusedException;
import org.jspecify.annotations.Nullable;

/** Every transfer of the workspace, oldest first. Only the station's thread changes it. */
final class TransferBook {
  /** Ended transfers that are kept. */
  static final int HISTORY = 10_000;

  private final Map<Long, Entry> entries = new LinkedHashMap<>();
  private final Map<TransactionId, Entry> sending = new HashMap<>();
  private final Map<TransactionId, Entry> receiving = new HashMap<>();
  private final Set<Entry> ended = new LinkedHashSet<>();
  private long lastNumber;

  /** The number that the next entry is to have. */
  long nextNumber() {
    return lastNumber + 1;
  }

  void add(Entry entry) {
    entries.put(entry.number(), entry);
    lastNumber = Math.max(lastNumber, entry.number());
  }

  /** Notes that the engine has the entry's transaction. */
  void opened(Entry entry) {
    side(entry.record.sending()).put(entry.id(), entry);
  }

  void left(Entry entry) {
    side(entry.record.sending()).remove(entry.id(), entry);
  }

  /** Moves the entry into the history, and returns those that this pushes out. */
  List<Entry> retire(Entry entry) {
    ended.add(entry);
    Entry oldest = ended.iterator().next();
    return ended.size() > HISTORY && ended.remove(oldest) ? List.of(forget(oldest)) : List.of();
  }

  /** Empties the history, and returns what it held. */
  List<Entry> clearEnded() {
    List<Entry> cleared = ended.stream().map(this::forget).toList();
    ended.clear();
    return cleared;
  }

  private Entry forget(Entry entry) {
    entries.remove(entry.number());
    return entry;
  }

  @Nullable Entry running(TransactionId id, boolean isSending) {
    return side(isSending).get(id);
  }

  Entry get(long number) {
    Entry entry = entries.get(number);
    if (entry == null) {
      throw new RefusedException("there is no transfer " + number);
    }
    return entry;
  }

  /** The entry, unless the history has lost it. */
  Stream<Entry> find(long number) {
    return Stream.ofNullable(entries.get(number));
  }

  boolean has(Entry entry) {
    return entries.containsKey(entry.number());
  }

  Collection<Entry> all() {
    return entries.values();
  }

  private Map<TransactionId, Entry> side(boolean isSending) {
    return isSending ? sending : receiving;
  }
}
