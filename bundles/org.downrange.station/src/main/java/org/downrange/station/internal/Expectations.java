package org.downrange.station.internal;

import java.util.List;
import java.util.function.Supplier;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.station.internal.files.AskedFor;

/** Tells the filestore what the requests that wait for an answer have asked for. */
record Expectations(Supplier<Answers> answers) implements AskedFor {
  @Override
  public boolean isFile(Header header, Body.Metadata metadata) {
    return answers.get().askerOfFile(header, metadata).isPresent();
  }

  @Override
  public List<Tlv.FilestoreRequest> requests(Header header, Body.Metadata metadata) {
    return answers.get().askerOfFile(header, metadata).stream()
        .flatMap(entry -> entry.record.options().requests().stream())
        .map(PutRequests::request)
        .toList();
  }

  @Override
  public boolean anyFileFrom(long peer) {
    return answers.get().awaitsAnswerThrough(peer);
  }
}
