package org.downrange.station.internal.transfer;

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
public final class TransferBook {
  /** Ended transfers that are kept. */
  static final int HISTORY = 10_000;

  private final Map<Long, TransferEntry> entries = new LinkedHashMap<>();
  private final Map<TransactionId, TransferEntry> sending = new HashMap<>();
  private final Map<TransactionId, TransferEntry> receiving = new HashMap<>();
  private final Set<TransferEntry> ended = new LinkedHashSet<>();
  private long lastNumber;

  /** The number that the next entry is to have. */
  public long nextNumber() {
    return lastNumber + 1;
  }

  void add(TransferEntry entry) {
    entries.put(entry.number(), entry);
    lastNumber = Math.max(lastNumber, entry.number());
  }

  /** Notes that the engine has the entry's transaction. */
  void opened(TransferEntry entry) {
    side(entry.record.sending()).put(entry.id(), entry);
  }

  void left(TransferEntry entry) {
    side(entry.record.sending()).remove(entry.id(), entry);
  }

  /** Moves the entry into the history, and returns those that this pushes out. */
  List<TransferEntry> retire(TransferEntry entry) {
    ended.add(entry);
    TransferEntry oldest = ended.iterator().next();
    return ended.size() > HISTORY && ended.remove(oldest) ? List.of(forget(oldest)) : List.of();
  }

  /** Empties the history, and returns what it held. */
  List<TransferEntry> clearEnded() {
    List<TransferEntry> cleared = ended.stream().map(this::forget).toList();
    ended.clear();
    return cleared;
  }

  TransferEntry forget(TransferEntry entry) {
    entries.remove(entry.number());
    return entry;
  }

  @Nullable TransferEntry running(TransactionId id, boolean isSending) {
    return side(isSending).get(id);
  }

  public TransferEntry get(long number) {
    TransferEntry entry = entries.get(number);
    if (entry == null) {
      throw new RefusedException("there is no transfer " + number);
    }
    return entry;
  }

  /** The entry, unless the history has lost it. */
  public Stream<TransferEntry> find(long number) {
    return Stream.ofNullable(entries.get(number));
  }

  boolean has(TransferEntry entry) {
    return entries.containsKey(entry.number());
  }

  Collection<TransferEntry> all() {
    return entries.values();
  }

  private Map<TransactionId, TransferEntry> side(boolean isSending) {
    return isSending ? sending : receiving;
  }
}
