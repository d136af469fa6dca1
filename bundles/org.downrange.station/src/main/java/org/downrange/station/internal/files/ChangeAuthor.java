package org.downrange.station.internal.files;

import org.downrange.cfdp.pdu.TransactionId;

/** Who changes the filestore: a peer in a transaction, or with both empty, the operator. */
record ChangeAuthor(String peer, String transaction) {
  static final ChangeAuthor OPERATOR = new ChangeAuthor("", "");

  static ChangeAuthor of(long peer, TransactionId id) {
    return new ChangeAuthor(Long.toUnsignedString(peer), id.toString());
  }

  @Override
  public String toString() {
    return peer.isEmpty() ? "the operator" : "entity " + peer + " in transaction " + transaction;
  }
}
