package org.downrange.station;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.downrange.station.history.AuditLog;
import org.downrange.station.internal.files.KeptStore;
import org.downrange.wire.Range;
import org.jspecify.annotations.Nullable;

/** A workspace's kept files. Any thread or process may use them, while a station runs too. */
public final class KeptFiles {
  private final KeptStore store;
  private final List<Path> hidden;
  private final Audit audit;

  interface Audit {
    void record(String action, String details) throws IOException;
  }

  /**
   * What a restore did.
   *
   * @param replaced the file that was in its place, which is now kept; or null
   */
  public record Restored(Path path, @Nullable KeptFile replaced) {}

  KeptFiles(KeptStore store, List<Path> hidden, Audit audit) {
    this.store = store;
    this.hidden = hidden;
    this.audit = audit;
  }

  /** Those of a workspace that this process need not hold. */
  public static KeptFiles in(Path workspace) throws IOException {
    Path root = workspace.toAbsolutePath();
    root = Files.exists(root) ? root.toRealPath() : root;
    return new KeptFiles(
        new KeptStore(root, Clock.systemUTC()),
        Workspace.privatePaths(root),
        new AuditLog(root)::record);
  }

  /** Oldest first. */
  public List<KeptFile> list() throws IOException {
    return store.list();
  }

  /** A number that changes whenever a file is kept or taken away. */
  public long stamp() {
    return store.stamp();
  }

  /** What a file that came in part lacks. */
  public List<Range> holes(KeptFile file) throws IOException {
    return file.missing() == 0 ? List.of() : store.holes(file.number());
  }

  /**
   * Moves the file to the filestore that it belongs to, and keeps whatever it replaces.
   *
   * @param name its name there; null for its own, which only a sound file may have
   */
  public Restored restore(KeptFile file, @Nullable String name) throws IOException {
    if (name == null && !file.objection().isEmpty()) {
      throw new IllegalArgumentException(file.objection());
    }
    Restored restored = store.restore(file.number(), name == null ? file.name() : name, hidden);
    KeptFile replaced = restored.replaced();
    audit.record(
        "Restore a kept file",
        file.title()
            + " (kept file "
            + file.number()
            + ") as "
            + restored.path()
            + (replaced == null ? "" : "; the earlier file is kept as " + replaced.path()));
    return restored;
  }

  /** Deletes the file for good. */
  public void remove(KeptFile file) throws IOException {
    store.remove(file.number());
    audit.record("Remove a kept file", file.title() + " (kept file " + file.number() + ")");
  }
}
