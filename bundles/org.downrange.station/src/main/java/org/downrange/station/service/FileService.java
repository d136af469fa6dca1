package org.downrange.station.service;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.downrange.station.FileOperation;
import org.downrange.station.ListedFile;

/** The station's own filestore, under the rules that names from the wire follow. */
public interface FileService {
  /** The directory's entries: directories first, then by name. */
  List<ListedFile> list(String directory) throws IOException;

  /** Carries out the operation. A file that it deletes or replaces is kept. */
  void execute(FileOperation operation) throws IOException;

  Content read(String name) throws IOException;

  /** Stores a file, whole or not at all. A name that is taken is a {@link ConflictException}. */
  void write(String name, Content content) throws IOException;

  /** Where a name leads on the station's machine. */
  Path path(String name) throws IOException;
}
