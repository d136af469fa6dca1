package org.downrange.link.stack;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.downrange.link.Carrier;
import org.downrange.link.CarrierLayer;
import org.downrange.wire.Drops;
import org.downrange.wire.Origin;
import org.jspecify.annotations.Nullable;

/** Sends by one carrier, and receives by another. */
public final class SplitCarrier extends CarrierLayer {
  private final Carrier receiver;
  private final Drops misplaced = new Drops();

  public SplitCarrier(Carrier sender, Carrier receiver) {
    super(sender);
    this.receiver = receiver;
  }

  /** The sender needs its turn too, to connect and to write. */
  @Override
  public boolean receive(long now, BiConsumer<Origin, ByteBuffer> sink) {
    boolean more =
        inner.receive(
            now,
            (origin, packet) ->
                misplaced.add(now, "came by the means that only sends", origin.address()));
    return receiver.receive(now, sink) || more;
  }

  @Override
  public void send(long now, long peer, ByteBuffer packet) {
    inner.send(now, peer, packet);
  }

  @Override
  public boolean isReceiving(long peer) {
    return receiver.isReceiving(peer);
  }

  @Override
  public long nextDeadline(long now) {
    return Math.min(inner.nextDeadline(now), receiver.nextDeadline(now));
  }

  @Override
  public long ignored() {
    return misplaced.total() + receiver.ignored() + inner.ignored();
  }

  @Override
  public List<Drops.Drop> drops() {
    return Stream.of(receiver.drops(), misplaced.all(), inner.drops())
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public void register(Selector selector) throws IOException {
    inner.register(selector);
    receiver.register(selector);
  }

  @Override
  public @Nullable String problem() {
    String sending = inner.problem();
    return sending == null ? receiver.problem() : sending;
  }
}
