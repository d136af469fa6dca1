package org.downrange.station.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.zip.Checksum;
import org.downrange.cfdp.filestore.IncomingFile;
import org.downrange.cfdp.filestore.Remains;
import org.downrange.model.mib.ExistingFiles;
import org.downrange.station.KeptFile;
import org.downrange.station.internal.host.Closeables;
import org.downrange.wire.Range;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** A partial file. Adjoining segments are gathered into larger writes. */
final class DiskIncomingFile implements IncomingFile {
  private static final int GATHER = 64 << 10;
  private static final int READ = 256 << 10;

  /** Held while the partial file is being renamed. */
  private final Object renaming = new Object();

  private final DiskFilestore.Settings settings;
  private final RightsCheck admission;
  private final DisplacedFileKeeper keeper;
  private final ChangeAuthor sender;
  private final Consumer<DiskIncomingFile> gone;
  private volatile Path partial;

  /** Once it is, the partial file's name may be another transaction's. */
  private volatile boolean ended;

  /** Where the data went, once it has. */
  private volatile @Nullable Path placed;

  private @Nullable FileChannel channel;
  private ByteBuffer gathered = ByteBuffer.allocate(0);
  private long gatheredAt;
  private boolean started;
  private volatile boolean sound;
  private volatile boolean answer;
  private volatile boolean delivered;
  private long writes;
  private long length;
  private volatile long syncedWrites;
  private volatile @Nullable IOException syncFailure;

  DiskIncomingFile(
      Path partial,
      DiskFilestore.Settings settings,
      RightsCheck admission,
      DisplacedFileKeeper keeper,
      ChangeAuthor sender,
      Consumer<DiskIncomingFile> gone) {
    this.partial = partial;
    this.settings = settings;
    this.admission = admission;
    this.keeper = keeper;
    this.sender = sender;
    this.gone = gone;
  }

  @Override
  public synchronized long recover() {
    started = Files.isRegularFile(partial, LinkOption.NOFOLLOW_LINKS);
    if (!started) {
      return -1;
    }

    length = partial.toFile().length();
    admission.recovered(length);
    return length;
  }

  boolean isDelivered() {
    return delivered;
  }

  RightsCheck admission() {
    return admission;
  }

  /** Moves out of the way of a new transaction with the same ID. */
  synchronized void yieldName() {
    synchronized (renaming) {
      if (placed == null && !ended) {
        try {
          partial =
              started
                  ? DisplacedFileKeeper.hold(partial, false)
                  : DisplacedFileKeeper.heldName(partial, false);
        } catch (IOException e) {
          // The newcomer finds the name taken, and moves the file or fails.
          syncFailure = e;
          end();
        }
      }
    }
  }

  /** The end of the furthest segment. */
  synchronized long length() {
    return length;
  }

  @Override
  public synchronized void write(long offset, ByteBuffer data) throws IOException {
    long end = Math.max(length, offset + data.remaining());
    admission.permitWrite(end);
    length = end;
    if (offset != gatheredAt + gathered.position() || data.remaining() > gathered.remaining()) {
      drain();
      gatheredAt = offset;
      // A file of a few segments never needs the buffer.
      if (writes >= 4 && gathered.capacity() == 0) {
        gathered = ByteBuffer.allocate(GATHER);
      }
    }
    if (data.remaining() > gathered.remaining()) {
      writeFully(offset, data);
    } else {
      gathered.put(data);
    }
  }

  // On failure the octets stay gathered, so that they are written when there is room.
  private void drain() throws IOException {
    if (gathered.position() > 0) {
      writeFully(gatheredAt, gathered.duplicate().flip());
      gatheredAt += gathered.position();
      gathered.clear();
    }
  }

  private void writeFully(long offset, ByteBuffer data) throws IOException {
    try {
      FileChannel out = open();
      for (long at = offset; data.hasRemaining(); ) {
        at += out.write(data, at);
      }
      writes++;
    } catch (IOException e) {
      throw new IOException(
          "cannot write in "
              + settings.root().folder()
              + ": "
              + (e instanceof AccessDeniedException ? "permission denied" : Words.cause(e)),
          e);
    }
  }

  private FileChannel open() throws IOException {
    if (channel == null) {
      if (ended) {
        throw new IOException("the transaction has let go of its file");
      } else if (!started) {
        if (Files.exists(partial, LinkOption.NOFOLLOW_LINKS)) {
          keeper.setAsideOrphan(partial, sender);
        }
        writes++;
      }
      channel =
          FileChannel.open(
              partial,
              started ? StandardOpenOption.WRITE : StandardOpenOption.CREATE_NEW,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              LinkOption.NOFOLLOW_LINKS);
      started = true;
    }
    return channel;
  }

  /** Writes what is gathered, and returns the step that syncs it, which says if it had work. */
  synchronized Callable<Boolean> flush() throws IOException {
    drain();
    long upTo = writes;
    return () -> sync(upTo);
  }

  private boolean sync(long upTo) throws IOException {
    // After a failed sync Linux drops the pages and lets the next one succeed, so failure sticks.
    if (syncFailure != null) {
      throw syncFailure;
    }
    if (upTo <= syncedWrites || ended) {
      return false;
    }
    Path path = partial;
    try {
      DurableFiles.sync(path);
      if (syncedWrites == 0) {
        DurableFiles.syncFolder(settings.root().folder());
      }
    } catch (NoSuchFileException e) {
      return !path.equals(partial) && sync(upTo);
    } catch (IOException e) {
      syncFailure = e;
      throw e;
    }
    if (!path.equals(partial)) {
      return sync(upTo);
    }
    syncedWrites = upTo;
    return true;
  }

