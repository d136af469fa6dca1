package org.downrange.stress.soak;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** A path that loses, repeats, delays and damages PDUs. */
final class Channel {
  /** The most that a PDU is held back, in milliseconds. */
  static final int MOST_JITTER = 1 << 11;

  private final Agenda agenda;
  private final SplittableRandom random;
  private final long delay;
  private final boolean damages;
  private final Tally tally;
  private double loss;
  private long outUntil;

  /** Makes a clean channel with a delay in milliseconds. */
  Channel(Agenda agenda, SplittableRandom random, long delay, boolean damages, Tally tally) {
    this.agenda = agenda;
    this.random = random;
    this.delay = delay;
    this.damages = damages;
    this.tally = tally;
  }

  /** Draws a new rate of loss, and now and then an outage that nobody announces. */
  void changeWeather() {
    loss = List.of(0.0, 0.01, 0.1, 0.3).get(random.nextInt(4));
    if (random.nextInt(10) == 0) {
      outUntil = agenda.now() + random.nextInt(5000) * Agenda.MILLISECOND;
    }
  }

  /** Carries a PDU. One that arrives undamaged is the very array that was given. */
  void carry(byte[] pdu, Consumer<byte[]> arrival) {
    tally.pdus++;
    byte[] octets = damages && random.nextInt(100) == 0 ? damaged(pdu) : pdu;
    for (int copies = random.nextInt(20) == 0 ? 2 : 1; copies > 0; copies--) {
      if (agenda.now() >= outUntil && random.nextDouble() >= loss) {
        int jitter =
            random.nextInt(10) == 0 ? random.nextInt(MOST_JITTER >> random.nextInt(12)) : 0;
        agenda.after(delay + jitter, () -> arrival.accept(octets));
      }
    }
  }

  /** Any one bit may turn. Half of the errors are in the header, where each bit means the most. */
  private byte[] damaged(byte[] pdu) {
    byte[] octets = pdu.clone();
    int bit = random.nextInt(8 * (random.nextBoolean() ? 4 : pdu.length));
    octets[bit / 8] ^= (byte) (1 << (bit % 8));
    return octets;
  }
}
