package org.downrange.station.internal.demo;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.downrange.model.mib.Mib;
import org.downrange.station.StationStatus;
import org.downrange.station.Workspace;
import org.downrange.station.pass.PassBook;

/** The station that a built-in spacecraft is. The root builds stations, and so supplies these. */
public interface SpacecraftStation extends Closeable {
  /** Starts one. */
  interface Starter {
    SpacecraftStation start(Workspace workspace, Mib mib) throws IOException;
  }

  void takeUpOutgoing() throws IOException;

  void apply(Mib mib) throws IOException;

  StationStatus status();

  PassBook passes();

  void send(long destination, Path file, String name) throws IOException;
}
