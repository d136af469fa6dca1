package org.downrange.station.internal.queue;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.service.StatusReport;
import org.downrange.station.RemoteRequest;
import org.downrange.station.SendOptions;
import org.downrange.station.Transfer;
import org.downrange.station.internal.journal.MirroredFile;
import org.downrange.station.internal.journal.MirroredFile.Stage;
import org.downrange.station.internal.journal.TransferRecord;
import org.downrange.station.internal.transfer.QueuedGets;
import org.downrange.station.internal.transfer.TransferEntry;
import org.downrange.station.pass.Contact;
import org.downrange.station.service.Mirror;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors a folder by listing it and those below it, and queuing a get of each file that is new.
 */
final class ListedMirror extends FolderMirror {

  private static final int GETS_A_TURN = 64;

  /** The most that the queue's gets wait, at a rise, for the listing that may outdate them. */
  private static final long LONGEST_PAUSE = 10_000;

  /** Listings take no more than one part in this many of the link's time. */
  private static final int LISTING_SHARE = 10;

  private final MirroredFiles files;
  private final OnBoardDeletion deletion;
  private final Predicate<String> hasOwnMirror;

  private final ListingRound round;

  private final Set<String> toFetch = new LinkedHashSet<>();
  private final Set<Long> gets = new HashSet<>();

  /** The files that have brought on a listing since the last one that was due. */
  private final Set<String> relisted = new HashSet<>();

  private final Backoff failures = new Backoff();

  private long roundBegan;
  private boolean pausing;

  /** Whether something has happened that only another listing can confirm. */
  private boolean unconfirmed;

  ListedMirror(MirrorSite site, Mirror settings, Predicate<String> hasOwnMirror) {
    super(site, settings);
    this.hasOwnMirror = hasOwnMirror;
    deletion = new OnBoardDeletion(this, failures);
    files = new MirroredFiles(this, file -> toFetch.add(file.remote()), deletion::offer);
    round = new ListingRound(this, files, hasOwnMirror);
  }

  /** Takes over the transfers that the index has for its files. */
  void resume() {
    for (MirroredFile file : files()) {
      if (file.transfer() != 0 && site.book().get(file.transfer()).isGet()) {
        gets.add(file.transfer());
      } else if (file.transfer() != 0) {
        deletion.resume(file);
      }
    }
  }

  @Override
  List<MirroredFile> files() {
    return site.index().below(peer, settings.remoteFolder()).stream()
        .filter(file -> !hasOwnMirror.test(file.remote()))
        .toList();
  }

  @Override
  List<MirroredFile> wanted() {
    return files().stream().filter(file -> file.stage() == Stage.WANTED).toList();
  }

  @Override
  String activity() {
    if (round.isUnderWay()) {
      return "Listing it";
    }
    if (!gets.isEmpty() || !toFetch.isEmpty()) {
      return "Fetching " + Words.count(gets.size() + toFetch.size(), "file");
    }
    return unconfirmed || !deletion.isIdle() ? "Deleting on board" : "";
  }

  @Override
  boolean isEager() {
    return !toFetch.isEmpty();
  }

  @Override
  void refresh() {
    super.refresh();
    failures.clear();
  }

  @Override
  void rise(long wall, Contact contact) {
    super.rise(wall, contact);
    long answerTime = site.ways().answerTime(peer);
    /* An answer that can still be on its way is worth waiting for; an older one is out of date. */
    if (contact.receive().open()) {
      round.repeatOlderThan(wall - answerTime);
      if (!gets.isEmpty() && answerTime <= LONGEST_PAUSE) {
        pausing = true;
        site.queue().pauseGets(peer, wall + answerTime);
      }
    }
  }

  @Override
  void work(long wall, Contact contact) {
    for (int i = 0; i < GETS_A_TURN && !toFetch.isEmpty(); i++) {
      String name = toFetch.iterator().next();
      toFetch.remove(name);
      fetch(name, wall);
    }
    if (!contact.transmit().open()) {
      return;
    }
    deletion.work(wall);
    if (!round.isUnderWay()
        && toFetch.isEmpty()
        && (wall >= nextRound || (unconfirmed && gets.isEmpty() && deletion.isIdle()))) {
      if (wall >= nextRound) {
        relisted.clear();
      }
      unconfirmed = false;
      roundBegan = wall;
      nextRound = wall + interval;
      round.begin();
    }
    round.ask();
  }

