package org.downrange.station.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.downrange.cfdp.filestore.Remains;
import org.downrange.wire.RangeSet;
import org.jspecify.annotations.Nullable;

/** A kept file that is part of what a peer sent, in this workspace or in another station's. */
record IncompleteCopy(KeptStore store, KeptIndex.Item item, Remains.Original original) {
  /** Those that a store has, newest first. */
  static List<IncompleteCopy> of(KeptStore store) throws IOException {
    List<IncompleteCopy> all = new ArrayList<>();
    for (KeptIndex.Item item : store.index().items().descendingMap().values()) {
      Remains.Original original = item.entry().original();
      if (original != null) {
        all.add(new IncompleteCopy(store, item, original));
      }
    }
    return all;
  }

  KeptEntry entry() {
    return item.entry();
  }

  boolean isNamed() {
    return original.checksumType() != null;
  }

  Path data() {
    return store.index().data(item);
  }

  /**
   * The parts of the file that it holds. Null if the record of its holes does not add up, since a
   * hole reads as zeros.
   */
  @Nullable RangeSet held() throws IOException {
    RangeSet held = new RangeSet();
    held.add(0, Files.size(data()));
    store.holes(entry().number()).forEach(hole -> held.remove(hole.start(), hole.end()));
    return held.total() == entry().size() ? held : null;
  }
}
