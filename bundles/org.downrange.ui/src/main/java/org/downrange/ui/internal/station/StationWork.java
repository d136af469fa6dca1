package org.downrange.ui.internal.station;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.downrange.remote.StationCard;
import org.downrange.station.StationStatus;
import org.downrange.station.Transfer;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.pass.PassSchedule;
import org.downrange.station.service.StationServices;
import org.downrange.station.transport.Channel;
import org.downrange.wire.Words;

/** What a station has to do, which is why it should outlive the window. */
public final class StationWork {
  private StationWork() {}

  /** Whether the window has started it, and nothing would miss it. It calls the station. */
  public static boolean isSpare(Attachment attachment, Attachment.Attached attached)
      throws IOException {
    StationCard card = attached.card();
    return card != null && attachment.hasStarted(card) && of(attached).isEmpty();
  }

  /** A phrase for each kind of work. It calls the station. */
  public static List<String> of(Attachment.Attached attached) throws IOException {
    StationServices station = attached.client().services();
    List<Transfer> unfinished =
        station.transfers().now().stream().filter(each -> !each.state().hasEnded()).toList();
    long queued = unfinished.stream().filter(each -> each.place() != null).count();
    Instant now = Instant.now();
    StationStatus status = station.links().status();
    long passes =
        status.schedule().passes().stream()
            .filter(
                pass ->
                    pass.span(PassPeer.withKey(status.passPeers(), pass.peer()).lightTime())
                        .closes()
                        .isAfter(now))
            .count();
    List<String> work = new ArrayList<>();
    add(work, unfinished.size() - queued, "transfer", " under way");
    add(work, queued, "file", " in the queue");
    add(
        work,
        station.connections().connections().stream()
            .filter(each -> !each.phase().hasEnded() && each.phase() != Channel.Phase.LISTENING)
            .count(),
        "open connection",
        "");
    if (passes > 0) {
      work.add(PassSchedule.count(passes) + " to come");
    }
    add(
        work,
        station.mib().running().parse().getRemoteEntities().stream()
            .mapToLong(peer -> peer.getWatchedFolders().size())
            .sum(),
        "watched folder",
        "");
    add(work, station.queue().mirrors().size(), "mirrored folder", "");
    add(
        work,
        attached.client().address().process().about().clients() - 1L,
        "other client",
        " attached");
    return work;
  }

  private static void add(List<String> work, long count, String noun, String rest) {
    if (count > 0) {
      work.add(Words.count(count, noun) + rest);
    }
  }
}
