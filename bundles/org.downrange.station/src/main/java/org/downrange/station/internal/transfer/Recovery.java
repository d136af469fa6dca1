package org.downrange.station.internal.transfer;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.downrange.cfdp.Entity;
import org.downrange.cfdp.service.Checkpoint;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.station.SendOptions;
import org.downrange.station.StationEvent;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.files.DiskSourceFile;
import org.downrange.station.internal.journal.TransferRecord;
import org.downrange.station.internal.profile.FileNames;
import org.downrange.wire.Words;

/** Takes up what earlier runs left unfinished. */
final class Recovery {
  /** How long a delivery is remembered for a sender that never acknowledged it. */
  private static final Duration UNCONFIRMED = Duration.ofDays(7);

  private final Entity entity;
  private final TransferRecorder recorder;
  private final EventLog log;
  private final WordingContext names;
  private final Set<TransferEntry> dormant = new LinkedHashSet<>();
  private boolean takesUpOutgoing;

  Recovery(Entity entity, TransferRecorder recorder, EventLog log, WordingContext names) {
    this.entity = entity;
    this.recorder = recorder;
    this.log = log;
    this.names = names;
  }

  void offer(TransferEntry entry) {
    if (entry.isDormant()
        || (entry.stored != null
            && entry.record.started() > System.currentTimeMillis() - UNCONFIRMED.toMillis())) {
      dormant.add(entry);
      entity.setReserved(entry.id(), entry.record.sending());
    }
  }

  void includeOutgoing() {
    takesUpOutgoing = true;
  }

  /** Tries each transfer that is left. A new MIB may name the peer that one was waiting for. */
  void takeUp() {
    List.copyOf(dormant).stream()
        .filter(entry -> takesUpOutgoing || !entry.record.sending())
        .forEach(this::takeUp);
  }

  /**
   * Takes up the very same transfer, if there is one. Not an unacknowledged one: its receiver may
   * have given up, and could not say so.
   */
  Optional<TransferEntry> adopt(
      long peer, DiskSourceFile.Identity source, String remoteName, SendOptions options) {
    Optional<TransferEntry> same =
        dormant.stream()
            .filter(
                entry ->
                    source.equals(entry.record.source())
                        && entry.record.peer() == peer
                        && !entry.hasEnded()
                        && options.equals(entry.record.options())
                        && requireNonNull(entry.stored).header().isAcknowledged()
                        && entry.show(names).remoteName().equals(remoteName))
            .findFirst();
    same.ifPresent(this::takeUp);
    return same.filter(entry -> !entry.isDormant());
  }

  void giveUp(TransferEntry entry) {
    dormant.remove(entry);
    if (entry.isDormant()) {
      entity.setReserved(entry.id(), false);
    }
    entry.stored = null;
  }

  void takeUp(TransferEntry entry) {
    Checkpoint saved = requireNonNull(entry.stored);
    TransferRecord record = entry.record;
    PutRequest.File file =
        record.source() == null
            ? null
            : PutRequests.file(
                record.source(),
                requireNonNull(saved.metadata()).destinationName(),
                record.options(),
                FileNames.ANY);
    try {
      entity.restore(saved, file);
    } catch (RefusedException e) {
      if (entry.isDormant() && entry.dormant.isEmpty()) {
        log.add(
            StationEvent.Severity.WARNING,
            record.transaction(),
            "Journal",
            "An unfinished transfer cannot go on: " + Words.cause(e));
      }
      entry.dormant = "Cannot go on: " + Words.cause(e);
      return;
    }
    dormant.remove(entry);
    entity.setReserved(entry.id(), false);
    if (entry.isDormant()) {
      entry.stored = null;
      entry.file = file == null ? null : file.content();
      recorder.track(entry, entity.status(entry.id()));
      log.add(
          StationEvent.Severity.INFO,
          record.transaction(),
          "Journal",
          "Taken up where it was left");
      if (entry.hasEnded()) {
        log.listener().ended(entry.show(names));
      }
    }
  }
}
