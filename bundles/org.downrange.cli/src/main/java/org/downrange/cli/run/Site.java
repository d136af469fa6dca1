package org.downrange.cli.run;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.downrange.station.StationListener;
import org.downrange.station.Transfer;
import org.downrange.station.service.StationServices;

/** The station that a command works with: its own, or one that it is attached to. */
public interface Site extends Closeable {
  /** Opens one that tells the listener what happens from its start. */
  interface Opener {
    Site open(StationListener listener) throws IOException;
  }

  StationServices services();

  /** Whether the station lives only as long as the command. */
  boolean isOwn();

  /** Why the command can no longer use it, once that is so. */
  Optional<String> ending();

  /** Waits, up to a limit, until the last answers have been recorded and have left. */
  void settle(Duration limit) throws IOException;

  /** The transfers as the command leaves them. A station of its own is stopped first. */
  List<Transfer> conclude() throws IOException;
}
