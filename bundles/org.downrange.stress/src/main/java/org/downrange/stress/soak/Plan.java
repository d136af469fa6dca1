package org.downrange.stress.soak;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.downrange.cfdp.mib.EntitySettings;
import org.downrange.cfdp.mib.FeedbackSettings;
import org.downrange.cfdp.mib.PduSettings;
import org.downrange.cfdp.mib.PeerSettings;
import org.downrange.cfdp.mib.TimerSettings;
import org.downrange.cfdp.pdu.ChecksumType;
import org.downrange.cfdp.pdu.TransmissionMode;
import org.downrange.cfdp.pdu.Version;

/**
 * The conditions of one mission.
 *
 * @param lightTime one way, in milliseconds
 * @param pduTime what each PDU takes to send, in milliseconds
 * @param slots how many transactions the spacecraft has room for, in each direction
 * @param crc whether PDUs have CRCs; only then are bits turned, since nothing else guards a name
 * @param rebootOdds the spacecraft reboots after one file in so many, or never if that is 0
 */
record Plan(
    Passes passes,
    long lightTime,
    int pduTime,
    int slots,
    int numberLength,
    boolean crc,
    ChecksumType checksum,
    int rebootOdds,
    int files) {
  static final long GROUND = 23;
  static final long SPACECRAFT = 25;
  static final int SEGMENT = 200;

  /** How often either end repeats itself before it gives up. */
  static final int LIMIT = 20;

  /** When the link is up. */
  enum Passes {
    ALWAYS,
    TWO_WAY,
    /** The uplink and the downlink never overlap. */
    ONE_WAY
  }

  static Plan draw(SplittableRandom random) {
    int rebootOdds = List.of(0, 0, 3, 10, 40).get(random.nextInt(5));
    return new Plan(
        Passes.values()[random.nextInt(3)],
        List.of(10L, 10L, 260L, 1300L, 720_000L).get(random.nextInt(5)),
        random.nextBoolean() ? 1 : 50,
        List.of(1, 2, 5).get(random.nextInt(3)),
        random.nextInt(4) == 0 ? 4 : 1,
        random.nextBoolean(),
        // With no checksum, two files that a reboot has mixed under one number cannot be told
        // apart.
        List.of(ChecksumType.MODULAR, ChecksumType.CRC32C, ChecksumType.NULL)
            .get(random.nextInt(rebootOdds == 0 ? 3 : 2)),
        rebootOdds,
        random.nextInt(10) == 0 ? 800 : 100);
  }

  /** How long an answer may take, in milliseconds. */
  long roundTrip() {
    return 2 * lightTime + 3000;
  }

  /** How long a pass lasts, in milliseconds. */
  long window() {
    return passes == Passes.ONE_WAY ? 1000 : 3 * roundTrip();
  }

  EntitySettings ground() {
    Duration period = Duration.ofMillis(roundTrip());
    PeerSettings spacecraft =
        new PeerSettings(
            SPACECRAFT,
            "the spacecraft",
            new PduSettings(Version.ISSUE_5, 1, numberLength, crc, checksum, SEGMENT, 504, false),
            new TimerSettings(
                period, LIMIT, period, LIMIT, period, 3, period.multipliedBy(2 * LIMIT)),
            new FeedbackSettings(slots != 2, Duration.ZERO, null, null, null, null, null, false),
            TransmissionMode.ACKNOWLEDGED,
            false,
            false,
            Set.of());
    return new EntitySettings(GROUND, Set.of(), Map.of(), Map.of(), Map.of(SPACECRAFT, spacecraft));
  }
}
