package org.downrange.station.internal.link;

import java.util.stream.LongStream;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.TransportEndpoint;
import org.downrange.station.internal.mib.LinkSettings;
import org.downrange.station.internal.mib.Protocols;
import org.downrange.station.pass.Pass;
import org.downrange.station.pass.PassPeer;
import org.downrange.station.transport.Protocol;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/** What a link offers toward a peer in a pass. */
public final class PassRate {
  private PassRate() {}

  /** The least of the rates that the pass, the route, the link and its emulation set, or 0. */
  public static long of(Mib mib, Pass pass) {
    LongStream limits =
        PassPeer.isEntity(pass.peer())
            ? ofEntity(mib, Unsigned.parse(pass.peer()))
            : mib.getEndpoints().stream().flatMapToLong(each -> ofEndpoint(each, pass.peer()));
    return LongStream.concat(LongStream.of(pass.rate()), limits)
        .filter(rate -> rate > 0)
        .min()
        .orElse(0);
  }

  private static LongStream ofEntity(Mib mib, long id) {
    return mib.getLinks().stream()
        .map(link -> LinkSettings.of(mib, link))
        .filter(link -> link.peers().containsKey(id))
        .flatMapToLong(link -> LongStream.of(link.rate(), outbound(link.emulation())));
  }

  private static LongStream ofEndpoint(TransportEndpoint endpoint, String key) {
    Protocol protocol = Protocols.of(endpoint);
    return protocol.peers(endpoint).stream()
        .filter(peer -> peer.key().equals(key))
        .flatMapToLong(
            peer ->
                protocol.wiring(endpoint).stream()
                    .filter(link -> link.peers().containsKey(peer.number()))
                    .flatMapToLong(
                        link ->
                            LongStream.of(
                                peer.rate(),
                                link.rate(),
                                outbound(LinkSettings.Emulated.of(link.emulation())))));
  }

  private static long outbound(LinkSettings.@Nullable Emulated emulation) {
    return emulation == null ? 0 : emulation.outbound().rate();
  }
}
