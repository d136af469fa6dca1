package org.downrange.station;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.downrange.station.history.AuditLog;
import org.downrange.station.internal.files.CopyJoiner;
import org.downrange.station.internal.files.KeptStore;
import org.downrange.station.service.Caller;
import org.downrange.station.service.Content;
import org.downrange.station.service.JoinedFile;
import org.downrange.station.service.KeptService;
import org.downrange.wire.Range;
import org.jspecify.annotations.Nullable;

/** A workspace's kept files. Any thread or process may use them, while a station runs too. */
public final class KeptFiles implements KeptService {
  private final KeptStore store;
  private final CopyJoiner joiner;
  private final List<Path> hidden;
  private final Audit audit;
  private final Caller caller;

  interface Audit {
    void record(String action, String details) throws IOException;
  }

  KeptFiles(KeptStore store, CopyJoiner joiner, List<Path> hidden, Audit audit, Caller caller) {
    this.caller = caller;
    this.store = store;
    this.joiner = joiner;
    this.hidden = hidden;
    this.audit = audit;
  }

  /** Those of a workspace that this process need not hold. */
  public static KeptFiles in(Path workspace) throws IOException {
    Path root = workspace.toAbsolutePath();
    root = Files.exists(root) ? root.toRealPath() : root;
    KeptStore store = new KeptStore(root, Clock.systemUTC());
    return new KeptFiles(
        store,
        new CopyJoiner(store),
        Workspace.privatePaths(root),
        new AuditLog(root)::record,
        Caller.self());
  }

  @Override
  public List<KeptFile> list() throws IOException {
    return store.list();
  }

  @Override
  public long stamp() {
    return store.stamp();
  }

  @Override
  public List<Range> holes(long number) throws IOException {
    return store.holes(number);
  }

  @Override
  public Content read(long number) throws IOException {
    Path path = find(number).path();
    // A link that was deleted is kept as a link, and what it leads to is not ours to hand out.
    if (Files.isSymbolicLink(path)) {
      throw new IllegalArgumentException("kept file " + number + " is a link");
    }
    return Content.of(path);
  }

  @Override
  public Restored restore(long number, @Nullable String name) throws IOException {
    KeptFile file = find(number);
    if (Files.isSymbolicLink(file.path()) && file.kind().isSound()) {
      caller.requireOwner("restore a link");
    }
    if (name == null && !file.objection().isEmpty()) {
      throw new IllegalArgumentException(file.objection());
    }
    KeptStore.Restoration restored =
        store.restore(number, name == null ? file.name() : name, hidden);
    KeptFile replaced = restored.replaced();
    audit.record(
        "Restore a kept file",
        file.title()
            + " (kept file "
            + number
            + ") as "
            + restored.path()
            + (replaced == null ? "" : "; the earlier file is kept as " + replaced.path()));
    return new Restored(restored.path(), replaced);
  }

  @Override
  public void remove(long number) throws IOException {
    KeptFile file = find(number);
    store.remove(number);
    audit.record("Remove a kept file", file.title() + " (kept file " + number + ")");
  }

  @Override
  public List<JoinedFile> join(List<Path> workspaces) throws IOException {
    List<KeptStore> others = new ArrayList<>();
    for (Path other : workspaces) {
      caller.requireOwner("read another station's workspace");
      if (!Files.isDirectory(other.resolve("state").resolve("kept"))) {
        throw new IllegalArgumentException(
            other + " is not a workspace with kept files: it has no state/kept");
      }
      others.add(new KeptStore(other.toRealPath(), Clock.systemUTC()));
    }
    List<JoinedFile> joined = joiner.join(others, hidden);
    for (JoinedFile file : joined) {
      audit.record(JoinedFile.ACTION, file.words());
    }
    return joined;
  }

  private KeptFile find(long number) throws IOException {
    return store.list().stream()
        .filter(each -> each.number() == number)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("there is no kept file " + number));
  }
}
