package org.downrange.conformance.cfdp;

import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Header;
import org.downrange.conformance.Packet;

/** A PDU of the peer's, with the packet that brought it. */
record Heard<T extends Body>(Packet packet, Header header, T body) {
  String words() {
    return Pdus.words(body);
  }

  <U extends Body> Heard<U> as(Class<U> type) {
    return new Heard<>(packet, header, type.cast(body));
  }

  boolean isAfter(Packet other) {
    return packet.number() > other.number();
  }
}
