package org.downrange.cli.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.downrange.cli.job.Arguments;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MibPackage;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.model.mib.WatchedFolder;
import org.downrange.station.service.Mirror;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that override what the MIB says of the queue. */
final class QueueOptions {
  private static final MibPackage MODEL = MibPackage.eINSTANCE;

  @Option(
      names = "--concurrent",
      paramLabel = "N",
      order = 70,
      description = "The most transfers that are open to a peer at once.")
  @Nullable String concurrent;

  @Option(
      names = "--retries",
      paramLabel = "N",
      order = 71,
      description = "How often a file that fails is queued again. Default: 0.")
  @Nullable String retries;

  @Option(
      names = "--retry-delay",
      paramLabel = "T",
      order = 72,
      description = "How long it then waits. Default: 1min.")
  @Nullable String retryDelay;

  @Option(
      names = "--watch",
      paramLabel = "ID=DIR",
      order = 73,
      description =
          "In serve, send the folder's files to the peer once they stop changing. Repeats.")
  List<String> watched = new ArrayList<>();

  @Option(
      names = "--quiet-time",
      paramLabel = "T",
      order = 74,
      description = "How long they must have stopped. Default: 5s.")
  @Nullable String quietTime;

  @Option(
      names = "--mirror",
      paramLabel = "ID=FOLDER",
      order = 75,
      description = "In serve, list the peer's folder at each pass and fetch what is new. Repeats.")
  List<String> mirrored = new ArrayList<>();

  @Option(
      names = "--mirror-delete",
      order = 76,
      description =
          "Delete each file of those folders on board once it is verified and synced here.")
  boolean mirrorDelete;

  private void addMirrors(Mib mib) {
    if (mirrorDelete && mirrored.isEmpty()) {
      throw new IllegalArgumentException("--mirror-delete goes with --mirror");
    }
    for (String text : mirrored) {
      String[] parts = text.split("=", 2);
      if (parts.length < 2) {
        throw new IllegalArgumentException(
            "--mirror: \"" + text + "\" is not a peer's ID and a folder, such as 2=/data");
      }
      new Mirror(
              Arguments.entity("--mirror", parts[0]),
              parts[1],
              null,
              null,
              null,
              mirrorDelete,
              null,
              null)
          .addTo(mib);
    }
  }

  void override(Mib mib, MibOption values) {
    addMirrors(mib);
    for (String text : watched) {
      String[] parts = text.split("=", 2);
      if (parts.length < 2 || !Files.isDirectory(Path.of(parts[1]))) {
        throw new IllegalArgumentException(
            "--watch: \"" + text + "\" is not a peer's ID and a folder, such as 2=outbox");
      }
      long id = Arguments.entity("--watch", parts[0]);
      WatchedFolder folder = MibFactory.eINSTANCE.createWatchedFolder();
      folder.setFolder(Path.of(parts[1]).toAbsolutePath().toString());
      mib.getRemoteEntities().stream()
          .filter(peer -> Arguments.entity("--peer", peer.getId()) == id)
          .findFirst()
          .orElseThrow(() -> new IllegalArgumentException("--watch: there is no peer " + parts[0]))
          .getWatchedFolders()
          .add(folder);
    }
    for (RemoteEntity peer : mib.getRemoteEntities()) {
      values.set(peer, MODEL.getRemoteEntity_MaxOpenTransfers(), "--concurrent", concurrent);
      values.set(peer, MODEL.getRemoteEntity_Retries(), "--retries", retries);
      values.set(peer, MODEL.getRemoteEntity_RetryDelay(), "--retry-delay", retryDelay);
      peer.getWatchedFolders()
          .forEach(
              folder ->
                  values.set(
                      folder, MODEL.getWatchedFolder_QuietTime(), "--quiet-time", quietTime));
    }
  }
}
