package org.downrange.station.internal.rehearsal;

import java.nio.ByteBuffer;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.Checksum;
import org.downrange.cfdp.filestore.Filestore;
import org.downrange.cfdp.filestore.IncomingFile;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;

/** Files of zeros, which take no room. Octets that a link damages are kept, so checksums tell. */
final class ZeroFilestore implements Filestore {
  private static final ByteBuffer ZEROS = ByteBuffer.allocate(1 << 16);

  /** Up to 64 KiB of zeros, which must not be written to. */
  static ByteBuffer zeros(long wanted) {
    return ZEROS.slice(0, (int) Math.min(wanted, ZEROS.capacity()));
  }

  static SourceFile source(long size) {
    return new SourceFile() {
      @Override
      public long size() {
        return size;
      }

      @Override
      public ByteBuffer read(long offset, int length) {
        return zeros(length);
      }

      @Override
      public void checkUnchanged() {}

      @Override
      public void release() {}
    };
  }

  @Override
  public IncomingFile create(TransactionId id, long peer) {
    return new Sparse();
  }

  @Override
  public void checkAccepts(Body.Metadata metadata, Header header) {}

  @Override
  public void checkHolds(TransactionId id, long size) {}

  @Override
  public boolean hasDelivered(String name, long size) {
    return false;
  }

  @Override
  public Tlv.FilestoreResponse execute(TransactionId id, long peer, Tlv.FilestoreRequest request) {
    throw new IllegalStateException("a rehearsal makes no filestore requests");
  }

  private static final class Sparse implements IncomingFile {
    private final NavigableMap<Long, Byte> damaged = new TreeMap<>();

    @Override
    public long recover() {
      return -1;
    }

    @Override
    public void write(long offset, ByteBuffer data) {
      if (!damaged.isEmpty()) {
        damaged.subMap(offset, offset + data.remaining()).clear();
      }
      for (int i = data.mismatch(zeros(data.remaining())); i >= 0 && i < data.remaining(); i++) {
        if (data.get(data.position() + i) != 0) {
          damaged.put(offset + i, data.get(data.position() + i));
        }
      }
    }

    @Override
    public void read(long offset, ByteBuffer into) {
      int start = into.position();
      int length = into.remaining();
      into.put(zeros(length));
      damaged
          .subMap(offset, offset + length)
          .forEach((at, octet) -> into.put(start + (int) (at - offset), octet));
    }

    @Override
    public void sum(long size, Checksum checksum) {
      ByteBuffer part = ByteBuffer.allocate(zeros(size).limit());
      for (long offset = 0; offset < size; offset += part.limit()) {
        read(offset, part.clear().limit(zeros(size - offset).limit()));
        checksum.update(part.flip());
      }
    }

    @Override
    public String deliver(String name) {
      return name;
    }

    @Override
    public String retain(String name) {
      return name;
    }

    @Override
    public void discard() {}
  }
}
