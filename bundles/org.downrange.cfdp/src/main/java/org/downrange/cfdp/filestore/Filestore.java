package org.downrange.cfdp.filestore;

import java.io.IOException;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.jspecify.annotations.Nullable;

/** Where received files go. Errors' messages are shown to the operator. */
public interface Filestore {
  /** Starts a file for a transaction, perhaps before its Metadata has come. */
  IncomingFile create(TransactionId id, long peer);

  /** Fails if the file cannot be accepted (4.1.6.1.2.5). */
  void checkAccepts(Body.Metadata metadata, Header header) throws IOException;

  /** Fails if a file of this size cannot be held for another entity (4.2.2). */
  void checkHolds(TransactionId id, long size) throws IOException;

  /** Whether a file of this size is where one delivered under this name would be. */
  boolean hasDelivered(String name, long size);

  /**
   * The file that has this name now, by which a late PDU is told from another file's. Null if there
   * is none, or if this filestore does not read files back.
   */
  default @Nullable SourceFile readBack(String name) {
    return null;
  }

  /** Carries out one request of a transaction (4.1.9). Slow. */
  Tlv.FilestoreResponse execute(TransactionId id, long peer, Tlv.FilestoreRequest request);
}
