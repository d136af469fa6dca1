package org.downrange.station.internal.queue;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.util.List;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.service.RefusedException;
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

/**
 * Mirrors a folder of a peer that cannot list it, but plays it back on command. One row of the
 * index stands for the folder: it is wanted while files may lie in the peer's fail folder.
 */
final class PlayedMirror extends FolderMirror {
  /** Whether the fail folder is to be played back in this round. */
  private boolean failFolderIsDue;

  PlayedMirror(MirrorSite site, Mirror settings) {
    super(site, settings);
  }

  private MirroredFile row() {
    return requireNonNullElseGet(
        site.index().get(peer, settings.remoteFolder()),
        () ->
            new MirroredFile(
                settings.remoteFolder(), settings.folderHere(), -1, "", Stage.FETCHED, 0, 0, ""));
  }

  @Override
  List<MirroredFile> files() {
    return List.of(row());
  }

  @Override
  String activity() {
    return row().transfer() != 0 || failFolderIsDue ? "Playing it back" : "";
  }

  /** A file may have come whole after the set, and been moved away for want of its Finished PDU. */
  @Override
  void rise(long wall, Contact contact) {
    super.rise(wall, contact);
    if (settings.delete() && row().transfer() != 0) {
      site.index().put(peer, row().in(Stage.WANTED, 0));
    }
  }

  @Override
  void work(long wall, Contact contact) {
    /* What is played back unheard is lost or moved away, so both directions must be open. */
    if (!contact.transmit().open()
        || !contact.receive().open()
        || (!failFolderIsDue && wall < nextRound)
        || row().transfer() != 0) {
      return;
    }
    String folder =
        failFolderIsDue ? requireNonNull(settings.failFolder()) : settings.remoteFolder();
    failFolderIsDue = false;
    nextRound = wall + interval;
    SendOptions asked = options.withClass(2).withSourceDeleted(settings.delete());
    try {
      QueuedGets gets = site.transfers().gets();
      RemoteRequest get =
          gets.check(
              peer,
              RemoteRequest.proxyPutFolder(site.names().localId(), folder, settings.folderHere()),
              asked,
              1);
      long number = gets.add(peer, get, asked, false, 0).number();
      site.index().put(peer, row().named(settings.remoteFolder(), folder).during(number));
    } catch (RefusedException e) {
      warn(folder + " cannot be played back: " + Words.cause(e));
    }
  }

  @Override
  public void queued(TransferEntry get) {
    if (site.book()
        .find(row().transfer())
        .anyMatch(earlier -> earlier.request().equals(get.request()))) {
      site.index().put(peer, row().during(get.number()));
    }
  }

  @Override
  public void ended(TransferEntry entry) {
    TransferRecord.Result result = result(entry);
    if (!entry.record().sending()
        && result.state().isSuccess()
        && result.localName().startsWith(settings.folderHere() + "/")) {
      fetched++;
    }
    MirroredFile row = row();
    if (row.transfer() != entry.number()) {
      return;
    }
    boolean ofFailFolder = !row.aside().equals(settings.remoteFolder());
    boolean refused = result.condition() == Condition.FILESTORE_REJECTION.code();
    boolean owed =
        (!result.state().isSuccess() && !refused) || (row.stage() == Stage.WANTED && !ofFailFolder);
    site.index().put(peer, row.during(0).in(owed ? Stage.WANTED : Stage.FETCHED, 0));
    failFolderIsDue =
        owed
            && !ofFailFolder
            && result.state() != Transfer.State.CANCELLED
            && !requireNonNull(settings.failFolder()).isBlank();
    /* Files that stay on board all come again, which once a pass is enough. */
    nextRound =
        settings.delete() || site.ways().contact(peer).rule() != Contact.Rule.PASSES
            ? site.clock().millis() + interval
            : Long.MAX_VALUE;
    if (result.state() == Transfer.State.FAILED) {
      warn("the playback of " + row.aside() + " failed: " + result.reason());
    }
    if (result.size() < 0) {
      /* An empty folder, each minute, would push all else out of the history. */
      site.transfers().markRoutine(entry.number());
    }
    roundEnded();
  }
}
