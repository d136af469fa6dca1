package org.downrange.station.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.downrange.cfdp.pdu.FilestoreAction;
import org.downrange.cfdp.pdu.Tlv.FilestoreRequest;
import org.downrange.cfdp.pdu.Tlv.FilestoreResponse;
import org.downrange.station.FileOperation;
import org.downrange.station.KeptFile;
import org.downrange.wire.Words;
import org.jspecify.annotations.Nullable;

/** The nine filestore actions, with the status codes of table 5-18. */
final class FilestoreActions {
  private static final int FIRST_MISSING = 1;

  /** For a rename, the new name exists; for append and replace, the second file does not. */
  private static final int SECOND_WRONG = 2;

  private final FilestoreRoot root;
  private final DisplacedFileKeeper keeper;
  private final ChangeAuthor actor;
  private @Nullable KeptFile earlier;
  private @Nullable Path written;

  /** For one request. */
  FilestoreActions(FilestoreRoot root, DisplacedFileKeeper keeper, ChangeAuthor actor) {
    this.root = root;
    this.keeper = keeper;
    this.actor = actor;
  }

  /** The file that the request deleted or replaced, if it did. */
  @Nullable KeptFile earlier() {
    return earlier;
  }

  /** The path that it changed, or null: denying what is not there succeeds, and changes nothing. */
  @Nullable Path written() {
    return written;
  }

  static String words(FilestoreRequest request) {
    return new FileOperation(
            FileOperation.Action.valueOf(request.action().name()),
            request.firstName(),
            request.secondName())
        .toString();
  }

  /** The answer to a request that is not allowed. */
  static FilestoreResponse refusal(FilestoreRequest request, String reason) {
    int status =
        switch (request.action()) {
          case CREATE_FILE, CREATE_DIRECTORY -> 1;
          case DELETE_FILE, REMOVE_DIRECTORY, DENY_FILE, DENY_DIRECTORY -> 2;
          case RENAME_FILE, APPEND_FILE, REPLACE_FILE -> 3;
        };
    return FilestoreResponse.fitted(request, status, reason);
  }

  /** The peer has the names already, and is not told where the filestore lies. */
  static FilestoreResponse refusal(FilestoreRequest request, IOException cause) {
    return refusal(request, Words.cause(cause).replaceFirst("(?s)^(\".*\" |.*: )", ""));
  }

  FilestoreResponse execute(FilestoreRequest request) {
    try {
      Path first = root.entry(request.firstName());
      if (root.isFixed(first)) {
        return refusal(request, "it holds the filestore or the workspace");
      }
      root.requireSameCase(request.firstName(), first);
      int status =
          switch (request.action()) {
            case CREATE_FILE, CREATE_DIRECTORY -> create(request.action(), first);
            case RENAME_FILE -> rename(first, root.entry(request.secondName()));
            case APPEND_FILE, REPLACE_FILE -> rewrite(request);
            case DELETE_FILE, DENY_FILE, REMOVE_DIRECTORY, DENY_DIRECTORY ->
                delete(request.action(), first);
          };
      DurableFiles.syncFolder(FilestoreRoot.nearestExisting(requireNonNull(first.getParent())));
      return new FilestoreResponse(request, status, "");
    } catch (IOException e) {
      return refusal(request, e);
    }
  }

  private int done(Path path) {
    written = path;
    return FilestoreResponse.SUCCESSFUL;
  }

  private static boolean exists(Path entry) {
    return Files.exists(entry, LinkOption.NOFOLLOW_LINKS);
  }

  private int create(FilestoreAction action, Path path) throws IOException {
    if (action == FilestoreAction.CREATE_FILE) {
      Files.createFile(path);
    } else {
      Files.createDirectory(path);
    }
    return done(path);
  }

  private int delete(FilestoreAction action, Path path) throws IOException {
    if (!exists(path)) {
      return action == FilestoreAction.DENY_FILE || action == FilestoreAction.DENY_DIRECTORY
          ? FilestoreResponse.SUCCESSFUL
          : FIRST_MISSING;
    }
    boolean folder = Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
    if (action == FilestoreAction.DELETE_FILE || action == FilestoreAction.DENY_FILE) {
      if (folder) {
        throw new IOException("it is a folder");
      }
    } else if (!Files.isDirectory(path)) {
      throw new IOException("it is not a folder");
    }
    if (folder) {
      Files.delete(path);
    } else {
      earlier = keeper.displace(root, path, KeptFile.Kind.DELETED, actor, () -> Files.delete(path));
    }
    return done(path);
  }

  private int rename(Path first, Path second) throws IOException {
    if (!exists(first)) {
      return FIRST_MISSING;
    }
    requireNoLinkMoves(first, second);
    synchronized (NameLocks.of(second)) {
      if (exists(second)) {
        return SECOND_WRONG;
      }
      DurableFiles.move(first, second);
    }
    return done(second);
  }

  /** A name that has been checked, as for a queued file, must not come to lead out afterwards. */
  private static void requireNoLinkMoves(Path first, Path second) throws IOException {
    if (Files.isSymbolicLink(first)
        && !Files.isDirectory(first)
        && Objects.equals(first.getParent(), second.getParent())) {
      return;
    }
    try (Stream<Path> all = Files.walk(first)) {
      if (all.anyMatch(Files::isSymbolicLink)) {
        throw new IOException("that would move a symbolic link");
      }
    } catch (UncheckedIOException e) {
      throw new IOException(Words.cause(Objects.requireNonNullElse(e.getCause(), e)), e);
    }
  }

  /** These two change a file's contents, and so follow a link as any writer does. */
  private int rewrite(FilestoreRequest request) throws IOException {
    Path first = root.resolve(request.firstName());
    Path second = root.resolve(request.secondName());
    if (!Files.exists(first)) {
      return FIRST_MISSING;
    } else if (!Files.exists(second)) {
      return SECOND_WRONG;
    } else if (!Files.isRegularFile(first) || !Files.isRegularFile(second)) {
      throw new IOException("both must be files");
    }
    Path draft = DurableFiles.draftFor(first);
    try {
      if (request.action() == FilestoreAction.APPEND_FILE) {
        synchronized (NameLocks.of(first)) {
          DurableFiles.compose(draft, first, List.of(first, second));
          DurableFiles.move(draft, first);
        }
      } else {
        DurableFiles.compose(draft, first, List.of(second));
        earlier =
            keeper.displace(
                root, first, KeptFile.Kind.REPLACED, actor, () -> DurableFiles.move(draft, first));
      }
    } finally {
      Files.deleteIfExists(draft);
    }
    return done(first);
  }
}
