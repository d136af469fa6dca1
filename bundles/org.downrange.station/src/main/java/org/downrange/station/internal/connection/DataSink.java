package org.downrange.station.internal.connection;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Where a connection's data goes. */
interface DataSink {
  DataSink NONE = new DataSink() {};

  default void write(ByteBuffer data) throws IOException {}

  /** Leaves room for octets that were given up. */
  default void skip(long length) throws IOException {}

  /** Whether it should be given no more until {@link #written} completes. */
  default boolean isFull() {
    return false;
  }

  /** Completes, on any thread, when it has passed on what it has been given so far. */
  default CompletableFuture<?> written() {
    return CompletableFuture.completedFuture(true);
  }

  /** Everything has come. The result completes, on any thread, once it is safely kept. */
  default CompletableFuture<Void> finish() {
    return CompletableFuture.completedFuture(null);
  }

  /** No more will come, and it is not everything. Returns where the part is kept, if it is. */
  default Optional<Path> abandon() {
    return Optional.empty();
  }

  /** The connection is over, whether or not the sink has finished. */
  default void release() {}
}
