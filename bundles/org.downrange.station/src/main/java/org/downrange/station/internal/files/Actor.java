package org.downrange.station.internal.files;

import org.downrange.cfdp.pdu.TransactionId;

/** Who changes the filestore: a peer in a transaction, or with both empty, the operator. */
record Actor(String peer, String transaction) {
  static final Actor OPERATOR = new Actor("", "");

  static Actor of(long peer, TransactionId id) {
    return new Actor(Long.toUnsignedString(peer), id.toString());
  }

  @Override
  public String toString() {
    return peer.isEmpty() ? "the operator" : "entity " + peer + " in transaction " + transaction;
  }
}
