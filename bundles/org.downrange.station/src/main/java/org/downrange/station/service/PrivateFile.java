package org.downrange.station.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.util.List;
import org.downrange.model.io.HostFiles;

/** A file that only the workspace's owner can read. */
public final class PrivateFile {
  private PrivateFile() {}

  /** Replaces the file in one step. It is never open to others, not even while it is written. */
  public static void write(Path file, byte[] content) throws IOException {
    Path folder = file.toAbsolutePath().resolveSibling("");
    // On POSIX, a temporary file is made with the mode 600.
    Path draft = Files.createTempFile(folder, ".saving-", "");
    try {
      AclFileAttributeView windows = Files.getFileAttributeView(draft, AclFileAttributeView.class);
      if (windows != null) {
        windows.setAcl(
            List.of(
                AclEntry.newBuilder()
                    .setType(AclEntryType.ALLOW)
                    .setPrincipal(windows.getOwner())
                    .setPermissions(AclEntryPermission.values())
                    .build()));
      }
      Files.write(draft, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      HostFiles.rename(draft, file);
      HostFiles.syncFolder(folder);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
