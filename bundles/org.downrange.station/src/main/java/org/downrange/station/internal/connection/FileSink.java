package org.downrange.station.internal.connection;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;
import org.downrange.station.internal.files.DurableFiles;
import org.downrange.station.internal.host.Closeables;
import org.downrange.wire.Words;

/**
 * A file that gets its name only when it is whole and on disk. Until then it ends in .incomplete.
 */
final class FileSink implements DataSink {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final int BUFFER = 1 << 17;

  private final Path target;
  private final Path draft;
  private final FileChannel file;
  private final OutputStream out;
  private final Executor background;

  private FileSink(Path target, Path draft, Executor background) throws IOException {
    this.target = target;
    this.draft = draft;
    this.background = background;
    file = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    out = new BufferedOutputStream(Channels.newOutputStream(file), BUFFER);
  }

  /** Refuses a name that no file can be given. */
  static void check(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new IOException(file + " is a folder");
    }
    if (!Files.isDirectory(folder)) {
      throw new IOException("the folder " + folder + " does not exist");
    }
    if (!Files.isWritable(isDevice(file) ? file : folder)) {
      throw new IOException(file + " cannot be written: permission denied");
    }
  }

  private static boolean isDevice(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file);
  }

  /** Replaces the file, or what it links to, at the end. A device or a pipe is written as it is. */
  static DataSink named(Path file, Executor background) throws IOException {
    if (isDevice(file)) {
      return new PipeSink(file);
    }
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    return drafting(
        number -> target, number -> target + (number == 1 ? "" : "." + number), true, background);
  }

  /** A new file, named after the time. */
  static FileSink in(Path folder, Executor background) throws IOException {
    String stamp = STAMP.format(Instant.now());

    IntFunction<Path> name = number -> folder.resolve(stamp + "-" + number + ".bin");
    return drafting(name, number -> name.apply(number).toString(), false, background);
  }

  /** What an earlier failure left is never written over. */
  private static FileSink drafting(
      IntFunction<Path> target, IntFunction<String> stem, boolean replaces, Executor background)
      throws IOException {
    for (int number = 1; ; number++) {
      Path draft = Path.of(stem.apply(number) + ".incomplete");
      if (Files.notExists(draft, LinkOption.NOFOLLOW_LINKS)) {
        // Asked second, since another connection's draft may be getting its name just now.
        if (!replaces && Files.exists(target.apply(number), LinkOption.NOFOLLOW_LINKS)) {
          continue;
        }
        return new FileSink(target.apply(number), draft, background);
      } else if (!Files.exists(draft, LinkOption.NOFOLLOW_LINKS)) {
        throw new IOException(draft + " cannot be written");
      }
    }
  }

  @Override
  public void write(ByteBuffer data) throws IOException {
    try {
      out.write(data.array(), data.arrayOffset() + data.position(), data.remaining());
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  @Override
  public void skip(long length) throws IOException {

    // One packet can declare a hole of a gibibyte, and every connection would wait for its zeros.
    try {
      out.flush();
      file.position(file.position() + length - 1);
      out.write(0);
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  @Override
  public CompletableFuture<Void> finish() {
    return CompletableFuture.runAsync(
        () -> {
          try (out) {
            out.flush();
            file.force(false);
            DurableFiles.move(draft, target);
          } catch (IOException e) {
            throw new CompletionException(cannotWrite(e));
          }
        },
        background);
  }

  private IOException cannotWrite(IOException cause) {
    return new IOException("cannot write " + target + ": " + Words.cause(cause), cause);
  }

  @Override
  public Optional<Path> abandon() {
    Closeables.closeQuietly(out);
    try {
      if (Files.size(draft) == 0) {
        Files.delete(draft);
      }
    } catch (IOException e) {
      return Optional.empty();
    }
    return Optional.of(draft).filter(Files::isRegularFile);
  }
}
