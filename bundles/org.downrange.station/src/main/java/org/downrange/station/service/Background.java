package org.downrange.station.service;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.downrange.station.internal.host.Daemons;
import org.downrange.station.internal.host.IoFutures;

/** Makes a call to a service without making the caller wait. */
public final class Background {
  private static final Executor THREADS =
      Executors.newCachedThreadPool(Daemons.named("Downrange call"));

  private Background() {}

  /** A call that may fail. */
  public interface Call<T> {
    T make() throws IOException;
  }

  public static <T> CompletableFuture<T> supply(Call<T> call) {
    return IoFutures.supply(call::make, THREADS);
  }
}
