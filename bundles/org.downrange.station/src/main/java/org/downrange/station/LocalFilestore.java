package org.downrange.station;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.downrange.station.internal.files.Listings;
import org.downrange.station.internal.transfer.PutRequests;
import org.downrange.station.service.Caller;
import org.downrange.station.service.ConflictException;
import org.downrange.station.service.Content;
import org.downrange.station.service.FileService;
import org.downrange.station.service.ForbiddenException;
import org.downrange.wire.Words;

/** The filestore of a station in this process. */
record LocalFilestore(RunningStation station, Caller caller) implements FileService {
  @Override
  public Path path(String name) throws IOException {
    try {
      return station.node.filestore().root().resolve(name);
    } catch (FileSystemException e) {
      throw e;
    } catch (IOException outOfReach) {
      throw new ForbiddenException(Words.cause(outOfReach));
    }
  }

  @Override
  public List<ListedFile> list(String directory) throws IOException {
    return Listings.read(station.node.filestore().root(), directory);
  }

  @Override
  public void execute(FileOperation operation) throws IOException {
    Optional<KeptFile> earlier =
        station.node.filestore().executeForOperator(PutRequests.request(operation));
    station.record(
        caller,
        "Change the filestore",
        operation + earlier.map(kept -> "; the earlier file is kept as " + kept.path()).orElse(""));
  }

  @Override
  public Content read(String name) throws IOException {
    return Content.of(path(name));
  }

  @Override
  public void write(String name, Content content) throws IOException {
    if (name.endsWith("/")) {
      throw new IllegalArgumentException("\"" + name + "\" names a folder");
    }
    try {
      content.saveAs(path(name));
    } catch (FileAlreadyExistsException e) {
      throw new ConflictException(
          "the filestore has \"" + name + "\" already; delete or rename that first");
    }
    station.record(caller, "Change the filestore", "upload " + name);
  }
}
