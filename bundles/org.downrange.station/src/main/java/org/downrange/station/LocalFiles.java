package org.downrange.station;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.downrange.station.service.FileService;

/**
 * The station's own filestore, for its operator, under the rules that names from the wire follow.
 */
public final class LocalFiles {
  private final FileService files;

  LocalFiles(FileService files) {
    this.files = files;
  }

  public Path path(String name) throws IOException {
    return files.path(name);
  }

  /** The directory's entries: directories first, then by name. */
  public List<ListedFile> list(String directory) throws IOException {
    return files.list(directory);
  }

  /** Carries out the operation. A file that it deletes or replaces is kept. */
  public void execute(FileOperation operation) throws IOException {
    files.execute(operation);
  }
}
