package org.downrange.station.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.downrange.cfdp.filestore.Filestore;
import org.downrange.cfdp.filestore.IncomingFile;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.model.mib.ExistingFiles;
import org.downrange.model.mib.Mib;
import org.downrange.station.Workspace;
import org.downrange.station.internal.EventLog;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.wire.Unsigned;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The filestore as a folder. Files are assembled under reserved names in its root. */
public final class DiskFilestore implements Filestore {
  private final String prefix;
  private final Quotas quotas;
  private final AskedFor askedFor;
  private final Map<TransactionId, DiskIncomingFile> incoming = new ConcurrentHashMap<>();
  private volatile Settings settings;

  /** What the MIB says of the filestore, and of each peer's rights in it. */
  public record Settings(
      FilestoreRoot root, ExistingFiles existingFiles, Map<Long, Rights> rights) {
    /** Makes the filestore's folder if need be. */
    public static Settings of(Mib mib, Path mibFile, Workspace workspace) throws IOException {
      org.downrange.model.mib.Filestore filestore =
          requireNonNull(MibValues.filestore(mib, mib.getLocalEntity().getFilestore()));
      List<Path> hidden = new ArrayList<>(workspace.privatePaths());
      if (Files.exists(mibFile)) {
        hidden.add(mibFile.toRealPath());
      }
      return new Settings(
          FilestoreRoot.open(MibValues.root(filestore, mibFile), hidden),
          filestore.getExistingFiles(),
          mib.getRemoteEntities().stream()
              .collect(
                  Collectors.toUnmodifiableMap(peer -> Unsigned.parse(peer.getId()), Rights::of)));
    }

    Rights of(long peer) {
      return rights.getOrDefault(peer, Rights.ALL);
    }
  }

  /**
   * Makes a filestore.
   *
   * @param tag marks its partial files, since workspaces may share a folder
   * @param askedFor asked on the engine's thread only
   */
  public DiskFilestore(
      Settings settings,
      String tag,
      Workspace workspace,
      AskedFor askedFor,
      EventLog log,
      Clock clock)
      throws IOException {
    this.settings = settings;
    this.prefix = FilestoreRoot.RESERVED + tag + "-";
    this.quotas = new Quotas(workspace.stateFolder());
    this.askedFor = askedFor;
  }

  /** Files that have begun keep the settings that they began with. */
  public void configure(Settings next) {
    settings = next;
  }

  public FilestoreRoot root() {
    return settings.root();
  }

  @Override
  public IncomingFile create(TransactionId id, long peer) {
    DiskIncomingFile file =
        new DiskIncomingFile(
            partial(id),
            settings,
            new Admission(id, peer, settings.of(peer), quotas),
            () -> incoming.remove(id));
    incoming.put(id, file);
    return file;
  }

  private Path partial(TransactionId id) {
    return root().folder().resolve(prefix + id.toString().replace(':', '-') + ".part");
  }

  @Override
  public void checkAccepts(Body.Metadata metadata, Header header) throws IOException {
    String name = metadata.deliveryName();
    Path target = target(settings, name);
    Path folder = FilestoreRoot.nearestExisting(requireNonNull(target.getParent()));
    if (!Files.isDirectory(folder)) {
      throw new IOException("\"" + name + "\" has a file where it needs a folder");
    }
    admit(
        header.id(),
        metadata.fileSize(),
        folder,
        settings.existingFiles() == ExistingFiles.REPLACE ? target : null,
        askedFor.isFile(header, metadata));
  }

  @Override
  public void checkHolds(TransactionId id, long size) throws IOException {
    admit(id, size, root().folder(), null, true);
  }

  private void admit(
      TransactionId id, long size, Path folder, @Nullable Path replaced, boolean exempt)
      throws IOException {
    requireNonNull(incoming.get(id)).admit(size, replaced, exempt);
    if (!Files.isWritable(folder)) {
      throw new IOException("the folder " + folder + " cannot be written to");
    }
    long free = folder.toFile().getUsableSpace();
    if (size - requireNonNull(incoming.get(id)).length() > free) {
      throw new IOException(
          "the disk is too full: the file has "
              + Words.size(size)
              + ", and "
              + Words.size(free)
              + " are free");
    }
  }

  @Override
  public boolean hasDelivered(String name, long size) {
    try {
      Path last = root().resolve(name);
      for (int copy = 2;
          settings.existingFiles() == ExistingFiles.KEEP_BOTH
              && Files.exists(root().resolve(numbered(name, copy)));
          copy++) {
        last = root().resolve(numbered(name, copy));
      }
      return Files.size(last) == size;
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public @Nullable SourceFile readBack(String name) {
    try {
      return new DiskSourceFile(DiskSourceFile.Identity.of(root().resolve(name)), false);
    } catch (IOException e) {
      return null;
    }
  }

  /** The name with a number before its extension. */
  static String numbered(String name, int copy) {
    return name.replaceFirst("(?<=[^/])(\\.[^./]*)?$", " (" + copy + ")$1");
  }

  /** Where a file of this name would go. */
  static Path target(Settings settings, String name) throws IOException {
    Path target = settings.root().resolve(name);
    if (name.endsWith("/") || Files.isDirectory(target)) {
      throw new IOException("\"" + name + "\" names a folder");
    }
    if (settings.existingFiles() == ExistingFiles.REFUSE && Files.exists(target)) {
      throw new IOException("\"" + name + "\" exists, and this filestore does not replace files");
    }
    return target;
  }

  @Override
  public Tlv.FilestoreResponse execute(TransactionId id, long peer, Tlv.FilestoreRequest request) {
    Rights rights = settings.of(peer);
    if (rights.readOnly() || !rights.filestoreRequests()) {
      return FilestoreActions.refusal(request, "the MIB denies it");
    }
    Admission admission = new Admission(id, peer, rights, quotas);
    try {
      boolean copies =
          request.action() == FilestoreAction.APPEND_FILE
              || request.action() == FilestoreAction.REPLACE_FILE;
      if (copies && rights.quota() != null) {
        admission.extendTo(root().resolve(request.secondName()).toFile().length());
      }
      Tlv.FilestoreResponse response = new FilestoreActions(root()).execute(request);
      if (response.status() == Tlv.FilestoreResponse.SUCCESSFUL
          && request.action().hasSecondName()) {
        admission.named(root().resolve(copies ? request.firstName() : request.secondName()));
      }
      return response;
    } catch (IOException e) {
      return FilestoreActions.refusal(request, e);
    } finally {
      admission.ended();
    }
  }

  /** Hands a transaction's data to the system, and returns the slow step that makes it durable. */
  public Callable<Boolean> flush(TransactionId id) throws IOException {
    DiskIncomingFile file = incoming.get(id);
    return file == null ? () -> false : file.flush();
  }

  /** Deletes this workspace's partial files, but for those of the given transactions. */
  public void deleteOrphans(Collection<TransactionId> known) throws IOException {
    Set<Path> kept = known.stream().map(this::partial).collect(Collectors.toSet());
    try (DirectoryStream<Path> partials =
        Files.newDirectoryStream(root().folder(), prefix + "*.part")) {
      for (Path file : partials) {
        if (!kept.contains(file)) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  /** Closes the partial files, and leaves them for the next run. */
  public void close() {
    incoming.values().forEach(DiskIncomingFile::close);
  }
}
