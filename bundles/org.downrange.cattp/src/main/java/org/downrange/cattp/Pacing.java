package org.downrange.cattp;

import java.time.Duration;
import org.downrange.cattp.pdu.CatTpCodec;
import org.downrange.wire.Timers;
import org.downrange.wire.rate.RateController;
import org.jspecify.annotations.Nullable;

/** Holds data PDUs to the rate that is found for the path. The standard has only the window. */
final class Pacing {
  private final ConnectionRecord record;
  private final Timers.Timer timer;
  private @Nullable RateController controller;
  private long delivered;
  private long lost;

  Pacing(ConnectionRecord record) {
    this.record = record;
    // The link asks for a PDU after every deadline.
    timer = record.timers.create(() -> {});
  }

  /** It is made with the first data, when the size of a PDU is known. */
  private RateController controller() {
    if (controller == null) {
      controller = new RateController(record.segmentation.maxPduSize() - CatTpCodec.FIXED_HEADER);
    }
    return controller;
  }

  boolean allows() {
    long flight = record.queue.octetsInFlight();
    if (flight == 0 || !record.settings().path().findsRate()) {
      return true;
    } else if (flight >= controller().window()) {
      return false;
    }
    long wait = controller().sendAt() - record.timers.now();
    if (wait > 0 && !timer.isRunning()) {
      timer.start(Duration.ofNanos(wait));
    }
    return wait <= 0;
  }

  /** There is nothing to send, or no room for it at the peer. */
  void limited() {
    if (controller != null && record.queue.octetsInFlight() < controller.window()) {
      controller.limited(record.timers.now());
    }
  }

  void transmitted(SentPdu pdu) {
    if (pdu.data.hasRemaining()) {
      controller().sent(record.timers.now(), pdu.data.remaining(), record.queue.octetsInFlight());
    }
  }

  /**
   * Whether a larger send buffer could help. On a local path it would only fill the peer's socket.
   */
  boolean isFar() {
    return controller != null && controller.leastRoundTrip() > 0 && !controller.isLocal();
  }

  void arrived(SentPdu pdu) {
    delivered += pdu.data.remaining();
  }

  void lost(SentPdu pdu) {
    lost += pdu.data.remaining();
  }

  void timedOut() {
    if (controller != null) {
      controller.timedOut(record.timers.now());
    }
  }

  /**
   * Passes on what an acknowledgement has shown, and the newest PDU if its round trip is certain.
   */
  void report(@Nullable SentPdu timed) {
    if (controller != null && delivered > 0) {
      long now = record.timers.now();
      if (timed != null && timed.data.hasRemaining()) {
        controller.report(now, timed.sentAt, delivered, lost, record.queue.octetsInFlight());
      } else {
        controller.reportUntimed(now, delivered, lost, record.queue.octetsInFlight());
      }
      delivered = 0;
      lost = 0;
    }
  }
}
