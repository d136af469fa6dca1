package org.downrange.station.internal.connection;

import java.io.IOException;
import org.downrange.station.transport.Channel;

/** What a connection's data is for. It belongs to the driver's thread. */
public interface ConnectionUser {
  /** What it does, in words. */
  String purpose();

  /** Moves a bounded amount, and says whether there is more to do at once. */
  boolean turn(Connection connection) throws IOException;

  /** Whether it has work left though the connection has ended. */
  default boolean isBusy() {
    return false;
  }

  /** Whether it waits for time to pass, and so needs turns when nothing happens. */
  default boolean isTiming() {
    return false;
  }

  /** The operator asks to close. */
  default void close(Channel channel) {
    channel.close();
  }

  /** Lets go of its files and sockets. */
  void release(boolean failed);
}
