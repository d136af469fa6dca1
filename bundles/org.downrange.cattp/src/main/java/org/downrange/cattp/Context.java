package org.downrange.cattp;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.downrange.cattp.mib.CatTpSettings;
import org.downrange.cattp.mib.ConnectionSettings;
import org.downrange.wire.Timers;
import org.jspecify.annotations.Nullable;

/** What the procedures of one entity share. */
final class Context {
  final Timers timers = new Timers();
  final Signals signals = new Signals();
  final RandomGenerator random;
  CatTpSettings settings;
  Set<Long> outOfContact = Set.of();
  long retransmittedOctets;
  private long serials;
  private final long[] counts = new long[Counter.values().length];

  Context(CatTpSettings settings, RandomGenerator random) {
    this.settings = settings;
    this.random = random;
  }

  ConnectionSettings settingsOr(@Nullable ConnectionSettings own) {
    return own == null ? settings.defaults() : own;
  }

  long nextSerial() {
    return ++serials;
  }

  void count(Counter counter) {
    count(counter, 1);
  }

  void count(Counter counter, int amount) {
    counts[counter.ordinal()] += amount;
  }

  Map<String, Long> counters() {
    Map<String, Long> snapshot = new LinkedHashMap<>();
    for (Counter counter : Counter.values()) {
      snapshot.put(counter.words, counts[counter.ordinal()]);
    }
    return Collections.unmodifiableMap(snapshot);
  }
}
