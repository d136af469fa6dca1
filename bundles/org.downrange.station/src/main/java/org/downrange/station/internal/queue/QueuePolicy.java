package org.downrange.station.internal.queue;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.downrange.model.mib.Mib;
import org.downrange.station.internal.profile.Profiles;
import org.downrange.station.internal.profile.ReceiveSlots;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/** What the MIB says of the queue for one peer. */
public record QueuePolicy(
    PeerQueue.Room room, int retries, Duration retryDelay, @Nullable ReceiveSlots slots) {

  public static Map<Long, QueuePolicy> of(Mib mib) {
    return mib.getRemoteEntities().stream()
        .collect(
            Collectors.toUnmodifiableMap(
                peer -> Unsigned.parse(peer.getId()),
                peer ->
                    new QueuePolicy(
                        new PeerQueue.Room(
                            peer.getMaxOpenTransfers(), peer.getMaxSendingTransfers()),
                        peer.getRetries(),
                        Quantities.duration(peer.getRetryDelay()),
                        Optional.ofNullable(Profiles.of(peer))
                            .flatMap(profile -> profile.slots(peer))
                            .orElse(null))));
  }
}
