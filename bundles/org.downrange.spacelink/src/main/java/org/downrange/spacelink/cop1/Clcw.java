package org.downrange.spacelink.cop1;

import org.downrange.wire.Field;
import org.downrange.wire.MalformedPacketException;
import org.downrange.wire.WireReader;
import org.jspecify.annotations.Nullable;

/**
 * A Communications Link Control Word (232.0-B), in which FARM-1 reports.
 *
 * @param cop the COP in effect: 1 for COP-1
 * @param virtualChannel the uplink's
 * @param report N(R), the next number expected. It acknowledges the frames before it.
 */
public record Clcw(
    int status,
    int cop,
    int virtualChannel,
    boolean noRf,
    boolean noBitLock,
    boolean lockout,
    boolean waiting,
    boolean retransmit,
    int farmBCount,
    int report) {
  private static final Field TYPE = new Field("clcw.type", "Control word type");
  private static final Field VERSION = new Field("clcw.version", "CLCW version");
  private static final Field STATUS = new Field("clcw.status", "Status field");
  private static final Field COP = new Field("clcw.cop", "COP in effect");
  private static final Field CHANNEL = new Field("clcw.vcid", "Virtual channel");
  private static final Field NO_RF = new Field("clcw.no_rf", "No RF available");
  private static final Field NO_BIT_LOCK = new Field("clcw.no_bit_lock", "No bit lock");
  private static final Field LOCKOUT = new Field("clcw.lockout", "Lockout");
  private static final Field WAIT = new Field("clcw.wait", "Wait");
  private static final Field RETRANSMIT = new Field("clcw.retransmit", "Retransmit");
  private static final Field FARM_B = new Field("clcw.farm_b", "FARM-B counter");
  private static final Field REPORT = new Field("clcw.report", "Report value");

  /** Reads the operational control field at the reader; null if it holds some other report. */
  public static @Nullable Clcw decode(WireReader in) throws MalformedPacketException {
    if (in.bitField(TYPE, 0, 1) != 0 || in.bitField(VERSION, 1, 2) != 0) {
      return null;
    }
    return new Clcw(
        (int) in.bitField(STATUS, 3, 3),
        (int) in.bitField(COP, 6, 2),
        (int) in.bitField(CHANNEL, 8, 6),
        in.bitField(NO_RF, 16, 1) == 1,
        in.bitField(NO_BIT_LOCK, 17, 1) == 1,
        in.bitField(LOCKOUT, 18, 1) == 1,
        in.bitField(WAIT, 19, 1) == 1,
        in.bitField(RETRANSMIT, 20, 1) == 1,
        (int) in.bitField(FARM_B, 21, 2),
        (int) in.bitField(REPORT, 24, 8));
  }

  /** Its four octets. */
  public int encode() {
    return (status << 26)
        | (cop << 24)
        | (virtualChannel << 18)
        | (noRf ? 0x8000 : 0)
        | (noBitLock ? 0x4000 : 0)
        | (lockout ? 0x2000 : 0)
        | (waiting ? 0x1000 : 0)
        | (retransmit ? 0x0800 : 0)
        | (farmBCount << 9)
        | report;
  }
}
