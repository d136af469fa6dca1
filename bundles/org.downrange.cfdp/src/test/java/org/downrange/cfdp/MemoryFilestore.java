package org.downrange.cfdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Checksum;
import org.downrange.cfdp.filestore.Filestore;
import org.downrange.cfdp.filestore.IncomingFile;
import org.downrange.cfdp.filestore.NameRefusedException;
import org.downrange.cfdp.filestore.Remains;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;

/** Files in memory, with faults to order. */
final class MemoryFilestore implements Filestore {
  final Map<String, byte[]> files = new TreeMap<>();
  final List<Tlv.FilestoreRequest> executed = new ArrayList<>();
  final Map<TransactionId, byte[]> unnamed = new HashMap<>();
  final List<Aside> aside = new ArrayList<>();
  boolean namingFails;
  boolean full;
  boolean keepsData = true;

  record Aside(Remains remains, byte[] content) {}

  @Override
  public IncomingFile create(TransactionId id, long peer) {
    return new Incoming(id);
  }

  @Override
  public void checkAccepts(Body.Metadata metadata, Header header) throws IOException {
    checkName(metadata.deliveryName());
  }

  @Override
  public void checkHolds(TransactionId id, long size) throws IOException {
    if (full) {
      throw new IOException("the disk is full");
    }
  }

  @Override
  public boolean hasDelivered(String name, long size) {
    return files.containsKey(name) && files.get(name).length == size;
  }

  @Override
  public SourceFile readBack(String name) {
    byte[] content = files.get(name);
    return content == null
        ? null
        : new Source(content) {
          @Override
          public void checkUnchanged() throws IOException {
            if (files.get(name) != content) {
              throw new IOException(name + " changed");
            }
          }
        };
  }

  private static void checkName(String name) throws IOException {
    if (name.contains("..")) {
      throw new NameRefusedException(new IOException(name + " leaves the filestore"));
    }
  }

  @Override
  public Tlv.FilestoreResponse execute(TransactionId id, long peer, Tlv.FilestoreRequest request) {
    executed.add(request);
    return new Tlv.FilestoreResponse(
        request, files.remove(request.firstName()) == null ? 1 : 0, "");
  }

  private final class Incoming implements IncomingFile {
    private final TransactionId id;
    private byte[] content = new byte[0];
    private boolean gone;

    Incoming(TransactionId id) {
      this.id = id;
    }

    @Override
    public long recover() {
      content = unnamed.getOrDefault(id, content);
      return unnamed.containsKey(id) ? content.length : -1;
    }

    @Override
    public void write(long offset, ByteBuffer data) throws IOException {
      assertThat(gone).isFalse();
      if (!keepsData) {
        return;
      }
      if (full || offset > 1 << 26) {
        throw new IOException("the disk is full");
      }
      if (offset + data.remaining() > content.length) {
        content = Arrays.copyOf(content, (int) offset + data.remaining());
      }
      data.get(content, (int) offset, data.remaining());
      unnamed.put(id, content);
    }

    @Override
    public void read(long offset, ByteBuffer into) {
      assertThat(gone).isFalse();
      into.put(content, (int) offset, into.remaining());
    }

    @Override
    public void sum(long size, Checksum checksum) {
      content = Arrays.copyOf(content, (int) size);
      checksum.update(content);
      unnamed.put(id, content);
    }

    @Override
    public String deliver(String name) throws IOException {
      if (namingFails) {
        throw new IOException("the name is taken");
      }
      checkName(name);
      discard();
      files.put(name, content);
      return name;
    }

    @Override
    public String retain(String name) throws IOException {
      return deliver(name);
    }

    @Override
    public String setAside(Remains remains) {
      discard();
      aside.add(new Aside(remains, content));
      return "aside/" + remains.name();
    }

    @Override
    public void discard() {
      assertThat(gone).as("disposed of twice").isFalse();
      gone = true;
      unnamed.remove(id);
    }
  }

  /** A file to send, which a test may change under the sender. */
  static class Source implements SourceFile {
    byte[] content;
    long claimedSize = -1;
    boolean changed;

    Source(byte[] content) {
      this.content = content;
    }

    @Override
    public long size() {
      return claimedSize < 0 ? content.length : claimedSize;
    }

    @Override
    public ByteBuffer read(long offset, int length) throws IOException {
      checkUnchanged();
      return claimedSize < 0
          ? ByteBuffer.wrap(content).slice((int) offset, length)
          : ByteBuffer.allocate(length);
    }

    @Override
    public void checkUnchanged() throws IOException {
      if (changed) {
        throw new IOException("the source changed");
      }
    }

    @Override
    public void release() {}
  }
}
