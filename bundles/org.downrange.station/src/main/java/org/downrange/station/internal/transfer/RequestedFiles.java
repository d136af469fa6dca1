package org.downrange.station.internal.transfer;

import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.station.internal.files.OwnRequests;
import org.downrange.station.internal.profile.PeerSession;
import org.jspecify.annotations.Nullable;

/** Tells the filestore what the requests that wait for an answer have asked for. */
public record RequestedFiles(
    Supplier<PendingRequests> answers, LongFunction<@Nullable PeerSession> sessions)
    implements OwnRequests {
  @Override
  public boolean isFile(Header header, Body.Metadata metadata) {
    PeerSession session = sessions.apply(header.id().source());
    return session == null
        ? answers.get().askerOfFile(header, metadata).isPresent()
        : session.askedFor(metadata);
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
    PeerSession session = sessions.apply(peer);
    return session == null ? answers.get().awaitsAnswerThrough(peer) : session.expectsFiles();
  }

  @Override
  public boolean isAnswer(Header header, Body.Metadata metadata) {
    return UserRequests.isAuxiliary(header, metadata);
  }
}
