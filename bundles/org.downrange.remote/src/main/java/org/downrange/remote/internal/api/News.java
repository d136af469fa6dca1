package org.downrange.remote.internal.api;

import org.downrange.station.StationEvent;
import org.downrange.station.StationListener;
import org.downrange.station.Transfer;
import org.downrange.station.connection.ConnectionStatus;

/** One call to a {@link StationListener}. */
public sealed interface News {
  void tell(StationListener listener);

  /** A notable event. */
  record Event(StationEvent event) implements News {
    @Override
    public void tell(StationListener listener) {
      listener.event(event);
    }
  }

  /** A transfer's outcome. */
  record Ended(Transfer transfer) implements News {
    @Override
    public void tell(StationListener listener) {
      listener.ended(transfer);
    }
  }

  /** A file that is queued again. */
  record Retrying(long failed, long next) implements News {
    @Override
    public void tell(StationListener listener) {
      listener.retrying(failed, next);
    }
  }

  /** A connection's end. */
  record Disconnected(ConnectionStatus connection) implements News {
    @Override
    public void tell(StationListener listener) {
      listener.ended(connection);
    }
  }
}
