package org.downrange.link;

import java.io.IOException;
import java.nio.channels.Selector;
import java.util.List;
import org.downrange.wire.Drops;
import org.jspecify.annotations.Nullable;

/** A carrier that works on top of another, and shares its state. */
public abstract class CarrierLayer implements Carrier {
  protected final Carrier inner;

  protected CarrierLayer(Carrier inner) {
    this.inner = inner;
  }

  @Override
  public boolean isReady(long now, long peer) {
    return inner.isReady(now, peer);
  }

  @Override
  public boolean isConnected(long peer) {
    return inner.isConnected(peer);
  }

  @Override
  public boolean isReceiving(long peer) {
    return inner.isReceiving(peer);
  }

  @Override
  public long nextDeadline(long now) {
    return inner.nextDeadline(now);
  }

  @Override
  public int overhead() {
    return inner.overhead();
  }

  @Override
  public void endTurn() {
    inner.endTurn();
  }

  @Override
  public boolean isDrained() {
    return inner.isDrained();
  }

  @Override
  public long ignored() {
    return inner.ignored();
  }

  @Override
  public List<Drops.Drop> drops() {
    return inner.drops();
  }

  @Override
  public void register(Selector selector) throws IOException {
    inner.register(selector);
  }

  @Override
  public @Nullable String problem() {
    return inner.problem();
  }
}
