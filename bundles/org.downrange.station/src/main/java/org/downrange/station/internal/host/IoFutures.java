package org.downrange.station.internal.host;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import org.downrange.wire.Words;

/** Carries an {@link IOException} from one thread to another. */
public final class IoFutures {
  private IoFutures() {}

  /** Work that may fail. */
  public interface Work<T> {
    T run() throws IOException;
  }

  public static <T> CompletableFuture<T> supply(Work<T> work, Executor executor) {
    return CompletableFuture.supplyAsync(
        () -> {
          try {
            return work.run();
          } catch (IOException e) {
            throw new CompletionException(e);
          }
        },
        executor);
  }

  public static <T> T await(CompletableFuture<T> result) throws IOException {
    try {
      return result.join();
    } catch (CompletionException e) {
      throw new IOException(Words.cause(Objects.requireNonNullElse(e.getCause(), e)), e);
    }
  }
}
