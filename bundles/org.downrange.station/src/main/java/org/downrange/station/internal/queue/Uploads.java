package org.downrange.station.internal.queue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.link.RealTimeDriver;
import org.downrange.station.Transfer;
import org.downrange.station.internal.files.FilestoreRoot;
import org.downrange.station.service.Content;

/**
 * The files that clients have sent to be queued, each in a folder of its own. The sender may have
 * no other copy, so one is deleted only once the peer has confirmed it, or once it is out of the
 * history after a cancel or an unconfirmed send.
 */
public final class Uploads {
  private final Path root;
  private final Set<String> unconfirmed = new HashSet<>();

  /** Queues a stored file, and returns its transfer's number. */
  public interface Sender {
    long queue(Path file) throws IOException;
  }

  /**
   * Deletes the uploads that a crash cut short, of which no sender was told that they were taken.
   */
  public Uploads(Path root) throws IOException {
    this.root = root;
    for (File folder : requireNonNullElse(root.toFile().listFiles(), new File[0])) {
      String[] names = folder.list();
      if (names != null
          && Stream.of(names).allMatch(name -> name.startsWith(FilestoreRoot.RESERVED))) {
        delete(folder.toPath());
      }
    }
  }

  /** Stores the content and has it queued. If that is refused, it is deleted again. */
  public long take(Content content, String remoteName, Sender sender) throws IOException {
    Path folder = root.resolve(UUID.randomUUID().toString());
    try {
      Path file = folder.resolve(fileName(remoteName));
      content.saveAs(file);
      return sender.queue(file);
    } catch (IOException | IllegalArgumentException e) {
      delete(folder);
      throw e;
    }
  }

  /**
   * The last part of the name, as any file system takes it. The peer sees it as the source name.
   */
  public static String fileName(String remoteName) {
    String last =
        remoteName
            .substring(remoteName.lastIndexOf('/') + 1)
            .replaceAll("[^\\p{L}\\p{N}._-]|^\\.", "_");
    return last.isEmpty() || last.getBytes(UTF_8).length > 200 ? "upload" : last;
  }

  /**
   * Deletes those that are done with. One thread calls it.
   *
   * @param recorded returns once the journal knows all that the transfers show
   */
  public void sweep(List<Transfer> transfers, RealTimeDriver.Task recorded) throws IOException {
    String prefix = root + File.separator;
    Map<String, List<Transfer>> byFile =
        transfers.stream()
            .filter(
                each ->
                    each.direction() == Transfer.Direction.SEND
                        && each.localName().startsWith(prefix))
            .collect(Collectors.groupingBy(Transfer::localName));
    List<String> done = new ArrayList<>(unconfirmed);
    done.removeIf(byFile::containsKey);
    unconfirmed.clear();
    byFile.forEach(
        (file, attempts) -> {
          Transfer last = attempts.get(attempts.size() - 1);
          if (last.state() == Transfer.State.CANCELLED || last.state() == Transfer.State.SENT) {
            unconfirmed.add(file);
          } else if (last.state().isSuccess()
              && attempts.stream().allMatch(each -> each.state().hasEnded() && !each.open())) {
            done.add(file);
          }
        });
    done.removeIf(file -> !new File(file).exists());
    if (!done.isEmpty()) {
      recorded.run();
    }
    for (String file : done) {
      delete(requireNonNull(Path.of(file).getParent()));
    }
  }

  private static void delete(Path folder) throws IOException {
    for (File file : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      Files.deleteIfExists(file.toPath());
    }
    Files.deleteIfExists(folder);
  }
}
