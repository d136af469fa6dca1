package org.downrange.station.internal.connection;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.downrange.station.internal.host.Closeables;
import org.downrange.station.internal.host.Daemons;
import org.downrange.station.internal.host.IoFutures;
import org.downrange.wire.Words;

/** A pipe or a device. Opening and writing it can block, so it has a thread of its own. */
final class PipeSink implements DataSink {
  private static final int MOST_WAITING = 1 << 20;

  /** What a write costs besides its octets. */
  private static final int OVERHEAD = 256;

  private final Path pipe;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(Daemons.named("Downrange pipe"));
  private final AtomicLong waiting = new AtomicLong();
  private final CompletableFuture<FileChannel> opened;
  private CompletableFuture<FileChannel> written;

  private interface Work {
    void run(FileChannel out) throws IOException;
  }

  PipeSink(Path pipe) {
    this.pipe = pipe;
    opened = IoFutures.supply(() -> FileChannel.open(pipe, StandardOpenOption.WRITE), thread);
    written = opened;
  }

  @Override
  public void write(ByteBuffer data) throws IOException {
    ByteBuffer copy = ByteBuffer.allocate(data.remaining()).put(data.duplicate()).flip();
    queue(copy.remaining(), out -> writeAll(out, copy));
  }

  @Override
  public void skip(long length) throws IOException {
    queue(
        length,
        out -> {
          for (long left = length; left > 0; left -= MOST_WAITING) {
            writeAll(out, ByteBuffer.allocate((int) Math.min(left, MOST_WAITING)));
          }
        });
  }

  private static void writeAll(FileChannel out, ByteBuffer data) throws IOException {
    while (data.hasRemaining()) {
      out.write(data);
    }
  }

  private void queue(long octets, Work work) throws IOException {
    if (written.isCompletedExceptionally()) {
      IoFutures.await(written);
    }
    then(octets, work);
  }

  private void then(long octets, Work work) {
    waiting.addAndGet(octets + OVERHEAD);
    written =
        written.thenApplyAsync(
            out -> {
              try {
                work.run(out);
              } catch (IOException e) {
                throw new CompletionException(
                    new IOException("cannot write " + pipe + ": " + Words.cause(e), e));
              }
              waiting.addAndGet(-octets - OVERHEAD);
              return out;
            },
            thread);
  }

  @Override
  public boolean isFull() {
    return waiting.get() >= MOST_WAITING && !written.isDone();
  }

  @Override
  public CompletableFuture<?> written() {
    return waiting.get() == 0 ? DataSink.super.written() : written;
  }

  @Override
  public CompletableFuture<Void> finish() {
    then(0, FileChannel::close);
    return written.thenAccept(out -> {});
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Nobody is left to hear of a failure.
  public void release() {
    thread.shutdownNow();
    opened.thenAccept(Closeables::closeQuietly);
    if (!opened.isDone()) {
      Daemons.named("Downrange pipe's end").newThread(this::endOpening).start();
    }
  }

  /** No interrupt ends the wait for a reader, so this is one for a moment. */
  private void endOpening() {
    try {
      FileChannel reader =
          FileChannel.open(pipe, StandardOpenOption.READ, StandardOpenOption.WRITE);
      try (reader) {
        thread.awaitTermination(5, TimeUnit.SECONDS);
      }
    } catch (IOException | InterruptedException e) {
      // The thread is a daemon, and ends when a reader comes.
      return;
    }
  }
}
