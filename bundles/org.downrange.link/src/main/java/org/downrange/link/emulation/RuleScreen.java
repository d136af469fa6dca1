package org.downrange.link.emulation;

import java.nio.ByteBuffer;
import java.util.function.BiConsumer;
import org.downrange.link.Carrier;
import org.downrange.link.CarrierLayer;
import org.downrange.wire.Origin;

/** Applies an emulated link's drop rules above the layers that hide what a frame carries. */
public final class RuleScreen extends CarrierLayer {
  private final Interference interference;

  /** Takes over the rules of an emulated link that lies somewhere beneath {@code inner}. */
  public RuleScreen(Carrier inner, Interference interference) {
    super(inner);
    this.interference = interference;
    interference.leaveRulesToScreen();
  }

  @Override
  public boolean receive(long now, BiConsumer<Origin, ByteBuffer> sink) {
    return inner.receive(
        now,
        (origin, packet) -> {
          if (!interference.breaksRule(packet)) {
            sink.accept(origin, packet);
          }
        });
  }

  @Override
  public void send(long now, long peer, ByteBuffer packet) {
    if (!interference.breaksRule(packet)) {
      inner.send(now, peer, packet);
    }
  }
}
