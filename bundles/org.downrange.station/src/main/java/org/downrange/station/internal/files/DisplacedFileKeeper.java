package org.downrange.station.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.downrange.cfdp.filestore.Remains;
import org.downrange.station.KeptFile;
import org.downrange.station.internal.files.KeptIndex.Item;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Sees that a running station destroys no file: what loses its name, or gets none, is kept. */
record DisplacedFileKeeper(
    KeptStore store, KeptUpkeep upkeep, Quotas quotas, ChangeLog log, HandOnWorker handOn) {
  /** Marks a held file as verified, in case its description cannot be written. */
  static final String VERIFIED = "-verified";

  private static final AtomicLong HELD = new AtomicLong(System.currentTimeMillis() * 1000);

  /** See {@link KeptStore#displace}. */
  @Nullable KeptFile displace(
      FilestoreRoot root,
      Path path,
      KeptFile.Kind kind,
      ChangeAuthor actor,
      KeptStore.Change change)
      throws IOException {
    KeptFile earlier = store.displace(root.folder(), path, kind, actor, change);
    if (earlier != null) {
      upkeep.grew();
    }
    return earlier;
  }

  /** Frees a partial file's name for another transaction. A start takes it for an orphan. */
  static Path hold(Path partial, boolean verified) throws IOException {
    return Files.move(partial, heldName(partial, verified));
  }

  static Path heldName(Path partial, boolean verified) {
    String stem = String.valueOf(partial.getFileName()).replaceFirst("(-held.*)?\\.part$", "");
    return partial.resolveSibling(
        stem + "-held" + HELD.incrementAndGet() + (verified ? VERIFIED : "") + ".part");
  }

  /** Keeps a partial file, quickly, and returns where it is. */
  Path setAside(Path partial, Remains remains, ChangeAuthor sender) throws IOException {
    Path held = hold(partial, remains.verified());
    try {
      Item item = store.takeIn(held, remains, sender);
      quotas.kept(sender.peer(), item.entry().size());
      upkeep.tookIn(item);
      return item.path();
    } catch (IOException e) {
      quotas.stranded(sender.peer(), held);
      log.warn(
          sender.transaction(),
          "What came cannot be moved to the workspace: "
              + Words.cause(e)
              + ". It stays in "
              + held
              + " until the next start");
      return held;
    }
  }

  /** Keeps a partial file that no transaction knows. */
  Path setAsideOrphan(Path partial, ChangeAuthor sender) throws IOException {
    boolean verified = partial.toString().endsWith(VERIFIED + ".part");
    return setAside(
        partial, new Remains("", List.of(), verified, "an earlier run left it behind"), sender);
  }
}
