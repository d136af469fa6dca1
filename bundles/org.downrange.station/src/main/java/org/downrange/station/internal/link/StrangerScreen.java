package org.downrange.station.internal.link;

import java.nio.ByteBuffer;
import java.util.function.BiConsumer;
import org.downrange.link.Carrier;
import org.downrange.link.CarrierLayer;
import org.downrange.wire.Drops;
import org.downrange.wire.Origin;
import org.jspecify.annotations.Nullable;

/** Lets through only the arrivals that an endpoint admits, and counts the others. */
public final class StrangerScreen extends CarrierLayer {
  private final Admission admission;
  private final Drops drops;
  private final BiConsumer<Origin, ByteBuffer> screen = this::screen;
  private BiConsumer<Origin, ByteBuffer> sink = (origin, packet) -> {};
  private long now;

  /** Decides whose packets are taken. */
  public interface Admission {
    /** The origin as the engine is to see it, or null for a stranger. */
    @Nullable Origin admit(Origin origin);
  }

  StrangerScreen(Carrier inner, Admission admission, Drops drops) {
    super(inner);
    this.admission = admission;
    this.drops = drops;
  }

  @Override
  public boolean receive(long time, BiConsumer<Origin, ByteBuffer> next) {
    now = time;
    sink = next;
    return inner.receive(time, screen);
  }

  private void screen(Origin origin, ByteBuffer packet) {
    Origin admitted = admission.admit(origin);
    if (admitted == null) {
      drops.add(now, "came from a host that the MIB does not name", origin.address());
    } else {
      sink.accept(admitted, packet);
    }
  }

  @Override
  public void send(long time, long peer, ByteBuffer packet) {
    inner.send(time, peer, packet);
  }
}
