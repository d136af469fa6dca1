package org.downrange.station.internal.queue;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.downrange.link.RealTimeDriver;
import org.downrange.station.Transfer;
import org.downrange.station.internal.files.FilestoreRoot;
import org.downrange.station.service.Content;

/**
 * The files that clients have sent to be queued, each in a folder of its own. The sender may have
 * no other copy, so one is deleted only once the peer has confirmed it. Any other becomes a kept
 * file when it leaves the history.
 */
public final class Uploads {
  /** A list that is a moment old may not yet show a file that has just been queued. */
  private static final int SWEEPS = 3;

  private final Path root;

  /** For how many sweeps no transfer has shown each folder. */
  private final Map<Path, Integer> unseen = new HashMap<>();

  private final Set<Path> taking = ConcurrentHashMap.newKeySet();
  private final Set<Path> sent = new HashSet<>();

  /** Keeps a copy of a file, which has gone out or has not. */
  public interface Keeper {
    void keep(Path file, boolean sent) throws IOException;
  }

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
    taking.add(folder);
    try {
      Path file = folder.resolve(fileName(remoteName));
      content.saveAs(file);
      return sender.queue(file);
    } catch (IOException | IllegalArgumentException e) {
      delete(folder);
      throw e;
    } finally {
      taking.remove(folder);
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
   * Clears away those that are done with. One thread calls it.
   *
   * @param recorded returns once the journal knows all that the transfers show
   */
  public void sweep(List<Transfer> transfers, RealTimeDriver.Task recorded, Keeper keeper)
      throws IOException {
    String prefix = root + File.separator;
    Map<Path, List<Transfer>> byFolder =
        transfers.stream()
            .filter(
                each ->
                    each.direction() == Transfer.Direction.SEND
                        && each.localName().startsWith(prefix))
            .collect(Collectors.groupingBy(each -> Path.of(each.localName()).resolveSibling("")));
    List<Path> confirmed = new ArrayList<>();
    List<Path> forgotten = new ArrayList<>();
    for (File each : requireNonNullElse(root.toFile().listFiles(File::isDirectory), new File[0])) {
      Path folder = each.toPath();
      List<Transfer> attempts = byFolder.get(folder);
      if (attempts != null) {
        unseen.remove(folder);
        Transfer.State last = attempts.get(attempts.size() - 1).state();
        if (last == Transfer.State.SENT) {
          sent.add(folder);
        } else if (last == Transfer.State.COMPLETE
            && attempts.stream().allMatch(one -> one.state().hasEnded() && !one.open())) {
          confirmed.add(folder);
        }
      } else if (!taking.contains(folder) && unseen.merge(folder, 1, Integer::sum) > SWEEPS) {
        forgotten.add(folder);
      }
    }
    if (!confirmed.isEmpty() || !forgotten.isEmpty()) {
      recorded.run();
    }
    for (Path folder : forgotten) {
      for (File file : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
        keeper.keep(file.toPath(), sent.contains(folder));
      }
      delete(folder);
      sent.remove(folder);
      unseen.remove(folder);
    }
    for (Path folder : confirmed) {
      delete(folder);
    }
  }

  private static void delete(Path folder) throws IOException {
    for (File file : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      Files.deleteIfExists(file.toPath());
    }
    Files.deleteIfExists(folder);
  }
}
