package org.downrange.station;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.downrange.station.internal.FilestoreWords;
import org.downrange.station.internal.PutRequests;
import org.downrange.station.internal.files.DiskFilestore;
import org.downrange.station.internal.files.FilestoreActions;
import org.downrange.station.internal.files.FilestoreRoot;
import org.downrange.station.internal.files.Listings;

/**
 * The station's own filestore, for its operator, under the rules that names from the wire follow.
 */
public final class LocalFiles {
  private final FilestoreRoot root;
  private final BiConsumer<String, String> audit;

  LocalFiles(DiskFilestore filestore, BiConsumer<String, String> audit) {
    this.audit = audit;
    this.root = filestore.root();
  }

  public Path path(String name) throws IOException {
    return root.resolve(name);
  }

  /** The directory's entries: directories first, then by name. */
  public List<ListedFile> list(String directory) throws IOException {
    return Listings.read(root, directory);
  }

  public void execute(FileOperation operation) throws IOException {
    Optional<String> refusal =
        FilestoreWords.firstRefusal(
            List.of(new FilestoreActions(root).execute(PutRequests.request(operation))));
    if (refusal.isPresent()) {
      throw new IOException("could not " + refusal.get());
    }
    audit.accept("Change the filestore", operation.toString());
  }
}
