package org.downrange.station.service;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.downrange.model.mib.Mib;
import org.downrange.model.mib.MibFactory;
import org.downrange.model.mib.MirroredFolder;
import org.downrange.model.mib.RemoteEntity;
import org.downrange.wire.Quantities;
import org.downrange.wire.Unsigned;
import org.jspecify.annotations.Nullable;

/**
 * A folder on board whose new files are fetched at each pass. Null leaves a value to its default.
 *
 * @param localFolder in the filestore
 * @param delete whether each file is deleted on board once it is verified and synced here
 * @param interval how often it is listed while contact lasts
 * @param failFolder where cFS moves a file whose playback failed; empty if that is not played back
 */
public record Mirror(
    long peer,
    String remoteFolder,
    @Nullable String localFolder,
    @Nullable String pattern,
    @Nullable Integer priority,
    boolean delete,
    @Nullable Duration interval,
    @Nullable String failFolder) {
  /** The mirrors of a MIB whose values are well formed. */
  public static List<Mirror> of(Mib mib) {
    return mib.getRemoteEntities().stream()
        .flatMap(peer -> peer.getMirroredFolders().stream().map(folder -> of(peer, folder)))
        .toList();
  }

  public static Mirror of(RemoteEntity peer, MirroredFolder folder) {
    return new Mirror(
        Unsigned.parse(peer.getId()),
        folder.getRemoteFolder(),
        folder.getLocalFolder(),
        folder.getPattern(),
        folder.getPriority(),
        folder.isDelete(),
        Quantities.duration(folder.getInterval()),
        folder.getFailFolder());
  }

  /** The parts of a folder's name, which are the same however it is spelt. */
  public static List<String> parts(String name) {
    return Stream.of(name.split("/", -1))
        .filter(part -> !part.isEmpty() && !part.equals("."))
        .toList();
  }

  /** The folder of the filestore that its files go to. */
  public String folderHere() {
    List<String> there = parts(remoteFolder);
    return localFolder != null && !localFolder.isBlank()
        ? String.join("/", parts(localFolder))
        : there.isEmpty() ? "entity-" + Long.toUnsignedString(peer) : there.get(there.size() - 1);
  }

  /** Puts it in a MIB, in the place of any other of that folder. */
  public void addTo(Mib mib) {
    MirroredFolder folder = MibFactory.eINSTANCE.createMirroredFolder();
    folder.setRemoteFolder(remoteFolder);
    folder.setLocalFolder(localFolder == null || localFolder.isBlank() ? null : localFolder);
    folder.setPattern(requireNonNullElse(pattern, folder.getPattern()));
    folder.setPriority(requireNonNullElse(priority, 0));
    folder.setDelete(delete);
    folder.setFailFolder(requireNonNullElse(failFolder, folder.getFailFolder()));
    if (interval != null) {
      folder.setInterval(
          interval.getNano() == 0 ? interval.getSeconds() + "s" : interval.toMillis() + "ms");
    }
    remove(mib, peer, remoteFolder);
    entity(mib, peer).getMirroredFolders().add(folder);
  }

  /** Takes the mirror of a peer's folder out of a MIB. */
  public static void removeFrom(Mib mib, long peer, String remoteFolder) {
    if (!remove(mib, peer, remoteFolder)) {
      throw new IllegalArgumentException(
          "the folder \""
              + remoteFolder
              + "\" of entity "
              + Long.toUnsignedString(peer)
              + " is not mirrored");
    }
  }

  private static boolean remove(Mib mib, long peer, String remoteFolder) {
    return entity(mib, peer)
        .getMirroredFolders()
        .removeIf(each -> parts(each.getRemoteFolder()).equals(parts(remoteFolder)));
  }

  private static RemoteEntity entity(Mib mib, long id) {
    return mib.getRemoteEntities().stream()
        .filter(each -> Unsigned.parse(each.getId()) == id)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the MIB has no remote entity " + Long.toUnsignedString(id)));
  }

  public String words() {
    return remoteFolder
        + " of entity "
        + Long.toUnsignedString(peer)
        + ", into "
        + folderHere()
        + (delete ? ", deleting on board" : "");
  }
}