  @Override
  public synchronized void read(long offset, ByteBuffer into) throws IOException {
    if (offset + into.remaining() > gatheredAt) {
      drain();
    }
    for (long at = offset; into.hasRemaining(); ) {
      int read = open().read(into, at);
      if (read < 0) {
        throw cutShort();
      }
      at += read;
    }
  }

  private IOException cutShort() {
    return new IOException("the partial file " + partial + " was cut short");
  }

  @Override
  public void sum(long size, Checksum checksum) throws IOException {
    FileChannel in;
    synchronized (this) {
      drain();
      in = open();
      if (in.size() > size) {
        in.truncate(size);
        writes++;
      }
    }
    ByteBuffer buffer = ByteBuffer.allocate((int) Math.min(READ, size));
    for (long at = 0; at < size; at += buffer.limit()) {
      if (in.read(buffer.clear(), at) < 0) {
        throw cutShort();
      }
      checksum.update(buffer.flip());
    }
  }

  /** A listing or a report is never handed on. */
  void setAnswer(boolean isAnswer) {
    answer = isAnswer;
  }

  @Override
  public String deliver(String name) throws IOException {
    sound = true;
    return place(name, settings.existingFiles(name), settings.isMirrored(name));
  }

  @Override
  public String retain(String name) throws IOException {
    return place(name, ExistingFiles.KEEP_BOTH, false);
  }

  private String place(String name, ExistingFiles policy, boolean mirrored) throws IOException {
    admission.requireAdmitted();
    long upTo;
    synchronized (this) {
      drain();
      open();
      upTo = writes;
    }
    sync(upTo);
    close();
    String taken = name;
    for (int copy = 2; !(mirrored && supersede(taken)) && !take(taken, policy); copy++) {
      taken = DiskFilestore.numbered(name, copy);
    }
    admission.named(requireNonNull(placed));
    delivered = true;
    end();
    return taken;
  }

  /** Takes the name of a file that this one begins with: an earlier copy, or one that has grown. */
  private boolean supersede(String name) throws IOException {
    Path target = settings.root().fileEntry(name);
    synchronized (NameLocks.of(target)) {
      if (!Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS) || !Files.isReadable(target)) {
        return false;
      }
      long differsAt = Files.mismatch(target, partial);
      if (differsAt >= 0 && differsAt < Files.size(target)) {
        return false;
      }
      moveTo(target);
      return true;
    }
  }

  /** Takes the name, unless another file has it and is to keep it. */
  private boolean take(String name, ExistingFiles policy) throws IOException {
    Path target = DiskFilestore.target(settings.root(), policy, name);
    KeptFile earlier;
    synchronized (NameLocks.of(target)) {
      if (policy != ExistingFiles.REPLACE && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
        // With refuse, this throws.
        DiskFilestore.target(settings.root(), policy, name);
        return false;
      }
      earlier =
          keeper.displace(
              settings.root(), target, KeptFile.Kind.REPLACED, sender, () -> moveTo(target));
    }
    if (earlier != null) {
      keeper.log().acted(sender, "Replace a file", earlier.name(), earlier);
    }
    return true;
  }

  private void moveTo(Path target) throws IOException {
    Path existed = FilestoreRoot.nearestExisting(requireNonNull(target.getParent()));
    if (sound && !answer) {
      keeper.handOn().expect(settings.root(), partial, target, sender);
    }
    synchronized (renaming) {
      if (ended) {
        throw new IOException("the transaction has let go of its file");
      }
      DurableFiles.rename(partial, target);
      placed = target;
    }
    DurableFiles.syncFolders(target, existed);
  }

  @Override
  public synchronized @Nullable String setAside(Remains remains) throws IOException {
    if (!ended && (!admission.hadRight() || (length == 0 && !remains.verified()))) {
      discard();
    }
    synchronized (renaming) {
      try {
        if (!ended && placed == null) {
          Remains stored = writeOut(remains);
          close();
          placed = started ? keeper.setAside(partial, stored, sender) : null;
        }
      } finally {
        end();
      }
      return Objects.toString(placed, null);
    }
  }

  /** Writes what is gathered. What a full disk does not take becomes a hole. */
  private Remains writeOut(Remains remains) {
    try {
      drain();
      open();
      return syncFailure == null
          ? remains
          : new Remains(remains.name(), remains.holes(), false, remains.why());
    } catch (IOException e) {
      List<Range> holes = new ArrayList<>(remains.holes());
      if (gathered.position() > 0) {
        holes.add(new Range(gatheredAt, gatheredAt + gathered.position()));
        holes.sort(Comparator.comparingLong(Range::start));
        keeper
            .log()
            .warn(
                sender.transaction(),
                Words.size(gathered.position())
                    + " at offset "
                    + gatheredAt
                    + " came, and are not in the kept file: "
                    + Words.cause(e));
      }
      return new Remains(
          remains.name(),
          holes,
          remains.verified() && holes.isEmpty(),
          remains.why(),
          remains.original());
    }
  }

  @Override
  public synchronized void discard() {
    synchronized (renaming) {
      close();
      if (started && !ended && placed == null) {
        // One that cannot be deleted now is an orphan at the next start.
        partial.toFile().delete();
      }
      end();
    }
  }

  private synchronized void end() {
    ended = true;
    gathered.clear();
    close();
    admission.ended();
    gone.accept(this);
  }

  synchronized void close() {
    Closeables.closeQuietly(channel);
    channel = null;
  }
}
