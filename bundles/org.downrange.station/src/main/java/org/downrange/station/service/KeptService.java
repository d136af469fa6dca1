package org.downrange.station.service;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.downrange.station.KeptFile;
import org.downrange.wire.Range;
import org.jspecify.annotations.Nullable;

/** The files that came in part, got no name, or were replaced or deleted. */
public interface KeptService {
  /**
   * What a restore did.
   *
   * @param replaced the file that was in its place, which is now kept; or null
   */
  record Restored(Path path, @Nullable KeptFile replaced) {}

  /** Oldest first. */
  List<KeptFile> list() throws IOException;

  /** A number that changes whenever a file is kept or taken away. */
  long stamp();

  /** What a file that came in part lacks. */
  List<Range> holes(long number) throws IOException;

  Content read(long number) throws IOException;

  /**
   * Moves the file to the filestore that it belongs to, and keeps whatever it replaces.
   *
   * @param name its name there; null for its own, which only a sound file may have
   */
  Restored restore(long number, @Nullable String name) throws IOException;

  /**
   * Joins incomplete copies into whole files, and puts those in their filestore.
   *
   * @param workspaces other stations', whose copies are read too. Only the owner may name any.
   */
  List<JoinedFile> join(List<Path> workspaces) throws IOException;

  /** Deletes the file for good. */
  void remove(long number) throws IOException;
}
