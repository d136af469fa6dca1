package org.downrange.station.internal.files;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.downrange.station.internal.files.KeptIndex.Item;
import org.downrange.wire.Quantities;
import org.downrange.wire.Words;

/** How long files are kept, how many octets of them, and how many. */
public record KeptBounds(Duration age, long size, int count) {
  /** It bounds the index, and the time that it takes to read. */
  private static final int COUNT = 20_000;

  static KeptBounds of(org.downrange.model.mib.Filestore filestore) {
    return new KeptBounds(
        Quantities.duration(filestore.getKeptAge()),
        Quantities.size(filestore.getKeptSize()),
        COUNT);
  }

  /**
   * What must go, each under the bound that it passes.
   *
   * @param all oldest first
   * @param justKept whether the newest has only just been kept, and so stays whatever its age
   */
  Map<String, List<Item>> excess(List<Item> all, long now, boolean justKept) {
    List<Item> bounded = all.stream().filter(item -> item.entry().isBounded()).toList();
    long octets = bounded.stream().mapToLong(item -> item.entry().size()).sum();
    int left = bounded.size();
    // A twentieth goes at once, so that each further file does not cost a line of the audit log.
    int most = left > count ? count - count / 20 : count;
    Map<String, List<Item>> excess = new LinkedHashMap<>();
    for (Item item : bounded) {
      boolean newest = item.equals(all.get(all.size() - 1));
      String bound;
      if (now - item.entry().time() > age.toMillis() && !(newest && justKept)) {
        bound = "keptAge is " + Words.duration(age);
      } else if (octets > size && !newest) {
        bound = "keptSize is " + Words.size(size);
      } else if (left > most && !newest) {
        bound = "at most " + Words.count(count, "file") + " are kept";
      } else {
        continue;
      }
      excess.computeIfAbsent(bound, any -> new ArrayList<>()).add(item);
      octets -= item.entry().size();
      left--;
    }
    return excess;
  }
}
