package org.downrange.station.internal.files;

import java.util.List;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv;

/** What this station has asked of its peers, which their rights do not limit. */
public interface OwnRequests {
  /** Whether this is the very file that a request asked for. */
  boolean isFile(Header header, Body.Metadata metadata);

  /** The filestore requests that were to come with that file. */
  List<Tlv.FilestoreRequest> requests(Header header, Body.Metadata metadata);

  /** Whether any request waits for a file that would come through the peer. */
  boolean anyFileFrom(long peer);

  /** Whether it is a listing or a report, and so no file of the mission's. */
  default boolean isAnswer(Header header, Body.Metadata metadata) {
    return false;
  }
}
