package org.downrange.station;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.downrange.station.internal.files.DiskFilestore;
import org.downrange.station.internal.files.FilestoreRoot;
import org.downrange.station.internal.files.Listings;
import org.downrange.station.internal.transfer.PutRequests;

/**
 * The station's own filestore, for its operator, under the rules that names from the wire follow.
 */
public final class LocalFiles {
  private final DiskFilestore filestore;
  private final FilestoreRoot root;
  private final BiConsumer<String, String> audit;

  LocalFiles(DiskFilestore filestore, BiConsumer<String, String> audit) {
    this.audit = audit;
    this.filestore = filestore;
    this.root = filestore.root();
  }

  public Path path(String name) throws IOException {
    return root.resolve(name);
  }

  /** The directory's entries: directories first, then by name. */
  public List<ListedFile> list(String directory) throws IOException {
    return Listings.read(root, directory);
  }

  /** Carries out the operation. A file that it deletes or replaces is kept. */
  public void execute(FileOperation operation) throws IOException {
    Optional<KeptFile> earlier = filestore.executeForOperator(PutRequests.request(operation));
    audit.accept(
        "Change the filestore",
        operation + earlier.map(kept -> "; the earlier file is kept as " + kept.path()).orElse(""));
  }

  /** The files that came in part, got no name, or were replaced or deleted. */
  public KeptFiles kept() {
    return new KeptFiles(filestore.kept(), root.hidden(), audit::accept);
  }
}
