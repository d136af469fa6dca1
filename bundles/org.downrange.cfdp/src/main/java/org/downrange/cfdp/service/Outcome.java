package org.downrange.cfdp.service;

import java.util.List;
import org.downrange.cfdp.pdu.Condition;
import org.downrange.cfdp.pdu.FileStatus;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.wire.Range;
import org.jspecify.annotations.Nullable;

/**
 * How a transaction ended (3.5.8.2).
 *
 * @param complete the delivery code: everything arrived, and the checksum was verified
 * @param detail the cause or the result, in words; may be empty
 * @param savedAs the name that a delivered file got in the filestore; otherwise empty
 * @param kept what came of a file that was not delivered, if that is kept
 */
public record Outcome(
    Condition condition,
    boolean complete,
    FileStatus fileStatus,
    List<Tlv.FilestoreResponse> responses,
    String detail,
    String savedAs,
    @Nullable Kept kept) {
  /**
   * Where the data of a file that was not delivered is.
   *
   * @param inFilestore whether the place is a name in the filestore, and not one outside it
   */
  public record Kept(String place, boolean inFilestore, List<Range> holes) {}

  public Outcome(
      Condition condition,
      boolean complete,
      FileStatus fileStatus,
      List<Tlv.FilestoreResponse> responses,
      String detail,
      String savedAs) {
    this(condition, complete, fileStatus, responses, detail, savedAs, null);
  }

  public Outcome(
      Condition condition,
      boolean complete,
      FileStatus fileStatus,
      List<Tlv.FilestoreResponse> responses,
      String detail) {
    this(condition, complete, fileStatus, responses, detail, "");
  }

  /** Peers misreport the file status, so success is judged by the other two codes. */
  public boolean isSuccess() {
    return condition == Condition.NO_ERROR && complete;
  }
}
