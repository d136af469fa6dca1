package org.downrange.station.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.downrange.wire.WindowsNames;
import org.downrange.wire.Words;

/**
 * Resolves names from the wire inside one folder.
 *
 * @param hidden real paths that no name may reach, though they lie inside
 * @param windows whether names must suit Windows
 */
public record FilestoreRoot(Path folder, List<Path> hidden, boolean windows) {
  /** The start of the names of files that are still being assembled. */
  public static final String RESERVED = ".downrange-";

  /** Makes the folder if need be. */
  public static FilestoreRoot open(Path folder, List<Path> hidden) throws IOException {
    try {
      return new FilestoreRoot(
          (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath(),
          hidden,
          WindowsNames.APPLY);
    } catch (IOException e) {
      throw new IOException("cannot use the filestore " + Words.cause(e), e);
    }
  }

  /** The path of a name, which need not exist. A leading slash means the root. */
  public Path resolve(String name) throws IOException {
    return real(name, spelt(name));
  }

  /** The same, but where the name is itself a link, the link and not what it leads to. */
  Path entry(String name) throws IOException {
    Path path = spelt(name);
    if (!Files.isSymbolicLink(path)) {
      return real(name, path);
    }
    Path link = real(name, requireNonNull(path.getParent())).resolve(path.getFileName());
    // A link that leads out, or to a hidden file, is no more in reach than what it leads to.
    Path target = link.resolveSibling(Files.readSymbolicLink(link)).normalize();
    real(name, Files.exists(link) ? link : target);
    requireVisible(name, link);
    return link;
  }

  /** The entry that a file of this name would take. */
  Path fileEntry(String name) throws IOException {
    Path entry = entry(name);
    if (name.endsWith("/") || Files.isDirectory(entry)) {
      throw new IOException("\"" + name + "\" names a folder");
    }
    return entry;
  }

  /** Fails if the file system has taken the name for one that differs from it in case. */
  void requireSameCase(String name, Path entry) throws IOException {
    String asked = String.valueOf(spelt(name).getFileName());
    String found = String.valueOf(entry.getFileName());
    if (!asked.equals(found) && asked.equalsIgnoreCase(found)) {
      throw new IOException(
          "\""
              + name
              + "\" differs only in case from "
              + found
              + ", and this file system does not tell them apart");
    }
  }

  Path spelt(String name) throws IOException {
    Optional<String> problem = windows ? WindowsNames.problem(name) : Optional.empty();
    if (problem.isPresent()) {
      throw new IOException("\"" + name + "\" cannot be a file's name: " + problem.get());
    }
    Path path;
    try {
      path = folder.resolve(name.replaceFirst("^/+", "")).normalize();
    } catch (InvalidPathException e) {
      throw new IOException("\"" + name + "\" is not a name that this system takes", e);
    }
    if (!path.startsWith(folder)) {
      throw new IOException("\"" + name + "\" leads out of the filestore");
    }
    return path;
  }

  private Path real(String name, Path path) throws IOException {
    Path existing = nearestExisting(path);
    if (!Files.exists(existing) || !existing.toRealPath().startsWith(folder)) {
      throw new IOException("\"" + name + "\" leads out of the filestore by a link");
    }
    Path real = existing.toRealPath().resolve(existing.relativize(path));
    requireVisible(name, real);
    return real;
  }

  private void requireVisible(String name, Path real) throws IOException {
    if (isHidden(real)) {
      throw new IOException("\"" + name + "\" is one of Downrange's own files");
    }
  }

  /** Whether the path is ours, and so out of users' and peers' sight. */
  public boolean isHidden(Path real) {
    return String.valueOf(real.getFileName()).toLowerCase(Locale.ROOT).startsWith(RESERVED)
        || hidden.stream().anyMatch(own -> real.startsWith(own) && own.startsWith(folder));
  }

  /** Whether moving or removing the path would take the root, or a hidden file, with it. */
  boolean isFixed(Path real) {
    return real.equals(folder) || hidden.stream().anyMatch(own -> own.startsWith(real));
  }

  /** The path itself or its nearest ancestor that is there, be it only as a dangling link. */
  static Path nearestExisting(Path path) {
    Path existing = path;
    while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    return existing;
  }
}
