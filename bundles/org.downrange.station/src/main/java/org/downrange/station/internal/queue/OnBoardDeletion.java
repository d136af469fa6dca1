package org.downrange.station.internal.queue;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.station.FileOperation;
import org.downrange.station.SendOptions;
import org.downrange.station.StationEvent;
import org.downrange.station.internal.journal.MirroredFile;
import org.downrange.station.internal.journal.MirroredFile.Stage;
import org.downrange.station.internal.journal.TransferRecord;
import org.downrange.station.internal.transfer.TransferEntry;
import org.downrange.wire.Words;

/**
 * Deletes on board the files that are safe here. A filestore request names a file and not its
 * contents, and may wait hours for a pass. So each file is first renamed, out of its writer's way,
 * and is deleted only when a listing shows it under that name as it was fetched.
 */
final class OnBoardDeletion {
  private static final int AT_ONCE = 8;
  private static final Pattern ASIDE = Pattern.compile("dr-[0-9a-z]{8,13}\\.del");

  private final ListedMirror mirror;
  private final MirrorSite site;
  private final Backoff failures;
  private final Map<String, MirroredFile> due = new LinkedHashMap<>();
  private final Set<Long> underWay = new HashSet<>();
  private long lastName;

  OnBoardDeletion(ListedMirror mirror, Backoff failures) {
    this.mirror = mirror;
    this.failures = failures;
    site = mirror.site;
  }

  static boolean isAside(String name) {
    return ASIDE.matcher(RemotePaths.last(name)).matches();
  }

  boolean isIdle() {
    return due.isEmpty() && underWay.isEmpty();
  }

  void resume(MirroredFile file) {
    underWay.add(file.transfer());
  }

  /** Takes a file that a listing has shown to be as it was fetched. */
  void offer(MirroredFile file) {
    if (mirror.settings.delete()) {
      due.put(file.remote(), file);
    }
  }

  void work(long wall) {
    for (int i = 0;
        i < AT_ONCE
            && !due.isEmpty()
            && underWay.size() < AT_ONCE
            && site.ways().hasNumber(mirror.peer);
        i++) {
      MirroredFile file = requireNonNull(due.remove(due.keySet().iterator().next()));
      /* A later listing may have shown it changed. */
      if (file.equals(site.index().get(mirror.peer, file.remote()))
          && file.transfer() == 0
          && failures.allows(file.local(), wall)) {
        String doubt = doubt(file);
        if (doubt.isEmpty()) {
          request(file, wall);
        } else {
          mirror.warn(file.remote() + " stays on board: " + doubt);
        }
      }
    }
  }

  /** Why the file must not be deleted; empty if it may be. */
  private String doubt(MirroredFile file) {
    if (file.size() < 0 || file.modified().isEmpty()) {
      return "the listing lacks its size or its time, so a change could not be seen";
    } else if (file.stage() != Stage.VERIFIED) {
      return "it came with no checksum, or not as it was listed";
    } else if (!site.filestore().hasCopy(file.local(), file.size())
        && !site.filestore().wasHandedOn(file.local(), mirror.peer)) {
      return "its copy, " + file.local() + ", is no longer in the filestore as it came";
    }
    return site.index().isSound() ? "" : "the journal cannot be written";
  }

  private void request(MirroredFile file, long wall) {
    lastName = Math.max(lastName + 1, wall);
    String aside =
        isAside(file.remote())
            ? ""
            : RemotePaths.folder(file.remote())
                + "dr-"
                + Long.toString(lastName, Character.MAX_RADIX)
                + ".del";
    FileOperation operation =
        new FileOperation(
            aside.isEmpty() ? FileOperation.Action.DELETE_FILE : FileOperation.Action.RENAME_FILE,
            file.remote(),
            aside);
    try {
      long number =
          site.transfers()
              .sendMetadata(
                  mirror.peer, SendOptions.DEFAULT.withClass(2).withRequests(List.of(operation)));
      site.transfers().markRoutine(number);
      underWay.add(number);
      site.index().put(mirror.peer, file.named(file.remote(), aside).during(number));
    } catch (RefusedException e) {
      mirror.warn(file.remote() + " stays on board: " + Words.cause(e));
    }
  }

  void ended(TransferEntry entry) {
    MirroredFile file = underWay.remove(entry.number()) ? site.index().of(entry.number()) : null;
    if (file == null) {
      return;
    }
    TransferRecord.Result result = FolderMirror.result(entry);
    mirror.outdate(file);
    site.index().put(mirror.peer, file.during(0));
    if (!result.state().isSuccess()) {
      failures.failed(file.local(), site.clock().millis());
      mirror.warn(file.remote() + " may still be on board: " + result.reason());
    } else if (!file.aside().isEmpty()) {
      mirror.changed(file);
    } else {
      site.index().remove(mirror.peer, file);
      mirror.deleted++;
      String words =
          "the copy of "
              + file.local()
              + " in "
              + RemotePaths.folder(file.remote())
              + " of "
              + site.names().of(mirror.peer);
      site.log()
          .add(
              StationEvent.Severity.INFO,
              entry.record().transaction(),
              "Mirror",
              "Deleted " + words);
      site.audit().accept(words);
    }
  }
}
