package org.downrange.station.internal.queue;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.downrange.cfdp.mib.PeerSettings;
import org.downrange.link.Pacer;
import org.downrange.link.emulation.Impairments;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.station.internal.mib.CfdpSettings;
import org.downrange.station.internal.mib.LinkLayers;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.internal.profile.Profile;
import org.downrange.station.internal.profile.Profiles;
import org.downrange.station.internal.profile.ReceiveSlots;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/**
 * What the MIB says of the queue for one peer.
 *
 * @param commanded whether it sends files on command, and so one at a time
 */
public record QueuePolicy(
    PeerQueue.Room room,
    int retries,
    Duration retryDelay,
    @Nullable ReceiveSlots slots,
    boolean commanded,
    Way way) {
  /** A PDU's header and offset, at their usual lengths. */
  private static final int HEADER = 16;

  /**
   * The way to the peer, as far as planning needs it.
   *
   * @param up in bits a second; 0 if only the passes can say
   * @param efficiency the share of a rate that is new file data
   * @param delay one way, where a pass gives no longer light time
   */
  public record Way(long up, long down, double efficiency, Duration delay, Duration ackTimer) {}

  /** The policies of a MIB that has its profiles' defaults. */
  public static Map<Long, QueuePolicy> of(Mib mib) {
    Map<Long, PeerSettings> settings = CfdpSettings.of(mib).peers();
    Map<Long, QueuePolicy> all = new HashMap<>();
    for (RemoteEntity peer : mib.getRemoteEntities()) {
      long id = Unsigned.parse(peer.getId());
      Profile profile = Profiles.of(peer);
      all.put(
          id,
          new QueuePolicy(
              new PeerQueue.Room(
                  peer.getMaxOpenTransfers(), peer.getMaxSendingTransfers(), peer.isFixedOrder()),
              peer.getRetries(),
              Quantities.duration(peer.getRetryDelay()),
              profile == null ? null : profile.slots(peer).orElse(null),
              profile != null && profile.isCommanded(),
              way(mib, peer, requireNonNull(settings.get(id)))));
    }
    return Map.copyOf(all);
  }

  private static Way way(Mib mib, RemoteEntity peer, PeerSettings settings) {
    LinkSettings link = LinkSettings.of(mib, requireNonNull(MibValues.link(mib, peer.getLink())));
    LinkSettings.Emulated emulation = link.emulation();
    Impairments out = emulation == null ? Impairments.NONE : emulation.outbound();
    Impairments in = emulation == null ? Impairments.NONE : emulation.inbound();
    long segment = Quantities.size(peer.getMaxSegmentLength());
    if (peer.getMaxPduLength() != null) {
      segment = Math.max(1, Math.min(segment, Quantities.size(peer.getMaxPduLength()) - HEADER));
    }
    LinkLayers layers = link.layers();
    double overhead = HEADER;
    if (layers != null) {
      segment = Math.max(1, Math.min(segment, layers.longestPdu() - HEADER));
      overhead += layers.newStack().sending().overhead((int) segment + HEADER);
    }
    double loss =
        Math.max(Quantities.probability(peer.getExpectedLoss()), Math.max(out.loss(), in.loss()));
    return new Way(
        Pacer.least(link.rate(), out.rate()),
        in.rate() > 0 ? in.rate() : link.rate(),
        (double) segment / ((double) segment + overhead) * (1 - loss),
        Collections.max(List.of(out.delay(), in.delay())),
        settings.timers().ack());
  }

  /** The room for gets, or else for files that go up. */
  public PeerQueue.Room room(boolean gets) {
    return gets && commanded ? new PeerQueue.Room(1, 1, room.fixedOrder()) : room;
  }
}
