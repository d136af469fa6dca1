package org.downrange.station.internal.host;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Closes what holds nothing that could still be lost. */
public final class Closeables {
  private Closeables() {}

  public static void closeQuietly(@Nullable Closeable resource) {
    try {
      if (resource != null) {
        resource.close();
      }
    } catch (IOException e) {
      System.getLogger(Closeables.class.getName()).log(System.Logger.Level.DEBUG, "close", e);
    }
  }
}
