package org.downrange.station.internal.queue;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.internal.files.Listings;
import org.downrange.station.internal.journal.TransferRecord;
import org.downrange.station.internal.transfer.TransferEntry;
import org.downrange.station.service.Mirror;
import org.downrange.wire.Words;

/** Lists a mirrored folder and those below it. A round goes on over as many passes as it needs. */
final class ListingRound {
  private static final int DEEPEST = 16;
  private static final int MOST_FOLDERS = 1000;
  private static final int AT_ONCE = 8;

  private final FolderMirror mirror;
  private final MirrorSite site;
  private final MirroredFiles files;
  private final Predicate<String> hasOwnMirror;

  /** The folders that have yet to be asked for, each by its name within the mirrored one. */
  private final Deque<String> waiting = new ArrayDeque<>();

  private final Map<Long, String> asked = new LinkedHashMap<>();

  /** The keys of the folders that have been found, and whether each has been listed. */
  private final Map<String, Boolean> found = new HashMap<>();

  ListingRound(FolderMirror mirror, MirroredFiles files, Predicate<String> hasOwnMirror) {
    this.mirror = mirror;
    this.files = files;
    this.hasOwnMirror = hasOwnMirror;
    site = mirror.site;
  }

  void begin() {
    files.roundBegins();
    found.clear();
    find("");
  }

  boolean isUnderWay() {
    return !waiting.isEmpty() || !asked.isEmpty();
  }

  /** Asks again for each listing that was asked for before a time, and has not come. */
  void repeatOlderThan(long time) {
    for (long number : List.copyOf(asked.keySet())) {
      if (site.book().get(number).record().started() < time) {
        waiting.addFirst(requireNonNull(asked.remove(number)));
      }
    }
  }

  private String remote(String within) {
    return within.isEmpty()
        ? mirror.settings.remoteFolder()
        : RemotePaths.join(mirror.settings.remoteFolder(), within);
  }

  private void find(String within) {
    if (hasOwnMirror.test(remote(within))) {
      return;
    }
    boolean tooFar = found.size() >= MOST_FOLDERS || Mirror.parts(within).size() > DEEPEST;
    if (found.putIfAbsent(RemotePaths.key(mirror.peer, remote(within)), false) == null && !tooFar) {
      waiting.add(within);
    } else if (tooFar) {
      mirror.warn(
          "some folders are left out: a mirror takes in "
              + Words.count(MOST_FOLDERS, "folder")
              + ", "
              + DEEPEST
              + " deep");
    }
  }

  /** Asks for the next listings, while the uplink is open. */
  void ask() {
    while (!waiting.isEmpty() && asked.size() < AT_ONCE && site.ways().hasNumber(mirror.peer)) {
      String within = waiting.remove();
      try {
        long number =
            site.transfers()
                .request(mirror.peer, RemoteRequest.list(remote(within), ""), SendOptions.DEFAULT);
        site.transfers().markRoutine(number);
        asked.put(number, within);
      } catch (RefusedException e) {
        mirror.warn(remote(within) + " cannot be listed: " + Words.cause(e));
      }
    }
  }

  /** Takes a transfer that has ended, and says whether it was one of the round's. */
  boolean ended(TransferEntry request) {
    String within = asked.remove(request.number());
    if (within == null) {
      return false;
    }
    TransferRecord.Result result = FolderMirror.result(request);
    if (!result.state().isSuccess()) {
      mirror.warn(remote(within) + " was not listed: " + result.reason());
      return true;
    }
    Listings.Parsed answer = site.listings().apply(request.number());
    if (answer.unread() > 0) {
      mirror.warn(
          Words.count(answer.unread(), "line")
              + " of the listing of "
              + remote(within)
              + " did not match the peer's listingFormat");
    }
    files
        .compare(
            remote(within),
            RemotePaths.join(mirror.settings.folderHere(), within),
            answer.entries())
        .forEach(name -> find(RemotePaths.join(within, name)));
    found.put(RemotePaths.key(mirror.peer, remote(within)), true);
    if (!isUnderWay() && !found.containsValue(false)) {
      mirror.files().stream()
          .filter(
              file ->
                  !found.containsKey(
                      RemotePaths.key(mirror.peer, RemotePaths.folder(file.remote()))))
          .forEach(files::missing);
      mirror.roundEnded();
    }
    return true;
  }
}
