package org.downrange.station.internal.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.downrange.cfdp.filestore.Filestore;
import org.downrange.cfdp.filestore.IncomingFile;
import org.downrange.cfdp.filestore.NameRefusedException;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.cfdp.pdu.Body;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.Header;
import org.downrange.cfdp.pdu.Tlv;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.model.mib.ExistingFiles;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.station.KeptFile;
import org.downrange.station.StationEvent;
import org.downrange.station.Workspace;
import org.downrange.station.history.AuditLog;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.mib.MibValues;
import org.downrange.station.service.JoinedFile;
import org.downrange.station.service.Mirror;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/** The filestore as a folder. Files are assembled under reserved names in its root. */
public final class DiskFilestore implements Filestore {
  private final String prefix;
  private final DisplacedFileKeeper keeper;
  private final OrphanedPartials orphans;
  private final CopyJoiner joiner;
  private final OwnRequests askedFor;
  private final Map<TransactionId, DiskIncomingFile> incoming = new ConcurrentHashMap<>();

  /** The filestore requests that were asked to come with a file, and have yet to run. */
  private final Map<TransactionId, List<Tlv.FilestoreRequest>> granted = new ConcurrentHashMap<>();

  private volatile Settings settings;

  /**
   * What the MIB says of the filestore, and of each peer's rights in it.
   *
   * @param mirrored the folders that mirrors fill
   */
  public record Settings(
      FilestoreRoot root,
      ExistingFiles existingFiles,
      Map<Long, PeerRights> rights,
      KeptBounds bounds,
      List<String> mirrored,
      List<HandOnRule> handOns) {
    /** With the MIB's default bounds on kept files. */
    public Settings(FilestoreRoot root, ExistingFiles existingFiles, Map<Long, PeerRights> rights) {
      this(
          root,
          existingFiles,
          rights,
          KeptBounds.of(MibFactory.eINSTANCE.createFilestore()),
          List.of(),
          List.of());
    }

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
                  Collectors.toUnmodifiableMap(
                      peer -> Unsigned.parse(peer.getId()), PeerRights::of)),
          KeptBounds.of(filestore),
          Mirror.of(mib).stream().map(Mirror::folderHere).toList(),
          HandOnRule.of(mib, mibFile));
    }

    /** Whether the name is in a mirror's folder, where each file may be the only copy. */
    boolean isMirrored(String name) {
      try {
        Path path = root.spelt(name);
        for (String folder : mirrored) {
          if (path.startsWith(root.spelt(folder))) {
            return true;
          }
        }
        return false;
      } catch (IOException noSuchName) {
        return false;
      }
    }

    ExistingFiles existingFiles(String name) {
      return isMirrored(name) ? ExistingFiles.KEEP_BOTH : existingFiles;
    }

    PeerRights of(long peer) {
      return rights.getOrDefault(peer, PeerRights.ALL);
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
      OwnRequests askedFor,
      EventLog log,
      Clock clock)
      throws IOException {
    this.settings = settings;
    this.prefix = FilestoreRoot.RESERVED + tag + "-";
    this.askedFor = askedFor;
    KeptStore store = new KeptStore(workspace.root(), clock);
    ChangeLog changes = new ChangeLog(log, new AuditLog(workspace.root()));
    Quotas quotas = new Quotas(workspace.stateFolder(), store);
    HandOnWorker handOn = new HandOnWorker(workspace.stateFolder(), changes, clock);
    joiner = new CopyJoiner(store, new Joins());
    keeper =
        new DisplacedFileKeeper(
            store,
            new KeptUpkeep(store, () -> this.settings.bounds(), this::join, changes, clock),
            quotas,
            changes,
            handOn);
    orphans = new OrphanedPartials(keeper, workspace.root());
  }

  /** Treats a joined file as any other that is delivered. */
  private final class Joins implements CopyJoiner.Listener {
    @Override
    public void naming(FilestoreRoot root, Path draft, Path target, String peer) {
      handOn().expect(root, draft, target, new ChangeAuthor(peer, ""));
    }

    @Override
    public void named(Path file, String peer) throws IOException {
      admission(Unsigned.parse(peer)).named(file);
    }
  }

  private void join() throws IOException {
    joiner
        .join(List.of(), root().hidden())
        .forEach(
            file ->
                keeper.log().noted(StationEvent.Severity.INFO, JoinedFile.ACTION, file.words()));
  }

  /** Whether a file that this peer delivered is missing because a rule has handed it on. */
  public boolean wasHandedOn(String name, long peer) {
    try {
      Path path = root().resolve(name);
      return Files.notExists(path)
          && handOn().takes(root().folder().relativize(path), Long.toUnsignedString(peer));
    } catch (IOException noSuchName) {
      return false;
    }
  }

  public CopyJoiner joiner() {
    return joiner;
  }

  public HandOnWorker handOn() {
    return keeper.handOn();
  }

  /** Returns once the files that have come are joined and handed on, as far as they can be. */
  public void drain() {
    keeper.upkeep().drain();
    handOn().drain();
  }

  /** Files that have begun keep the settings that they began with. */
  public void configure(Settings next) {
    boolean bounds = !next.bounds().equals(settings.bounds());
    settings = next;
    handOn().configure(next.handOns());
    if (bounds) {
      keeper.upkeep().review();
    }
  }

  public FilestoreRoot root() {
    return settings.root();
  }

  public KeptStore kept() {
    return keeper.store();
  }

  @Override
  public IncomingFile create(TransactionId id, long peer) {
    DiskIncomingFile file =
        new DiskIncomingFile(
            partial(id),
            settings,
            admission(peer),
            keeper,
            ChangeAuthor.of(peer, id),
            ended -> {
              if (incoming.remove(id, ended) && !ended.isDelivered()) {
                granted.remove(id);
              }
            });
    granted.remove(id);
    DiskIncomingFile earlier = incoming.put(id, file);
    if (earlier != null) {
      earlier.yieldName();
    }
    return file;
  }

  private RightsCheck admission(long peer) {
    return new RightsCheck(peer, settings.of(peer), keeper.quotas(), askedFor);
  }

  private Path partial(TransactionId id) {
    return root().folder().resolve(prefix + id.toString().replace(':', '-') + ".part");
  }

  @Override
  public void checkAccepts(Body.Metadata metadata, Header header) throws IOException {
    String name = metadata.deliveryName();
    DiskIncomingFile file = requireNonNull(incoming.get(header.id()));
    file.admission().judge(askedFor.isFile(header, metadata));
    file.setAnswer(askedFor.isAnswer(header, metadata));
    Path target;
    Path folder;
    try {
      target = target(root(), settings.existingFiles(name), name);
      folder = FilestoreRoot.nearestExisting(requireNonNull(target.getParent()));
      if (!Files.isDirectory(folder)) {
        throw new IOException("\"" + name + "\" has a file where it needs a folder");
      } else if (!Files.isWritable(folder)) {
        throw new IOException("the folder " + folder + " cannot be written to");
      }
    } catch (IOException e) {
      makeRoom(file, metadata.fileSize(), root().folder(), null);
      throw new NameRefusedException(e);
    }
    makeRoom(
        file,
        metadata.fileSize(),
        folder,
        settings.existingFiles(name) == ExistingFiles.REPLACE ? target : null);
    List<Tlv.FilestoreRequest> asked = new ArrayList<>(askedFor.requests(header, metadata));
    asked.retainAll(metadata.options(Tlv.FilestoreRequest.class));
    granted.compute(header.id(), (id, before) -> asked.isEmpty() ? null : asked);
  }

  @Override
  public void checkHolds(TransactionId id, long size) throws IOException {
    DiskIncomingFile file = requireNonNull(incoming.get(id));
    file.admission().judge(false);
    makeRoom(file, size, root().folder(), null);
  }

  private static void makeRoom(
      DiskIncomingFile file, long size, Path folder, @Nullable Path replaced) throws IOException {
    file.admission().reserve(size, replaced);
    if (!Files.isWritable(folder)) {
      throw new IOException("the folder " + folder + " cannot be written to");
    }
    DurableFiles.requireRoom(folder, size, size - file.length());
  }

  @Override
  public boolean hasDelivered(String name, long size) {
    try {
      if (settings.isMirrored(name)) {
        return hasCopy(name, size);
      }
      Path last = root().resolve(name);
      for (int copy = 2;
          settings.existingFiles(name) == ExistingFiles.KEEP_BOTH
              && Files.exists(root().resolve(numbered(name, copy)));
          copy++) {
        last = root().resolve(numbered(name, copy));
      }
      return Files.size(last) == size;
    } catch (IOException e) {
      return false;
    }
  }

  /** Whether the name, or one of its numbered copies, is a file of this size. */
  public boolean hasCopy(String name, long size) {
    try {
      for (int copy = 1; ; copy++) {
        Path path = root().resolve(copy == 1 ? name : numbered(name, copy));
        if (Files.size(path) == size && Files.isRegularFile(path)) {
          return true;
        }
      }
    } catch (IOException noMore) {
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
  static Path target(FilestoreRoot root, ExistingFiles policy, String name) throws IOException {
    Path target = root.fileEntry(name);
    if (policy == ExistingFiles.REFUSE && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new IOException("\"" + name + "\" exists, and this filestore does not replace files");
    } else if (policy == ExistingFiles.REPLACE) {
      root.requireSameCase(name, target);
    }
    return target;
  }

  @Override
  public Tlv.FilestoreResponse execute(TransactionId id, long peer, Tlv.FilestoreRequest request) {
    PeerRights rights = settings.of(peer);
    List<Tlv.FilestoreRequest> asked =
        new ArrayList<>(requireNonNullElse(granted.remove(id), List.of()));
    if (!asked.remove(request) && (rights.readOnly() || !rights.filestoreRequests())) {
      return FilestoreActions.refusal(request, "this station denies it");
    }
    Tlv.FilestoreResponse response = execute(ChangeAuthor.of(peer, id), peer, request);
    // After a failure the rest are not performed (4.1.9.4).
    if (!asked.isEmpty() && response.status() == Tlv.FilestoreResponse.SUCCESSFUL) {
      granted.put(id, asked);
    }
    return response;
  }

  private Tlv.FilestoreResponse execute(
      ChangeAuthor actor, long peer, Tlv.FilestoreRequest request) {
    RightsCheck admission = admission(peer);
    FilestoreActions actions = new FilestoreActions(root(), keeper, actor);
    try {
      boolean copies =
          request.action() == FilestoreAction.APPEND_FILE
              || request.action() == FilestoreAction.REPLACE_FILE;
      if (copies && settings.of(peer).quota() != null) {
        admission.extendTo(root().resolve(request.secondName()).toFile().length());
      }
      Tlv.FilestoreResponse response = actions.execute(request);
      Path written = actions.written();
      if (written != null) {
        keeper
            .log()
            .acted(
                actor, "Change the filestore", FilestoreActions.words(request), actions.earlier());
        if (request.action().hasSecondName()) {
          admission.named(written);
        }
      }
      return response;
    } catch (IOException e) {
      return FilestoreActions.refusal(request, e);
    } finally {
      admission.ended();
    }
  }

  /** Carries out a request of the operator's, and returns the file that it displaced, if any. */
  public Optional<KeptFile> executeForOperator(Tlv.FilestoreRequest request) throws IOException {
    FilestoreActions actions = new FilestoreActions(root(), keeper, ChangeAuthor.OPERATOR);
    Optional<String> refusal = FilestoreWords.firstRefusal(List.of(actions.execute(request)));
    if (refusal.isPresent()) {
      throw new IOException("could not " + refusal.get());
    }
    return Optional.ofNullable(actions.earlier());
  }

  /** Hands a transaction's data to the system, and returns the slow step that makes it durable. */
  public Callable<Boolean> flush(TransactionId id) throws IOException {
    DiskIncomingFile file = incoming.get(id);
    return file == null ? () -> false : file.flush();
  }

  /**
   * Clears the filestore of partial files but those of these transactions. They become kept files.
   */
  public void deleteOrphans(Collection<TransactionId> known) throws IOException {
    orphans.setAside(
        root().folder(), prefix, known.stream().map(this::partial).collect(Collectors.toSet()));
    keeper.upkeep().start();
  }

  /** Closes the partial files, which are left for the next run, and finishes keeping the others. */
  public void close() {
    incoming.values().forEach(DiskIncomingFile::close);
    keeper.upkeep().close();
    handOn().close();
  }
}
