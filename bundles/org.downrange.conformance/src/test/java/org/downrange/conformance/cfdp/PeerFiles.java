package org.downrange.conformance.cfdp;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.Checksum;
import org.downrange.cfdp.filestore.Filestore;
import org.downrange.cfdp.filestore.IncomingFile;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.cfdp.pdu.Body.Metadata;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv.FilestoreRequest;
import org.downrange.cfdp.pdu.Tlv.FilestoreResponse;
import org.downrange.cfdp.pdu.TransactionId;

/** A virtual peer's files and folders. It notes every name that it is asked to touch. */
final class PeerFiles implements Filestore {
  final Map<String, byte[]> files = new TreeMap<>();
  final Set<String> folders = new TreeSet<>(Set.of(""));
  final Set<String> touched = new TreeSet<>();
  UnaryOperator<byte[]> stores = content -> content;
  UnaryOperator<FilestoreRequest> understands = request -> request;

  record Source(byte[] content) implements SourceFile {
    @Override
    public long size() {
      return content.length;
    }

    @Override
    public ByteBuffer read(long offset, int length) {
      return ByteBuffer.wrap(content).slice((int) offset, length);
    }

    @Override
    public void checkUnchanged() {}

    @Override
    public void release() {}
  }

  SourceFile open(String name) throws IOException {
    touched.add(name);
    if (!files.containsKey(name)) {
      throw new NoSuchFileException(name);
    }
    return new Source(files.get(name));
  }

  String listing(String folder) throws IOException {
    touched.add(folder);
    if (!folders.contains(folder)) {
      throw new NoSuchFileException(folder);
    }
    return String.join("\n", within(folder));
  }

  private List<String> within(String folder) {
    return Stream.concat(files.keySet().stream(), folders.stream())
        .filter(name -> name.startsWith(folder + "/"))
        .toList();
  }

  private boolean canHold(String name) {
    return folders.contains(name.substring(0, Math.max(0, name.lastIndexOf('/'))))
        && !folders.contains(name);
  }

  @Override
  public void checkAccepts(Metadata metadata, Header header) throws IOException {
    touched.add(metadata.deliveryName());
    if (!canHold(metadata.deliveryName())) {
      throw new NoSuchFileException(metadata.deliveryName());
    }
  }

  @Override
  public void checkHolds(TransactionId id, long size) {}

  @Override
  public boolean hasDelivered(String name, long size) {
    return files.containsKey(name) && files.get(name).length == size;
  }

  @Override
  public FilestoreResponse execute(TransactionId id, long peer, FilestoreRequest request) {
    touched.add(request.firstName());
    if (request.action().hasSecondName()) {
      touched.add(request.secondName());
    }
    FilestoreRequest done = understands.apply(request);
    return new FilestoreResponse(
        request, done == null ? 0 : status(done.action(), done.firstName(), done.secondName()), "");
  }

  private int status(FilestoreAction action, String first, String second) {
    boolean exists = files.containsKey(first);
    int refusal =
        switch (action) {
          case CREATE_FILE, CREATE_DIRECTORY -> exists || !canHold(first) ? 1 : 0;
          case DELETE_FILE -> exists ? 0 : 1;
          case RENAME_FILE -> !exists ? 1 : files.containsKey(second) ? 2 : 0;
          case APPEND_FILE, REPLACE_FILE -> !exists ? 1 : files.containsKey(second) ? 0 : 2;
          case REMOVE_DIRECTORY -> !folders.contains(first) ? 1 : within(first).isEmpty() ? 0 : 2;
          case DENY_FILE, DENY_DIRECTORY -> 0;
        };
    if (refusal == 0) {
      switch (action) {
        case CREATE_FILE -> files.put(first, new byte[0]);
        case CREATE_DIRECTORY -> folders.add(first);
        case DELETE_FILE, DENY_FILE -> files.remove(first);
        case RENAME_FILE -> files.put(second, files.remove(first));
        case APPEND_FILE ->
            files.merge(
                first,
                files.get(second),
                (a, b) -> ByteBuffer.allocate(a.length + b.length).put(a).put(b).array());
        case REPLACE_FILE -> files.put(first, files.get(second));
        case REMOVE_DIRECTORY, DENY_DIRECTORY -> folders.remove(first);
      }
    }
    return refusal;
  }

  @Override
  public IncomingFile create(TransactionId id, long peer) {
    return new IncomingFile() {
      private byte[] content = new byte[0];

      @Override
      public long recover() {
        return -1;
      }

      @Override
      public void write(long offset, ByteBuffer data) {
        content = Arrays.copyOf(content, Math.max(content.length, (int) offset + data.remaining()));
        data.get(content, (int) offset, data.remaining());
      }

      @Override
      public void read(long offset, ByteBuffer into) {
        into.put(content, (int) offset, into.remaining());
      }

      @Override
      public void sum(long size, Checksum checksum) {
        content = Arrays.copyOf(content, (int) size);
        checksum.update(content);
      }

      @Override
      public String deliver(String name) throws IOException {
        if (!canHold(name)) {
          throw new NoSuchFileException(name);
        }
        files.put(name, stores.apply(content));
        return name;
      }

      @Override
      public String retain(String name) throws IOException {
        return deliver(name);
      }

      @Override
      public void discard() {}
    };
  }
}
