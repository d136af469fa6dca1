package org.downrange.cfdp.service;

/** Why a PDU was dropped before it reached a transaction. */
public enum Discard {
  UNKNOWN_HOST,
  UNKNOWN_ENTITY,
  /** It is addressed to another entity (4.1.5.4). */
  WRONG_ADDRESSEE,
  MALFORMED,
  BAD_CRC,
  TOO_MANY_TRANSACTIONS,
  /** It has no CRC where one belongs, as when an error has cleared the flag. */
  MISSING_CRC,
  /** Its transaction has ended. Late copies are no fault. */
  NO_TRANSACTION,
  /** Its transaction was never known here, or is no longer remembered. */
  UNKNOWN_TRANSACTION
}
