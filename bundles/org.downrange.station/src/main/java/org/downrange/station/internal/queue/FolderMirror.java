package org.downrange.station.internal.queue;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.downrange.station.SendOptions;
import org.downrange.station.StationEvent;
import org.downrange.station.internal.journal.MirroredFile;
import org.downrange.station.internal.journal.TransferRecord;
import org.downrange.station.internal.transfer.RequestListener;
import org.downrange.station.internal.transfer.TransferEntry;
import org.downrange.station.internal.transfer.TransferWords;
import org.downrange.station.pass.Contact;
import org.downrange.station.service.Mirror;
import org.downrange.station.service.MirrorStatus;
import org.jspecify.annotations.Nullable;

/** What both kinds of mirror share: when a round begins, and what the operator is told. */
abstract class FolderMirror implements RequestListener {
  private static final int PROBLEMS_KEPT = 1000;

  final MirrorSite site;
  final Mirror settings;
  final long peer;
  final SendOptions options;
  final long interval;

  /** When the next round is due if contact lasts, in milliseconds since 1970. */
  long nextRound;

  @Nullable Instant listed;
  long fetched;
  long deleted;
  private String problem = "";
  private boolean problemIsOld;
  private final Set<String> told = new HashSet<>();
  private boolean couldTransmit;

  FolderMirror(MirrorSite site, Mirror settings) {
    this.site = site;
    this.settings = settings;
    peer = settings.peer();
    options = SendOptions.DEFAULT.withPriority(requireNonNull(settings.priority()));
    interval = requireNonNull(settings.interval()).toMillis();
  }

  final void turn(long wall) {
    Contact contact = site.ways().contact(peer);
    boolean open = contact.transmit().open();
    if (open && !couldTransmit) {
      rise(wall, contact);
    }
    couldTransmit = open;
    work(wall, contact);
  }

  /** An uplink window has opened. */
  void rise(long wall, Contact contact) {
    refresh();
  }

  /** Has a round begin as soon as one can. */
  void refresh() {
    nextRound = 0;
  }

  abstract void work(long wall, Contact contact);

  /** Whether it has work that should not wait for the station's next tick. */
  boolean isEager() {
    return false;
  }

  /** What it is doing, in words; empty if nothing is unfinished. */
  abstract String activity();

  /** The files that have yet to come. */
  List<MirroredFile> wanted() {
    return List.of();
  }

  /** The files that it has in the index. */
  abstract List<MirroredFile> files();

  /** Takes its gets that have not begun out of the queue. */
  final void withdrawAll(String reason) {
    files().forEach(file -> withdraw(file, reason));
  }

  final void withdraw(MirroredFile file, String reason) {
    site.book().find(file.transfer()).forEach(get -> site.transfers().gets().withdraw(get, reason));
  }

  /** The one that this takes the place of has had its settings changed. */
  final void succeed(FolderMirror old) {
    listed = old.listed;
    fetched = old.fetched;
    deleted = old.deleted;
  }

  /** A problem that a whole round does not meet again is over. */
  final void roundEnded() {
    listed = site.clock().instant();
    if (problemIsOld) {
      problem = "";
      told.clear();
    }
    problemIsOld = true;
  }

  /** Shows a problem in the status, and tells of it once in the events. */
  final void warn(String text) {
    problem = text;
    problemIsOld = false;
    if (told.size() < PROBLEMS_KEPT && told.add(text)) {
      site.log()
          .add(
              StationEvent.Severity.WARNING,
              "",
              "Mirror",
              settings.remoteFolder() + " of " + site.names().of(peer) + ": " + text);
    }
  }

  static TransferRecord.Result result(TransferEntry ended) {
    return requireNonNull(ended.record().result());
  }

  final MirrorStatus status(boolean running) {
    List<MirroredFile> wanted = wanted();
    String activity = activity();
    boolean open = site.ways().contact(peer).transmit().open();
    boolean busy = !activity.isEmpty() || nextRound == 0;
    String state =
        !running
            ? "No station is running"
            : !open
                ? TransferWords.sentence(
                    site.ways().reason(peer).replaceFirst("^for ", "waiting for "))
                : !activity.isEmpty()
                    ? activity
                    : busy
                        ? "About to look"
                        : problem.isEmpty() && wanted.isEmpty() ? "Up to date" : "Needs attention";
    return new MirrorStatus(
        settings,
        site.names().of(peer),
        state,
        running && busy,
        listed,
        wanted.size(),
        wanted.stream().mapToLong(file -> Math.max(0, file.size())).sum(),
        fetched,
        deleted,
        problem);
  }
}