  private void rest() {
    long wall = site.clock().millis();
    /* A rise or the operator may have asked for another round meanwhile. */
    nextRound =
        nextRound == 0
            ? 0
            : wall
                + Math.max(
                    interval, Math.min(Backoff.LONGEST, LISTING_SHARE * (wall - roundBegan)));
    if (pausing) {
      pausing = false;
      site.queue().pauseGets(peer, 0);
    }
  }

  private void fetch(String name, long wall) {
    MirroredFile file = site.index().get(peer, name);
    if (file == null
        || file.stage() != Stage.WANTED
        || file.transfer() != 0
        || !failures.allows(name, wall)) {
      return;
    }
    SendOptions asked = options.withExpectedSize(file.size());
    try {
      QueuedGets queue = site.transfers().gets();
      queue.add(
          peer,
          queue.check(
              peer, RemoteRequest.proxyPut(site.names().localId(), name, file.local()), asked, 1),
          asked,
          false,
          file.since() > wall ? file.since() : 0);
    } catch (IllegalArgumentException e) {
      warn(name + " cannot be fetched: " + Words.cause(e));
    }
  }

  /** The file that a get is for, if that is one of this mirror's and still has to come. */
  private @Nullable MirroredFile wantedBy(TransferEntry get) {
    MirroredFile file = site.index().get(peer, get.request().subject());
    return file != null
            && file.stage() == Stage.WANTED
            && file.local().equals(get.request().name())
            && isOwn(file)
        ? file
        : null;
  }

  private boolean isOwn(MirroredFile file) {
    return RemotePaths.key(peer, file.remote())
            .startsWith(RemotePaths.key(peer, settings.remoteFolder()))
        && !hasOwnMirror.test(file.remote());
  }

  @Override
  public void queued(TransferEntry get) {
    MirroredFile file = wantedBy(get);
    if (file != null) {
      gets.add(get.number());
      site.index().put(peer, file.during(get.number()));
    }
  }

  @Override
  public void brought(TransferEntry get, StatusReport report) {
    MirroredFile file = wantedBy(get);
    /* A get that began before the file was last seen to change may have brought the older one. */
    if (file == null || get.record().started() < file.since()) {
      return;
    }
    ChecksumType checksum = ChecksumType.of(requireNonNull(report.metadata()).checksumType());
    boolean verified =
        checksum != null
            && checksum != ChecksumType.NULL
            && Objects.equals(report.size(), file.size());
    site.index().put(peer, file.in(verified ? Stage.VERIFIED : Stage.FETCHED, 0));
    if (file.transfer() != get.number()) {
      withdraw(file, "An earlier get has brought the file");
    }
    fetched++;
    changed(file);
  }

  /** Notes that a listing which is on its way is older than what has just become of the file. */
  void changed(MirroredFile file) {
    files.outdate(file);
    if (settings.delete()) {
      listAgainFor(file);
    }
  }

  /** Once only, or a file that never stops changing would be fetched without a pause. */
  private void listAgainFor(MirroredFile file) {
    unconfirmed |= relisted.add(file.remote() + "/" + file.aside());
  }

  @Override
  public void ended(TransferEntry entry) {
    if (round.ended(entry)) {
      if (!round.isUnderWay()) {
        rest();
      }
    } else if (gets.remove(entry.number())) {
      MirroredFile file = site.index().of(entry.number());
      if (file != null) {
        site.index().put(peer, file.during(0));
        fetchEnded(file, result(entry));
      }
    } else {
      deletion.ended(entry);
    }
  }

  private void fetchEnded(MirroredFile file, TransferRecord.Result result) {
    long wall = site.clock().millis();
    if (file.stage() != Stage.WANTED) {
      files.outdate(file);
    } else if (result.state() == Transfer.State.CANCELLED) {
      failures.putOff(file.remote(), wall);
    } else if (result.state() == Transfer.State.FAILED) {
      failures.failed(file.remote(), wall);
      warn(file.remote() + " did not come, and will be asked for again: " + result.reason());
    } else {
      /* It has changed since it was asked for. */
      listAgainFor(file);
    }
  }

  /** Has a listing that is on its way say nothing of the file. */
  void outdate(MirroredFile file) {
    files.outdate(file);
  }
}
