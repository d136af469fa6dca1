package org.downrange.cfdp;

import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.service.Outcome;
import org.jspecify.annotations.Nullable;

/** A waypoint's second Copy File procedure. Its user is the waypoint (4.2.1.2, 4.2.2.4.1). */
final class RelaySender extends Sender {
  final RelaySegments segments;
  private final Waypoint waypoint;

  RelaySender(
      Waypoint waypoint,
      Peer next,
      Header header,
      @Nullable Metadata metadata,
      RelaySegments segments) {
    super(waypoint.context, next, header, metadata, segments);
    this.waypoint = waypoint;
    this.segments = segments;
  }

  @Override
  boolean isInner() {
    return true;
  }

  @Override
  @Nullable Transaction twin() {
    return waypoint;
  }

  /** The waypoint wakes it when more has come. */
  @Override
  void awaitGrowth() {}

  @Override
  void consigned() {
    waypoint.releaseStore();
  }

  @Override
  void concluded(Outcome result) {
    waypoint.relayConcluded(result);
  }

  @Override
  void unlist() {
    super.unlist();
    waypoint.relayClosed();
  }
}
