package org.downrange.stress.soak;

import static org.downrange.stress.soak.Transactions.require;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.zip.Checksum;
import org.downrange.cfdp.filestore.Filestore;
import org.downrange.cfdp.filestore.IncomingFile;
import org.downrange.cfdp.filestore.Remains;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.jspecify.annotations.Nullable;

/**
 * A filestore in memory, which has each file judged as it gets its name, and lets none be thrown
 * away.
 */
final class Store implements Filestore {
  /** Older files go, as if the operator had moved them on. */
  private static final int MOST_FILES = 200;

  final Map<String, byte[]> files = new LinkedHashMap<>();
  final Map<TransactionId, byte[]> partial = new HashMap<>();

  /** The transactions whose writes fail. */
  final Set<TransactionId> refused = new HashSet<>();

  /** The names that turn out to be taken when a file is to get them. */
  final Set<String> taken = new HashSet<>();

  /** Hears of each file that is set aside. */
  Consumer<byte[]> aside = content -> {};

  private final BiConsumer<String, byte[]> judge;

  Store(BiConsumer<String, byte[]> judge) {
    this.judge = judge;
  }

  static SourceFile source(byte[] content) {
    return new Source(content, () -> true);
  }

  private record Source(byte[] content, BooleanSupplier unchanged) implements SourceFile {
    @Override
    public long size() {
      return content.length;
    }

    @Override
    public ByteBuffer read(long offset, int length) {
      return ByteBuffer.wrap(content).slice((int) offset, length);
    }

    @Override
    public void checkUnchanged() throws IOException {
      if (!unchanged.getAsBoolean()) {
        throw new IOException("the file has changed");
      }
    }

    @Override
    public void release() {}
  }

  @Override
  public IncomingFile create(TransactionId id, long peer) {
    return new Incoming(id);
  }

  @Override
  public void checkAccepts(Body.Metadata metadata, Header header) {}

  @Override
  public void checkHolds(TransactionId id, long size) {}

  @Override
  public boolean hasDelivered(String name, long size) {
    byte[] content = files.get(name);
    return content != null && content.length == size;
  }

  @Override
  public @Nullable SourceFile readBack(String name) {
    byte[] content = files.get(name);
    return content == null ? null : new Source(content, () -> files.get(name) == content);
  }

  @Override
  public Tlv.FilestoreResponse execute(TransactionId id, long peer, Tlv.FilestoreRequest request) {
    throw new AssertionError("a filestore request that nobody made");
  }

  private final class Incoming implements IncomingFile {
    private final TransactionId id;

    Incoming(TransactionId id) {
      this.id = id;
    }

    private byte[] octets() {
      return partial.getOrDefault(id, new byte[0]);
    }

    @Override
    public long recover() {
      return partial.containsKey(id) ? octets().length : -1;
    }

    @Override
    public void write(long offset, ByteBuffer data) throws IOException {
      if (refused.contains(id)) {
        throw new IOException("the disk is full");
      }
      int end = (int) offset + data.remaining();
      byte[] octets = end > octets().length ? Arrays.copyOf(octets(), end) : octets();
      data.get(octets, (int) offset, data.remaining());
      partial.put(id, octets);
    }

    @Override
    public void read(long offset, ByteBuffer into) {
      into.put(octets(), (int) offset, into.remaining());
    }

    @Override
    public void sum(long size, Checksum checksum) {
      partial.put(id, Arrays.copyOf(octets(), (int) size));
      checksum.update(octets());
    }

    @Override
    public String deliver(String name) throws IOException {
      if (taken.contains(name)) {
        throw new IOException("the name is taken");
      }
      judge.accept(name, octets());
      files.remove(name);
      files.put(name, octets());
      if (files.size() > MOST_FILES) {
        files.remove(files.keySet().iterator().next());
      }
      partial.remove(id);
      return name;
    }

    @Override
    public String retain(String name) {
      throw new AssertionError("a part was kept in the filestore, against the MIB");
    }

    @Override
    public String setAside(Remains remains) {
      aside.accept(octets());
      partial.remove(id);
      return remains.name();
    }

    @Override
    public void discard() {
      require(octets().length == 0, "rule 2: data that had arrived was destroyed");
      partial.remove(id);
    }
  }
}
