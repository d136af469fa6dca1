package org.downrange.station.internal.transfer;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.cfdp.filestore.SourceFile;
import org.downrange.cfdp.pdu.TransactionId;
import org.downrange.cfdp.service.PutRequest;
import org.downrange.cfdp.service.RefusedException;
import org.downrange.cfdp.user.UserSite;
import org.downrange.station.StationEvent;
import org.downrange.station.internal.events.EventLog;
import org.downrange.station.internal.files.DiskSourceFile;
import org.downrange.station.internal.files.FilestoreRoot;
import org.downrange.station.internal.files.Listings;
import org.jspecify.annotations.Nullable;

/** Gives the user operations the filestore, a spool for what they write, and the event log. */
final class ResponderSite implements UserSite {
  private final Consumer<PutRequest> submit;
  private final Sources sources;
  private final Supplier<FilestoreRoot> root;
  private final Path spool;
  private final EventLog log;

  /** Finds the file of an outgoing transaction. */
  interface Sources {
    DiskSourceFile.@Nullable Identity of(TransactionId id);
  }

  ResponderSite(
      Consumer<PutRequest> submit,
      Sources sources,
      Supplier<FilestoreRoot> root,
      Path spool,
      EventLog log) {
    this.submit = submit;
    this.sources = sources;
    this.root = root;
    this.spool = spool;
    this.log = log;
  }

  @Override
  public void put(PutRequest request) {
    try {
      submit.accept(request);
    } catch (RefusedException e) {
      unspool(
          request.file() == null ? null : ((DiskSourceFile) request.file().content()).identity());
      throw e;
    }
  }

  @Override
  public SourceFile open(String name) throws IOException {
    return new DiskSourceFile(DiskSourceFile.Identity.of(root.get().resolve(name)), false);
  }

  @Override
  public SourceFile listing(String directory) throws IOException {
    return text(Listings.write(Listings.read(root.get(), directory)));
  }

  @Override
  public SourceFile text(String content) throws IOException {
    Path file =
        Files.writeString(
            Files.createDirectories(spool).resolve(UUID.randomUUID() + ".txt"), content);
    return new DiskSourceFile(DiskSourceFile.Identity.of(file), false);
  }

  /** Deletes the file if it is one that {@link #text} wrote. */
  void unspool(DiskSourceFile.@Nullable Identity source) {
    if (source != null && Path.of(source.path()).startsWith(spool)) {
      new File(source.path()).delete();
    }
  }

  @Override
  public void deleteSource(TransactionId id) throws IOException {
    DiskSourceFile.Identity source = sources.of(id);
    if (source != null) {
      Files.deleteIfExists(Path.of(source.path()));
    }
  }

  /** Deletes what a crash left in the spool, but for the files that are still to be sent. */
  void sweep(List<DiskSourceFile.Identity> unfinished) {
    Set<String> kept =
        unfinished.stream().map(DiskSourceFile.Identity::path).collect(Collectors.toSet());
    Stream.ofNullable(spool.toFile().listFiles())
        .flatMap(Arrays::stream)
        .filter(file -> !kept.contains(file.getPath()))
        .forEach(File::delete);
  }

  @Override
  public void warn(TransactionId request, String text) {
    log.add(StationEvent.Severity.WARNING, request.toString(), "User operation", text);
  }
}
