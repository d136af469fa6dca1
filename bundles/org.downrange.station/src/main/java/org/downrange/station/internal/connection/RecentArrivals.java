package org.downrange.station.internal.connection;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.downrange.station.connection.ConnectionDetails;
import org.downrange.station.transport.Channel;
import org.downrange.wire.Octets;

/** The latest of what a connection has delivered, for the operator to see. */
final class RecentArrivals {
  private static final int KEPT = 200;
  private static final int HEAD = 256;

  private final Deque<ConnectionDetails.Received> latest = new ArrayDeque<>();
  private long count;
  private long offset;

  void add(Channel.Arrival arrival, ByteBuffer data, boolean messages) {
    if (arrival instanceof Channel.Arrival.Hole hole) {
      add(hole.length(), "Lost", Octets.EMPTY);
    } else if (arrival instanceof Channel.Arrival.Data some) {
      String kind =
          switch (some.mark()) {
            case NONE -> "Data";
            case END -> messages ? "SDU" : "End of record";
            case URGENT -> "Urgent";
          };
      add(
          data.remaining(),
          kind,
          Octets.copyOf(data.slice(data.position(), Math.min(HEAD, data.remaining()))));
    }
  }

  private void add(long length, String kind, Octets head) {
    latest.add(new ConnectionDetails.Received(++count, Instant.now(), offset, length, kind, head));
    offset += length;
    if (latest.size() > KEPT) {
      latest.remove();
    }
  }

  List<ConnectionDetails.Received> latest() {
    return List.copyOf(latest);
  }
}
