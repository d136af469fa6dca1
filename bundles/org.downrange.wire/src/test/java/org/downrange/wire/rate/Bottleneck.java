package org.downrange.wire.rate;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Random;

/**
 * A link with a drop-tail queue of one round trip, and senders that always have data, in virtual
 * time.
 */
final class Bottleneck {
  static final int PACKET = 1500;
  static final long SECOND = 1_000_000_000;

  long bitsPerSecond;
  long roundTrip;
  double loss;
  long queue;
  long now;
  private final Random random = new Random(1);
  private final PriorityQueue<Event> events =
      new PriorityQueue<>(Comparator.comparingLong(Event::at).thenComparingLong(Event::serial));
  private long serials;
  private long busyUntil;

  private record Event(long at, long serial, Runnable action) {}

  Bottleneck(long bitsPerSecond, long roundTripMillis, double loss) {
    this.bitsPerSecond = bitsPerSecond;
    this.loss = loss;
    roundTrip = roundTripMillis * 1_000_000;
    queue = roundTrip;
  }

  void at(long time, Runnable action) {
    events.add(new Event(time, serials++, action));
  }

  void run(long nanos) {
    long end = now + nanos;
    while (!events.isEmpty() && events.peek().at() <= end) {
      Event next = events.remove();
      now = next.at();
      next.action().run();
    }
    now = end;
  }

  /** Runs on, and counts afresh for these senders. */
  void measure(long nanos, Sender... senders) {
    for (Sender each : senders) {
      each.sent = 0;
      each.arrived = 0;
      each.since = now;
    }
    run(nanos);
  }

  /** Learns of each packet's fate a round trip after it has left the queue. */
  abstract class Sender {
    long inFlight;
    private long sent;
    private long arrived;
    private long since;

    Sender() {
      at(now, this::pump);
    }

    abstract void pump();

    abstract void hear(long sentAt, boolean delivered);

    void send() {
      long sentAt = now;
      long each = 8 * SECOND * PACKET / bitsPerSecond;
      boolean fits = busyUntil - now <= Math.max(queue, 4 * each);
      busyUntil = fits ? Math.max(busyUntil, now) + each : busyUntil;
      boolean delivered = fits && random.nextDouble() >= loss;
      sent++;
      inFlight += PACKET;
      at(
          busyUntil + roundTrip,
          () -> {
            arrived += delivered ? 1 : 0;
            hear(sentAt, delivered);
          });
    }

    /** What has arrived, over what could have. */
    double share() {
      return 8.0 * SECOND * PACKET * arrived / (now - since) / bitsPerSecond / (1 - loss);
    }

    /** What was sent, over what the loss makes necessary. */
    double excess() {
      return sent * (1 - loss) / arrived;
    }
  }

  /** Under the controller, with a report for each packet, or else only so many in a round trip. */
  final class Finder extends Sender {
    final RateController controller = new RateController(PACKET);
    private final int reports;
    private boolean waiting;
    private long delivered;
    private long lost;
    private long newest;

    Finder(int reports) {
      this.reports = reports;
    }

    @Override
    void pump() {
      while (inFlight + PACKET <= controller.window() && !waiting) {
        if (controller.sendAt() > now) {
          waiting = true;
          at(
              controller.sendAt(),
              () -> {
                waiting = false;
                pump();
              });
        } else {
          controller.sent(now, PACKET, inFlight);
          send();
        }
      }
    }

    @Override
    void hear(long sentAt, boolean arrived) {
      if (delivered + lost == 0) {
        at(reports == 0 ? now : now + roundTrip / reports, this::report);
      }
      delivered += arrived ? PACKET : 0;
      lost += arrived ? 0 : PACKET;
      newest = sentAt;
    }

    private void report() {
      inFlight -= delivered + lost;
      controller.report(now, newest, delivered, lost, inFlight);
      delivered = 0;
      lost = 0;
      pump();
    }
  }

  /** RFC 9438, in packets and seconds. */
  final class Cubic extends Sender {
    private double window = 10;
    private double peak;
    private double reno;
    private long cutAt = -1;

    @Override
    void pump() {
      while (inFlight + PACKET <= window * PACKET) {
        send();
      }
    }

    @Override
    void hear(long sentAt, boolean arrived) {
      inFlight -= PACKET;
      if (!arrived && sentAt > cutAt) {
        peak = window < peak ? 0.85 * window : window;
        window = Math.max(2, 0.7 * window);
        reno = window;
        cutAt = now;
      } else if (arrived && cutAt < 0) {
        window++;
      } else if (arrived) {
        double time = (double) (now - cutAt + roundTrip) / SECOND - Math.cbrt(0.3 * peak / 0.4);
        double target = Math.min(1.5 * window, peak + 0.4 * time * time * time);
        reno += 0.53 / window;
        window = Math.max(reno, window + Math.max(0, target - window) / window);
      }
      pump();
    }
  }
}
