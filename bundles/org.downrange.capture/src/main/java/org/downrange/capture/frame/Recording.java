package org.downrange.capture.frame;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** Writes what enters a ring to a pcapng file, on a thread of its own. */
public final class Recording implements Closeable {
  private static final long IDLE_NANOS = 5_000_000;

  private final Path path;
  private final @Nullable Path earlier;
  private final LiveRing ring;
  private final Closeable supply;
  private final LiveRing.Watch watch;
  private final PcapngWriter writer;
  private final Thread thread = new Thread(this::run, "Recording");
  private final AtomicLong written = new AtomicLong();
  private final long before;
  private volatile long last = Long.MAX_VALUE;
  private volatile @Nullable IOException failure;

  private Recording(LiveRing ring, Path path, Closeable supply) throws IOException {
    this.supply = supply;
    this.ring = ring;
    this.path = path;
    earlier = keepEarlier(path);
    writer = new PcapngWriter(Files.newOutputStream(path));
    watch = ring.watch();
    before = watch.skipAll();
  }

  /** Moves a file that is in the way to its name with a number, and returns that, or null. */
  public static @Nullable Path keepEarlier(Path path) throws IOException {
    // A pipe or a terminal holds nothing that could be lost.
    if (!Files.isRegularFile(path) || Files.size(path) == 0) {
      return null;
    }
    Path real = path.toRealPath();
    String name = String.valueOf(real.getFileName());
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    for (int number = 1; ; number++) {
      Path kept = real.resolveSibling(name.substring(0, dot) + "." + number + name.substring(dot));
      if (Files.exists(kept, LinkOption.NOFOLLOW_LINKS)) {
        continue;
      }
      if (!Files.isSymbolicLink(path)) {
        return Files.move(real, kept);
      }
      // A link such as /dev/stdout would follow its file to the new name, and empty it there.
      Files.copy(real, kept, StandardCopyOption.COPY_ATTRIBUTES);
      try (FileChannel copy = FileChannel.open(kept, StandardOpenOption.WRITE)) {
        copy.force(true);
      }
      return kept;
    }
  }

  /** Records from now on. A file that has the name already is kept beside it, with a number. */
  public static Recording start(LiveRing ring, Path path) throws IOException {
    return start(ring, path, () -> {});
  }

  /** The same, where what fills the ring is to be closed before the last packets are written. */
  public static Recording start(LiveRing ring, Path path, Closeable supply) throws IOException {
    Recording recording = new Recording(ring, path, supply);
    recording.thread.setDaemon(true);
    recording.thread.start();
    return recording;
  }

  private void run() {
    try (writer) {
      while (true) {
        long stop = last;
        Frame frame = watch.next();
        if (frame != null && frame.number() <= stop) {
          writer.write(frame);
          written.incrementAndGet();
        } else if (stop != Long.MAX_VALUE) {
          break;
        } else {
          writer.flush();
          LockSupport.parkNanos(IDLE_NANOS);
        }
      }
      writer.writeDropped(dropped(), LiveRing.now());
    } catch (IOException e) {
      failure = new IOException(path + ": the recording stopped: " + Words.cause(e), e);
    }
  }

  public Path path() {
    return path;
  }

  /** Where the file that had its name is now. */
  public Optional<Path> earlier() {
    return Optional.ofNullable(earlier);
  }

  public long written() {
    return written.get();
  }

  /** Once it is closed, how many packets came faster than the disk took them. */
  public long dropped() {
    return last == Long.MAX_VALUE ? 0 : Math.max(0, last - before - written.get());
  }

  /** Whether writing has failed, which {@link #close} then reports. */
  public boolean hasFailed() {
    return failure != null;
  }

  /** Writes what is left. */
  @Override
  public synchronized void close() throws IOException {
    supply.close();
    last = Math.min(last, ring.count());
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException(path + ": interrupted before the recording was complete");
    }
    IOException cause = failure;
    if (cause != null) {
      throw cause;
    }
  }
}
