package org.downrange.station.internal.profile.cfs;

import java.nio.ByteBuffer;
import java.util.List;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/**
 * CF's end-of-transaction packet.
 *
 * @param status a condition code, or from 16 one of CF's own; below 0 if none was ever set
 */
record CfEndOfTransaction(
    TransactionId id, int status, long size, String source, String destination) {
  private static final int NAMES = 36;
  private static final List<String> OWN_FAILURES =
      List.of(
          "protocol error",
          "no Finished PDU came",
          "no EOF PDU came",
          "a NAK could not be answered",
          "the EOF PDU could not be sent",
          "the receiver ended it early",
          "the file could not be read",
          "no resources");

  /** Reads a payload, or returns null if it is too short. */
  static @Nullable CfEndOfTransaction read(ByteBuffer payload, int nameField) {
    return payload.limit() < NAMES + 2 * nameField
        ? null
        : new CfEndOfTransaction(
            new TransactionId(word(payload, 5), word(payload, 0)),
            (int) word(payload, 4),
            word(payload, 7),
            CfEvent.text(payload, NAMES, nameField),
            CfEvent.text(payload, NAMES + nameField, nameField));
  }

  private static long word(ByteBuffer payload, int index) {
    return Integer.toUnsignedLong(payload.getInt(4 * index));
  }

  boolean isSuccess() {
    return status <= 0;
  }

  /** Whether CF gave it up after its last repeat, which its housekeeping counts. */
  boolean isAtLimit() {
    return status == 1 || status == 7;
  }

  /** CF's own failures have no condition code, so they pass as a failure with none. */
  Condition condition() {
    return status > 0 && status < 16 ? Condition.of(status) : Condition.NO_ERROR;
  }

  String statusWords() {
    if (status < 16) {
      return condition().words();
    }
    return status - 16 < OWN_FAILURES.size() ? OWN_FAILURES.get(status - 16) : "status " + status;
  }

  String words() {
    return "End of transaction"
        + (source.isEmpty() ? "" : ", " + Words.printable(source + " as " + destination))
        + ", "
        + Words.size(size)
        + ": "
        + statusWords();
  }
}
