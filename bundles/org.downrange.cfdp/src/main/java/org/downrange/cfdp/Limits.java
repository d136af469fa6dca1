package org.downrange.cfdp;

/** The bounds on everything in an entity that a peer or a user can make grow. */
public final class Limits {
  /** Incoming transactions open at once, from one peer. */
  public static final int INCOMING = 4096;

  /** Outgoing transactions under way to one peer. More wait their turn. */
  public static final int SENDING_PER_PEER = 1024;

  /** Outgoing transactions, those that wait included. */
  public static final int OUTGOING = 100_000;

  /** Separate extents in one file. */
  public static final int GAPS = 1_000_000;

  /** Separate extents in all the files that are coming from one peer. */
  static final int GAPS_PER_PEER = 2 * GAPS;

  /** The size of a file: 16 TiB, which common file systems can hold. */
  public static final long FILE_SIZE = 1L << 44;

  /** Ended transactions that are remembered. */
  static final int HISTORY = 50_000;

  /**
   * Metadata options in one peer's open incoming transactions, and again in all that have ended.
   * One PDU holds up to half as many, and each takes far more memory than its octets.
   */
  static final int OPTIONS = 65_536;

  /** Answers waiting for the link to one peer. Their PDUs are repeated, so more can be dropped. */
  static final int ANSWERS = 16_384;

  /** The memory for one peer's PDUs that wait to show which transaction they are of. */
  static final int HELD_OCTETS = 8 << 20;

  /** Extents remembered as sent again, for display only. */
  static final int RESENT_EXTENTS = 100_000;

  private Limits() {}
}
