package org.downrange.station.pass;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.downrange.station.history.AuditLog;
import org.downrange.station.internal.host.SharedFile;
import org.jspecify.annotations.Nullable;

/**
 * A workspace's schedule on disk. It needs no hold on the workspace, so a command can change the
 * passes of a station that is running.
 */
public final class PassBook {
  private final Path file;
  private final AuditLog audit;
  private final Follower follower;
  private Object seen = "";

  /** Hears of each new schedule. */
  public interface Follower {
    void follow(PassSchedule schedule) throws IOException;
  }

  public PassBook(Path workspace, Follower follower) {
    this(workspace, follower, new AuditLog(workspace));
  }

  /** The schedule, for whoever the log names. */
  public PassBook(Path workspace, Follower follower, AuditLog audit) {
    file = workspace.resolve("state").resolve("passes.json");
    this.audit = audit;
    this.follower = follower;
  }

  public PassBook(Path workspace) {
    this(workspace, schedule -> {});
  }

  public PassSchedule read() throws IOException {
    return PassFile.read(file);
  }

  public void add(List<Pass> passes) throws IOException {
    replace(List.of(), passes);
  }

  /** Takes some passes out and puts others in, in one step. */
  public void replace(List<Pass> removed, List<Pass> added) throws IOException {
    edit(schedule -> schedule.without(removed).with(added));
    if (!removed.isEmpty()) {
      audit.record("Remove passes", words(removed));
    }
    if (!added.isEmpty()) {
      audit.record("Add passes", words(added));
    }
  }

  private static String words(List<Pass> passes) {
    Pass first = passes.get(0);
    return (passes.size() == 1 ? "" : PassSchedule.count(passes.size()) + ", the first ")
        + "with "
        + first.peer()
        + ", "
        + first.words();
  }

  /** Puts a link up or down whatever the passes say; null hands it back to them. */
  public void force(PassPeer peer, @Nullable Boolean up) throws IOException {
    edit(schedule -> schedule.forcing(peer.key(), up));
    audit.record(up == null ? "Follow the passes" : up ? "Link up" : "Link down", peer.label());
  }

  /** Changes the schedule, with no entry in the audit log. */
  public synchronized void edit(UnaryOperator<PassSchedule> change) throws IOException {
    SharedFile.whileLocked(
        file,
        () -> {
          PassSchedule before = read();
          PassSchedule after = change.apply(before);
          if (!after.equals(before)) {
            PassFile.write(after, file);
          }
        });
    // Two quick changes may leave the same stamp.
    seen = "";
    catchUp();
  }

  /** Tells the follower of the schedule, if the file has changed since it last heard. */
  public synchronized void catchUp() throws IOException {
    Object stamp = "none";
    if (Files.exists(file)) {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      stamp = Arrays.asList(now.fileKey(), now.size(), now.lastModifiedTime());
    }
    if (!stamp.equals(seen)) {
      seen = stamp;
      follower.follow(read());
    }
  }
}
